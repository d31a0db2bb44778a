package view

import (
	"slices"
	"strconv"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/format"
	"oncocast/render/internal/table"
)

// fiveYears asks, for each run of five years ahead, whether the methods differ by more than chance.
func (r ranking) fiveYears() *Panels {
	years := chart.Switch{Name: "years", Label: r.Text("axis.horizon")}
	p := &Panels{ID: "five-years-panels"}
	for _, test := range r.FiveYears {
		span := series.Period{From: test.From, To: test.To}
		name := r.Text("accuracy.years_ahead", "years", format.Span(span))
		panel := Panel{Key: offer(&years, span.String(), name), Tables: []*table.Table{r.fiveYearTable("years-"+span.String()+"-table", name, test)}}
		if !series.IsMissing(test.NoiseFloor) {
			panel.Summary = append(panel.Summary, r.Text("five_years.noise_floor", "years", name, "error", r.Percent(test.NoiseFloor, 1)))
		}
		panel.Summary = append(panel.Summary, r.friedman(test.Friedman))
		if len(test.Correlations) > 0 {
			panel.Tables = append(panel.Tables, r.correlationTable("origins-"+span.String()+"-table", test.Correlations))
		}
		p.Panels = append(p.Panels, panel)
	}
	if len(p.Panels) == 0 {
		return nil
	}
	p.Switches = []chart.Switch{years}
	return p
}

func (l Language) pValue(p float64) string {
	const least = 0.001
	if p < least {
		return "< " + l.Fixed(least, 3)
	}
	return l.Fixed(p, 3)
}

func (r ranking) friedman(f compute.Friedman) string {
	key := "five_years.friedman_alike"
	if series.IsMissing(f.P) {
		return r.Text("five_years.friedman_none")
	} else if f.P < 0.05 {
		key = "five_years.friedman_differ"
	}
	return r.Text(key, "statistic", r.Fixed(f.ChiSquared, 1), "df", r.whole(f.DF), "blocks", r.whole(f.Blocks), "p", r.pValue(f.P))
}

func (r ranking) fiveYearTable(id, years string, test compute.FiveYearTest) *table.Table {
	columns := []string{r.Text("five_years.median"), r.Text("five_years.too_high"), r.Text("five_years.age_error"), r.Text("five_years.mean_rank"), r.Text("five_years.wins"), r.Text("five_years.p")}
	lead := r.leadIndex()
	t := r.methodTable(id, r.Text("five_years.table", "years", years), columns, func(method int) []table.Cell {
		texts := slices.Repeat([]string{format.Unknown}, len(columns))
		for _, s := range r.Methods[method].FiveYears {
			if s.From == test.From && s.Error.N > 0 {
				texts[0], texts[1], texts[2] = r.Percent(s.Error.Median, 1), r.Percent(s.Overestimates, 0), r.Fixed(s.MedianAgeError, 1)
			}
		}
		if method < len(test.Friedman.MeanRanks) {
			texts[3] = r.Fixed(test.Friedman.MeanRanks[method], 1)
		}
		for _, pair := range test.Friedman.Pairs {
			if pair.A == lead {
				pair.A, pair.B, pair.Wins, pair.Losses = pair.B, pair.A, pair.Losses, pair.Wins
			}
			if pair.A == method && pair.B == lead {
				texts[4], texts[5] = r.whole(pair.Wins)+" / "+r.whole(pair.Losses), r.pValue(pair.AdjustedP)
			}
		}
		return table.Text(texts...)
	})
	t.Notes = append(nonEmpty(r.leftOut(test.Tasks), r.Text("five_years.note")), t.Notes...)
	return t
}

func (r ranking) correlationTable(id string, correlations []compute.Correlation) *table.Table {
	t := &table.Table{
		ID: id, Caption: r.Text("five_years.correlations"), Notes: []string{r.Text("five_years.correlations_note")},
		Columns: []string{r.Text("five_years.origins"), r.Text("five_years.of_totals"), r.Text("five_years.of_ages")},
	}
	number := func(value float64) string { return r.Fixed(value, 2) }
	cell := func(e compute.Estimate) table.Cell {
		return table.Cell{Text: number(e.Value), Detail: r.interval(number, e.Lower, e.Upper)}
	}
	for _, c := range correlations {
		t.Add(table.Cell{Text: r.List([]string{format.Span(c.Earlier), format.Span(c.Later)})}, cell(c.Totals), cell(c.ByAge))
	}
	return t
}

// scoresTable has the proper scores, and those by age group in the last year of the ranks' horizon.
func (r ranking) scoresTable() *table.Table {
	main, _ := r.main()
	var columns []string
	for _, key := range []string{"bias", "crps", "interval_score", "coverage", "bias", "sd", "log_mse"} {
		columns = append(columns, r.Text("scores."+key))
	}
	t := r.methodTable("scores-table", r.Text("scores.table"), columns, func(method int) []table.Cell {
		s := r.mainScore(method)
		cells := table.Text(r.Change(100*s.Bias), r.Percent(s.ScaledCRPS, 1), r.Percent(s.ScaledIntervalScore95, 1))
		for _, age := range r.Methods[method].ByAge {
			if age.Horizon == main.Horizon {
				return append(cells, table.Text(r.Percent(age.Coverage95, 0), r.Change(100*age.Bias), r.Rate(age.SD), r.Fixed(age.LogMSE, 3))...)
			}
		}
		return append(cells, table.Text(slices.Repeat([]string{format.Unknown}, 4)...)...)
	})
	t.Groups = []table.Group{{Label: r.Text("scores.totals", "years", r.horizonName(main.Horizon)), Span: 3}, {Label: r.Text("scores.by_age", "year", strconv.Itoa(main.Horizon)), Span: 4}}
	t.Notes = append(nonEmpty(r.leftOut(r.Common), r.Text("scores.note")), t.Notes...)
	return t
}

func (r ranking) completionTable() *table.Table {
	t := &table.Table{
		ID: "completion-table", Caption: r.Text("scores.completion"), Sortable: true, Notes: []string{r.Text("scores.completion_note")},
		Columns: []string{r.Text("control.method"), r.Text("scores.completed"), r.Text("scores.skipped"), r.Text("scores.failed"), r.Text("scores.not_run")},
	}
	for i, m := range r.Methods {
		cells := table.Text(r.name(i))
		for _, count := range []int{m.Completed, m.Skipped, m.Failed, m.NotRun} {
			cells = append(cells, table.Cell{Text: r.whole(count), Order: strconv.Itoa(count)})
		}
		t.Add(cells...)
	}
	return t
}
