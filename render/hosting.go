package render

import (
	"encoding/xml"
	"maps"
	"os"
	"slices"
)

func (r *rendering) writeAssets() error {
	assets, err := r.theme.Assets(r.report.Presentation.Accent, r.numbers)
	if err != nil {
		return err
	}
	if logo := r.frame.Report.Logo; logo != "" {
		assets[logo], err = os.ReadFile(r.report.Presentation.Logo)
		if err != nil {
			return err
		}
	}
	for _, path := range slices.Sorted(maps.Keys(assets)) {
		if err := writeFile(r.out, path, assets[path]); err != nil {
			return err
		}
	}
	return nil
}

// writeForHosts writes the files that web hosts and search engines look for.
func (r *rendering) writeForHosts() error {
	// Without this file, GitHub Pages runs the report through Jekyll.
	if err := writeFile(r.out, ".nojekyll", nil); err != nil {
		return err
	}
	page := r.frame
	page.Title, page.Path, page.Root = r.words.Text("not_found.title"), notFoundPath, page.Report.BaseURL
	html, err := r.theme.Execute("404.html", page)
	if err != nil {
		return err
	}
	if err := writeFile(r.out, notFoundPath, html); err != nil || page.Report.BaseURL == "" {
		return err
	}
	return r.writeSitemap(page.Report.BaseURL)
}

func (r *rendering) writeSitemap(base string) error {
	type entry struct {
		Location string `xml:"loc"`
	}
	var sitemap struct {
		XMLName xml.Name `xml:"http://www.sitemaps.org/schemas/sitemap/0.9 urlset"`
		Entries []entry  `xml:"url"`
	}
	for _, path := range r.pagePaths() {
		sitemap.Entries = append(sitemap.Entries, entry{base + path})
	}
	for _, free := range r.free {
		sitemap.Entries = append(sitemap.Entries, entry{base + free.path})
	}
	if r.outline.path != "" {
		sitemap.Entries = append(sitemap.Entries, entry{base + r.outline.path})
	}
	data, err := xml.MarshalIndent(sitemap, "", " ")
	if err != nil {
		return err
	}
	return writeFile(r.out, "sitemap.xml", slices.Concat([]byte(xml.Header), data, []byte("\n")))
}
