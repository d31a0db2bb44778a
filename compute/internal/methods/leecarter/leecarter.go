// Package leecarter projects log rates by the model a(x) + b(x)·k(t), in the
// variants of Lee and Carter, Lee and Miller, and Booth, Maindonald and Smith.
package leecarter

import (
	"oncocast/compute/internal/methods/curves"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
)

// fewestSteps give a drift and a variance about it.
const fewestSteps = 3

// mayStartFromActual covers jump_off: actual, which carries the last observed rates forward.
var mayStartFromActual = forecast.Traits{RepeatsYears: 1}

// The three methods are settings of one model.
var (
	LeeCarter = forecast.Method{
		ID:     "lee-carter",
		Needs:  forecast.Needs{Years: 10, Periods: fewestSteps},
		Traits: mayStartFromActual,
		New:    newModel(model{preferred: []adjustment{totalCases, casesByAge}, period: wholePeriod, jumpOff: fromFitted}),
	}
	LeeMiller = forecast.Method{
		ID:     "lee-miller",
		Needs:  forecast.Needs{Years: 10, Periods: fewestSteps, RatesSuffice: true},
		Traits: mayStartFromActual,
		New: newModel(model{
			preferred: []adjustment{lifeExpectancy, closedLifeExpectancy, unadjusted}, period: wholePeriod, jumpOff: fromActual, firstYear: 1950,
		}),
	}
	BoothMaindonaldSmith = forecast.Method{
		ID:     "booth-maindonald-smith",
		Needs:  forecast.Needs{Years: 10, Periods: fewestSteps},
		Traits: mayStartFromActual,
		New:    newModel(model{preferred: []adjustment{casesByAge}, period: byDeviance, jumpOff: fromFitted}),
	}
)

type model struct {
	estimation estimation
	adjustment adjustment
	// preferred are tried in turn when the adjustment is automatic. The last always has a solution.
	preferred []adjustment
	period    periodRule
	firstYear int
	minPeriod int
	jumpOff   jumpOff
	variation variation
}

func newModel(published model) func() forecast.Model {
	published.estimation, published.adjustment = equalUnlessNoise, automatic
	published.minPeriod, published.variation = 20, allVariation
	return func() forecast.Model {
		m := published
		return &m
	}
}

func (m *model) Options() []forecast.Option {
	return []forecast.Option{
		forecast.Single("estimation", &m.estimation, forecast.OneOf(equalUnlessNoise, equalWeights, countWeights)),
		forecast.Single("adjustment", &m.adjustment, forecast.OneOf(automatic, unadjusted, totalCases, casesByAge, lifeExpectancy, closedLifeExpectancy)),
		forecast.Single("period", &m.period, forecast.OneOf(wholePeriod, byDeviance, byBreaks)),
		forecast.Single("first_year", &m.firstYear, forecast.Whole(1700, 2300)),
		forecast.Single("min_period", &m.minPeriod, forecast.Whole(5, 100)),
		forecast.Single("jump_off", &m.jumpOff, forecast.OneOf(fromFitted, fromActual)),
		forecast.Single("variation", &m.variation, forecast.OneOf(allVariation, indexAlone)),
	}
}

func (m *model) Traits() forecast.Traits {
	if m.jumpOff == fromActual {
		return mayStartFromActual
	}
	return forecast.Traits{}
}

func (m *model) Fit(task *forecast.Task) (forecast.Fitted, error) {
	return curves.Fit(task, func(_ *forecast.Task, c *curves.Curves) (curves.Fitted, error) {
		f, err := m.fit(c)
		if err != nil {
			return nil, err
		}
		return m.prepare(f)
	})
}

func (m *model) fit(c *curves.Curves) (*fit, error) {
	if c.RatesOnly && (m.estimation == countWeights || m.adjustment == totalCases || m.adjustment == casesByAge || m.period == byDeviance) {
		return nil, forecast.Skipped("options_need_counts")
	}
	first := 0
	for first < len(c.Years) && c.Years[first] < float64(m.firstYear) {
		first++
	}
	f, err := m.fitFrom(c, first)
	if err != nil {
		return nil, err
	}
	switch m.period {
	case byDeviance:
		return m.mostLinear(f), nil
	case byBreaks:
		return m.afterLastBreak(f), nil
	}
	return f, nil
}

func (m *model) fitFrom(c *curves.Curves, first int) (*fit, error) {
	f, err := m.estimation.decompose(c, first)
	if err != nil {
		return nil, err
	}
	if m.adjustment == automatic {
		return f.adjustedByFirstOf(m.preferred), nil
	}
	adjusted, solved := f.adjusted(m.adjustment)
	if !solved {
		return nil, forecast.Skipped("adjustment_unsolved", note.Text("adjustment", m.adjustment))
	}
	return adjusted, nil
}
