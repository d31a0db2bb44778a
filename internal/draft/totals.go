package draft

import (
	"slices"
	"strings"

	"oncocast/datasets"
	"oncocast/internal/series"
)

// findTotals looks among the series that were chosen.
func (set *dataset) findTotals(data *datasets.Dataset) {
	keys := make([]series.Key, len(set.chosen))
	for i, c := range set.chosen {
		keys[i] = c.Key
	}
	set.countryTotals, set.siteTotals = data.With(set.source).LikelyTotals(keys)
}

// totals proposes them in a comment, as only the user can know.
func (w *writer) totals(sets []dataset) {
	var countries, sites []datasets.Total
	for _, set := range sets {
		countries, sites = append(countries, set.countryTotals...), append(sites, set.siteTotals...)
	}
	if len(countries)+len(sites) == 0 {
		return
	}
	w.linef("# By their counts, these seem to hold others that are analysed below, so their figures must not be added.")
	w.linef("# If that is right, remove the # from the next lines. The projections then add up, and what is left over is \"Other\".")
	w.linef("# totals:")
	w.totalsOf("countries", countries)
	w.totalsOf("sites", sites)
	w.linef("")
}

func (w *writer) totalsOf(kind string, totals []datasets.Total) {
	if len(totals) > 0 {
		w.linef("#   %s:", kind)
	}
	for i, total := range totals {
		if slices.ContainsFunc(totals[:i], func(other datasets.Total) bool { return other.Name == total.Name }) {
			continue
		}
		parts := make([]string, len(total.Parts))
		for p, part := range total.Parts {
			parts[p] = scalar(part)
		}
		w.linef("#     %s: [%s]", scalar(total.Name), strings.Join(parts, ", "))
	}
}
