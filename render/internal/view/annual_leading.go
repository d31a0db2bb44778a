package view

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"oncocast/internal/series"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/table"
)

// leader is a site in a ranking. One without a page has no digest, and no interval.
type leader struct {
	name  string
	cases figure
	page  *Digest
}

// leaders rank the parts of a total, which are declared not to overlap. What the total leaves over is no site.
type leaders struct {
	block
	ranked []leader
	// unranked are the sites that have no figure for the total's year and ages.
	unranked []string
}

// leaders is false without a total that has counts, or with nothing to rank.
func (y Yearbook) leaders(c Choice) (leaders, bool) {
	l := leaders{block: y.block(bySite, c, shows{})}
	if l.total == nil || !(l.total.answer(c).cases.Value > 0) {
		return l, false
	}
	for _, d := range l.parts {
		if cases := d.answer(c).cases; cases.known() && l.alike(d) {
			l.ranked = append(l.ranked, leader{bySite.name(d.Subject), cases, d})
		} else if !series.IsRemainder(d.Site) {
			l.unranked = append(l.unranked, d.Site)
		}
	}
	isLead := c.Ages == series.AllAges && l.total.answer(c).period == l.total.answers[0].period
	for _, site := range slices.DeleteFunc(slices.Clone(l.unlisted), series.IsRemainder) {
		if cases, ok := l.total.bySite[site]; ok && isLead {
			l.ranked = append(l.ranked, leader{name: site, cases: exact(cases)})
		} else {
			l.unranked = append(l.unranked, site)
		}
	}
	l.ranked = slices.DeleteFunc(l.ranked, func(site leader) bool { return series.IsRemainder(site.name) })
	slices.SortFunc(l.ranked, func(a, b leader) int {
		return cmp.Or(cmp.Compare(b.cases.Value, a.cases.Value), cmp.Compare(a.name, b.name))
	})
	const usual = 10
	l.ranked = l.ranked[:min(len(l.ranked), cmp.Or(c.Top, usual))]
	return l, len(l.ranked) > 1 || len(l.ranked) == 1 && c.Top == 1
}

// share is in percent.
func (l leaders) share(cases figure) figure {
	return exact(100 * cases.Value / l.total.answer(l.choice).cases.Value)
}

func (y Yearbook) leadingCaption(l leaders) string {
	return y.caption("annual.leading.caption", l.choice, l.choice.Country, "when", l.when())
}

func (y Yearbook) leadingNote(l leaders) string {
	notes := []string{y.Text("annual.leading.note", "total", y.Name(bySite.name(l.total.Subject))), y.footingNote([]block{l.block})}
	if len(l.unranked) > 0 {
		notes = append(notes, y.Text("annual.leading.unranked", "sites", y.List(y.namesOf(l.unranked))))
	}
	if !l.summed() {
		notes = append(notes, y.Text("annual.apart"))
	}
	notes = l.total.provisos.appendTo(notes)
	if l.total.extended {
		notes = append(notes, y.Text("annual.extended"))
	}
	return strings.Join(nonEmpty(notes...), " ")
}

func (y Yearbook) leadingTable(c Choice) *table.Table {
	l, ok := y.leaders(c)
	if !ok {
		return nil
	}
	t := &table.Table{
		Caption: y.leadingCaption(l), Class: "annual",
		Columns: []string{y.axisLabel(bySite), y.Text("column.rank"), y.measureWord(c.Measure, "per_year"), y.Text("annual.leading.share")},
		Notes:   nonEmpty(y.Text("answers.intervals")+" "+y.leadingNote(l), y.Text("annual.rounded"), y.credit(l.total.Dataset)),
	}
	add := func(site leader, rank string) {
		heading := table.Cell{Text: y.Name(site.name)}
		if site.page != nil {
			heading.Link = y.root + site.page.Path
		}
		t.Add(heading, table.Cell{Text: rank}, y.countCell(site.cases), y.percentCell(l.share(site.cases)))
	}
	total := l.total.answer(c).cases
	rest := exact(total.Value)
	for i, site := range l.ranked {
		add(site, strconv.Itoa(i+1))
		rest.Value -= site.cases.Value
	}
	const rounding = 1e-6
	if l.summed() && rest.Value > rounding*total.Value {
		add(leader{name: y.Text("annual.leading.rest"), cases: rest}, "")
	}
	add(leader{bySite.name(l.total.Subject), total, l.total}, "")
	t.Rows[len(t.Rows)-1].Lead = true
	return t
}

func (y Yearbook) leadingChart(c Choice) *chart.Figure {
	l, ok := y.leaders(c)
	if !ok {
		return nil
	}
	v := chart.View{Kind: chart.Bars, Unit: y.measureWord(c.Measure, "per_year"), Format: chart.Count, XLabel: y.axisLabel(bySite)}
	s := chart.Series{Role: chart.Projected}
	shown := []*Digest{l.total}
	for _, site := range l.ranked {
		if site.page != nil {
			shown = append(shown, site.page)
		}
		cell := y.countCell(site.cases)
		s.Texts, s.Ranges = append(s.Texts, cell.Text), append(s.Ranges, cell.Detail)
		v.Labels = append(v.Labels, y.Text("annual.leading.label", "site", y.Name(site.name), "share", y.risk(l.share(site.cases).Value)))
		s.Values, s.Lower95, s.Upper95 = append(s.Values, site.cases.Value), append(s.Lower95, site.cases.Lower95), append(s.Upper95, site.cases.Upper95)
	}
	v.About = y.aboutBlock(l.block, shown)
	v.Add(s)
	return &chart.Figure{Title: y.leadingCaption(l), Source: y.credit(l.total.Dataset), Note: y.leadingNote(l), Views: []chart.View{v}}
}
