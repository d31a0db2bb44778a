package download

import (
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
)

// labelling is how many of labelColumns a table needs to say what its figures are. They follow its own columns.
type labelling int

const (
	unlabelled labelling = iota
	withMeasure
	// withPeriod is for rows whose counts are the total of their period.
	withPeriod
	// withUnit is for rows whose value may be a count or a rate.
	withUnit
)

var labelColumns = []string{"measure", "period_years", "unit"}

func (t table) labelling() labelling {
	if slices.Contains(strings.Split(t.columns, ","), "measure") {
		return unlabelled
	}
	return max(withMeasure, t.labels)
}

func (t table) header() string {
	return keyColumns + strings.Join(slices.Concat([]string{t.columns}, labelColumns[:t.labelling()]), ",")
}

// fill adds the rows of a series.
func (t table) fill(s Series, w *rows) {
	w.startWith(s.Dataset, s.Country, s.Site, s.Sex)
	w.labels, w.measure = t.labelling(), s.Result.Measure
	t.rows(s, w)
}

// addLabels describes the period and quantity that the row was given.
func (w *rows) addLabels() {
	if w.labels >= withMeasure {
		w.word(string(w.measure))
	}
	if w.labels >= withPeriod {
		w.whole(w.periodYears)
	}
	if w.labels >= withUnit {
		w.word(unitOf(w.rowQuantity, w.periodYears))
	}
}

// ending is labels as a CSV file has them, with all that they depend on.
type ending struct {
	of   labelled
	text []byte
}

type labelled struct {
	labels      labelling
	measure     series.Measure
	periodYears int
	counts      bool
}

// repeatLabels is addLabels for a CSV file.
func (w *rows) repeatLabels() {
	of := labelled{w.labels, w.measure, w.periodYears, w.labels >= withUnit && w.rowQuantity == compute.Cases}
	if of == w.ending.of {
		w.csv = append(w.csv, w.ending.text...)
		return
	}
	start := len(w.csv)
	w.addLabels()
	w.ending = ending{of, append(w.ending.text[:0], w.csv[start:]...)}
}

func unitOf(q compute.Quantity, periodYears int) string {
	switch {
	case q != compute.Cases:
		return "per_100000"
	case periodYears > 1:
		return "period_total"
	}
	return "yearly_count"
}
