package view

import (
	"slices"

	"oncocast/render/internal/chart"
	"oncocast/render/internal/table"
)

// causes split the change to the lead year.
func (y Yearbook) causes() []column {
	cause := func(word string, cases func(*Digest) float64) column {
		return column{y.Text("annual.drivers.causes"), y.Text(word), func(d *Digest, _ answer) figure { return exact(cases(d)) }, y.signedCountCell, noSum}
	}
	return []column{
		cause("change.risk", func(d *Digest) float64 { return d.change.Risk }),
		cause("change.ageing", func(d *Digest) float64 { return d.change.Ageing }),
		cause("change.growth", func(d *Digest) float64 { return d.change.Growth }),
	}
}

// drivers has no columns if no change can be split.
func (y Yearbook) drivers(c Choice) (b block, caption string) {
	b = y.block(bySite, c, shows{baseline: true})
	b.add(y.causes()...)
	return b, y.caption("annual.drivers.caption", c, c.Country, "then", b.then(), "when", b.when())
}

func (y Yearbook) driversTable(c Choice) *table.Table {
	b, caption := y.drivers(c)
	if len(b.columns) == 0 {
		return nil
	}
	b.columns = slices.Insert(b.columns, 0, column{"", y.observedLabel(b), baselineOf, y.countCell, observedSum})
	b.add(column{"", y.projectedLabel(b), casesOf, y.countCell, projectedSum})
	return y.layOut(caption, []block{b}, y.Text("answers.intervals"), y.Text("change.note"))
}

// driversChart is in percent of each site's baseline, so that small sites can be read beside the total.
func (y Yearbook) driversChart(c Choice) *chart.Figure {
	b, caption := y.drivers(c)
	if len(b.columns) == 0 {
		return nil
	}
	v := chart.View{Kind: chart.Bars, Unit: y.Text("annual.drivers.unit"), Format: chart.Change, XLabel: y.axisLabel(bySite), Role: chart.Projected}
	v.About = y.aboutBlock(b, b.members())
	causes := make([]chart.Series, len(b.columns))
	rows := rowsOf([]block{b})
	for _, r := range rows {
		d := r.series[0]
		if d == nil || !b.figure(b.columns[0], d).known() || !(d.change.From.Cases > 0) {
			continue
		}
		heading := y.rowHeading(r, rows, []block{b})
		v.Labels = append(v.Labels, joinKnown(heading.Text, heading.Detail))
		for i, cause := range b.columns {
			causes[i].Name = cause.label
			causes[i].Values = append(causes[i].Values, 100*b.figure(cause, d).Value/d.change.From.Cases)
		}
	}
	v.Add(causes...)
	note := y.Text("change.note") + " " + y.footingNote([]block{b})
	return unlessEmpty(chart.Figure{Title: caption, Source: y.sourceNote([]block{b}), Note: note, Views: []chart.View{v}})
}
