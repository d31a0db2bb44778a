package download

import (
	"slices"

	"oncocast/compute"
)

// The tables that only a report with scenarios or goals has.
const (
	ScenariosID = "scenarios"
	GoalsID     = "goals"
)

var (
	scenariosTable = table{id: ScenariosID, inWorkbook: true, rows: scenarioRows, columns: summaryColumns + ",scenario"}
	goalsTable     = table{id: GoalsID, inWorkbook: true, rows: goalRows, columns: summaryColumns + ",goal,fall,from"}
)

func (o Options) whatIfTables() (all []table) {
	if o.Scenarios {
		all = append(all, scenariosTable)
	}
	if o.Goals {
		all = append(all, goalsTable)
	}
	return all
}

// scenarioRows gives the workbook what the pages show: fewer quantities, and no series that stays as it is.
func scenarioRows(s Series, w *rows) {
	quantities := summaryQuantities
	if w.forWorkbook {
		quantities = []compute.Quantity{compute.Cases, compute.Standardised}
	}
	quantities = slices.Concat(quantities, []compute.Quantity{compute.Averted, compute.CumulativeAverted})
	for i, scenario := range s.Result.Scenarios {
		if w.forWorkbook && len(scenario.Changes) == 0 {
			continue
		}
		for ages, q := range questions(s.Result, quantities, w.forWorkbook) {
			figures, known := s.Result.ScenarioAnswer(i, q)
			if known {
				w.answer(s.Result.Measure, ages, q, figures).text(scenario.Name).end()
			}
		}
	}
}

// goalRows names the yearly changes after the keys of a scenario that would meet the goal.
func goalRows(s Series, w *rows) {
	for _, n := range s.Result.Needs {
		start := func(quantity string) *rows {
			return w.row().word(string(s.Result.Measure)).word(agesLabel(n.Ages)).whole(n.By).word(quantity)
		}
		goal := func() *rows { return w.text(n.Name).numbers(n.Fall) }
		alone := func(quantity string, value float64) {
			start(quantity).numbers(value).blank(4)
			goal().blank(1).end()
		}
		alone("baseline_cases", n.BaselineCases)
		alone("goal_cases", n.TargetCases)
		start("cases").figures(n.Projected)
		goal().blank(1).end()
		alone("annual_change_from_baseline", n.InPlace)
		start("annual_change").figures(n.OnTop)
		goal().whole(n.From).end()
	}
}
