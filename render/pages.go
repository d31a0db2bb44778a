package render

import (
	"path"
	"slices"

	"oncocast/internal/edition"
	"oncocast/internal/release"
	"oncocast/render/internal/format"
	"oncocast/render/internal/view"
)

// heaviestPage is the size in bytes above which an analysis page gives up detail of the less prominent methods.
const heaviestPage = 390_000

// newPage starts the data of the page at a path, with its narratives.
func (r *rendering) newPage(at, title string) (view.Page, error) {
	page := r.frame
	page.Title, page.Description, page.Path, page.Root = title, page.Report.Subtitle, at, rootFrom(at)
	page.Navigation = slices.Clone(page.Navigation)
	for i, link := range page.Navigation {
		page.Navigation[i].Current = link.Path == at || path.Dir(at) != "." && path.Dir(link.Path) == path.Dir(at)
	}
	live := r.live(r.source, &pageEmbedder{rendering: r, root: page.Root})
	live.Numbered = r.numberedFrom(at)
	sections, err := r.narratives.Render(at, live)
	for _, section := range sections {
		page.Narratives = append(page.Narratives, view.Narrative{Title: section.Title, HTML: section.HTML})
	}
	return page, err
}

func (r *rendering) save(path string, html []byte) error {
	r.sawPage(path, html)
	return writeFile(r.out, path, html)
}

func (r *rendering) analysis(page int, released *release.Page) view.Analysis {
	l := r.language()
	l.Calendar = format.CalendarOf(r.subjects[page].Dataset.FiscalYear)
	a := view.Analysis{Language: l, Subject: r.subjects[page], Result: released.Result, Ranking: released.Ranking}
	if r.report.Pages[page].HeadlineOnly {
		return a.HeadlineOnly()
	}
	return a
}

func (r *rendering) writeAnalysis(index int, released *release.Page) error {
	a, previous := r.analysis(index, released), released.Earlier()
	r.digests[index] = a.Digest(previous)
	if r.awaitsDocument(index) {
		return nil
	}
	return r.writeAnalysisPage(a, previous)
}

func (r *rendering) writeAnalysisPage(a view.Analysis, previous *edition.Comparison) error {
	page, err := r.newPage(a.Path, a.Title())
	if err != nil {
		return err
	}
	for body := a.Page(previous); ; a, body = a.Lighter(body, previous) {
		page.Body = body
		if len(body.Summary) > 0 {
			page.Description = body.Summary[0]
		}
		fits := false
		err := r.theme.Lend("analysis.html", page, func(html []byte) error {
			fits = len(html) <= heaviestPage || a.Weight == view.Lightest
			if !fits {
				return nil
			}
			return r.save(a.Path, html)
		})
		if fits || err != nil {
			return err
		}
	}
}

// pageTask returns a task that writes a page.
func (r *rendering) pageTask(path, template, title string, body func() any) func() error {
	return func() error {
		page, err := r.newPage(path, title)
		if err != nil {
			return err
		}
		page.Body = body()
		return r.theme.Lend(template, page, func(html []byte) error { return r.save(path, html) })
	}
}

// overviews returns a task for each page that is not that of an analysis.
func (r *rendering) overviews(pooled release.Pooled, files []dataFile) []func() error {
	l := r.language()
	downloads := make([]view.Link, len(files))
	for i, file := range files {
		downloads[i] = l.Download(file.ID, file.Path, file.Size)
	}
	const mainDownloads = 2
	tasks := []func() error{
		r.pageTask(homePath, "home.html", "", func() any { return l.Home(r.digests, downloads[:min(mainDownloads, len(downloads))]) }),
		r.pageTask(comparisonPath, "comparison.html", l.Text("nav.comparison"), func() any { return l.Comparison(pooled.Methods, r.digests) }),
		r.pageTask(methodsPath, "methods.html", l.Text("nav.methods"), func() any { return l.About(r.frame.Report, r.usage, r.digests, downloads) }),
	}
	if r.hasEditions() {
		tasks = append(tasks, r.pageTask(editionsPath, "editions.html", l.Text("nav.editions"), func() any { return l.Editions(r.digests, pooled.Earlier, pooled.Dropped) }))
	}
	for _, free := range r.free {
		tasks = append(tasks, r.pageTask(free.path, "page.html", free.title, func() any { return nil }))
	}
	return slices.Concat(tasks, r.scenarioTasks(files), r.groupTasks(siteGroup, sitesPath), r.groupTasks(countryGroup, countriesPath))
}

func (r *rendering) groupTasks(kind, indexPath string) []func() error {
	l := r.language()
	var tasks []func() error
	index := view.IndexPage{Kind: kind}
	var pages [][]*view.Digest
	var palette view.Palette
	for _, g := range r.groups {
		if g.Kind != kind {
			continue
		}
		members := make([]*view.Digest, len(g.Pages))
		for i, page := range g.Pages {
			members[i] = r.digests[page]
		}
		pages = append(pages, members)
		index.Links = append(index.Links, l.GroupLink(l.Name(g.Name), g.Path, len(members)))
		tasks = append(tasks, r.pageTask(g.Path, "group.html", l.Name(g.Name), func() any { return r.withTopics(r.withMaps(palette.Apply(l.Group(kind, g.Name, members)), g), g) }))
	}
	if len(tasks) == 0 {
		return nil
	}
	palette = l.Palette(kind, pages)
	if kind == countryGroup {
		y := r.yearbook.From(rootFrom(indexPath))
		index.Topics = y.Sections(y.RegionTopics())
	}
	return append(tasks, r.pageTask(indexPath, "groups.html", l.Text("nav."+kind), func() any { return index }))
}
