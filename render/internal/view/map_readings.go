package view

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/choropleth"
	"oncocast/render/internal/format"
	"oncocast/render/internal/table"
)

// reading is what the maps show of one analysis.
type reading struct {
	rate, change shading
	// when is the projected period that holds the map's year, or empty.
	when string
	// moved says that the analysis leads with another period.
	moved bool
}

// shading is a figure, or else the mark that stands for it.
type shading struct {
	// value is rounded as it is written, so that the table never contradicts the legend.
	value float64
	mark  choropleth.Fill
	cell  table.Cell
}

// read takes every figure for one year, since colours invite comparison.
func (m *mapping) read() {
	year := m.year()
	var periods []string
	for i, d := range m.members {
		r := m.readingOf(d, year)
		m.readings = append(m.readings, r)
		if r.when != "" && slices.Contains(m.Drawn, i) {
			periods = append(periods, r.when)
		}
	}
	m.when = strconv.Itoa(year)
	periods = slices.Compact(periods)
	if len(periods) == 1 {
		m.when = periods[0]
	}
}

// year is the lead year that most of the drawn series are projected for; then the one that most lead with; then the latest.
func (m *mapping) year() int {
	type candidate struct{ year, projected, leading int }
	var candidates []candidate
	for _, i := range m.Drawn {
		c := candidate{year: m.members[i].leadYear}
		if slices.ContainsFunc(candidates, func(other candidate) bool { return other.year == c.year }) {
			continue
		}
		for _, j := range m.Drawn {
			if _, ok := m.members[j].rateIn(c.year); ok {
				c.projected++
			}
			if m.members[j].leadYear == c.year {
				c.leading++
			}
		}
		candidates = append(candidates, c)
	}
	return slices.MaxFunc(candidates, func(a, b candidate) int {
		return cmp.Or(a.projected-b.projected, a.leading-b.leading, a.year-b.year)
	}).year
}

// rateIn is the projected standardised rate of the period that holds a year.
func (d *Digest) rateIn(year int) (point, bool) {
	projected := d.track(compute.Standardised).projected
	i := slices.IndexFunc(projected, func(p point) bool { return p.period.From <= year && year <= p.period.To })
	if i < 0 || series.IsMissing(projected[i].Value) {
		return point{}, false
	}
	return projected[i], true
}

func (a Analysis) hasWithheldFit() bool {
	return slices.ContainsFunc(a.Result.Methods, func(m compute.MethodResult) bool { return m.Projection.Withheld })
}

// baselineWithheld tells a recent rate that may not be published from one that is not known.
func (d *Digest) baselineWithheld() bool {
	for p, withheld := range d.track(compute.Standardised).withheld {
		if withheld && d.change.From.Years.Contains(d.periods[p]) {
			return true
		}
	}
	return d.withheld
}

func (l Language) recentRate(d *Digest) table.Cell {
	if series.IsMissing(d.baseline(compute.Standardised)) && d.baselineWithheld() {
		return table.Cell{Text: l.Text("withheld")}
	}
	return listing{Language: l, quantity: compute.Standardised}.recent(d)
}

func (l Language) readingOf(d *Digest, year int) reading {
	unknown := shading{series.Missing(), choropleth.NoData, table.Cell{Text: l.Text("map.no_data")}}
	withheld := shading{series.Missing(), choropleth.Withheld, table.Cell{Text: l.Text("withheld")}}
	rate, projected := d.rateIn(year)
	switch {
	case d.headline == "" && d.fitWithheld:
		return reading{rate: withheld, change: withheld}
	case !projected:
		return reading{rate: unknown, change: unknown}
	}
	r := reading{when: l.Years(rate.period), moved: rate.period != d.lead(compute.Standardised).period, change: unknown}
	written, _ := strconv.ParseFloat(format.Numbers{Decimal: "."}.Rate(rate.Value), 64) // it is a known number
	r.rate = l.shadingOf(written, rate.Range, l.Rate)
	switch from := d.baseline(compute.Standardised); {
	case series.IsMissing(from) && d.baselineWithheld():
		r.change = withheld
	case from > 0 && !d.provisos.fellBack:
		percent := func(value float64) float64 { return 100 * (value/from - 1) }
		r.change = l.shadingOf(math.Round(percent(rate.Value)), rate.Range, func(value float64) string { return l.WholeChange(percent(value)) })
	}
	return r
}

func (l Language) shadingOf(value float64, r compute.Range, number func(float64) string) shading {
	cell := table.Cell{Text: number(r.Value), Order: table.Order(value)}
	if !series.IsMissing(r.Lower95) {
		cell.Detail = l.interval(number, r.Lower95, r.Upper95)
	}
	return shading{value: value, cell: cell}
}
