package view

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/table"
)

// HomePage is the data of home.html.
type HomePage struct {
	KeyFigures []KeyFigure
	Messages   []string
	Topics     []TopicSection
	Analyses   *table.Table
	Downloads  []Link
}

// Home gives the key messages and the tables of the totals, and lists every analysis.
func (l Language) Home(digests []*Digest, downloads []Link) HomePage {
	quantity := compute.Standardised
	if slices.ContainsFunc(digests, func(d *Digest) bool { return d.mainQuantity() == compute.Cases }) {
		quantity = compute.Cases
	}
	t := listing{Language: l, quantity: quantity, searchable: true}.table("analyses-table", l.Text("home.table"), digests, func(d *Digest) (string, string) { return d.title, d.scope })
	y := l.Yearbook(digests)
	page := HomePage{Messages: y.Messages(), Topics: y.Sections(y.homeTopics()), Analyses: t, Downloads: downloads}
	if len(digests) > 1 {
		page.KeyFigures = y.keyFigures()
	}
	if page.KeyFigures == nil {
		page.KeyFigures = l.keyFiguresOf(digests)
	}
	return page
}

// keyFiguresOf picks out analyses, and adds none up: they may overlap, as a sex does with both sexes.
func (l Language) keyFiguresOf(digests []*Digest) []KeyFigure {
	const few = 4
	if len(digests) == 1 {
		return digests[0].keyFigures
	} else if len(digests) <= few {
		return l.eachProjection(digests)
	}
	var figures []KeyFigure
	if d := greatest(digests, func(d *Digest) float64 { return d.lead(compute.Cases).Value }); d != nil {
		lead := d.lead(compute.Cases)
		figures = append(figures, KeyFigure{
			Label: l.Text("key.largest"), Value: l.Projected(lead.Value, lead.Lower95, lead.Upper95), Class: "projected", Link: d.link(),
			Detail: l.ifExtended(d.extended, l.Text("key.count_in", "events", l.measureWord(d.Dataset.Measure, "events"), "when", l.Years(lead.period))),
		})
	}
	for _, way := range []struct {
		direction compute.Direction
		sign      float64
	}{{compute.Rising, 1}, {compute.Falling, -1}} {
		d := greatest(digests, func(d *Digest) float64 {
			if d.change.RateDirection != way.direction {
				return series.Missing()
			}
			return way.sign * d.change.Standardised.Value
		})
		if d != nil {
			figures = append(figures, KeyFigure{
				Label: l.Text("key.most_" + string(way.direction)), Value: l.WholeChange(100 * d.change.Standardised.Value), Class: string(way.direction), Link: d.link(),
				Detail: l.Text("key.between", "then", l.Years(d.change.From.Years), "when", l.Years(d.change.To)),
			})
		}
	}
	return append(figures, l.directions(digests)...)
}

func (l Language) eachProjection(digests []*Digest) []KeyFigure {
	var figures []KeyFigure
	for _, d := range digests {
		q := d.mainQuantity()
		if lead := d.lead(q); !series.IsMissing(lead.Value) {
			number := l.roundingOf(q, lead.Range)
			figures = append(figures, KeyFigure{
				Label: l.Text("key.unit_in", "unit", l.unit(d.Dataset.Measure, q), "when", l.Years(lead.period)), Value: number(lead.Value),
				Detail: l.ifExtended(d.extended, l.Text("key.range", "lower", number(lead.Lower95), "upper", number(lead.Upper95))), Class: "projected", Link: d.link(),
			})
		}
	}
	return figures
}

// ifExtended qualifies a count that rests on a population which the author did not supply.
func (l Language) ifExtended(extended bool, detail string) string {
	if extended {
		return l.Text("key.extended", "detail", detail)
	}
	return detail
}

func (l Language) directions(digests []*Digest) []KeyFigure {
	count, all := map[compute.Direction]int{}, 0
	for _, d := range digests {
		if !series.IsMissing(d.change.Standardised.Value) {
			count[d.change.RateDirection]++
			all++
		}
	}
	if all == 0 {
		return nil
	}
	return []KeyFigure{{
		Label: l.Text("key.rates_rising"), Value: l.Text("key.some_of", "count", l.whole(count[compute.Rising]), "all", l.whole(all)),
		Detail: l.Text("key.other_directions", "falling", l.whole(count[compute.Falling]), "unclear", l.whole(count[compute.Unclear])),
	}}
}

// greatest is nil if no digest has a value.
func greatest(digests []*Digest, value func(*Digest) float64) *Digest {
	values := make([]float64, len(digests))
	for i, d := range digests {
		values[i] = value(d)
	}
	if len(values) == 0 || math.IsNaN(values[floats.MaxIdx(values)]) {
		return nil
	}
	return digests[floats.MaxIdx(values)]
}
