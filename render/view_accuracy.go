package render

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
)

// shortTerm is the horizon, in years, that is shown beside the longest.
const shortTerm = 5

type accuracyView struct {
	// Origins is empty if nothing could be tested.
	Origins string
	// Partial says that some method was not scored at every origin.
	Partial bool
	// Untested counts the methods that were scored at none.
	Untested           int
	Summary, ByHorizon accuracyTable
}

type accuracyTable struct {
	// CountLabel is empty if there are no counts.
	CountLabel string
	Horizons   []string
	Rows       []accuracyRow
	// WithCoverage adds the share of counts within the 95% interval.
	WithCoverage bool
}

type accuracyRow struct {
	Method            string
	Headline, Partial bool
	// Cells are the AARDs of counts and then of standardised rates, by horizon.
	Cells    []accuracyCell
	Coverage string
}

type accuracyCell struct {
	Text  string
	Least bool
}

func newAccuracyView(a analysis) accuracyView {
	var origins, horizons []int
	for _, m := range a.result.Methods {
		origins = append(origins, testedOrigins(m)...)
		for _, score := range m.Accuracy {
			horizons = append(horizons, score.Horizon)
		}
	}
	if len(horizons) == 0 {
		return accuracyView{}
	}
	origins, horizons = slices.Compact(slices.Sorted(slices.Values(origins))), slices.Compact(slices.Sorted(slices.Values(horizons)))
	years := make([]string, len(origins))
	for i, origin := range origins {
		years[i] = strconv.Itoa(origin)
	}
	short, _ := slices.BinarySearch(horizons, shortTerm)
	last := len(horizons) - 1
	main := slices.Compact([]int{horizons[min(short, last)], horizons[last]})

	view := accuracyView{Origins: format.List(years), Summary: newAccuracyTable(a, main, len(origins))}
	view.Summary.WithCoverage, view.Untested = true, len(a.result.Methods)-len(view.Summary.Rows)
	view.Partial = slices.ContainsFunc(view.Summary.Rows, func(row accuracyRow) bool { return row.Partial })
	if len(horizons) > len(main) {
		view.ByHorizon = newAccuracyTable(a, horizons, len(origins))
	}
	return view
}

func testedOrigins(m compute.MethodResult) []int {
	var origins []int
	for _, fit := range m.Backtests {
		if fit.Status == compute.OK {
			origins = append(origins, fit.Origin)
		}
	}
	return origins
}

func scoreAt(m compute.MethodResult, q compute.Quantity, horizon int) (compute.Score, bool) {
	i := slices.IndexFunc(m.Accuracy, func(a compute.Accuracy) bool { return a.Quantity == q && a.Horizon == horizon })
	if i < 0 {
		return compute.Score{}, false
	}
	return m.Accuracy[i].Score, true
}

// rankedMethods are those with a score: first the ones scored at every origin, each group by its error at the longest horizon.
func rankedMethods(r *compute.Result, origins int) []compute.MethodResult {
	methods := slices.DeleteFunc(slices.Clone(r.Methods), func(m compute.MethodResult) bool { return len(m.Accuracy) == 0 })
	missed := func(m compute.MethodResult) int { return min(1, origins-len(testedOrigins(m))) }
	overall := func(m compute.MethodResult) (aard float64) {
		for _, score := range m.Accuracy {
			if score.Quantity == quantities(r)[0] {
				aard = score.AARD
			}
		}
		return aard
	}
	slices.SortStableFunc(methods, func(a, b compute.MethodResult) int {
		return cmp.Or(missed(a)-missed(b), cmp.Compare(overall(a), overall(b)))
	})
	return methods
}

func newAccuracyTable(a analysis, horizons []int, origins int) accuracyTable {
	methods := rankedMethods(a.result, origins)
	t, scored := accuracyTable{}, []compute.Quantity{compute.Standardised}
	if !a.result.RatesOnly {
		t.CountLabel, scored = capitalise(a.events()), []compute.Quantity{compute.Cases, compute.Standardised}
	}
	for _, horizon := range horizons {
		t.Horizons = append(t.Horizons, format.Span(series.Period{From: 1, To: horizon}))
	}
	headline := a.headline()
	for _, m := range methods {
		row := accuracyRow{Method: m.Method.Name, Headline: headline != nil && m.Method.ID == headline.Method.ID, Partial: len(testedOrigins(m)) < origins, Coverage: format.Unknown}
		if score, ok := scoreAt(m, scored[0], horizons[len(horizons)-1]); ok {
			row.Coverage = format.Fixed(score.Coverage95*float64(score.N), 0) + " of " + strconv.Itoa(score.N)
		}
		t.Rows = append(t.Rows, row)
	}
	for _, q := range scored {
		for _, horizon := range horizons {
			// A method that missed an origin sat an easier or harder test, so it cannot win.
			least := math.Inf(1)
			for i, m := range methods {
				if score, ok := scoreAt(m, q, horizon); ok && !t.Rows[i].Partial {
					least = min(least, score.AARD)
				}
			}
			for i, m := range methods {
				cell := accuracyCell{Text: format.Unknown}
				if score, ok := scoreAt(m, q, horizon); ok {
					cell.Text = format.Percent(score.AARD, 1)
					cell.Least = !t.Rows[i].Partial && cell.Text == format.Percent(least, 1)
				}
				t.Rows[i].Cells = append(t.Rows[i].Cells, cell)
			}
		}
	}
	return t
}

// quantities are those that the data allow.
func quantities(r *compute.Result) []compute.Quantity {
	if r.RatesOnly {
		return []compute.Quantity{compute.Standardised}
	}
	return compute.Quantities()
}
