package render

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
)

// analysis is a page with its result, and the words that views share.
type analysis struct {
	Page
	result     *compute.Result
	path       string
	narratives []section
}

func (a analysis) subject() string { return cmp.Or(a.Site, a.Dataset.Name) }

func (a analysis) people() string {
	switch a.Sex {
	case "both":
		return "both sexes"
	case "":
		return ""
	}
	return a.Sex + "s"
}

func (a analysis) title() string { return joinKnown(a.subject(), a.people(), a.Country) }

func joinKnown(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}

func (a analysis) events() string {
	if a.Dataset.Measure == series.Mortality {
		return "deaths"
	}
	return "cases"
}

func (a analysis) inPeriods() bool {
	return slices.ContainsFunc(a.result.Observed, func(o compute.Observation) bool { return o.Period.Years() > 1 })
}

// countLabel names counts, which pages show per year so that periods of unequal length compare.
func (a analysis) countLabel() string {
	if a.inPeriods() {
		return capitalise(a.events()) + " a year"
	}
	return capitalise(a.events())
}

func describeAges(ages series.AgeBand) string {
	if ages == series.AllAges {
		return "all ages"
	}
	return "ages " + format.Span(ages)
}

func capitalise(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:]
}

// headline is nil if no method gave a projection.
func (a analysis) headline() *compute.MethodResult {
	if a.result.Headline < 0 {
		return nil
	}
	return &a.result.Methods[a.result.Headline]
}

// latest is the last observation that is whole and not excluded.
func (a analysis) latest() (compute.Observation, bool) {
	for _, o := range slices.Backward(a.result.Observed) {
		if !o.Excluded && (!series.IsMissing(o.Cases) || !series.IsMissing(o.Standardised.Value) && a.result.RatesOnly) {
			return o, true
		}
	}
	return compute.Observation{}, false
}

// shown scales a figure for display: counts per year, and rates as they are.
func shown(value float64, q compute.Quantity, period series.Period) float64 {
	if q == compute.Cases {
		return value / float64(period.Years())
	}
	return value
}

// figure is a value with its intervals, as text.
type figure struct{ Value, Interval80, Interval95 string }

func projectedFigure(p compute.Prediction, q compute.Quantity) figure {
	number := format.Rate
	if q == compute.Cases {
		number = func(value float64) string { return format.ProjectedCount(shown(value, q, p.Period)) }
	}
	r := p.Of(q)
	return figure{number(r.Value), format.Interval(number, r.Lower80, r.Upper80), format.Interval(number, r.Lower95, r.Upper95)}
}

func rateFigure(e compute.Estimate) figure {
	return figure{Value: format.Rate(e.Value), Interval95: format.Interval(format.Rate, e.Lower, e.Upper)}
}

func changeFigure(e compute.Estimate) figure {
	return figure{Value: format.Change(e.Value), Interval95: format.Interval(format.Change, e.Lower, e.Upper)}
}

func observedCount(o compute.Observation) string {
	return format.Count(shown(o.Cases, compute.Cases, o.Period))
}

// populationNote says which part of the future population Oncocast made itself. It is empty if none.
func (a analysis) populationNote() string {
	var sentences []string
	first := func(origin compute.PopulationOrigin) int {
		return slices.IndexFunc(a.result.Future, func(f compute.FuturePeriod) bool { return f.Population == origin })
	}
	if first(compute.Interpolated) >= 0 {
		sentences = append(sentences, "The future population is interpolated between the years for which it was supplied.")
	}
	if i := first(compute.Extended); i >= 0 {
		years := series.Period{From: a.result.Future[i].Period.From, To: a.result.Future[len(a.result.Future)-1].Period.To}
		sentences = append(sentences, "No population forecast was supplied for "+format.Span(years)+
			", so the population is extended by cohort-change ratios. The intervals do not allow for error in it.")
	}
	return strings.Join(sentences, " ")
}
