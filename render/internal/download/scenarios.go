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

var avertedQuantities = []compute.Quantity{compute.Averted, compute.CumulativeAverted}

func scenarioRows(s Series, w *rows) {
	switch {
	case w.forWorkbook:
		scenarioCells(s.Result, w)
	case len(s.Result.Scenarios) > 0:
		scenarioLines(s.Result, w)
	}
}

// scenarioCells gives the workbook what the pages show: fewer quantities, and no series that stays as it is.
func scenarioCells(r *compute.Result, w *rows) {
	quantities := append([]compute.Quantity{compute.Cases, compute.Standardised}, avertedQuantities...)
	for i, scenario := range r.Scenarios {
		if len(scenario.Changes) == 0 {
			continue
		}
		for ages, q := range questions(r, quantities, true) {
			figures, known := r.ScenarioAnswer(i, q)
			if known {
				w.answer(r.Measure, ages, q, figures).text(scenario.Name).end()
			}
		}
	}
}

// scenarioLines writes most of a report's data. The scenarios' rows for one question stand together, so that each can copy
// from the one before: its start, and its figures too where both leave the projection as it is. They also compress better so.
func scenarioLines(r *compute.Result, w *rows) {
	names := make([][]byte, len(r.Scenarios))
	for i, scenario := range r.Scenarios {
		names[i] = new(rows).text(scenario.Name).csv
	}
	for ages, q := range questions(r, slices.Concat(summaryQuantities, avertedQuantities), false) {
		asked := r.AskScenarios(q)
		// start and written are the latest row's cells before its figures, and those of its figures.
		var start, written []byte
		var last compute.Range
		for i, name := range names {
			figures, known := asked.Answer(i)
			if !known {
				continue
			}
			from := len(w.csv)
			if start == nil {
				w.row().word(string(r.Measure)).word(ages).whole(q.Year).quantity(q.Quantity)
				start = w.csv[from:]
			} else {
				w.csv = append(w.csv, start...)
			}
			if written == nil || figures != last {
				w.figures(figures)
				written, last = w.csv[from+len(start):], figures
			} else {
				w.csv = append(w.csv, written...)
			}
			w.csv = append(w.csv, name...)
			w.end()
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
