package disclose

import (
	"math"
	"slices"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/disclose/rounding"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/result"
	"oncocast/internal/series"
)

// heldYears is the longest span whose mean a method carries forward at ages with few cases.
const heldYears = 10

// ageStep is that to which the projected cases of an age group are rounded.
const ageStep = 0.1

// window is what was withheld in the years before an origin.
type window struct {
	// whole says that a total or a standardised rate was.
	whole bool
	ages  []bool
	// rateStep and crudeStep are no less than what one case adds to the rates.
	rateStep, crudeStep float64
	pool
}

func lookBack(r *result.Result, origin, years int) window {
	return lookOver(r, series.Period{From: series.AllYears.From, To: origin}, years)
}

// lookOver adds the last years of a span to the window.
func lookOver(r *result.Result, span series.Period, years int) window {
	w := window{ages: make([]bool, len(r.AgeGroups))}
	for p, o := range slices.Backward(r.Observed) {
		if !span.Contains(o.Period) || o.Excluded || years <= 0 {
			continue
		}
		// Methods look further back for a count that is missing.
		if o.Withheld || !series.IsMissing(o.Cases) {
			years -= o.Period.Years()
		}
		w.add(p, o)
		w.whole = w.whole || o.Withheld || o.RateWithheld
		for a, cell := range o.ByAge {
			if cell.Withheld {
				w.ages[a], w.rateStep, w.crudeStep = true, max(w.rateStep, o.RateStep), max(w.crudeStep, rounding.StepAbove(1e5/o.PersonYears))
			}
		}
	}
	return w
}

// withheldIn is the window of some years.
func withheldIn(r *result.Result, years series.Period) window {
	return lookOver(r, years, math.MaxInt)
}

// Screen is how precisely one projection may be published.
type Screen struct {
	// Withheld says that nothing may.
	Withheld bool
	steps    map[result.Quantity]float64
	// repeated is the periods whose rates are carried forward, or their counts.
	repeated pool
	counts   bool
	spreads  map[result.Quantity]spread
}

// For returns the screen for one period of a projection of r.
func (s Screen) For(period series.Period, r *result.Result, doubt Doubt) Screen {
	if s.steps == nil {
		return s
	}
	personYears := personYearsIn(period, r)
	if personYears == nil {
		return s
	}
	s.spreads = map[result.Quantity]spread{}
	for _, q := range result.Quantities() {
		weights := s.repeated.weights(q, personYears)
		if s.counts {
			weights = s.repeated.countWeights(q, personYears, period.Years())
		}
		s.spreads[q] = doubt.in(s.repeated.periods, weights)
	}
	return s
}

// personYearsIn is nil for a period that is neither observed nor projected.
func personYearsIn(period series.Period, r *result.Result) (byAge []float64) {
	if p := r.PeriodOf(period.From); p >= 0 && r.Future[p].Period == period {
		return r.Future[p].PersonYears
	}
	o, _ := r.Observation(period)
	for _, cell := range o.ByAge {
		byAge = append(byAge, cell.PersonYears)
	}
	return byAge
}

// Round returns figures that are no more exact than is safe.
func (s Screen) Round(q result.Quantity, figures result.Range) result.Range {
	return s.spreads[q].roundRange(figures, s.steps[q])
}

// Earlier judges a projection of an earlier edition, whose options are not known, against a result that has passed the gate.
// Values has its expected values for each quantity, in order of time.
func (*Gate) Earlier(method string, origin int, values map[result.Quantity][]float64, r *result.Result) Screen {
	// That edition may have used the years that are now excluded, or not.
	withAll := *r
	withAll.Observed = slices.Clone(r.Observed)
	for p := range withAll.Observed {
		withAll.Observed[p].Excluded = false
	}
	traits := methods.Entry(method).Traits
	screen, other := screenFor(traits, origin, values, &withAll), screenFor(traits, origin, values, r)
	if screen.steps == nil || other.Withheld {
		return other
	}
	return screen
}

// MayHoldParts reports whether an earlier projection of a sum, for a period that a part may have observed, could hold a count that is now withheld.
func (g *Gate) MayHoldParts(index int, method string, period series.Period) bool {
	return g.threshold > 0 && methods.Entry(method).Traits.AddsUp && overlapsAny(period, g.patterns()[index].InDoubt)
}

