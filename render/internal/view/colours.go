package view

import (
	"cmp"
	"maps"
	"slices"

	"oncocast/render/internal/chart"
)

// methodColours depend only on which methods were run. The first colour goes unused, as it is close to the usual accent.
func methodColours(ids []string, headline string) map[string]chart.Colour {
	colours := map[string]chart.Colour{}
	spare := []chart.Colour{chart.Colours}
	for i, id := range usualComparators {
		colours[id] = chart.Colour(2 + i)
		// A comparator after the third is seldom shown, so it can share.
		if !slices.Contains(ids, id) {
			spare = slices.Insert(spare, 0, colours[id])
		} else if i >= 3 {
			spare = append(spare, colours[id])
		}
	}
	others := slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return slices.Contains(usualComparators, id) })
	slices.Sort(others)
	for i, id := range others {
		colours[id] = spare[i%len(spare)]
	}
	colours[headline] = chart.Accent
	return colours
}

// Palette gives each country, or each site, one colour for the whole report.
type Palette map[string]chart.Colour

// Palette takes the members of every page of a kind. As colours are few, it keeps apart the names that charts most often start with together.
func (l Language) Palette(kind string, pages [][]*Digest) Palette {
	together := map[string]map[string]int{}
	for _, digests := range pages {
		for _, s := range l.strata(kind, "", digests) {
			for _, d := range s.members {
				if together[s.name(d)] == nil {
					together[s.name(d)] = map[string]int{}
				}
			}
			shown := s.shownAtFirst()
			for _, d := range shown {
				for _, other := range shown {
					together[s.name(d)][s.name(other)]++
				}
			}
		}
	}
	// Greedy colouring of a graph, from the name with the most neighbours (Welsh and Powell).
	names := slices.Sorted(maps.Keys(together))
	slices.SortStableFunc(names, func(a, b string) int { return len(together[b]) - len(together[a]) })
	palette := Palette{}
	var uses [chart.Colours + 1]int
	for _, name := range names {
		var clashes [chart.Colours + 1]int
		for other, times := range together[name] {
			clashes[palette[other]] += times
		}
		best := chart.Colour(1)
		for c := best + 1; c <= chart.Colours; c++ {
			if cmp.Or(clashes[c]-clashes[best], uses[c]-uses[best]) < 0 {
				best = c
			}
		}
		palette[name] = best
		uses[best]++
	}
	return palette
}

// Apply colours the lines of a page.
func (p Palette) Apply(page GroupPage) GroupPage {
	for _, section := range page.Sections {
		if section.Trends == nil {
			continue
		}
		for i, option := range section.Trends.Picker.Options {
			section.Trends.Picker.Options[i].Colour = p[option.Label]
		}
	}
	return page
}
