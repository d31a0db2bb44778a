package view

import (
	"math"
	"slices"
	"strconv"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
	"oncocast/render/internal/table"
)

// lead is the index of the projected period that the page leads with.
func (a Analysis) lead() int { return a.Result.PeriodOf(a.Result.LeadYear()) }

// targets are the periods that hold the target years, in order of time, or else the last one.
func (a Analysis) targets() (periods []series.Period) {
	for _, year := range append([]int{a.Result.LeadYear()}, a.Result.TargetYears...) {
		periods = append(periods, a.Result.Future[a.Result.PeriodOf(year)].Period)
	}
	slices.SortFunc(periods, series.Period.Compare)
	return slices.Compact(periods)
}

func (a Analysis) answer(q compute.Quantity, ages series.AgeBand, period series.Period) (compute.Range, bool) {
	return a.Result.Answer(a.Result.Headline, compute.Question{Quantity: q, Ages: ages, Year: period.To})
}

// known writes a figure, or says that it is withheld.
func (a Analysis) known(number func(float64) string, value float64) string {
	if series.IsMissing(value) && a.Result.WithheldBelow > 0 {
		return a.Text("withheld")
	}
	return number(value)
}

// answerCell has a figure with its 95% interval below it.
func (a Analysis) answerCell(r compute.Range, value, limit func(float64) string) table.Cell {
	cell := table.Cell{Text: a.known(value, r.Value)}
	if !series.IsMissing(r.Lower95) {
		cell.Detail = a.interval(limit, r.Lower95, r.Upper95)
	}
	return cell
}

func (a Analysis) changeCell(to compute.Range, from float64) table.Cell {
	if !(from > 0) || series.IsMissing(to.Value) {
		return table.Cell{Text: format.Unknown}
	}
	change := func(value float64) string { return a.WholeChange(100 * (value/from - 1)) }
	return a.answerCell(to, change, change)
}

func (l Language) risk(percent float64) string {
	if percent < 1 {
		return l.Percent(percent/100, 2)
	}
	return l.Percent(percent/100, 1)
}

func (a Analysis) firstProjected() string {
	year := a.Result.Future[0].Period.From
	return a.Years(series.Period{From: year, To: year})
}

// TargetsTable answers the usual questions for each target year.
func (a Analysis) TargetsTable() *table.Table {
	if a.headline() == nil {
		return nil
	}
	r, targets := a.Result, a.targets()
	t := &table.Table{ID: "targets-table", Caption: a.Text("answers.targets"), Columns: []string{a.Text("answers.figure")}}
	hasBaseline := r.Baseline.Years != series.Period{}
	if hasBaseline {
		t.Columns = append(t.Columns, a.Text("key.observed", "when", a.Years(r.Baseline.Years)))
	}
	for _, period := range targets {
		t.Columns = append(t.Columns, a.Text("key.projected", "when", a.Years(period)))
	}
	add := func(label, before string, q compute.Quantity, cell func(compute.Range) table.Cell) bool {
		cells := table.Text(label)
		if hasBaseline {
			cells = append(cells, table.Cell{Text: before})
		}
		for _, period := range targets {
			figures, ok := a.answer(q, series.AllAges, period)
			if !ok {
				return false
			}
			cells = append(cells, cell(figures))
		}
		t.Add(cells...)
		return true
	}
	count := func(r compute.Range) table.Cell { return a.answerCell(r, a.Count, a.ProjectedCount) }
	rate := func(r compute.Range) table.Cell { return a.answerCell(r, a.Rate, a.Rate) }
	change := func(from float64) func(compute.Range) table.Cell {
		return func(to compute.Range) table.Cell { return a.changeCell(to, from) }
	}
	add(a.word("per_year"), a.known(a.Count, r.Baseline.Cases), compute.Cases, count)
	add(a.Text("column.count_change"), "", compute.Cases, change(r.Baseline.Cases))
	add(a.say("answers.cumulative", "year", a.firstProjected()), "", compute.Cumulative, count)
	add(a.Text("unit.crude"), a.known(a.Rate, r.Baseline.Crude), compute.Crude, rate)
	add(a.Text("unit.asr"), a.known(a.Rate, r.Baseline.Standardised), compute.Standardised, rate)
	if !r.FellBackToNoTrend() {
		add(a.Text("column.rate_change"), "", compute.Standardised, change(r.Baseline.Standardised))
	}
	t.Notes = []string{a.Text("answers.intervals")}
	if add(a.riskLabel(), "", compute.Risk74, func(r compute.Range) table.Cell { return a.answerCell(r, a.risk, a.risk) }) {
		t.Notes = append(t.Notes, nonEmpty(a.Text("answers.risk_note"), a.dividedNote(func(band series.AgeBand) bool { return band.Contains(series.AgeBand{From: 74, To: 75}) }))...)
	}
	return t
}

