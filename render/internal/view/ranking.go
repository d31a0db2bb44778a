package view

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
	"oncocast/render/internal/table"
)

// ranking is the methods of a comparison in order of error.
type ranking struct {
	Language
	compute.Summary
	// order has the indices of the methods that were scored. Those that completed every task come first.
	order []int
	// lead is the ID of the headline, and featured those of the methods that are shown at first.
	lead     string
	featured []string
	// counts names what is counted.
	counts string
	// digests are those of the analyses that a chart is of.
	digests []*Digest
}

func newRanking(l Language, summary compute.Summary, lead, counts string) ranking {
	const best, fewMethods = 3, 8
	r := ranking{Language: l, Summary: summary, lead: lead, counts: counts}
	overall := make([]float64, len(summary.Methods))
	for i := range summary.Methods {
		overall[i] = r.overall(i)
		if !math.IsInf(overall[i], 1) {
			r.order = append(r.order, i)
		}
	}
	missed := func(i int) int { return map[bool]int{true: 1}[summary.Methods[i].Partial] }
	slices.SortStableFunc(r.order, func(a, b int) int { return cmp.Or(missed(a)-missed(b), cmp.Compare(overall[a], overall[b])) })
	ids := make([]string, len(r.order))
	for rank, i := range r.order {
		ids[rank] = summary.Methods[i].ID
	}
	r.featured = featured(lead, ids)
	for rank, id := range ids {
		if (rank < best || len(ids) <= fewMethods) && !slices.Contains(r.featured, id) {
			r.featured = append(r.featured, id)
		}
	}
	return r
}

// main is the table that the ranks are from: the longest horizon, of cases if there are any.
func (r ranking) main() (main compute.AARDTable, ok bool) {
	for _, t := range r.tablesBy(compute.Overall) {
		if !ok || t.Standardised == main.Standardised {
			main, ok = t, true
		}
	}
	return main, ok
}

// tablesBy has cases before rates, and the short horizon before the long.
func (r ranking) tablesBy(by compute.Grouping) []compute.AARDTable {
	var cases, rates []compute.AARDTable
	for _, t := range r.Tables {
		switch {
		case t.By != by || len(t.Rows) == 0:
		case t.Standardised:
			rates = append(rates, t)
		default:
			cases = append(cases, t)
		}
	}
	byHorizon := func(a, b compute.AARDTable) int { return a.Horizon - b.Horizon }
	slices.SortFunc(cases, byHorizon)
	slices.SortFunc(rates, byHorizon)
	return append(cases, rates...)
}

// overall is +Inf for a method that was not scored.
func (r ranking) overall(method int) float64 {
	if main, ok := r.main(); ok && !series.IsMissing(main.Rows[0].Cells[method].AARD) && main.Rows[0].Cells[method].N > 0 {
		return main.Rows[0].Cells[method].AARD
	}
	return math.Inf(1)
}

func (r ranking) name(method int) string {
	return r.methodName(r.Methods[method].ID, r.Methods[method].Name)
}

func (r ranking) scoresOf(method int, standardised bool) compute.QuantityScores {
	if standardised {
		return r.Methods[method].Standardised
	}
	return r.Methods[method].Cases
}

// mainScore is over the horizon and for the quantity of the ranks.
func (r ranking) mainScore(method int) (score compute.Score) {
	main, _ := r.main()
	for _, s := range r.scoresOf(method, main.Standardised).Cumulative {
		if s.Horizon <= main.Horizon {
			score = s
		}
	}
	return score
}

func (r ranking) quantityName(standardised bool) string {
	if standardised {
		return r.Text("quantity.asr")
	}
	return r.counts
}

func (r ranking) horizonName(years int) string {
	return r.Text("accuracy.years_ahead", "years", format.Span(series.Period{From: 1, To: years}))
}

// methodTable has a row for each ranked method, of which the featured ones and the best in any column are shown at first.
func (r ranking) methodTable(id, caption string, columns []string, cells func(method int) []table.Cell) *table.Table {
	t := &table.Table{
		ID: id, Caption: caption, Class: "scores", More: r.Text("accuracy.all_methods", "count", r.whole(len(r.order))),
		Columns: append([]string{r.Text("control.method")}, columns...),
	}
	partial := false
	for _, i := range r.order {
		m := r.Methods[i]
		name := table.Cell{Text: r.name(i)}
		if m.ID == r.lead {
			name.Detail = r.Text("accuracy.headline")
		}
		if m.Partial {
			name.Text, partial = name.Text+" †", true
		}
		row := table.Row{Cells: append([]table.Cell{name}, cells(i)...), Lead: m.ID == r.lead}
		row.Extra = !slices.Contains(r.featured, m.ID) && !slices.ContainsFunc(row.Cells, isBest)
		t.Rows = append(t.Rows, row)
	}
	if partial {
		t.Notes = append(t.Notes, r.Text("accuracy.partial"))
	}
	return t
}

