// Package edition reads the projections that an earlier edition published, and compares them with today's results.
package edition

import (
	"cmp"
	"slices"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Series names a series in the tables of a report.
type Series struct {
	Dataset string
	series.Key
}

// Previous is the last edition's projections of the series that are still analysed.
type Previous struct {
	file    string
	series  map[int]*published // by page
	dropped []Series
	// lastObserved is by the data sets of the file.
	lastObserved map[string]int
}

// published is the rows of one series.
type published struct {
	line      int // of the first row
	dataset   string
	ages      series.AgeBand
	agesKnown bool
	standard  string
	methods   []method
}

type method struct {
	id       string
	headline bool
	rows     []row
}

// row is a Figure in less memory, as a large report has millions.
type row struct {
	from, to int16
	quantity uint8 // an index of compute.Quantities
	figures  compute.Range
}

func (m method) figures() []Figure {
	figures, quantities := make([]Figure, len(m.rows)), compute.Quantities()
	for i, r := range m.rows {
		figures[i] = Figure{series.Period{From: int(r.from), To: int(r.to)}, quantities[r.quantity], r.figures}
	}
	return figures
}

// Read reads a projections.csv, for a report whose pages show the series in current. It returns nil after an error.
func Read(file string, namedAt problem.Position, current []Series, problems *problem.List) *Previous {
	errorsBefore := problems.Errors()
	table := readTable(file, namedAt, problems)
	if problems.Errors() > errorsBefore {
		return nil
	}
	p := &Previous{file: file, series: map[int]*published{}}
	p.noteLastObserved(table.series)
	table.followRenaming(current, problems)
	for page, s := range current {
		name := table.asNamed(s)
		old := table.series[name]
		if old == nil {
			continue
		}
		if table.matched[name] {
			problems.Errorf(problem.Position{File: file, Line: old.line},
				"this row could belong to several analyses, such as %v in %q; the file needs the columns dataset, country, site and sex", s.Key, s.Dataset)
			return nil
		}
		p.series[page], table.matched[name] = old, true
		for _, m := range old.methods {
			slices.SortFunc(m.rows, func(a, b row) int {
				return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to), cmp.Compare(a.quantity, b.quantity))
			})
		}
	}
	p.dropped = slices.DeleteFunc(table.order, func(s Series) bool { return table.matched[s] })
	if len(p.series) == 0 && len(current) > 0 {
		problems.Errorf(namedAt, "previous: %s has none of this report's series; its first is %v in %q", file, p.dropped[0].Key, p.dropped[0].Dataset)
		return nil
	}
	return p
}

// Dropped lists the series of the last edition that are no longer analysed.
func (p *Previous) Dropped() []Series { return p.dropped }

// Check warns if what a page now shows cannot be set beside what was published. The result need have no fits.
func (p *Previous) Check(page int, now *compute.Result, problems *problem.List) {
	old := p.series[page]
	if old == nil {
		return
	}
	at := problem.Position{File: p.file, Line: old.line}
	switch {
	case old.otherAges(now):
		problems.Warnf(at, "%v was projected for ages %v and now for %v, so the editions are not compared", now.Key, old.ages, now.Ages)
	case old.otherStandard(now):
		problems.Warnf(at, "%v had the %s standard and now has the %s, so its standardised rates are not compared", now.Key, old.standard, now.Standard)
	case old.otherPeriods(now):
		problems.Warnf(at, "%v has none of these years or periods now, so the editions are not compared", now.Key)
	}
}

// asNamed leaves out of a name the columns that the file lacks.
func (t *table) asNamed(s Series) Series {
	s.Dataset = cmp.Or(t.formerName[s.Dataset], s.Dataset)
	for c, part := range []*string{datasetColumn: &s.Dataset, countryColumn: &s.Country, siteColumn: &s.Site, sexColumn: &s.Sex} {
		*part = plainName(*part)
		if t.columns[c] < 0 {
			*part = ""
		}
	}
	return s
}

// followRenaming pairs the data sets if just one has gone and one has come, as when the name holds a year.
func (t *table) followRenaming(current []Series, problems *problem.List) {
	only := func(these, others []Series) []string {
		names := map[string]bool{}
		for _, s := range others {
			names[plainName(s.Dataset)] = true
		}
		var found []string
		for _, s := range these {
			if name := plainName(s.Dataset); !names[name] {
				names[name], found = true, append(found, s.Dataset)
			}
		}
		return found
	}
	if gone, come := only(t.order, current), only(current, t.order); t.columns[datasetColumn] >= 0 && len(gone) == 1 && len(come) == 1 {
		t.formerName = map[string]string{come[0]: gone[0]}
		if slices.ContainsFunc(current, func(s Series) bool { return s.Dataset == come[0] && t.series[t.asNamed(s)] != nil }) {
			problems.Warnf(problem.Position{File: t.file}, "the data set %q is taken to be the one now called %q; if it is not, remove its rows", gone[0], come[0])
		}
	}
}
