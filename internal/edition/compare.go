package edition

import (
	"slices"

	"oncocast/compute"
	"oncocast/internal/series"
)

// Comparison sets one method's published projection of a series beside what is known now.
type Comparison struct {
	// Method is the ID of the method that made the published figures.
	Method string
	// NowMethod is that of the figures that replace them. It is empty if there are none.
	NowMethod string
	// Headline says that the published figures led the last edition, so that they are set beside today's headline.
	Headline bool
	// Assumed says that the file does not mark its headline, and that Method was taken for it.
	Assumed   bool
	Outcomes  []Outcome
	Revisions []Revision
	// Obstacle is the likeliest reason if the main figures are missing: the cases or, without any, the standardised rates.
	Obstacle Obstacle
}

// Obstacle keeps two editions from being compared. Its value is a key of words.yaml.
type Obstacle string

// The obstacles.
const (
	OtherAges     Obstacle = "other_ages"
	OtherStandard Obstacle = "other_standard"
	OtherPeriods  Obstacle = "other_periods"
	Withheld      Obstacle = "withheld"
	NoFigures     Obstacle = "no_figures"
)

// Figure is a published projection. Limits that the file lacks are NaN.
type Figure struct {
	Period   series.Period
	Quantity compute.Quantity
	Then     compute.Range
}

// Outcome is a published figure for a period that has since been observed.
type Outcome struct {
	Figure
	Observed float64
	// Error is (Then − Observed) / Observed. It is NaN for an excluded period, which is not scored.
	Error    float64
	Excluded bool
}

// Within95 reports whether the observed value fell in the published interval, and whether that can be judged.
func (o Outcome) Within95() (within, known bool) {
	// The limits were published with ten digits.
	slack := 1e-9 * o.Observed
	known = !o.Excluded && !series.IsMissing(o.Then.Lower95) && !series.IsMissing(o.Then.Upper95)
	return known && o.Then.Lower95-slack <= o.Observed && o.Observed <= o.Then.Upper95+slack, known
}

// Revision is a published figure for a period that is still to come.
type Revision struct {
	Figure
	Now compute.Range
	// Change is (Now − Then) / Then. It is NaN if Then is zero.
	Change float64
}

// Filter returns the figures of a method that may be published again.
type Filter func(method string, figures []Figure) []Figure

// Compare returns a comparison for each method that the last edition had for a page, that of its headline first.
func (p *Previous) Compare(page int, now *compute.Result, publishable Filter) []Comparison {
	old := p.series[page]
	if old == nil {
		return nil
	}
	lead, assumed := old.lead(now)
	var all []Comparison
	for i, m := range old.methods {
		c := Comparison{Method: m.id, Headline: i == lead, Assumed: i == lead && assumed, Obstacle: old.obstacle(now)}
		successor := slices.IndexFunc(now.Methods, func(other compute.MethodResult) bool { return other.Method.ID == m.id })
		if c.Headline {
			successor = now.Headline
		}
		var predictions []compute.Prediction
		if successor >= 0 && now.Methods[successor].Projection.Status == compute.OK {
			c.NowMethod, predictions = now.Methods[successor].Method.ID, now.Methods[successor].Projection.Predictions
		}
		for _, f := range publishable(m.id, m.figures()) {
			if old.comparable(f.Quantity, now) {
				c.add(f, now, predictions)
			}
		}
		if c.Headline {
			all = slices.Insert(all, 0, c)
		} else {
			all = append(all, c)
		}
	}
	return all
}

func (c *Comparison) add(f Figure, now *compute.Result, predictions []compute.Prediction) {
	if o, ok := now.Observation(f.Period); ok && !series.IsMissing(o.Value(f.Quantity)) {
		outcome := Outcome{Figure: f, Observed: o.Value(f.Quantity), Error: series.Missing(), Excluded: o.Excluded}
		if !o.Excluded {
			outcome.Error = compute.RelativeError(f.Then.Value, outcome.Observed)
		}
		c.Outcomes = append(c.Outcomes, outcome)
	}
	for _, p := range predictions {
		if figures := p.Of(f.Quantity); p.Period == f.Period && !series.IsMissing(figures.Value) {
			revision := Revision{Figure: f, Now: figures, Change: series.Missing()}
			if f.Then.Value > 0 {
				revision.Change = compute.RelativeError(figures.Value, f.Then.Value)
			}
			c.Revisions = append(c.Revisions, revision)
		}
	}
}

// lead is the index of the method that led the series. If the file does not say, it is
// today's headline, or failing that the first.
func (p *published) lead(now *compute.Result) (index int, assumed bool) {
	if i := slices.IndexFunc(p.methods, func(m method) bool { return m.headline }); i >= 0 {
		return i, false
	}
	same := slices.IndexFunc(p.methods, func(m method) bool { return now.Headline >= 0 && m.id == now.Methods[now.Headline].Method.ID })
	return max(0, same), len(p.methods) > 1
}

func (p *published) obstacle(now *compute.Result) Obstacle {
	switch {
	case p.otherAges(now):
		return OtherAges
	case p.otherStandard(now) && now.RatesOnly:
		return OtherStandard
	case p.otherPeriods(now):
		return OtherPeriods
	case now.WithheldBelow > 0:
		return Withheld
	}
	return NoFigures
}

func (p *published) otherPeriods(now *compute.Result) bool {
	known := func(r row) bool {
		period := series.Period{From: int(r.from), To: int(r.to)}
		_, observed := now.Observation(period)
		return observed || slices.ContainsFunc(now.Future, func(future compute.FuturePeriod) bool { return future.Period == period })
	}
	return !slices.ContainsFunc(p.methods, func(m method) bool { return slices.ContainsFunc(m.rows, known) })
}

// comparable reports whether a quantity still means what it meant.
func (p *published) comparable(q compute.Quantity, now *compute.Result) bool {
	return !p.otherAges(now) && (q != compute.Standardised || !p.otherStandard(now))
}

func (p *published) otherAges(now *compute.Result) bool { return p.agesKnown && p.ages != now.Ages }

func (p *published) otherStandard(now *compute.Result) bool {
	return p.standard != "" && p.standard != now.Standard
}
