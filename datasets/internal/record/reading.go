package record

import (
	"slices"
	"strings"

	"oncocast/internal/note"
	"oncocast/internal/series"
)

// Reading is what one file was taken to be.
type Reading struct {
	// FiscalYear is the first label such as 2010/11, if the years are written so.
	FiscalYear string
	File       string

	// Taken says how its units and labels were understood, and PassedOver names the rest of it, with reasons.
	Taken, PassedOver []string
	// Unread says why a file or sheet was not read at all.
	Unread string
	// Notes are for the pages of every series that has rows from it.
	Notes []note.Note
	// Suggests is the measure that its name or title speaks of, where its rows have none.
	Suggests series.Measure
	// Doubts are for the data set to settle, and HintOfM is evidence on one of them.
	Doubts  []Doubt
	HintOfM SexHint
	// Unobserved has the labels, such as "2019 (partial)", of years that cannot be analysed.
	Unobserved map[series.Period]string
	// Inferred are the roles that the data set may choose to pass over.
	Inferred []Inferred

	// The rest sums up the rows that were kept.
	Holds Holds
	Keys  []series.Key
	// Observed spans the counts and rates, and Peopled the populations.
	Observed, Peopled series.Period
	// Measures are those that the rows name, and Hidden one whose rows the data set does not use.
	Measures []series.Measure
	Hidden   series.Measure

	has     map[series.Key]bool
	lastKey series.Key
}

type readings struct {
	all    []*Reading
	byFile map[string]*Reading
	last   *Reading
}

// Reading gives that of a file, for its reader to add to.
func (t *Table) Reading(file string) *Reading {
	r := &t.readings
	if r.last != nil && r.last.File == file {
		return r.last
	}
	if r.byFile == nil {
		r.byFile = map[string]*Reading{}
	}
	if r.byFile[file] == nil {
		r.byFile[file] = &Reading{File: file, has: map[series.Key]bool{}}
		r.all = append(r.all, r.byFile[file])
	}
	r.last = r.byFile[file]
	return r.last
}

// Readings are in the order in which the files were read.
func (t *Table) Readings() []*Reading { return t.readings.all }

// Unobserved gives the label by which a file marks a year as partial or projected, if it does.
func (t *Table) Unobserved(file string, year series.Period) string {
	if r := t.readings.byFile[file]; r != nil {
		return r.Unobserved[year]
	}
	return ""
}

// NotesOn gives the notes of the files that some rows come from.
func (t *Table) NotesOn(rows []Row) (notes []note.Note) {
	met, last := map[string]bool{}, ""
	for i := range rows {
		file := rows[i].At.File
		if file == last || met[file] {
			continue
		}
		met[file], last = true, file
		if r := t.readings.byFile[file]; r != nil {
			notes = append(notes, r.Notes...)
		}
	}
	return notes
}

func (r *Reading) tally(row *Row, holds Holds, hidden bool) {
	if hidden {
		r.Hidden = row.Measure
		return
	}
	r.Holds = r.Holds.or(holds)
	if (len(r.Keys) == 0 || row.Key != r.lastKey) && !r.has[row.Key] {
		key := series.Key{Country: strings.Clone(row.Country), Site: strings.Clone(row.Site), Sex: strings.Clone(row.Sex)}
		r.has[key], r.Keys = true, append(r.Keys, key)
	}
	r.lastKey = row.Key
	if row.Measure != "" && !slices.Contains(r.Measures, row.Measure) {
		r.Measures = append(r.Measures, row.Measure)
	}
	if holds.Observations {
		r.Observed = widened(r.Observed, row.Period)
	}
	if holds.Population {
		r.Peopled = widened(r.Peopled, row.Period)
	}
}

func widened(span, by series.Period) series.Period {
	switch {
	case by == series.AllYears:
		return span
	case span == series.Period{}:
		return by
	}
	return series.Period{From: min(span.From, by.From), To: max(span.To, by.To)}
}
