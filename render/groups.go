package render

import (
	"maps"
	"slices"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// The kinds of group.
const (
	siteGroup    = "site"
	countryGroup = "country"
)

// group is a cancer site or a country, with the page that compares its analyses.
type group struct {
	Kind, Name, Path string
	// Pages are indices of Report.Pages.
	Pages []int
}

// groupPages returns the sites and then the countries, each in the language's alphabetical order.
func groupPages(pages []Page, languageTag string) []group {
	order := collate.New(language.Make(languageTag), collate.Numeric)
	of := func(kind, folder string, nameOf func(Page) string) []group {
		members := map[string][]int{}
		for i, page := range pages {
			if name := nameOf(page); name != "" {
				members[name] = append(members[name], i)
			}
		}
		names := slices.Sorted(maps.Keys(members))
		slices.SortStableFunc(names, order.CompareString)
		groups := make([]group, len(names))
		for i, stem := range uniqueSlugs(names, names) {
			groups[i] = group{kind, names[i], folder + stem + ".html", members[names[i]]}
		}
		return groups
	}
	return slices.Concat(
		of(siteGroup, "sites/", func(p Page) string { return p.Site }),
		of(countryGroup, "countries/", func(p Page) string { return p.Country }))
}
