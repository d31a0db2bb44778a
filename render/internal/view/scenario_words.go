package view

import (
	"slices"
	"strconv"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
	"oncocast/render/internal/table"
)

// Assumptions are those of one scenario, in words.
type Assumptions struct {
	Name string
	// Paragraphs has one for each change, and then any that say how the figures were made or why there are none.
	Paragraphs []string
	// Levels has a table for each risk factor.
	Levels []*table.Table
}

// Assumptions writes a scenario out. The id is unique on the page, and baseline is zero where it is not one for all series.
func (l Language) Assumptions(s compute.Scenario, baseline series.Period, id string) Assumptions {
	written := Assumptions{Name: s.Name}
	for i, c := range s.Changes {
		sentences := nonEmpty(l.scopeOf(c), l.trendOf(c, baseline), l.ratioOf(c), l.exposureOf(c), l.populationOf(c), l.credit(Dataset{Source: c.Source}))
		written.Paragraphs = append(written.Paragraphs, strings.Join(sentences, " "))
		if len(c.RiskFactor.Levels) > 0 {
			written.Levels = append(written.Levels, l.levelsTable(c, id+"-levels"+strconv.Itoa(i+1)+"-table"))
		}
	}
	if written.Levels != nil {
		written.Paragraphs = append(written.Paragraphs, l.Text("scenario.exposure_caution"))
	}
	return written
}

// given writes a number of the author's with the decimals that it has, up to four.
func (l Language) given(value float64) string {
	const most = 4
	_, fraction, _ := strings.Cut(strconv.FormatFloat(value, 'f', most, 64), ".")
	return l.Fixed(value, len(strings.TrimRight(fraction, "0")))
}

func (l Language) chosenBy(c compute.Assumption) string {
	sexes := make([]string, len(c.Sexes))
	for i, sex := range c.Sexes {
		sexes[i] = l.sex(sex)
	}
	chosen := nonEmpty(l.List(l.namesOf(c.Sites)), l.List(sexes), l.List(l.namesOf(c.Countries)), l.ages(c.Ages))
	if c.Datasets != nil {
		chosen = append(chosen, l.Text("scenario.in_dataset", "names", l.List(c.Datasets)))
	}
	return strings.Join(chosen, "; ")
}

func (l Language) scopeOf(c compute.Assumption) string {
	return l.Text("scenario.scope", "chosen", l.chosenBy(c))
}

func (l Language) trendOf(c compute.Assumption, baseline series.Period) string {
	start := l.Text("scenario.the_baseline")
	if baseline != (series.Period{}) {
		start = l.Years(baseline)
	}
	pairs := []string{"change", format.Signed(l.given(c.AnnualChange)) + "%", "year", l.oneYear(c.From), "baseline", start}
	switch {
	case c.Trend == "":
		return ""
	case c.Trend == compute.OnTop:
		return l.Text("scenario.on_top", pairs...)
	case c.AnnualChange == 0:
		return l.Text("scenario.level", pairs...)
	case c.From == 0:
		return l.Text("scenario.in_place", pairs...)
	}
	return l.Text("scenario.in_place_from", pairs...)
}

// when says from which year something holds, once it is put off by a lag.
func (l Language) when(c compute.Assumption, lag int) string {
	if c.FullIn() == c.From {
		return l.Text("scenario.at_once", "year", l.oneYear(c.From+lag))
	}
	return l.Text("scenario.phased", "year", l.oneYear(c.From+lag), "full", l.oneYear(c.FullIn()+lag))
}

func (l Language) ratioOf(c compute.Assumption) string {
	if c.RateRatio == 0 {
		return ""
	}
	ratio := l.given(c.RateRatio)
	if c.Upper95 > 0 {
		ratio = l.Text("scenario.with_limits", "ratio", ratio, "limits", l.interval(l.given, c.Lower95, c.Upper95))
	}
	return l.Text("scenario.ratio", "ratio", ratio, "when", l.when(c, 0))
}

func (l Language) exposureOf(c compute.Assumption) string {
	f := c.RiskFactor
	if len(f.Levels) == 0 {
		return ""
	}
	return l.Text("scenario.exposure", "name", f.Name, "when", l.when(c, 0), "effect", l.when(c, f.Lag),
		"ratio", l.Fixed(f.RateRatio(), 3), "fraction", l.Percent(f.ImpactFraction(), 1))
}

func (l Language) populationOf(c compute.Assumption) string {
	if c.PopulationFiles == nil {
		return ""
	}
	return l.Text("scenario.population", "files", l.List(slices.Compact(slices.Clone(c.PopulationFiles))))
}

func (l Language) levelsTable(c compute.Assumption, id string) *table.Table {
	f := c.RiskFactor
	t := &table.Table{
		ID: id, Caption: l.Text("scenario.levels", "name", f.Name, "chosen", l.chosenBy(c)), Notes: []string{l.credit(Dataset{Source: f.Source})},
		Columns: []string{l.Text("scenario.column.level"), l.Text("scenario.column.now"), l.Text("scenario.column.planned"), l.Text("scenario.column.relative_risk")},
	}
	for _, level := range f.Levels {
		t.Add(table.Text(level.Name, l.Percent(level.Now, 1), l.Percent(level.Planned, 1), l.given(level.RelativeRisk))...)
	}
	return t
}

// remarksOn says how a scenario's figures for this series were made, where that is unusual, or why there are none.
func (a Analysis) remarksOn(s compute.ScenarioResult) (remarks []string) {
	add := func(applies bool, text string) {
		if applies {
			remarks = append(remarks, text)
		}
	}
	add(!s.Obstacle.IsZero(), a.Text("scenario.obstacle", "reason", a.note(s.Obstacle)))
	add(s.Withheld, a.Text("scenario.withheld"))
	if remarks != nil {
		return remarks
	}
	add(s.ReplacesTrend(), a.Text("scenario.rates_given"))
	add(s.Shared, a.say("scenario.shared"))
	add(s.NoRates, a.Text("scenario.no_rates"))
	return remarks
}

func (l Language) oneYear(year int) string { return l.Years(series.Period{From: year, To: year}) }
