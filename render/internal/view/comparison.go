package view

import (
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"oncocast/compute"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/table"
)

// ComparisonPage is the data of comparison.html. It has only Summary if nothing was tested.
type ComparisonPage struct {
	Summary                       []string
	Ranking                       *table.Table
	Groups, FiveYears             *Panels
	Horizon, Boxes, Coverage, PIT *chart.Figure
	Scores, Completion            *table.Table
}

// Panels are shown one at a time, by the template "panels".
type Panels struct {
	ID       string
	Switches []chart.Switch
	Panels   []Panel
}

// Panel is shown when the values of the switches, joined by spaces, are its key.
type Panel struct {
	Key     string
	Summary []string
	Tables  []*table.Table
}

// SwitchesJSON is for the script.
func (p *Panels) SwitchesJSON() (string, error) {
	data, err := json.Marshal(p.Switches)
	return string(data), err
}

// offer adds an option to a switch unless it is there, and returns its value.
func offer(s *chart.Switch, value, label string) string {
	if !slices.ContainsFunc(s.Options, func(o chart.Option) bool { return o.Value == value }) {
		s.Options = append(s.Options, chart.Option{Value: value, Label: label})
	}
	return value
}

func quantityKey(standardised bool) string {
	if standardised {
		return string(compute.Standardised)
	}
	return string(compute.Cases)
}

// usualHeadline is the method that leads most analyses.
func usualHeadline(digests []*Digest) (lead string) {
	leads := map[string]int{}
	for _, d := range digests {
		leads[d.headline]++
	}
	delete(leads, "")
	for _, id := range slices.Sorted(maps.Keys(leads)) {
		if leads[id] > leads[lead] {
			lead = id
		}
	}
	return lead
}

// Comparison shows the backtests of all analyses together.
func (l Language) Comparison(summary compute.Summary, digests []*Digest) ComparisonPage {
	counts := l.Text("comparison.counts")
	if len(digests) > 0 && !slices.ContainsFunc(digests, func(d *Digest) bool { return d.Dataset.Measure != digests[0].Dataset.Measure }) {
		counts = l.measureWord(digests[0].Dataset.Measure, "heading")
	}
	r := newRanking(l, summary, usualHeadline(digests), counts)
	r.digests = digests
	if len(r.order) == 0 {
		return ComparisonPage{Summary: []string{l.Text("comparison.not_tested")}}
	}
	return ComparisonPage{
		Summary: r.summary(), Ranking: r.table("ranking-table"), Groups: r.groups(), FiveYears: r.fiveYears(),
		Horizon: r.horizonChart(), Boxes: r.boxesChart(), Coverage: r.coverageChart(), PIT: r.pitChart(),
		Scores: r.scoresTable(), Completion: r.completionTable(),
	}
}

func (r ranking) leadIndex() int {
	return slices.IndexFunc(r.Methods, func(m compute.MethodScores) bool { return m.ID == r.lead })
}

func (r ranking) summary() []string {
	main, _ := r.main()
	about := func(key string, method int) string {
		said := r.Text(key, "method", r.name(method), "error", r.Percent(r.overall(method), 1), "years", strconv.Itoa(main.Horizon),
			"rank", strconv.Itoa(slices.Index(r.order, method)+1), "coverage", r.Percent(r.mainScore(method).Coverage95, 0))
		if !r.satMore(method) {
			return said
		}
		own := r.mainCell(method)
		return said + " " + r.Text("comparison.own_error", "count", r.whole(own.OwnTasks), "error", r.Percent(own.OwnAARD, 1))
	}
	var sentences []string
	best, lead := r.order[0], r.leadIndex()
	switch {
	case !slices.Contains(r.order, lead):
	case r.Methods[lead].Partial:
		sentences = append(sentences, about("comparison.headline_partial", lead))
	case lead == best:
		sentences = append(sentences, about("comparison.headline_best", lead))
	default:
		sentences = append(sentences, about("comparison.headline", lead))
	}
	if lead != best && !r.Methods[best].Partial {
		sentences = append(sentences, about("comparison.best", best))
	}
	return append(sentences, r.extent())
}