const bestClass = " best"

func isBest(c table.Cell) bool { return strings.HasSuffix(c.Class, bestClass) }

// leftOut says that figures are from only some of the tests. It is empty if they are from all.
func (r ranking) leftOut(common int) string {
	if common == r.Tasks {
		return ""
	}
	return r.Text("accuracy.left_out", "common", r.whole(common), "all", r.whole(r.Tasks))
}

// mainCell is that of a ranked method in the table that the ranks are from.
func (r ranking) mainCell(method int) compute.AARDCell {
	main, _ := r.main()
	return main.Rows[0].Cells[method]
}

// satMore reports whether a method completed tests that the comparison leaves out.
func (r ranking) satMore(method int) bool {
	return r.Methods[method].Completed > r.Methods[method].Scored
}

// table has the AARD over the common tasks, and the coverage. It is nil if nothing was scored.
func (r ranking) table(id string) *table.Table {
	if len(r.order) == 0 {
		return nil
	}
	overall := r.tablesBy(compute.Overall)
	columns := []string{r.Text("column.rank")}
	groups := []table.Group{{Span: 1}}
	for i, t := range overall {
		if i == 0 || t.Standardised != overall[i-1].Standardised {
			groups = append(groups, table.Group{Label: r.quantityName(t.Standardised)})
		}
		groups[len(groups)-1].Span++
		columns = append(columns, r.horizonName(t.Horizon))
	}
	columns = append(columns, r.intervalHeading("80"), r.intervalHeading("95"))
	groups = append(groups, table.Group{Label: r.Text("accuracy.within"), Span: 2})
	withOwn := slices.ContainsFunc(r.order, r.satMore)
	if withOwn {
		main, _ := r.main()
		columns = append(columns, joinKnown(r.quantityName(main.Standardised), r.horizonName(main.Horizon)))
		groups = append(groups, table.Group{Label: r.Text("accuracy.own"), Span: 1})
	}
	t := r.methodTable(id, r.Text("accuracy.table"), columns, func(method int) []table.Cell {
		cells := table.Text(strconv.Itoa(slices.Index(r.order, method) + 1))
		if r.Methods[method].Partial {
			cells[0].Text = format.Unknown
		}
		for _, t := range overall {
			cells = append(cells, r.shaded(t.Rows[0].Cells[method], r.Methods[method].Partial))
		}
		score := r.mainScore(method)
		cells = append(cells, table.Text(r.Percent(score.Coverage80, 0), r.Percent(score.Coverage95, 0))...)
		if withOwn {
			own := r.mainCell(method)
			cells = append(cells, table.Cell{Text: r.Percent(own.OwnAARD, 1), Detail: r.Text("accuracy.own_tests", "count", r.whole(own.OwnTasks))})
		}
		return cells
	})
	t.Groups = groups
	leftOut := r.leftOut(r.Common)
	if withOwn {
		leftOut += " " + r.Text("accuracy.own_note")
	}
	t.Notes = append(nonEmpty(leftOut, r.Text("accuracy.shading")), t.Notes...)
	if untested := len(r.Methods) - len(r.order); untested > 0 {
		t.Notes = append(t.Notes, r.Text("accuracy.untested", "count", r.whole(untested)))
	}
	return t
}

// shaded takes its steps from the limits between the grades. flagged says that the row already has a dagger.
func (r ranking) shaded(c compute.AARDCell, flagged bool) table.Cell {
	if c.N == 0 || series.IsMissing(c.AARD) {
		return table.Cell{Text: format.Unknown}
	}
	cell := table.Cell{Text: r.Percent(c.AARD, 1), Class: "shade-4"}
	switch {
	case c.Reliable:
		cell.Class = "shade-1"
	case c.AARD < 0.1:
		cell.Class = "shade-2"
	case c.AARD < 0.2:
		cell.Class = "shade-3"
	}
	if c.Best {
		cell.Class += bestClass
	}
	if c.Partial && !flagged {
		cell.Text += "†"
	}
	return cell
}