func screenFor(traits forecast.Traits, origin int, values map[result.Quantity][]float64, r *result.Result) Screen {
	years := repeatedYears(traits, values)
	if years == 0 || r.WithheldBelow == 0 {
		return Screen{}
	}
	w := lookBack(r, origin, years)
	if !slices.Contains(w.ages, true) {
		return Screen{}
	}
	steps := map[result.Quantity]float64{result.Cases: 1, result.Crude: w.crudeStep, result.Standardised: w.rateStep}
	return Screen{Withheld: w.whole, steps: steps, repeated: w.pool, counts: traits.ProjectsCounts}
}

// repeatedYears is zero for the projection of a fitted model. One that stays level is taken for a mean, whatever made it.
func repeatedYears(traits forecast.Traits, byQuantity map[result.Quantity][]float64) int {
	if traits.RepeatsYears > 0 {
		return traits.RepeatsYears
	}
	for _, values := range byQuantity {
		if len(values) > 1 && slices.Max(values)-slices.Min(values) <= 1e-8*values[0] {
			return heldYears
		}
	}
	return 0
}

func screenMethod(m result.MethodResult, r *result.Result, doubt Doubt) result.MethodResult {
	traits := methods.Traits(m.Method)
	m.Projection, m.Backtests = screenFit(traits, m.Projection, r, doubt), slices.Clone(m.Backtests)
	for i, fit := range m.Backtests {
		m.Backtests[i] = screenFit(traits, fit, r, doubt)
	}
	return m
}

// repeatsObserved reports whether a method's projection carries observed figures forward.
func repeatsObserved(m result.MethodResult) bool {
	return repeatedYears(methods.Traits(m.Method), expectedValues(m.Projection)) > 0
}

func expectedValues(fit result.Fit) map[result.Quantity][]float64 {
	values := map[result.Quantity][]float64{}
	for _, q := range result.Quantities() {
		for _, p := range fit.Predictions {
			values[q] = append(values[q], p.Of(q).Value)
		}
	}
	return values
}

func screenFit(traits forecast.Traits, fit result.Fit, r *result.Result, doubt Doubt) result.Fit {
	screen := screenFor(traits, fit.Origin, expectedValues(fit), r)
	if screen.Withheld {
		withheld := result.Stopped(fit.Origin, forecast.Skipped("withheld_fit"))
		withheld.Withheld = true
		return withheld
	}
	fit = result.Noted(fit, fit.DetailNote.Screened(r.WithheldBelow), fit.CautionNote.Screened(r.WithheldBelow))
	// Anything by age or year is near enough to the observed rates, or is their difference from the fit.
	fit.Diagnostics = slices.DeleteFunc(slices.Clone(fit.Diagnostics), func(d forecast.Diagnostic) bool { return d.XLabel != "order" && d.XLabel != "horizon" })
	recent := lookBack(r, fit.Origin, heldYears)
	fit.Answers = screenAnswers(fit.Answers, screen, recent, r)
	fit.Predictions = slices.Clone(fit.Predictions)
	for i := range fit.Predictions {
		p := &fit.Predictions[i]
		inPeriod := screen.For(p.Period, r, doubt)
		p.Cases, p.Crude = inPeriod.Round(result.Cases, p.Cases), inPeriod.Round(result.Crude, p.Crude)
		p.Standardised = inPeriod.Round(result.Standardised, p.Standardised)
		p.ByAge = screenAges(p.ByAge, recent.ages)
		if o, observed := r.Observation(p.Period); observed {
			// This score was taken against the exact rate.
			p.Marks.Standardised.CRPS = rounding.Nearest(p.Marks.Standardised.CRPS, o.RateStep)
		}
	}
	return fit
}

// screenAges withholds the ages that have lately had small counts, since most methods hold those at their mean.
// The others are rounded, or the total less their sum would give an exact equation for each year.
func screenAges(byAge []result.Range, withheld []bool) []result.Range {
	if !slices.Contains(withheld, true) {
		return byAge
	}
	byAge = slices.Clone(byAge)
	for a := range byAge {
		byAge[a] = rounding.Range(byAge[a], ageStep)
		if withheld[a] {
			byAge[a] = project.Unknown()
		}
	}
	return byAge
}
