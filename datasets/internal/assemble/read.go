package assemble

import (
	"cmp"
	"math"
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

const (
	counts     = record.Counts
	population = record.Population
	rates      = record.Rates
)

// reader makes one quantity's layer from the rows of a series.
type reader struct {
	*log
	Options
	quantity record.Quantity

	// rated says that the rows have rates, for which there is no subtracting one age group from another.
	rated bool

	warnedOfTotal, warnedOfRepeat, warnedOfAbsence, warnedOfBand bool
}

func readLayer(rows []record.Row, quantity record.Quantity, options Options, findings *log) layer {
	r := reader{log: findings, Options: options, quantity: quantity}
	if !slices.ContainsFunc(rows, func(row record.Row) bool { return r.entry(&row).stated() }) {
		return nil
	}
	r.rated = slices.ContainsFunc(rows, func(row record.Row) bool { return !series.IsMissing(row.Rate) })
	var strata []stratum
	for rest := rows; len(rest) > 0; {
		n := runLength(rest, func(a, b *record.Row) bool { return a.Stratum == b.Stratum })
		if l := r.slabs(rest[:n]); slices.ContainsFunc(l, slab.anyStated) {
			strata = append(strata, stratum{rest[0].Stratum, l})
		}
		rest = rest[n:]
	}
	return r.tileYears(r.sumStrata(strata))
}

// sortRows puts rows in the order that readLayer needs: by stratum, period and age, with unknown ages last.
func sortRows(rows []record.Row) {
	age := func(row *record.Row) series.AgeBand {
		if row.UnknownAge {
			return series.AgeBand{From: series.OpenEnd}
		}
		return row.Age
	}
	compare := func(a, b *record.Row) int {
		return cmp.Or(cmp.Compare(a.Stratum, b.Stratum), a.Period.Compare(b.Period), age(a).Compare(age(b)))
	}
	// Rows are large, so their indices are sorted.
	order := make([]int, len(rows))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(compare(&rows[a], &rows[b]), a-b) })
	for start := range order {
		held, i := rows[start], start
		for ; order[i] != start; i, order[i] = order[i], i {
			rows[i] = rows[order[i]]
		}
		rows[i], order[i] = held, i
	}
}

func runLength(rows []record.Row, same func(a, b *record.Row) bool) int {
	n := 1
	for n < len(rows) && same(&rows[0], &rows[n]) {
		n++
	}
	return n
}

func (r *reader) entry(row *record.Row) entry {
	return entry{age: row.Age, value: *row.Number(r.quantity), suppressed: row.Suppressed && r.quantity != population, at: row.At}
}

// slabs reads the rows of one stratum. Their periods may overlap.
func (r *reader) slabs(rows []record.Row) layer {
	var all layer
	for len(rows) > 0 {
		n := runLength(rows, func(a, b *record.Row) bool { return a.Period == b.Period })
		s, entries := slab{period: rows[0].Period, at: rows[0].At}, make([]entry, 0, n)
		for cells := rows[:n]; len(cells) > 0; {
			repeats := runLength(cells, func(a, b *record.Row) bool { return a.UnknownAge || !b.UnknownAge && a.Age == b.Age })
			if e := r.addPieces(cells[:repeats]); !cells[0].UnknownAge {
				entries = append(entries, e)
			} else if e.known() {
				s.unknown = e.value
			}
			cells = cells[repeats:]
		}
		r.tileAges(&s, entries)
		if s.exists() {
			all = append(all, s)
		}
		rows = rows[n:]
	}
	return all
}

// mergeRepeats takes a number that is given several times once.
func (r *reader) mergeRepeats(rows []record.Row) entry {
	var merged entry
	for i := range rows {
		row := &rows[i]
		switch e := r.entry(row); {
		case e.value < 0:
			r.errorf(e.at, "%s: %s is negative", r.quantity, number(e.value))
			return e
		case i == 0 || !merged.known() && e.stated():
			merged = e
		case !e.known():
		case math.Abs(e.value-merged.value) > 1e-9*e.value:
			r.errorf(e.at, "%v already has a row for %v, %s, at %v, with other %s (%s, not %s); if the rows are of different things, choose one with where",
				r.key, row.Period, agesOf(row), merged.at, plural(r.quantity), number(merged.value), number(e.value))
		case e.at.File == merged.at.File && e.at != merged.at && r.quantity != population && !r.warnedOfRepeat:
			r.warnedOfRepeat = true
			r.warn(e.at, note.New("row_repeated", note.Text("years", row.Period), note.Nested("ages", agesOf(row))))
		}
	}
	return merged
}

func plural(q record.Quantity) string {
	if q == population {
		return "person-years"
	}
	return string(q)
}

func agesOf(row *record.Row) note.Note {
	if row.UnknownAge {
		return note.New("unknown_ages")
	}
	return note.New("ages", note.Text("ages", row.Age))
}
