package view

import (
	"math"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
)

// outlook is the headline's lead period, rounded as far as its interval supports.
type outlook struct{ value, lower, upper, when string }

func (a Analysis) outlook(q compute.Quantity) (outlook, bool) {
	headline := a.headline()
	if headline == nil {
		return outlook{}, false
	}
	lead := predicted(headline.Projection, q)[a.lead()]
	number := a.roundingOf(q, lead.Range)
	return outlook{number(lead.Value), number(lead.Lower95), number(lead.Upper95), a.Years(lead.period)}, !series.IsMissing(lead.Value)
}

func (l Language) roundingOf(q compute.Quantity, r compute.Range) func(float64) string {
	if q == compute.Cases {
		return l.CountsWithin(r.Value, r.Lower95, r.Upper95)
	}
	return l.RatesWithin(r.Value, r.Lower95, r.Upper95)
}

// change is the headline's. Its figures are NaN if there is none, and so is a change in rate that is only assumed.
func (a Analysis) change() compute.Change {
	none := series.Missing()
	unknown := compute.Range{Value: none}
	if c, ok := a.Result.Change(a.Result.Headline); ok {
		if c.TrendAssumed {
			c.Standardised, c.RateDirection = unknown, assumed
		}
		return c
	}
	return compute.Change{
		From: a.Result.Baseline, YearlyCases: unknown, Cases: unknown, Crude: unknown, Standardised: unknown,
		CasesDirection: compute.Unclear, RateDirection: compute.Unclear, Growth: none, Ageing: none, Risk: none,
	}
}

// summary answers the reader's questions: how many, what range, which way, why, and how far to trust it.
func (a Analysis) summary() []string {
	if a.headline() == nil {
		return nil
	}
	return nonEmpty(a.howMany(), a.whichWay(), a.why(), a.howReliable())
}

func (a Analysis) howMany() string {
	o, ok := a.outlook(compute.Cases)
	if !ok {
		return ""
	}
	first := a.say("summary.count", "count", o.value, "when", o.when)
	if from := a.Result.Baseline; !series.IsMissing(from.Cases) {
		first = a.say("summary.count_compared", "count", o.value, "when", o.when, "before", a.Count(from.Cases), "then", a.Years(from.Years))
	}
	return first + " " + a.say("summary.range", "lower", o.lower, "upper", o.upper)
}

func (a Analysis) whichWay() string {
	o, ok := a.outlook(compute.Standardised)
	if !ok {
		return ""
	}
	c := a.change()
	key := "summary.rate_" + string(c.RateDirection)
	switch {
	case a.assumesNoTrend() && a.headline().ProjectsCounts():
		key = "summary.count_assumed"
	case a.assumesNoTrend():
		key = "summary.rate_assumed"
	case series.IsMissing(c.Standardised.Value):
		key = "summary.rate"
	}
	return a.say(key, "rate", o.value, "when", o.when, "lower", o.lower, "upper", o.upper, "before", a.Rate(c.From.Standardised), "then", a.Years(c.From.Years))
}

func (a Analysis) why() string {
	c := a.change()
	return a.withStep(a.split(a.Dataset.Measure, c, a.roundingOf(compute.Cases, c.YearlyCases)), a.provisos())
}

// split words the causes of a change. It is empty if they are not known.
func (l Language) split(measure series.Measure, c compute.Change, number func(float64) string) string {
	if series.IsMissing(c.Risk) || c.From.Cases == 0 {
		return ""
	}
	effect := func(cases float64) string {
		size := number(math.Abs(cases))
		switch {
		case !strings.ContainsAny(size, "123456789"):
			return l.Text("summary.no_effect")
		case cases > 0:
			return l.Text("summary.adds", "count", size)
		}
		return l.Text("summary.removes", "count", size)
	}
	key := "summary.split"
	if c.TrendAssumed {
		key = "summary.split_assumed"
	}
	return l.Text(key, "events", l.measureWord(measure, "events"), "ageing", effect(c.Ageing), "growth", effect(c.Growth), "risk", effect(c.Risk))
}

func (a Analysis) keyFigures() []KeyFigure {
	var figures []KeyFigure
	c, q := a.change(), a.quantities()[0]
	before := c.From.Cases
	if q != compute.Cases {
		before = c.From.Standardised
	}
	unit := a.unit(a.Dataset.Measure, q)
	if !series.IsMissing(before) {
		figures = append(figures, KeyFigure{Label: a.Text("key.observed", "when", a.Years(c.From.Years)), Value: a.observed(q)(before), Detail: unit})
	}
	if o, ok := a.outlook(q); ok {
		detail := a.ifExtended(a.populationExtended(), a.Text("key.range", "lower", o.lower, "upper", o.upper))
		figures = append(figures, KeyFigure{Label: a.Text("key.projected", "when", o.when), Value: o.value, Detail: detail, Class: "projected"})
	}
	if !series.IsMissing(c.Standardised.Value) {
		figures = append(figures, KeyFigure{
			Label: a.Text("key.rate_change"), Value: a.WholeChange(100 * c.Standardised.Value),
			Detail: a.Text("direction." + string(c.RateDirection)), Class: string(c.RateDirection),
		})
	}
	if c.TrendAssumed {
		figures = append(figures, KeyFigure{Label: a.Text("key.rate_change"), Value: a.Text("key.not_projected"), Detail: a.Text("direction.assumed"), Class: string(compute.Unclear)})
	}
	if a.headline() != nil {
		figures = append(figures, a.gradeFigure())
	}
	return figures
}

// poorCoverage is far under 95%, as a test's years tend to miss together: one of three tests may fail whole by chance.
const poorCoverage = 0.66

// cautions are what a reader must know before trusting the headline.
func (a Analysis) cautions() []string {
	headline := a.headline()
	if headline == nil {
		return []string{a.Text("caution.no_projection")}
	}
	cautions := a.stepCautions()
	if i := a.Result.PassedOver; i >= 0 {
		first := a.Result.Methods[i]
		cautions = append(cautions, a.Text("caution.passed_over", "method", a.nameOf(headline.Method), "usual", a.nameOf(first.Method), "reason", a.note(first.Projection.DetailNote)))
	}
	if caution := headline.Projection.CautionNote; !caution.IsZero() {
		cautions = append(cautions, a.Text("caution.method", "method", a.nameOf(headline.Method), "reason", a.note(caution)))
	}
	cautions = append(cautions, nonEmpty(a.beyondTested(), a.partsCaution(), a.filledNote(), a.unscored())...)
	if a.ShortEnd != (series.Period{}) {
		cautions = append(cautions, a.Text("caution.short_end", "when", a.Years(a.ShortEnd)))
	}
	if r := a.Result.Reliability; r.N > 0 && r.Coverage95 < poorCoverage {
		cautions = append(cautions, a.Text("caution.poor_coverage", "share", a.Percent(r.Coverage95, 0)))
	}
	return cautions
}
