package lexis

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
)

func percent(logRatio float64) float64 { return 100 * math.Expm1(logRatio) }

func ratios(logs []float64, base float64) []float64 {
	ratios := make([]float64, len(logs))
	for i, value := range logs {
		ratios[i] = math.Exp(value - base)
	}
	return ratios
}

// effects are the posterior means of the log rate ratios. Times count from the middle of the last period.
type effects struct {
	Times, Period []float64
	FirstCohort   float64
	Cohort        []float64
}

func (f *posterior) effects() effects {
	s := f.fits[0].surface
	e := effects{Times: slices.Concat(f.times, f.leads[1:]), FirstCohort: s.firstCohort, Cohort: make([]float64, s.states-2*s.groups)}
	e.Period = make([]float64, len(e.Times))
	for _, v := range f.fits {
		floats.AddScaled(e.Period, v.weight, v.period.lasting)
		floats.AddScaled(e.Cohort, v.weight, v.state[2*s.groups:])
	}
	return e
}

// diagnostics go as far as the horizon.
func (c *trajectory) diagnostics(horizon float64) []forecast.Diagnostic {
	e, lastYear := c.Effects, c.LastMid-0.5
	shown := sort.Search(len(e.Times), func(t int) bool { return e.Times[t] > horizon })
	years := slices.Clone(e.Times[:shown])
	floats.AddConst(lastYear, years)
	period := ratios(e.Period[:shown], e.Period[slices.Index(e.Times, 0)])

	cohort := e.Cohort[:min(len(e.Cohort), knotsUntil(horizon, c.Ages[0], e.FirstCohort))]
	births := make([]float64, len(cohort))
	for k := range births {
		births[k] = math.Round(lastYear + e.FirstCohort + float64(k*knotSpacing))
	}

	drift := make([]float64, len(c.Ages))
	for g, then := range c.LogRatios.at(horizon) {
		drift[g] = percent((then - c.LogRatios.Rows[0][g]) / horizon)
	}
	curve := func(id string, heading note.Note, label string, x, values []float64) forecast.Diagnostic {
		return forecast.Diagnostic{ID: id, Heading: heading, XLabel: label, X: x, Lines: []forecast.Line{{Label: heading, Values: values}}}
	}
	return []forecast.Diagnostic{
		curve("lexis-period", note.New("lexis_period"), "year", years, period),
		curve("lexis-cohort", note.New("lexis_cohort"), "cohort", births, ratios(cohort, floats.Sum(cohort)/float64(len(cohort)))),
		curve("projected-drift", note.New("lexis_drift"), "age", c.Ages, drift),
	}
}
