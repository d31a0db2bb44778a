package table

import (
	"cmp"
	"slices"
	"sync"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// axes reads years and ages, whose meaning may depend on the others in the table.
type axes struct {
	periods *memo[result[series.Period]]
	ages    *memo[result[age]]
	// bare has an error that is reported already.
	bare func() result[bareAges]
}

func (r *reader) newAxes() axes {
	l := r.want.Layout
	shortPeriods := sync.OnceValue(func() map[string]result[series.Period] {
		labels := slices.Clone(r.labels(layout.Year))
		forwards, ok := periodsInOrder(labels)
		if slices.Reverse(labels); !ok {
			if backwards, ok := periodsInOrder(labels); ok {
				return backwards
			}
		}
		return forwards
	})
	return axes{
		periods: newMemo(func(text string) result[series.Period] {
			if text = l.Label(layout.Year, text); cell.IsShortPeriod(text) {
				if period, found := shortPeriods()[text]; found {
					return period
				}
			}
			if cell.IsTurnOfYear(text) && (r.fallback.quantity == record.Population || r.anyValue(isPopulation)) {
				r.problems.Warnf(r.at(), "a population on 1 January or 31 December was taken for the person-years of that year")
			}
			return resultOf(cell.Year(text))
		}),
		ages: newMemo(func(text string) result[age] {
			a, err := readAge(l.Label(layout.Age, text))
			if a.FromDate && err == nil {
				r.problems.Warnf(r.at(), "the age %q was read as %v, which a spreadsheet turns into that date", text, a.Band)
			}
			return resultOf(a, err)
		}),
		bare: sync.OnceValue(r.settleBareAges),
	}
}

// periodsInOrder gives each period without a century the one that makes it follow the last, and reports whether all do.
func periodsInOrder(labels []label) (periods map[string]result[series.Period], ok bool) {
	periods, ok = map[string]result[series.Period]{}, true
	var previous series.Period
	for _, year := range labels {
		if _, seen := periods[year.text]; !seen {
			period, err := cell.YearAfter(year.text, previous)
			periods[year.text], previous, ok = resultOf(period, err), cmp.Or(period, previous), ok && err == nil
		}
	}
	return periods, ok
}

// labels are the years or ages of the table in order, whichever way they run.
func (r *reader) labels(role layout.Role) (labels []label) {
	switch {
	case role == layout.Year && r.year >= 0:
		return r.surveyed().years
	case role == layout.Age && r.age >= 0:
		return r.surveyed().ages
	}
	for _, v := range r.values {
		text := v.year
		if role == layout.Age {
			text = v.age
		}
		if text != "" {
			labels = append(labels, label{r.want.Layout.Label(role, text), r.at()})
		}
	}
	return labels
}

func (r *reader) settleBareAges() result[bareAges] {
	if r.hasSingleYears() {
		return result[bareAges]{}
	}
	labels := r.labels(layout.Age)
	bare, err := r.readBareAges(labels)
	if err != nil {
		r.problems.Errorf(labels[0].at, "%v", err)
	} else if bare.reading != "" {
		r.problems.Warnf(labels[0].at, "%v", bare)
	}
	return resultOf(bare, err)
}

// checkHeadings reports the faults of the labels across once, and not for every row.
func (r *reader) checkHeadings() {
	for _, v := range r.values {
		if year := r.periods.of(v.year); v.year != "" && year.err != nil {
			r.problems.Errorf(r.at(), "year: %v", year.err)
		}
		if a := r.ages.of(v.age); v.age != "" && a.err != nil {
			r.problems.Errorf(r.at(), "age: %v", a.err)
		}
	}
}

func (r *reader) period(row row, g *group) (series.Period, bool) {
	period := r.periods.of(cmp.Or(cellAt(row.cells, r.year), g.year))
	if period.err != nil {
		r.report(row, r.year, "year", period.err)
	}
	return period.value, period.err == nil
}

func (r *reader) ageGroup(row row, g *group) (cell.AgeLabel, bool) {
	read := r.ages.of(cmp.Or(cellAt(row.cells, r.age), g.age))
	a := read.value.AgeLabel
	if read.err != nil {
		r.report(row, r.age, "age", read.err)
	}
	if read.err != nil || !a.Lone {
		return a, read.err == nil
	}
	bare := r.bare()
	if bare.value.reading == "" || bare.err != nil {
		return a, bare.err == nil
	}
	band, found := bare.value.bands[a.Band.From]
	if !found {
		return cell.AgeLabel{Band: series.AllAges, Unknown: true}, true
	}
	// The open group may start earlier in some series or years.
	if bare.value.reading == lowerBounds && r.age >= 0 && band.From > 0 && r.surveyed().oldest[r.seriesAndYear(row)] == band.From {
		band.To = series.OpenEnd
	}
	return cell.AgeLabel{Band: band}, true
}
