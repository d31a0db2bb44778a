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

// scenarioLine is a question whose row comes again for each scenario.
type scenarioLine struct {
	compute.ScenarioQuestion
	// The question's latest row starts at start in the CSV, and has its figures from figuresAt to figuresEnd.
	start, figuresAt, figuresEnd int
	figures                      compute.Range
}

// scenarioLines writes most of a report's data. So a row copies what it can from the same question's
// row for the scenario before: its start, and its figures too where both leave the projection as it is.
func scenarioLines(r *compute.Result, w *rows) {
	quantities := slices.Concat(summaryQuantities, avertedQuantities)
	lines := make([]scenarioLine, 0, len(quantities)*len(r.Future)*(1+len(r.AskedAges)))
	for i, scenario := range r.Scenarios {
		name, n := new(rows).text(scenario.Name).csv, 0
		for ages, q := range questions(r, quantities, false) {
			if i == 0 {
				lines = append(lines, scenarioLine{ScenarioQuestion: r.AskScenarios(q)})
			}
			line := &lines[n]
			n++
			figures, known := line.Answer(i)
			if !known {
				continue
			}
			start, written := len(w.csv), line.figuresEnd > 0
			if written {
				w.csv = append(w.csv, w.csv[line.start:line.figuresAt]...)
			} else {
				w.row().word(string(r.Measure)).word(ages).whole(q.Year).quantity(q.Quantity)
			}
			figuresAt := len(w.csv)
			if written && figures == line.figures {
				w.csv = append(w.csv, w.csv[line.figuresAt:line.figuresEnd]...)
			} else {
				w.figures(figures)
			}
			line.start, line.figuresAt, line.figuresEnd, line.figures = start, figuresAt, len(w.csv), figures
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
