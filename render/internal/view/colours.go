package view

import (
	"cmp"
	"maps"
	"slices"

	"oncocast/compute"
	"oncocast/render/internal/chart"
)

// otherMethodColours are those that the comparators on a fan chart usually leave free.
var otherMethodColours = []chart.Colour{7, 5, 6}

// methodOption has the same colour on every chart. The first colour goes unused, as it is close to the usual accent.
func methodOption(id, label, headline string) chart.Option {
	option := chart.Option{Value: id, Label: label}
	switch comparator := slices.Index(usualComparators, id); {
	case id == headline:
		option.Colour = chart.Accent
	case comparator >= 0:
		option.Colour = chart.Colour(2 + comparator)
	default:
		listed := slices.IndexFunc(compute.Methods(), func(m compute.Method) bool { return m.ID == id })
		option.Colour = otherMethodColours[max(0, listed)%len(otherMethodColours)]
	}
	return option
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
