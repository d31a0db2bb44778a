package table

import (
	"math"
	"slices"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// figure is a number that is neither said to be a rate nor a population.
type figure struct {
	value float64
	// age is the label as written. It is empty for the total of all ages.
	age string
	// place is shared by the figures that differ only in age.
	place digest
	// unnamed says that nothing clear stands over it or in its row.
	unnamed bool
	at      problem.Position
}

// figures are those of the first rows.
type figures struct {
	all []figure
	// whole says that no age of their places is still to come.
	whole bool
}

func (p *plan) sampleFigures() figures {
	const enough = 20_000
	sample, numbers := figures{whole: true}, p.newNumbers()
	var texts []string
	rows, columns := 0, slices.Concat(p.values, p.totals)
	for r := range p.rows(new(problem.List)) {
		if !p.passes(r.cells) {
			continue
		}
		rows++
		if len(texts) >= enough || rows >= enough {
			sample.whole = p.agesAcross()
			break
		}
		context, err := p.contextOf(r)
		if err != nil || r.total && !cell.IsTotal(p.want.Layout.Label(layout.Age, cellAt(r.cells, p.age))) {
			continue
		}
		for _, v := range columns {
			text := cellAt(r.cells, v.index)
			_, _ = numbers.Read(text)
			if f, ok := p.figureOf(r, v, context); ok {
				sample.all, texts = append(sample.all, f), append(texts, text)
			}
		}
	}
	for i, text := range texts {
		value, err := numbers.Value(text)
		if err != nil || numbers.LooksGrouped() {
			value = series.Missing()
		}
		sample.all[i].value = value
	}
	return sample
}

func (p *plan) figureOf(r row, v valueColumn, context facet) (figure, bool) {
	said := p.stated(v.facet, context)
	f := figure{age: v.age, unnamed: said.quantity == "" || said.clarity <= vague, at: r.at}
	if p.age >= 0 && !r.total {
		f.age = r.cells[p.age]
	}
	f.place = p.seriesAndYear(r).with(v.sex).with(v.site).with(v.year).with(string(v.measure))
	return f, said.clarity != chosen && (said.quantity == "" || said.quantity == record.Counts)
}

func (s figures) where(keep func(figure) bool) figures {
	kept := figures{whole: s.whole}
	for _, f := range s.all {
		if keep(f) {
			kept.all = append(kept.all, f)
		}
	}
	return kept
}

// fractions is the share of the numbers above zero that are not whole. A count with unknown ages shared out has a few.
func (s figures) fractions() float64 {
	var fractional, positive float64
	for _, f := range s.all {
		if f.value > 0 {
			positive++
		}
		if f.value > math.Floor(f.value) {
			fractional++
		}
	}
	return fractional / max(positive, 1)
}

// exceedRates reports whether some number is too large for a rate.
func (s figures) exceedRates() bool {
	return slices.ContainsFunc(s.all, func(f figure) bool { return f.value > record.RateBase })
}
