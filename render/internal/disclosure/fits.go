package disclosure

import (
	"math"
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
)

// heldYears is the longest span whose mean a method carries forward at ages with few cases.
const heldYears = 10

// repeatedYears names the methods that can carry observed figures forward, with how far back they take them.
var repeatedYears = map[string]int{
	"last-counts": 1, "last-rates": 1, "lee-miller": 1, "asr-arima": 1, "present-rates": 5, "naive-counts": 5,
	// With one neighbour, these repeat any year of the past.
	"kernel-direct": math.MaxInt, "kernel-recursive": math.MaxInt, "kernel-functional": math.MaxInt,
}

// window is what was withheld in the years before an origin.
type window struct {
	// whole says that a total or a standardised rate was.
	whole bool
	ages  []bool
	// rateStep and crudeStep are no less than what one case adds to the rates.
	rateStep, crudeStep float64
}

func lookBack(r *compute.Result, origin, years int) window {
	w := window{ages: make([]bool, len(r.AgeGroups))}
	for _, o := range slices.Backward(r.Observed) {
		if o.Period.To > origin || o.Excluded || years <= 0 {
			continue
		}
		// Methods look further back for a count that is missing.
		if o.Withheld || !series.IsMissing(o.Cases) {
			years -= o.Period.Years()
		}
		w.whole = w.whole || o.Withheld || RateWithheld(o)
		for a, cell := range o.ByAge {
			if cell.Withheld {
				w.ages[a], w.rateStep, w.crudeStep = true, max(w.rateStep, RateStep(o)), max(w.crudeStep, stepAbove(1e5/o.PersonYears))
			}
		}
	}
	return w
}

// Screen is how much may be said of one projection.
type Screen struct {
	// Withheld says that nothing may.
	Withheld bool
	steps    map[compute.Quantity]float64
}

// Round returns figures that are no more exact than is safe.
func (s Screen) Round(q compute.Quantity, figures compute.Range) compute.Range {
	return roundRange(figures, s.steps[q])
}

// Projection is what the gate must know of a projection, whether of this edition or an earlier one.
type Projection struct {
	Method, Detail string
	Origin         int
	// Values has the expected values for each quantity, in order of time.
	Values map[compute.Quantity][]float64
}

// ScreenFor judges a projection of a series whose result has passed the gate.
func ScreenFor(p Projection, r *compute.Result) Screen {
	years := p.repeatedYears()
	if years == 0 || r.WithheldBelow == 0 {
		return Screen{}
	}
	w := lookBack(r, p.Origin, years)
	if !slices.Contains(w.ages, true) {
		return Screen{}
	}
	return Screen{w.whole, map[compute.Quantity]float64{compute.Cases: 1, compute.Crude: w.crudeStep, compute.Standardised: w.rateStep}}
}

// repeatedYears is zero for the projection of a fitted model. One that stays level is taken for a mean, whatever made it.
func (p Projection) repeatedYears() int {
	if years, listed := repeatedYears[p.Method]; listed {
		return years
	}
	if strings.Contains(p.Detail, "starts from the actual rates") {
		return 1
	}
	for _, values := range p.Values {
		if len(values) > 1 && slices.Max(values)-slices.Min(values) <= 1e-8*values[0] {
			return heldYears
		}
	}
	return 0
}

func screenMethod(m compute.MethodResult, r *compute.Result) compute.MethodResult {
	m.Projection, m.Backtests = screenFit(m.Method.ID, m.Projection, r), slices.Clone(m.Backtests)
	for i, fit := range m.Backtests {
		m.Backtests[i] = screenFit(m.Method.ID, fit, r)
	}
	return m
}

func screenFit(method string, fit compute.Fit, r *compute.Result) compute.Fit {
	projection := Projection{method, fit.Detail, fit.Origin, map[compute.Quantity][]float64{}}
	for _, q := range compute.Quantities() {
		for _, p := range fit.Predictions {
			projection.Values[q] = append(projection.Values[q], p.Of(q).Value)
		}
	}
	screen := ScreenFor(projection, r)
	if screen.Withheld {
		return compute.Fit{Origin: fit.Origin, Status: compute.Skipped, Detail: Reason}
	}
	if fit.Caution = screenReason(fit.Caution); fit.Status == compute.OK {
		fit.Detail = screenAsides(fit.Detail)
	} else {
		fit.Detail = screenReason(fit.Detail)
	}
	// Anything by age or year is near enough to the observed rates, or is their difference from the fit.
	fit.Diagnostics = slices.DeleteFunc(slices.Clone(fit.Diagnostics), func(d compute.Diagnostic) bool { return d.XLabel != "order" && d.XLabel != "horizon" })
	recent := lookBack(r, fit.Origin, heldYears)
	fit.Predictions = slices.Clone(fit.Predictions)
	for i := range fit.Predictions {
		p := &fit.Predictions[i]
		p.Cases, p.Crude = screen.Round(compute.Cases, p.Cases), screen.Round(compute.Crude, p.Crude)
		p.Standardised = screen.Round(compute.Standardised, p.Standardised)
		p.ByAge = screenAges(p.ByAge, recent.ages)
		if o, observed := r.Observation(p.Period); observed {
			// This score was taken against the exact rate.
			p.Marks.Standardised.CRPS = toStep(p.Marks.Standardised.CRPS, RateStep(o), math.Round)
		}
	}
	return fit
}

// screenAges withholds the ages that have lately had small counts, since most methods hold those at their mean.
// The others are rounded, or the total less their sum would give an exact equation for each year.
func screenAges(byAge []compute.Range, withheld []bool) []compute.Range {
	const step = 0.1
	if !slices.Contains(withheld, true) {
		return byAge
	}
	none := series.Missing()
	byAge = slices.Clone(byAge)
	for a := range byAge {
		if byAge[a] = roundRange(byAge[a], step); withheld[a] {
			byAge[a] = compute.Range{Value: none, Lower80: none, Upper80: none, Lower95: none, Upper95: none}
		}
	}
	return byAge
}
