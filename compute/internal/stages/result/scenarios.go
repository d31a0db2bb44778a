package result

import (
	"slices"

	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/scenario"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// The quantities that only scenarios have. They are the headline's cases less the scenario's, so more cases are below zero.
const (
	Averted           Quantity = "averted"
	CumulativeAverted Quantity = "cumulative_averted"
)

// Scenario is the headline's projection under some assumptions.
type Scenario struct {
	Name string
	// Changes are those that reach the series. There are none if it is merely a part of a sum that they reach.
	Changes []scenario.Change
	// ByPart says that the parts of a sum are not all treated alike.
	ByPart bool
	// Shared says that the headline is no sum of those parts, and was shared among them as their own projections are.
	Shared bool
	// NoRates says that the scenario gives sites of one country and sex different populations, so that their sum has no rates.
	NoRates bool
	// Baseline is the years whose rates replace the projected ones. It is zero if none do, or if the parts have different ones.
	Baseline series.Period
	// LeastObserved is the least recent count of any part, if the parts are set apart, for the rule on small ones.
	LeastObserved float64
	// Obstacle is the reason, if any, that there are no figures. Withheld says that they would give a small count away.
	Obstacle note.Note
	Withheld bool
	// Screened says that the figures were rounded for that reason, and that some may be withheld.
	Screened bool
	Figures  project.Contrasts
}

// ReplacesTrend reports whether any rates are those of the baseline.
func (s *Scenario) ReplacesTrend() bool {
	return slices.ContainsFunc(s.Changes, func(c scenario.Change) bool { return c.Trend == scenario.InPlace })
}

// AllAges gives the figures of all ages in the form of an age group's.
func (f Fit) AllAges() project.AgeAnswers {
	all := project.AgeAnswers{Cumulative: f.Answers.Cumulative}
	for _, p := range f.Predictions {
		all.Cases = append(all.Cases, p.Cases)
		all.Crude = append(all.Crude, p.Crude)
		all.Standardised = append(all.Standardised, p.Standardised)
	}
	return all
}

// ScenarioAnswer is Answer for the headline under r.Scenarios[index].
func (r *Result) ScenarioAnswer(index int, q Question) (Range, bool) {
	s, ofReference := &r.Scenarios[index], q
	switch q.Quantity {
	case Averted:
		ofReference.Quantity = Cases
	case CumulativeAverted:
		ofReference.Quantity = Cumulative
	}
	reference, known := r.Answer(r.Headline, ofReference)
	switch {
	case !known || !s.Obstacle.IsZero():
		return project.Unknown(), false
	case s.Withheld:
		return project.Unknown(), true
	case len(s.Changes) == 0 && q != ofReference:
		return Range{}, true
	case len(s.Changes) == 0:
		return reference, true
	}
	ages := 1 + slices.IndexFunc(r.AskedAges, func(asked AskedAges) bool { return asked.Ages == q.Ages })
	return r.inYear(s.figures(ages, q.Quantity), ofReference), true
}

func (s *Scenario) figures(ages int, q Quantity) []Range {
	switch c := &s.Figures.ByAges[ages]; q {
	case Averted:
		return c.Averted
	case CumulativeAverted:
		return c.CumulativeAverted
	case Risk74:
		return s.Figures.Risk74
	default:
		return ofAges(&c.AgeAnswers, q)
	}
}
