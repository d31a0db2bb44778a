package render

import (
	"slices"

	"oncocast/internal/series"
	"oncocast/render/internal/disclosure"
	"oncocast/render/internal/edition"
)

// sums tells the gate which pages add up to which.
func sums(pages []Page) []disclosure.Series {
	index := map[edition.Series]int{}
	for i, page := range pages {
		index[edition.Series{Dataset: page.Dataset.Name, Key: page.Key}] = i
	}
	all := make([]disclosure.Series, len(pages))
	for i, page := range pages {
		all[i].Outline = page.Analysis.Outline
		for _, keys := range splits(page) {
			var shown []int
			for _, key := range keys {
				if part, ok := index[edition.Series{Dataset: page.Dataset.Name, Key: key}]; ok && part != i && !slices.Contains(shown, part) {
					shown = append(shown, part)
				}
			}
			// A part of a part would be taken away twice.
			outermost := slices.DeleteFunc(slices.Clone(shown), func(part int) bool {
				return slices.ContainsFunc(shown, func(other int) bool { return slices.Contains(pages[other].Parts, pages[part].Key) })
			})
			if len(outermost) > 0 && !slices.ContainsFunc(all[i].Splits, func(other []int) bool { return slices.Equal(other, outermost) }) {
				all[i].Splits = append(all[i].Splits, outermost)
			}
		}
	}
	return all
}

// splits lists the parts of a series as it was summed, and by sex, site and country alone.
func splits(page Page) [][]series.Key {
	var bySex, bySite, byCountry []series.Key
	if page.Sex == "both" {
		bySex = []series.Key{{Country: page.Country, Site: page.Site, Sex: "male"}, {Country: page.Country, Site: page.Site, Sex: "female"}}
	}
	for _, part := range page.Parts {
		bySite = append(bySite, series.Key{Country: page.Country, Site: part.Site, Sex: page.Sex})
		byCountry = append(byCountry, series.Key{Country: part.Country, Site: page.Site, Sex: page.Sex})
	}
	return [][]series.Key{page.Parts, bySex, bySite, byCountry}
}
