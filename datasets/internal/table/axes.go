package table

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// axes reads years and ages, whose meaning may depend on the others in the table.
type axes struct {
	periods *memo[result[year]]
	ages    *memo[result[age]]
	// bare has an error that is reported already.
	bare func() result[bareAges]
}

// year is a label as read among the others.
type year struct {
	series.Period
	isTurn bool
	// notObserved says that the label calls it partial or projected.
	notObserved, estimated bool
}

func (r *reader) newAxes() axes {
	l := r.want.Layout
	shortPeriods := sync.OnceValue(func() map[string]result[series.Period] {
		labels := slices.Clone(r.labels(layout.Year))
		forwards, ok := periodsInOrder(labels)
		slices.Reverse(labels)
		if !ok {
			if backwards, ok := periodsInOrder(labels); ok {
				return backwards
			}
		}
		return forwards
	})
	others := sync.OnceValue(r.yearLabels)
	fiscal := sync.OnceValue(func() bool { return areFiscal(others()) })
	return axes{
		periods: newMemo(func(text string) result[year] {
			text = l.Label(layout.Year, text)
			if cell.IsShortPeriod(text) {
				if period, found := shortPeriods()[text]; found {
					return resultOf(year{Period: period.value}, period.err)
				}
			}
			if period, ok := yearOfPart(text, others); ok {
				return resultOf(year{Period: period}, nil)
			}
			period, _, err := span(text)
			if err == nil && period.Years() == 2 && fiscal() {
				r.noteFiscalYears(text, period.From)
				period.To = period.From
			}
			words := vocabulary.Read(text)
			return resultOf(year{period, cell.IsTurnOfYear(text), words.Has(vocabulary.NotObserved), words.Has(vocabulary.Estimated)}, err)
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

// yearLabels are those of the table, and of its workbook's sheets.
func (r *reader) yearLabels() []string {
	texts := append([]string{r.want.Layout.Constants[layout.Year]}, r.file.Sheets...)
	for _, l := range r.labels(layout.Year) {
		texts = append(texts, l.text)
	}
	return texts
}

func (r *reader) noteFiscalYears(label string, first int) {
	if r.reading.FiscalYear == "" {
		r.reading.FiscalYear = label
		n := note.New("fiscal_years", note.Text("label", label), note.Text("year", first))
		r.reading.Notes, r.reading.Taken = append(r.reading.Notes, n), append(r.reading.Taken, fmt.Sprintf("%s is the year %d", label, first))
	}
}

// periodsInOrder gives each period without a century the one that makes it follow the last, and reports whether all do.
func periodsInOrder(labels []label) (periods map[string]result[series.Period], ok bool) {
	periods, ok = map[string]result[series.Period]{}, true
	var previous series.Period
	for _, l := range labels {
		if _, seen := periods[l.text]; !seen {
			period, err := cell.YearAfter(l.text, previous)
			periods[l.text], previous, ok = resultOf(period, err), cmp.Or(period, previous), ok && err == nil
		}
	}
	return periods, ok
}

// labels are the years or ages of the table in order, whichever way they run.
func (r *reader) labels(role layout.Role) (labels []label) {
	switch {
	case role == layout.Year && !r.yearsAcross():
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
	switch {
	case err != nil:
		r.problems.Errorf(labels[0].at, "%v", err)
	case bare.warning != "":
		r.problems.Warnf(labels[0].at, "%s", bare.warning)
	case bare.doubt.Question != "":
		bare.doubt.At = labels[0].at
		r.reading.Raise(bare.doubt)
	}
	return resultOf(bare, err)
}

// checkHeadings reports the faults of the labels across once, and not for every row.
func (r *reader) checkHeadings() {
	for _, v := range r.values {
		if y := r.periods.of(v.year); v.year != "" && y.err != nil {
			r.problems.Errorf(r.at(), "year: %v", y.err)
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
		return series.Period{}, false
	}
	if period.value.Years() > 1 || period.value.isTurn || g.population.basis == turnOfYear {
		r.checkBasis(g, period.value.Period, period.value.isTurn)
	}
	return period.value.Period, true
}

// doubtIfNotObserved is for a row with a count or rate.
func (r *reader) doubtIfNotObserved(row row, g *group) {
	text := cmp.Or(cellAt(row.cells, r.year), g.year)
	switch year := r.periods.of(text).value; {
	case year.notObserved:
		r.reading.MarkUnobserved(r.at(), year.Period, text)
	case year.estimated:
		r.problems.Warnf(r.at(), "%q was read as a whole year of observed numbers; if it is not, list it under exclude, and if it is, relabel it", text)
	}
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
	if !found && bare.value.reading == ends {
		return a, true
	}
	if !found {
		return cell.AgeLabel{Band: series.AllAges, Unknown: true}, true
	}
	// The open group may start earlier in some series or years.
	if bare.value.reading == lowerBounds && r.age >= 0 && band.From > 0 && r.surveyed().oldest[r.seriesAndYear(row)] == band.From {
		band.To = series.OpenEnd
	}
	return cell.AgeLabel{Band: band}, true
}
