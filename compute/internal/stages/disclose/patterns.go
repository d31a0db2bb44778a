package disclose

import (
	"cmp"
	"slices"

	"oncocast/compute/internal/stages/disclose/relate"
	"oncocast/compute/internal/stages/disclose/suppress"
	"oncocast/compute/internal/stages/result"
	"oncocast/internal/series"
)

// Makeup is what the counts of a series are made of. The zero value is a series that is no sum, and has no unknown ages shared out.
type Makeup struct {
	// Recorded has the counts before unknown ages are shared out.
	Recorded series.Table
	// Leaves are the series that are no sums and add up to this one. Sums with a leaf in common must point to the same one.
	Leaves []*Leaf
	// These say over what the series was summed, because the files lack it.
	OfSexes, OfSites, OfCountries bool
}

// Leaf is a series in all its ages and years, whether it has a page or not.
type Leaf struct {
	series.Key
	// Recorded is Counts before unknown ages are shared out.
	Counts, Recorded series.Table
}

// choosePatterns has one for each series that has an outline with counts. They do not depend on the order of the series.
func choosePatterns(threshold float64, all []Series) []suppress.Pattern {
	order := make([]int, len(all))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(all[a].Dataset, all[b].Dataset), all[a].Compare(all[b].Key))
	})
	var linked []suppress.Series
	pageAt, leafAt := map[int]int{}, map[*Leaf]int{}
	for _, i := range order {
		s := all[i]
		if s.Outline == nil {
			continue
		}
		outline := s.Outline()
		if outline.RatesOnly {
			continue
		}
		page := asPage(s, outline)
		for _, leaf := range s.Leaves {
			if _, met := leafAt[leaf]; !met {
				recorded := relate.Series{Dataset: s.Dataset, Key: leaf.Key, Measure: outline.Measure, Counts: leaf.Recorded}
				leafAt[leaf], linked = len(linked), append(linked, suppress.Series{Series: recorded, Shared: leaf.Counts})
			}
			page.Leaves = append(page.Leaves, leafAt[leaf])
		}
		pageAt[i], linked = len(linked), append(linked, page)
	}
	chosen, patterns := suppress.Choose(threshold, linked), make([]suppress.Pattern, len(all))
	for i, at := range pageAt {
		patterns[i] = chosen[at]
	}
	return patterns
}

func asPage(s Series, outline *result.Result) suppress.Series {
	page := suppress.NewPage(outline, s.Recorded)
	return suppress.Series{
		Series: relate.Series{Dataset: s.Dataset, Key: s.Key, Measure: outline.Measure, Counts: page.Counts, Parts: s.Parts},
		Page:   page, Added: suppress.Added{Sexes: s.OfSexes, Sites: s.OfSites, Countries: s.OfCountries},
	}
}
