package headed

import (
	"errors"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Output takes a format's rows, and applies the user's filters, constants and relabelling to their keys.
type Output struct {
	record.Want
	Problems *problem.List

	table *record.Table
	keys  map[series.Key]finalKey
	// years and ages each hold one list for each filter.
	years [][]series.Period
	ages  [][]cell.AgeLabel
	// offered counts the rows that passed the filters, whether or not an analysis needs them.
	offered    int
	whySkipped string

	names      map[string]parsed[string]
	sexLabels  map[string]parsed[string]
	yearLabels map[string]parsed[series.Period]
	ageLabels  map[string]parsed[cell.AgeLabel]
}

type finalKey struct {
	series.Key
	passes, kept bool
}

type parsed[T any] struct {
	value T
	err   error
}

// NewOutput adds rows to a table.
func NewOutput(want record.Want, table *record.Table, problems *problem.List) *Output {
	o := &Output{
		Want: want, Problems: problems, table: table, keys: map[series.Key]finalKey{}, names: map[string]parsed[string]{},
		sexLabels: map[string]parsed[string]{}, yearLabels: map[string]parsed[series.Period]{}, ageLabels: map[string]parsed[cell.AgeLabel]{},
	}
	for _, f := range want.Layout.Where {
		switch role, _ := roleOf(f); role {
		case layout.Year:
			o.years = append(o.years, readable(f.Values, cell.Year))
		case layout.Age:
			o.ages = append(o.ages, readable(f.Values, cell.AgeGroup))
		}
	}
	return o
}

func readable[T any](texts []string, read func(string) (T, error)) []T {
	var values []T
	for _, text := range texts {
		if value, err := read(text); err == nil {
			values = append(values, value)
		}
	}
	return values
}

func (o *Output) final(key series.Key) finalKey {
	final, known := o.keys[key]
	if known {
		return final
	}
	key = series.Key{Country: strings.Clone(key.Country), Site: strings.Clone(key.Site), Sex: key.Sex}
	final = finalKey{Key: o.Layout.Key(key), passes: true}
	if sex, err := cell.Sex(final.Sex); err == nil {
		final.Sex = sex
	}
	for _, f := range o.Layout.Where {
		switch role, _ := roleOf(f); {
		case role == layout.Country && !isAmong(key.Country, f.Values),
			role == layout.Site && key.Site != "" && !isAmong(key.Site, f.Values),
			role == layout.Sex && !slices.Contains(readable(f.Values, sexOf), key.Sex):
			final.passes = false
		}
	}
	final.kept = final.passes && o.Want.Keeps(final.Key)
	o.keys[key] = final
	return final
}

// Keeps reports whether Add would keep rows of a series, given by the file's own names.
func (o *Output) Keeps(key series.Key) bool {
	final := o.final(key)
	switch {
	case !final.passes:
		o.Skip(record.Filtered)
	case !final.kept:
		o.Skip(record.NotAnalysed)
		o.offered++
	}
	return final.kept
}

// PassesYears applies the filters on years.
func (o *Output) PassesYears(period series.Period) bool {
	for _, periods := range o.years {
		if !slices.ContainsFunc(periods, func(p series.Period) bool { return p.Contains(period) }) {
			return false
		}
	}
	return true
}

// Passes applies those on ages too.
func (o *Output) Passes(period series.Period, age series.AgeBand, unknownAge bool) bool {
	for _, labels := range o.ages {
		if !slices.ContainsFunc(labels, func(l cell.AgeLabel) bool { return l.Unknown == unknownAge && (l.Unknown || l.Band.Contains(age)) }) {
			return false
		}
	}
	return o.PassesYears(period)
}

// Add takes a row with the file's own names.
func (o *Output) Add(row record.Row) {
	if !o.Passes(row.Period, row.Age, row.UnknownAge) {
		o.Skip(record.Filtered)
		return
	}
	if !o.Keeps(row.Key) {
		return
	}
	o.offered++
	row.Key = o.final(row.Key).Key
	if o.PopulationOnly {
		row.Cases, row.Rate, row.Suppressed, row.Measure = series.Missing(), series.Missing(), false, ""
	}
	o.table.Add(row)
}

// Expect returns a function that reports if no row has come since, and no error has said why.
func (o *Output) Expect(at problem.Position, rows string) (check func()) {
	offered, errorsBefore := o.offered, o.Problems.Errors()
	return func() {
		switch {
		case o.offered > offered || o.Problems.Errors() > errorsBefore:
		case len(o.Layout.Where) > 0:
			o.Problems.Warnf(at, "there are no %s that pass the filters under where", rows)
		default:
			o.Problems.Errorf(at, "there are no %s below the header", rows)
		}
	}
}

// Labels are the texts that place a row.
type Labels struct{ Country, Site, Sex, Year, Age string }

// Row reads labels into a row without numbers, and reports those that it cannot read.
func (o *Output) Row(at problem.Position, l Labels) (record.Row, bool) {
	sex := remembered(o.sexLabels, l.Sex, sexOf)
	if sex.err != nil {
		sex = remembered(o.sexLabels, o.Layout.Label(layout.Sex, l.Sex), sexOf)
	}
	year := remembered(o.yearLabels, l.Year, func(text string) (series.Period, error) {
		text = o.Layout.Label(layout.Year, text)
		if cell.IsTotal(text) {
			return series.AllYears, nil
		}
		return cell.Year(text)
	})
	age := remembered(o.ageLabels, l.Age, func(text string) (cell.AgeLabel, error) { return cell.AgeGroup(o.Layout.Label(layout.Age, text)) })
	for i, err := range [...]error{sex.err, year.err, age.err} {
		if err != nil {
			o.Problems.Errorf(at, "%s: %v", [...]layout.Role{layout.Sex, layout.Year, layout.Age}[i], err)
		}
	}
	row := record.Blank(series.Key{Country: o.name(l.Country), Site: o.name(l.Site), Sex: sex.value}, year.value, age.value.Band, at)
	row.UnknownAge = age.value.Unknown
	if len(o.Layout.Relabel[layout.Age]) > 0 {
		row.Piece = o.Layout.Piece(l.Age)
	}
	return row, sex.err == nil && year.err == nil && age.err == nil
}

// RowAndValue is Row for a table with one number to a row. It reads that only if the series is kept.
func (o *Output) RowAndValue(t *Table, at problem.Position, l Labels, cells []string, column int) (row record.Row, value float64, ok bool) {
	row, ok = o.Row(at, l)
	if !ok || !o.Keeps(row.Key) {
		return row, 0, false
	}
	value, ok = t.Value(at, cells, column, o.Problems)
	return row, value, ok
}

func (o *Output) name(text string) string {
	return remembered(o.names, text, func(text string) (string, error) { return strings.Clone(cell.Name(text)), nil }).value
}

func sexOf(text string) (string, error) {
	sex, err := cell.Sex(text)
	if errors.Is(err, cell.ErrUnknownSex) {
		return record.UnknownSex, nil
	}
	return sex, err
}

func remembered[T any](known map[string]parsed[T], text string, read func(string) (T, error)) parsed[T] {
	p, found := known[text]
	if !found {
		p.value, p.err = read(text)
		known[strings.Clone(text)] = p
	}
	return p
}
