package result

import (
	"slices"

	"oncocast/compute/internal/stages/project"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// The quantities that only the headline's answers have.
const (
	// Risk74 is the chance in percent of a case before the age of 75.
	Risk74 Quantity = "risk74"
	// Cumulative is the cases from the first projected year on.
	Cumulative Quantity = "cumulative"
)

// AskedAges is an age group of the settings that the series reaches.
type AskedAges struct {
	// Ages is the group as it was given, and Covered the part of it that is analysed.
	Ages, Covered series.AgeBand
	// BaselineCases is the yearly mean.
	BaselineCases float64
	// LastCases, which are a year's, and LastStandardised are those of Result.Last.
	LastCases, LastStandardised float64
}

// Question asks for one figure of a projection.
type Question struct {
	Quantity Quantity
	// Ages is series.AllAges, or one of Result.AskedAges.
	Ages series.AgeBand
	Year int
}

// Answer gives a figure of r.Methods[method], or false if it has none. Cases are a year's: the
// years of a longer period share its cases evenly. A figure that is withheld is NaN.
func (r *Result) Answer(method int, q Question) (Range, bool) {
	if method < 0 || method >= len(r.Methods) {
		return project.Unknown(), false
	}
	fit, p := &r.Methods[method].Projection, r.PeriodOf(q.Year)
	if p < 0 || fit.Predictions == nil || r.RatesOnly && q.Quantity != Standardised && q.Quantity != Risk74 {
		return project.Unknown(), false
	}
	if q.Ages == series.AllAges && q.Quantity != Cumulative && q.Quantity != Risk74 {
		return yearly(fit.Predictions[p].Of(q.Quantity), q.Quantity, r.Future[p].Period), true
	}
	figures := r.answers(&fit.Answers, q)
	if figures == nil {
		return project.Unknown(), false
	}
	return r.inYear(figures, q), true
}

func yearly(figure Range, q Quantity, period series.Period) Range {
	if q == Cases {
		return project.Scale(figure, 1/float64(period.Years()))
	}
	return figure
}

// inYear reads the year of a question off figures that are by future period.
func (r *Result) inYear(figures []Range, q Question) Range {
	p := r.PeriodOf(q.Year)
	period := r.Future[p].Period
	if q.Quantity == Cumulative && q.Year < period.To {
		var before Range
		if p > 0 {
			before = figures[p-1]
		}
		return between(before, figures[p], float64(q.Year-period.From+1)/float64(period.Years()))
	}
	return yearly(figures[p], q.Quantity, period)
}

// answers has a figure for each future period.
func (r *Result) answers(all *project.Answers, q Question) []Range {
	g := slices.IndexFunc(r.AskedAges, func(asked AskedAges) bool { return asked.Ages == q.Ages })
	switch {
	case q.Ages == series.AllAges && q.Quantity == Risk74:
		return all.Risk74
	case q.Ages == series.AllAges:
		return all.Cumulative
	case g < 0 || all.AgeGroups == nil:
		return nil
	}
	return ofAges(&all.AgeGroups[g], q.Quantity)
}

// ofAges is nil for a quantity that an age group lacks.
func ofAges(group *project.AgeAnswers, q Quantity) []Range {
	switch q {
	case Cases:
		return group.Cases
	case Crude:
		return group.Crude
	case Standardised:
		return group.Standardised
	case Cumulative:
		return group.Cumulative
	}
	return nil
}

func between(from, to Range, share float64) Range {
	mix := func(a, b float64) float64 { return a + share*(b-a) }
	return Range{
		Value: mix(from.Value, to.Value), Lower80: mix(from.Lower80, to.Lower80), Upper80: mix(from.Upper80, to.Upper80),
		Lower95: mix(from.Lower95, to.Lower95), Upper95: mix(from.Upper95, to.Upper95),
	}
}

// HasRisk74 reports whether the ages allow the risk to age 74, which needs a band that ends there or can be divided there.
func (r *Result) HasRisk74() bool {
	edge := series.AgeBand{From: project.RiskEnd - 1, To: project.RiskEnd}
	return slices.ContainsFunc(r.AgeGroups, func(band series.AgeBand) bool { return band.To == edge.From }) ||
		slices.ContainsFunc(r.DividedAges, func(band series.AgeBand) bool { return band.Contains(edge) })
}

// LeadYear is the year that a report leads with: the first of TargetYears, or else the last that is projected.
func (r *Result) LeadYear() int {
	if len(r.TargetYears) > 0 {
		return r.TargetYears[0]
	}
	if len(r.Future) == 0 {
		return 0
	}
	return r.Future[len(r.Future)-1].Period.To
}

// PeriodOf is the index in Future of the period that holds a year, or -1.
func (r *Result) PeriodOf(year int) int {
	// Every answer asks, and slices.IndexFunc would copy each period.
	for p := range r.Future {
		if r.Future[p].Period.From <= year && year <= r.Future[p].Period.To {
			return p
		}
	}
	return -1
}

// Sum compares a series that is a sum with its parts. It is zero for any other.
type Sum struct {
	// Count is the number of parts.
	Count int
	// AddsUp says that the headline is the sum of the parts' projections.
	AddsUp bool
	// Cases is the sum of the parts' yearly cases in the lead year, by the headline method. It is NaN if that cannot project them all.
	Cases float64
	// Obstacle is the reason that the parts could not be projected.
	Obstacle note.Note
	// Mismatch, if not zero, says that the parts that were added up have lately held a little more or less than the series.
	Mismatch note.Note
	// Parts are the terms of Cases, unless they are withheld.
	Parts []PartCases
}

// PartCases is the projection of a series that is no sum.
type PartCases struct {
	series.Key
	Cases float64
}
