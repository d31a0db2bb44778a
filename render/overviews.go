package render

import (
	"html/template"
	"iter"
	"slices"
	"sync"

	"oncocast/render/internal/download"
	"oncocast/render/internal/shortcode"
	"oncocast/render/internal/view"
)

func asked(o shortcode.Overview) view.Asked {
	return view.Asked{
		Name:  o.Name,
		Given: view.Choice{Measure: o.Given.Measure, Key: o.Given.Key, Ages: o.Ages, Year: o.Year, Top: o.Top, Baseline: o.Baseline},
		Page:  view.Choice{Measure: o.Page.Measure, Key: o.Page.Key},
	}
}

// yearbooks are those that shortcodes have needed, as one narrative may stand on thousands of pages.
type yearbooks struct {
	sync.Mutex
	// made has them by the data set that a call names, and that of its page.
	made map[[2]string]view.Yearbook
}

// of keeps to the data set that a call names. Otherwise it prefers that of its page, where two have the same series.
func (b *yearbooks) of(o shortcode.Overview, l view.Language, digests []*view.Digest) view.Yearbook {
	b.Lock()
	defer b.Unlock()
	key := [2]string{o.Given.Dataset, o.Page.Dataset}
	if y, made := b.made[key]; made {
		return y
	}
	only := func(dataset string, wanted bool) []*view.Digest {
		return slices.DeleteFunc(slices.Clone(digests), func(d *view.Digest) bool { return (d.Dataset.Name == dataset) != wanted })
	}
	chosen := only(o.Given.Dataset, true)
	if o.Given.Dataset == "" {
		chosen = slices.Concat(only(o.Page.Dataset, true), only(o.Page.Dataset, false))
	}
	if b.made == nil {
		b.made = map[[2]string]view.Yearbook{}
	}
	b.made[key] = l.Yearbook(chosen)
	return b.made[key]
}

// overviewCheck returns a test of shortcodes that needs no fits.
func (s *Site) overviewCheck() func(shortcode.Overview) error {
	var books yearbooks
	subjects := sync.OnceValue(func() (subjects []*view.Digest) {
		for _, p := range s.report.Pages {
			subjects = append(subjects, &view.Digest{Subject: view.Subject{Key: p.Key, Leaves: p.Leaves, Dataset: p.Dataset}})
		}
		return subjects
	})
	return func(o shortcode.Overview) error { return books.of(o, s.language(), subjects()).Check(asked(o)) }
}

// loadDigests is for a narrative on the page of an analysis, which is written before all results have been seen.
func (r *rendering) loadDigests() ([]*view.Digest, error) {
	if r.digested {
		return r.digests, nil
	}
	digests := make([]*view.Digest, len(r.digests))
	for i := range digests {
		released, err := r.source.Page(i)
		if err != nil {
			return nil, err
		}
		digests[i] = r.analysis(i, released).Digest(nil)
	}
	return digests, nil
}

// exhibit gives what a narrative calls for, with links that lead through root. If the data do not allow it, there is only a title.
func (r *rendering) exhibit(o shortcode.Overview, root string) (exhibit view.Exhibit, title string, err error) {
	digests, err := r.allDigests()
	if err != nil {
		return exhibit, "", err
	}
	title, exhibits, err := r.cited.of(o, r.language(), digests).From(root).Exhibits(asked(o))
	if i := slices.IndexFunc(exhibits, func(e view.Exhibit) bool { return (e.Figure != nil) == o.Chart }); i >= 0 {
		exhibit = exhibits[i]
	}
	return exhibit, title, err
}

func (e *pageEmbedder) Overview(o shortcode.Overview) (template.HTML, error) {
	exhibit, title, err := e.exhibit(o, e.root)
	switch {
	case err != nil:
		return "", err
	case exhibit.Figure != nil:
		exhibit.Figure.ID = e.number(exhibit.ID)
		return e.execute("figure", exhibit.Figure)
	case exhibit.Table != nil:
		exhibit.Table.ID = e.number(exhibit.ID)
		return e.execute("table", exhibit.Table)
	}
	return e.execute("unavailable", title)
}

// exhibitDownloads makes the tables of every page as they are written, so that few are in memory at once.
func exhibitDownloads(y view.Yearbook) iter.Seq[download.Exhibit] {
	return func(yield func(download.Exhibit) bool) {
		for topic := range y.AllTopics() {
			for _, e := range topic.Exhibits {
				if e.Table == nil {
					continue
				}
				exhibit := download.Exhibit{Path: e.CSVPath, Sheet: topic.Sheet, Flat: y.Flat(e.Table)}
				exhibit.CaptionHeading, exhibit.NotesHeading = y.Text("annual.export.caption"), y.Text("annual.export.notes")
				if !yield(exhibit) {
					return
				}
			}
		}
	}
}

// withTopics adds its tables to the page of a site or country.
func (r *rendering) withTopics(page view.GroupPage, g group) view.GroupPage {
	y := r.yearbook.From(rootFrom(g.Path))
	if g.Kind == siteGroup {
		page.Topics = y.Sections(y.SiteTopics(g.Name))
	} else {
		page.Topics = y.Sections(y.CountryTopics(g.Name))
	}
	return page
}