// extent says what the figures rest on, and what they leave out.
func (r ranking) extent() string {
	said := nonEmpty(r.Text("comparison.tested", "methods", r.whole(len(r.order)), "series", r.whole(r.CommonSeries), "tests", r.whole(r.Common)), r.leftOut(r.Common))
	if r.CommonSeries < r.Series {
		said = append(said, r.Text("comparison.series_left_out", "count", r.whole(r.Series-r.CommonSeries), "all", r.whole(r.Series)))
	}
	return strings.Join(said, " ")
}

// groups has a shaded table for each grouping, quantity and horizon.
func (r ranking) groups() *Panels {
	by := chart.Switch{Name: "by", Label: r.Text("control.by")}
	show := chart.Switch{Name: "show", Label: r.Text("control.show")}
	years := chart.Switch{Name: "years", Label: r.Text("axis.horizon")}
	p := &Panels{ID: "groups-panels"}
	for _, grouping := range []compute.Grouping{compute.BySite, compute.ByCountry, compute.BySex, compute.ByCount} {
		for _, t := range slices.Backward(r.tablesBy(grouping)) {
			name := r.Text("comparison.by_" + string(grouping))
			key := []string{offer(&by, string(grouping), name), offer(&show, quantityKey(t.Standardised), r.quantityName(t.Standardised)), offer(&years, strconv.Itoa(t.Horizon), r.horizonName(t.Horizon))}
			caption := r.Text("comparison.group_table", "by", name, "quantity", r.quantityName(t.Standardised), "years", r.horizonName(t.Horizon))
			p.Panels = append(p.Panels, Panel{Key: strings.Join(key, " "), Tables: []*table.Table{r.groupTable(strings.Join(key, "-")+"-table", caption, t)}})
		}
	}
	if len(p.Panels) == 0 {
		return nil
	}
	slices.Reverse(show.Options)
	p.Switches = []chart.Switch{by, show, years}
	return p
}

func (r ranking) groupTable(id, caption string, aard compute.AARDTable) *table.Table {
	columns := make([]string, len(aard.Rows))
	for i, row := range aard.Rows {
		switch columns[i] = row.Label; {
		case row.Label == "":
			columns[i] = r.Text("script.not_known")
		case aard.By == compute.BySex:
			columns[i] = capitalise(r.sex(row.Label))
		case aard.By == compute.ByCount:
			columns[i] = r.Or("count_category."+row.Label, row.Label)
		default:
			columns[i] = r.Name(row.Label)
		}
	}
	t := r.methodTable(id, caption, columns, func(method int) []table.Cell {
		cells := make([]table.Cell, len(aard.Rows))
		for i, row := range aard.Rows {
			cells[i] = r.shaded(row.Cells[method], false)
		}
		return cells
	})
	tests := table.Row{Cells: table.Text(r.Text("comparison.tests"))}
	for _, row := range aard.Rows {
		count := r.whole(row.Common)
		if row.Common < row.Tasks {
			count = r.Text("key.some_of", "count", count, "all", r.whole(row.Tasks))
		}
		tests.Cells = append(tests.Cells, table.Cell{Text: count, Class: "range"})
	}
	if slices.ContainsFunc(aard.Rows, func(row compute.AARDRow) bool {
		return slices.ContainsFunc(row.Cells, func(c compute.AARDCell) bool { return c.Partial && c.N > 0 })
	}) {
		t.Notes = []string{r.Text("accuracy.partial")}
	}
	if r.Common < r.Tasks || slices.ContainsFunc(aard.Rows, func(row compute.AARDRow) bool { return row.Common < row.Tasks }) {
		t.Notes = append(t.Notes, r.Text("comparison.tests_note"))
	}
	t.Rows, t.Notes = append(t.Rows, tests), append([]string{r.Text("accuracy.shading")}, t.Notes...)
	return t
}
