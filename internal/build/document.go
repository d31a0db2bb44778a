package build

import (
	"slices"

	"oncocast/internal/config"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/render"
)

// documentOf finds the pages that the document's analyses mean. If errors left pages out, a name may be unknown for that reason.
func documentOf(c config.Document, pages []render.Page, incomplete bool, problems *problem.List) render.Document {
	d := render.Document{
		Off: c.Off, Contents: namesOf(c.Contents), Charts: namesOf(c.Charts), Tables: namesOf(c.Tables),
		Show: c.Show, SVG: c.SVG, PNG: c.PNG, Letter: c.Letter,
	}
	if c.Analyses == nil || incomplete {
		return d
	}
	d.Analyses = []int{}
	for _, chosen := range c.Analyses {
		for _, page := range chosenPages(chosen, pages, problems) {
			if !slices.Contains(d.Analyses, page) {
				d.Analyses = append(d.Analyses, page)
			}
		}
	}
	return d
}

func chosenPages(chosen config.Chosen, pages []render.Page, problems *problem.List) (indices []int) {
	var keys []series.Key
	var datasets []string
	for i, page := range pages {
		keys = append(keys, page.Key)
		datasets = append(datasets, page.Dataset.Name)
		if chosen.Datasets.Allows(page.Dataset.Name) && chosen.Filter.Allows(page.Key) {
			indices = append(indices, i)
		}
	}
	datasetsKnown, keysKnown := chosen.Datasets.Check(datasets), chosen.Filter.Check(keys)
	if datasetsKnown && keysKnown && len(indices) == 0 {
		problems.Errorf(chosen.At, "no analysis has this combination of data set, country, site and sex")
	}
	return indices
}

func namesOf(names []config.Name) []render.Name {
	if names == nil {
		return nil
	}
	converted := make([]render.Name, len(names))
	for i, name := range names {
		converted[i] = render.Name(name)
	}
	return converted
}
