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
	asked := r.AskScenarios(q)
	return asked.Answer(index)
}

// ScenarioQuestion is a question with what all scenarios share of its answer.
type ScenarioQuestion struct {
	result *Result
	// ofReference asks for the headline's figure, of which quantity is either that or the part averted.
	ofReference Question
	quantity    Quantity
	reference   Range
	known       bool
	// ages is an index of a scenario's figures, and period one of the future.
	ages, period int
}

// AskScenarios is quicker than ScenarioAnswer for putting one question to several scenarios.
func (r *Result) AskScenarios(q Question) ScenarioQuestion {
	asked := ScenarioQuestion{result: r, ofReference: q, quantity: q.Quantity, period: r.PeriodOf(q.Year)}
	switch q.Quantity {
	case Averted:
		asked.ofReference.Quantity = Cases
	case CumulativeAverted:
		asked.ofReference.Quantity = Cumulative
	}
	asked.reference, asked.known = r.Answer(r.Headline, asked.ofReference)
	asked.ages = 1 + slices.IndexFunc(r.AskedAges, func(group AskedAges) bool { return group.Ages == q.Ages })
	return asked
}

// Answer is that of the result's scenario of this index.
func (q *ScenarioQuestion) Answer(index int) (Range, bool) {
	s := &q.result.Scenarios[index]
	switch {
	case !q.known || !s.Obstacle.IsZero():
		return project.Unknown(), false
	case s.Withheld:
		return project.Unknown(), true
	case len(s.Changes) == 0 && q.quantity != q.ofReference.Quantity:
		return Range{}, true
	case len(s.Changes) == 0:
		return q.reference, true
	}
	figures := s.figures(q.ages, q.quantity)
	if q.result.Future[q.period].Period.Years() == 1 {
		return figures[q.period], true
	}
	return q.result.inYear(figures, q.ofReference), true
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
