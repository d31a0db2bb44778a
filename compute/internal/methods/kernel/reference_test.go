package kernel

import (
	"slices"
	"strconv"
	"testing"

	"oncocast/compute/internal/methods/curves"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/forecast/forecasttest"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

type referenceCase struct {
	Distances series.Grid
	ToLast    []float64 `json:"distances_to_last_curve"`
	Grid      []float64 `json:"bandwidth_grid"`
	Fixed     struct {
		Bandwidth float64
		Fitted    []float64   `json:"fitted_first_age"`
		LogRates  series.Grid `json:"log_rate"`
	}
	GCV         referenceChoice
	LeaveOneOut referenceChoice `json:"leave_one_out"`
}

type referenceChoice struct {
	Widths    []float64   `json:"bandwidth_by_age"`
	Criterion []float64   `json:"criterion_first_age"`
	LogRates  series.Grid `json:"log_rate"`
}

var (
	stored     = testenv.Tolerance{Relative: 1e-7}
	recomputed = testenv.Tolerance{Relative: 1e-6}
)

const referenceSteps = 3

func referenceCurves(t *testing.T, name string) *curves.Curves {
	t.Helper()
	if name != "france_female" {
		return curves.New(forecasttest.Task(testenv.ReferenceTable(t, name).Where(series.Period{From: 1960, To: 2008}.Contains), 2005).Task, 6, 18)
	}
	rows := testenv.ReadCSV(t, testenv.Shared(t, "data/france-female-all-cause.csv"))[1:]
	table := testenv.Table(testenv.Bands(25, 1, 76), testenv.Periods(1960, 1, 43), func(age series.AgeBand, year series.Period) (float64, float64) {
		row := rows[min(year.From-1960, 39)*76+age.From-25]
		return testenv.Number(t, row[2]), testenv.Number(t, row[3])
	})
	return curves.New(forecasttest.Task(table, 1999).Task, 0, 76)
}

// fitCurves gives the regressions for a forecast of so many steps.
func fitCurves(t *testing.T, method forecast.Method, c *curves.Curves, steps int, options ...string) *autoregression {
	t.Helper()
	f, err := forecasttest.Model(t, method, options...).(*model).fitCurves(nil, c)
	if err != nil {
		t.Fatal(err)
	}
	a, err := f.(fitted).autoregression(steps)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func forecastOf(t *testing.T, a *autoregression, steps int) []float64 {
	t.Helper()
	logRates, err := a.forecast(steps)
	if err != nil {
		t.Fatal(err)
	}
	return slices.Concat(logRates...)
}

func TestMatchesRsFdaUsc(t *testing.T) {
	reference := testenv.ReadJSON[struct {
		Kernel struct{ Cases map[string]referenceCase } `json:"kernel_regression"`
	}](t, testenv.Shared(t, "reference/functional.json")).Kernel.Cases
	for _, name := range []string{"lung_female", "stomach_male", "melanoma_male", "thyroid_male", "france_female"} {
		t.Run(name, func(t *testing.T) {
			c, want := referenceCurves(t, name), reference[name]
			asPeer := func(options ...string) *autoregression {
				return fitCurves(t, Recursive, c, referenceSteps, append(options, "strategy=feedback", "base_years=20")...)
			}
			checkFixed(t, asPeer("bandwidth=fixed", "width="+strconv.FormatFloat(want.Fixed.Bandwidth, 'g', -1, 64)), want)
			checkChoice(t, asPeer("bandwidth=gcv"), want.Grid, want.GCV)
			checkChoice(t, asPeer("bandwidth=cv"), want.Grid, want.LeaveOneOut)
		})
	}
}

func checkFixed(t *testing.T, a *autoregression, want referenceCase) {
	t.Helper()
	r := a.lags[0]
	stored.CheckAll(t, "distances", slices.Concat(r.distances...), slices.Concat(want.Distances...))
	stored.CheckAll(t, "distances to the last", a.distancesTo(a.last(), r.from), want.ToLast)
	for i, distances := range r.distances {
		stored.Check(t, "fitted", r.predict(distances)[0], want.Fixed.Fitted[i])
	}
	stored.CheckAll(t, "forecast", forecastOf(t, a, referenceSteps), slices.Concat(want.Fixed.LogRates...))
}

func checkChoice(t *testing.T, a *autoregression, grid []float64, want referenceChoice) {
	t.Helper()
	r, name := a.lags[0], string(a.Selector)
	recomputed.CheckAll(t, "grid", r.widthGrid(), grid)
	recomputed.CheckAll(t, name+" forecast", forecastOf(t, a, referenceSteps), slices.Concat(want.LogRates...))
	var candidates []bandwidth
	for i, width := range grid {
		candidates = append(candidates, bandwidth{Width: width})
		stored.Check(t, name+" criterion", newValidation(r).criterion(candidates[i])[0][0], want.Criterion[i])
	}
	r.chosen = r.choose(candidates)
	stored.CheckAll(t, name+" widths", r.sizes(r.distances[0]), want.Widths)
	stored.CheckAll(t, name+" forecast on the stored grid", forecastOf(t, a, referenceSteps), slices.Concat(want.LogRates...))
}
