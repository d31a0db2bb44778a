package score

import (
	"math"

	"oncocast/compute/internal/stages/project"
)

// TestedYears is the furthest ahead that intervals and grades have been checked on real data.
const TestedYears = 20

// evidence is the weights with which a forecast's limits and the backtest errors predict its error. They were
// fitted to the errors in CI5plus, by the likelihood of a gamma regression; see docs/grades.md.
type evidence struct {
	// forecast and record weight the error that the limits imply and that of the backtests.
	forecast, record float64
	// Past errors up to excused times what their own limits implied are put down to chance.
	excused float64
	// perYear is what the model's being wrong adds for each year ahead.
	perYear float64
}

var (
	// Calibrated limits already allow for the series' past variability, so only backtest errors far larger than they implied add to them.
	ofCalibrated = evidence{forecast: 1, record: 0.25, excused: 2}
	ofOthers     = evidence{forecast: 0.62, record: 0.65, perYear: 0.0127}
)

// Prospect is a projection whose error is yet to be seen, with the past trials of its method.
type Prospect struct {
	project.Range
	// Lead is the number of years ahead.
	Lead int
	// Counts says that the figures are numbers of cases, and Calibrated that the method's limits were fitted to real errors.
	Counts, Calibrated bool
	// Trials must not be empty.
	Trials []Trial
}

// ExpectedError is the mean of |predicted − observed| / observed that is to be expected.
func (p Prospect) ExpectedError() float64 {
	weights := ofOthers
	if p.Calibrated {
		weights = ofCalibrated
	}
	var past, promised, pastLead float64
	n := float64(len(p.Trials))
	for _, trial := range p.Trials {
		past += math.Abs(Relative(trial.Value-trial.Observed, trial.Observed)) / n
		promised += impliedError(trial.Range, p.Counts) / n
		pastLead += float64(trial.Lead) / n
	}
	lead, excused := float64(p.Lead), weights.excused*promised
	// Part of a past error was chance, which does not grow with the lead.
	record := math.Sqrt(max(0, past*past-excused*excused) * math.Sqrt(lead/pastLead))
	return math.Hypot(math.Hypot(weights.forecast*impliedError(p.Range, p.Counts), weights.record*record), weights.perYear*lead)
}

// impliedError is the mean absolute log error of a log-normal distribution as wide as the limits.
func impliedError(r project.Range, counts bool) float64 {
	// leastShare keeps a limit of zero from making it infinite.
	const leastShare = 0.05
	if !(r.Value > 0) {
		return 0
	}
	half := 0.0
	if counts {
		half = 0.5 // a whole number stands for the half case on either side
	}
	deviation := func(lower, upper, normal float64) float64 {
		return math.Log((upper+half)/max(lower-half, leastShare*r.Value)) / (2 * normal)
	}
	mean := (deviation(r.Lower80, r.Upper80, project.Normal80) + deviation(r.Lower95, r.Upper95, project.Normal95)) / 2
	return mean * math.Sqrt(2/math.Pi)
}
