package view

import (
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/table"
)

// Passage is a section of the document's account of its methods.
type Passage struct {
	Title      string
	Paragraphs []string
	// Table may be nil. Its cells are words, which keep to the start of their lines.
	Table *table.Table
}

// account words a Practice.
type account struct {
	Language
	*Practice
}

// Account says what was done, and of nothing that was not. comparison is the summary of the pooled backtests.
func (l Language) Account(p *Practice, about MethodsPage, version string, comparison []string) []Passage {
	a := account{l, p}
	return []Passage{
		{a.say("data"), nonEmpty(a.data(), about.Withheld), a.dataTable()},
		{a.say("rates"), nonEmpty(a.rates(), a.population()), nil},
		{a.say("projections"), a.projections(), a.methodsTable()},
		{a.say("tests"), a.tests(comparison), nil},
		{a.say("limits"), []string{l.Text("methods.approach_limits"), l.Text("methods.reproduce", "version", version, "seed", about.Seeds)}, nil},
	}
}

func (a account) say(key string, pairs ...string) string {
	return a.Text("document.account."+key, pairs...)
}

// of is a sentence about some of the series. It is empty if they are none.
func (a account) of(count int, key string, pairs ...string) string {
	some := a.say("some", "count", a.whole(count), "all", a.whole(a.series))
	switch {
	case count == 0:
		return ""
	case a.series == 1:
		some = a.say("only")
	case count == a.series:
		some = a.say("all", "all", a.whole(count))
	}
	return a.say(key, append(pairs, "series", some)...)
}

func sentences(all ...string) string { return strings.Join(nonEmpty(all...), " ") }

// periods lists a few, and gives the first and last of many.
func (a account) periods(periods []series.Period) string {
	const few = 6
	var texts []string
	for _, period := range slices.SortedFunc(slices.Values(periods), series.Period.Compare) {
		texts = append(texts, a.Years(period))
	}
	if len(texts) > few {
		return a.say("various", "first", texts[0], "last", texts[len(texts)-1])
	}
	return a.List(texts)
}

func (a account) data() string {
	return sentences(a.say("series", "count", a.whole(a.series)), a.of(a.withExcluded, "excluded", "years", a.periods(a.excluded)), a.of(a.ratesOnly, "rates_only"))
}

func (a account) dataTable() *table.Table {
	t := &table.Table{
		Caption: a.say("data_table"),
		Columns: []string{a.say("dataset"), a.say("count"), a.Text("column.years"), a.say("source")},
	}
	for _, d := range a.datasets {
		var ages, files []string
		for _, band := range d.ages {
			ages = append(ages, a.ages(band))
		}
		for _, file := range d.Files {
			files = append(files, file.Name)
		}
		const mostFiles = 6
		if len(files) > mostFiles {
			files = append(files[:mostFiles], "…")
		}
		t.Add(
			table.Cell{Text: d.Name, Detail: a.measureWord(d.Measure, "name")}, table.Cell{Text: a.whole(d.series)},
			table.Cell{Text: a.Years(d.years), Detail: joinKnown(ages...)},
			table.Cell{Text: sentences(a.credit(d.Dataset), d.Note), Detail: joinKnown(files...)})
	}
	return t
}

func (a account) rates() string {
	text := sentences(a.namingStandards(a.standards), a.say("targets", "years", a.periods(a.targets)))
	if len(a.baselines) == 0 {
		return text
	}
	return sentences(text, a.say("baselines", "years", a.periods(a.baselines)))
}

func (a account) population() string {
	return sentences(a.of(a.supplied, "supplied"), a.of(a.interpolated, "interpolated"), a.of(a.extended, "extended"))
}

func (a account) projections() []string {
	paragraphs := []string{a.Text("methods.approach_rates")}
	for _, m := range a.methods {
		if m.leads > 0 {
			paragraphs = append(paragraphs, sentences(a.of(m.leads, "leads", "method", a.methodName(m.ID, m.Name)), a.methodSummary(m.Method)))
		}
	}
	return append(paragraphs, nonEmpty(
		sentences(a.of(a.passedOver, "passed_over"), a.of(a.unprojected, "unprojected"), a.of(a.addingUp, "adding_up"), a.of(a.fittedWhole, "fitted_whole")),
		a.Text("methods.approach_intervals"))...)
}

func (a account) methodsTable() *table.Table {
	t := &table.Table{Caption: a.say("methods_table"), Columns: []string{a.Text("control.method"), a.say("summary"), a.say("projected")}}
	for _, m := range a.methods {
		t.Rows = append(t.Rows, table.Row{Cells: []table.Cell{
			{Text: a.methodName(m.ID, m.Name)},
			{Text: a.methodSummary(m.Method), Detail: a.Text("methods.reference", "reference", a.methodSource(m.Method))},
			{Text: a.Text("key.some_of", "count", a.whole(m.projected), "all", a.whole(m.asked))},
		}})
	}
	return t
}

func (a account) tests(comparison []string) []string {
	if a.tested == 0 {
		return []string{a.Text("comparison.not_tested")}
	}
	var origins []series.Period
	for _, year := range a.origins {
		origins = append(origins, series.Period{From: year, To: year})
	}
	var grades []string
	for _, grade := range []string{"high", "moderate", "low", "very_low", gradeKey(compute.NotTested)} {
		if a.grades[grade] > 0 {
			grades = append(grades, a.say("grade", "grade", a.Text("grade."+grade), "count", a.whole(a.grades[grade])))
		}
	}
	paragraphs := []string{a.of(a.tested, "tested", "origins", a.periods(origins), "years", a.whole(a.longestTest)), sentences(comparison...)}
	if len(grades) > 0 {
		paragraphs = append(paragraphs, a.say("grades", "grades", a.List(grades)))
	}
	return paragraphs
}
