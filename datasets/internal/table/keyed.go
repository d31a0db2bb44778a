package table

import (
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
)

// Query tools write their choices above each block, as in "Sex: Female". A choice that differs between the blocks places their numbers.

// keyed is such a line.
type keyed struct{ key, value string }

func readKeyed(text string) (keyed, bool) {
	key, value, found := strings.Cut(text, ":")
	k := keyed{cell.Fold(strings.TrimSpace(key)), strings.TrimSpace(value)}
	return k, found && isName(k.key) && k.value != ""
}

// findChoices gives the values that each key has at the top of the file, if it is also above the first block.
func (p *plan) findChoices() map[string][]string {
	choices := map[string][]string{}
	for _, l := range slices.Concat(p.above, p.below) {
		if len(cell.Filled(l.cells)) > 2 || !strings.Contains(cellAt(l.cells, 0), ":") {
			continue
		}
		k, ok := readKeyed(joined(l.cells))
		if ok && (l.number < p.number || choices[k.key] != nil) && !slices.Contains(choices[k.key], k.value) {
			choices[k.key] = append(choices[k.key], k.value)
		}
	}
	return choices
}

// readChoice reports false for a line that is no choice, or one that differs in a way that is not understood.
func (p *plan) readChoice(text string) (facet, bool) {
	k, ok := readKeyed(text)
	values := p.choices[k.key]
	if !ok || len(values) == 0 {
		return facet{}, false
	}
	if len(values) == 1 {
		return facet{}, values[0] == k.value
	}
	switch keyRole(k.key) {
	case layout.Sex:
		sex, err := cell.Sex(p.want.Layout.Label(layout.Sex, k.value))
		return facet{sex: sex}, err == nil && p.sex < 0 && cell.Initial(k.value) == ""
	case layout.Site:
		return facet{site: k.value}, p.mayNameSites()
	case layout.Year:
		return facet{year: k.value}, isFullYear(k.value) && p.year < 0 && !p.yearsAcross()
	}
	return contentOf(k.value)
}
