package departure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/series"
)

const (
	windowYears = 20
	// Departures are smooth, so cells of about two years by ten years of age lose little, and make the fit quick.
	cellYears, cellAges = 2, 10
)

// window is the last years of the pool, in cells.
type window struct {
	series.Table
	cells []cell
}

// span is the indices from one up to another, which it leaves out.
type span struct{ from, to int }

// cell has at least one case in the pool. Its time and age are the means of those cases, and times count from the middle of the last period.
type cell struct {
	periods, ages span
	time, age     float64
}

func newWindow(g Group) window {
	breaks := slices.Clone(g.Interventions)
	for _, year := range g.OddYears {
		breaks = append(breaks, year, year+1)
	}
	last := g.Pool.Last().Mid()
	w := window{Table: g.Pool.Where(func(p series.Period) bool { return p.Mid() > last-windowYears })}
	mids, ageSpans := forecast.MidAges(w.Ages), ageSpans(w.Ages)
	for _, periods := range periodSpans(w.Periods, breaks) {
		for _, ages := range ageSpans {
			var cases, time, age float64
			for p := periods.from; p < periods.to; p++ {
				for a := ages.from; a < ages.to; a++ {
					if w.Informative(p, a) {
						count := w.Cases[p][a]
						cases, time, age = cases+count, time+count*(w.Periods[p].Mid()-last), age+count*mids[a]
					}
				}
			}
			if cases > 0 {
				w.cells = append(w.cells, cell{periods, ages, time / cases, age / cases})
			}
		}
	}
	return w
}

// periodSpans count back from the last period. None reaches across the start of a year in breaks.
func periodSpans(periods []series.Period, breaks []int) (spans []span) {
	for to := len(periods); to > 0; {
		from, end := to-1, periods[to-1].To
		for from > 0 && end-periods[from-1].From < cellYears && !slices.Contains(breaks, periods[from].From) {
			from--
		}
		spans, to = append(spans, span{from, to}), from
	}
	return spans
}

func ageSpans(ages []series.AgeBand) (spans []span) {
	for a, band := range ages {
		if a > 0 && band.From/cellAges == ages[a-1].From/cellAges {
			spans[len(spans)-1].to++
		} else {
			spans = append(spans, span{a, a + 1})
		}
	}
	return spans
}

// trial is a member's cases in a cell, out of all. The offset is their log odds if it has the rates of the rest. All is zero where that says nothing.
type trial struct{ cases, all, offset float64 }

func (w window) trials(m Member) []trial {
	rows := make([]int, len(w.Periods))
	for p, period := range w.Periods {
		rows[p] = slices.Index(m.History.Periods, period)
	}
	trials := make([]trial, len(w.cells))
	for i, c := range w.cells {
		var cases, all, expected float64
		for p := c.periods.from; p < c.periods.to; p++ {
			row := rows[p]
			for a := c.ages.from; a < c.ages.to; a++ {
				if row < 0 || !m.History.Informative(row, a) || !w.Informative(p, a) {
					continue
				}
				own, ownPeople := m.History.Cases[row][a], m.History.Population[row][a]
				together, people := w.Cases[p][a], w.Population[p][a]
				if !m.Pooled {
					together, people = together+own, people+ownPeople
				}
				cases, all, expected = cases+own, all+together, expected+together*ownPeople/people
			}
		}
		if expected > 0 && expected < all*(1-1e-9) {
			trials[i] = trial{cases, all, math.Log(expected / (all - expected))}
		}
	}
	return trials
}

// ageShares are those of the pool's cases in its last five years, or equal if it had none.
func (w window) ageShares() []float64 {
	cases, _ := forecast.Pool(w.Table, 5)
	floats.AddConst(1e-6, cases)
	floats.Scale(1/floats.Sum(cases), cases)
	return cases
}