func (a Analysis) riskLabel() string {
	if from := a.Result.Ages.From; from > 0 {
		return a.Text("answers.risk_from", "age", strconv.Itoa(from))
	}
	return a.Text("answers.risk")
}

// dividedNote names those of the split bands that matter. It is empty if none does.
func (a Analysis) dividedNote(matters func(series.AgeBand) bool) string {
	var bands []string
	for _, band := range a.Result.DividedAges {
		if matters(band) {
			bands = append(bands, format.Span(band))
		}
	}
	if len(bands) == 0 {
		return ""
	}
	return a.say("answers.divided", "ages", a.List(bands))
}

// AgeGroupsTable has the age groups of the settings, in the baseline and in each target year.
func (a Analysis) AgeGroupsTable() *table.Table {
	if a.headline() == nil || len(a.headline().Projection.Answers.AgeGroups) == 0 {
		return nil
	}
	r := a.Result
	t := &table.Table{
		ID: "age-groups-table", Caption: a.say("answers.age_groups"),
		Columns: []string{a.Text("axis.age"), a.wholeTimeline().heading(a.Language)},
		Notes: nonEmpty(a.Text("answers.intervals"), a.dividedNote(func(band series.AgeBand) bool {
			return slices.ContainsFunc(r.AskedAges, func(g compute.AskedAges) bool { return g.Ages.Overlap(band) > 0 && !g.Ages.Contains(band) })
		})),
	}
	if !r.RatesOnly {
		t.Notes[0] += " " + a.Text("answers.rounded")
		t.Columns = append(t.Columns, a.word("per_year"), a.Text("column.count_change"), a.say("answers.cumulative", "year", a.firstProjected()), a.Text("unit.crude"))
	}
	t.Columns = append(t.Columns, a.Text("unit.asr"))
	for _, period := range a.targets() {
		rest, _ := a.answer(compute.Cases, series.AllAges, period)
		covered := 0
		for _, group := range r.AskedAges {
			t.Add(a.ageGroupCells(format.Span(group.Covered), group.Ages, period, group.BaselineCases)...)
			cases, _ := a.answer(compute.Cases, group.Ages, period)
			rest.Value, covered = rest.Value-cases.Value, covered+group.Covered.Width()
		}
		if covered < r.Ages.Width() && !r.RatesOnly {
			t.Add(table.Text(a.Text("answers.other_ages"), a.Years(period), a.known(a.Count, math.Max(0, rest.Value)), "", "", "", "")...)
		}
		t.Add(a.ageGroupCells(capitalise(a.ages(r.Ages)), series.AllAges, period, r.Baseline.Cases)...)
		t.Rows[len(t.Rows)-1].Lead = true
	}
	if !series.IsMissing(r.Baseline.Cases) {
		t.Notes = slices.Insert(t.Notes, 0, a.Text("answers.change_from", "then", a.Years(r.Baseline.Years)))
	}
	return t
}

func (a Analysis) ageGroupCells(label string, ages series.AgeBand, period series.Period, baseline float64) []table.Cell {
	cell := func(q compute.Quantity, value, limit func(float64) string) table.Cell {
		figures, ok := a.answer(q, ages, period)
		if !ok {
			return table.Cell{Text: format.Unknown}
		}
		return a.answerCell(figures, value, limit)
	}
	cells := table.Text(label, a.Years(period))
	if !a.Result.RatesOnly {
		cases, _ := a.answer(compute.Cases, ages, period)
		cells = append(cells, cell(compute.Cases, a.Count, a.ProjectedCount), a.changeCell(cases, baseline),
			cell(compute.Cumulative, a.Count, a.ProjectedCount), cell(compute.Crude, a.Rate, a.Rate))
	}
	return append(cells, cell(compute.Standardised, a.Rate, a.Rate))
}
