package view

import (
	"oncocast/internal/series"
	"oncocast/render/internal/format"
	"oncocast/render/internal/table"
)

// column draws one figure from each series of a block.
type column struct {
	group, label string
	pick         func(*Digest, answer) figure
	write        func(figure) table.Cell
	sums         summing
}

// summing says whether the parts of a column add up to its total.
type summing int

const (
	noSum summing = iota
	projectedSum
	observedSum
)

func casesOf(_ *Digest, an answer) figure    { return an.cases }
func rateOf(_ *Digest, an answer) figure     { return an.rate }
func baselineOf(_ *Digest, an answer) figure { return an.baseline }

// rateChangeOf is from the baseline, which has a standardised rate for all ages alone.
func rateChangeOf(d *Digest, an answer) figure {
	if an.asked != series.AllAges || d.provisos.fellBack {
		return unknown()
	}
	return an.rate.changeFrom(exact(d.change.From.Standardised))
}

func (l Language) numberCell(f figure, style table.Style, value, limit func(float64) string) table.Cell {
	switch {
	case f.withheld:
		return table.Cell{Text: l.Text("withheld")}
	case !f.known():
		return table.Cell{Text: format.Unknown}
	}
	cell := table.Cell{Text: value(f.Value), Number: &table.Number{Value: f.Value, Lower: f.Lower95, Upper: f.Upper95, Style: style}}
	if !series.IsMissing(f.Lower95) {
		cell.Detail = l.interval(limit, f.Lower95, f.Upper95)
	}
	return cell
}

// countCell keeps every digit of the value, so that rows can be added.
func (l Language) countCell(f figure) table.Cell {
	size := f.Value
	if f.Lower95 < 0 {
		size = max(-f.Lower95, f.Upper95)
	}
	return l.numberCell(f, table.Count, l.Count, l.CountsWithin(size, f.Lower95, f.Upper95))
}

// bareCountCell leaves the interval to the downloads.
func (l Language) bareCountCell(f figure) table.Cell {
	cell := l.countCell(f)
	cell.Detail = ""
	return cell
}

func (l Language) signedCountCell(f figure) table.Cell {
	signed := func(value float64) string { return format.Signed(l.Count(value)) }
	return l.numberCell(f, table.Count, signed, signed)
}

func (l Language) rateCell(f figure) table.Cell { return l.numberCell(f, table.Rate, l.Rate, l.Rate) }

func (l Language) percentChangeCell(f figure) table.Cell {
	return l.numberCell(f, table.Change, l.WholeChange, l.WholeChange)
}

func (l Language) percentCell(f figure) table.Cell {
	return l.numberCell(f, table.Percent, l.risk, l.risk)
}

// oneInCell takes a risk in percent.
func (l Language) oneInCell(risk figure) table.Cell {
	people := figure{unknown().Range, risk.withheld}
	if risk.Value > 0 {
		people.Value = 100 / risk.Value
	}
	oneIn := func(n float64) string {
		if n < 2 {
			return l.Text("annual.one_in", "count", l.Fixed(n, 1))
		}
		return l.Text("annual.one_in", "count", l.Fixed(format.Significant(n, 3), 0))
	}
	return l.numberCell(people, table.Count, oneIn, oneIn)
}
