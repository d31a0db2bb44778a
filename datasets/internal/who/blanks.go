package who

import (
	"cmp"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/series"
)

// Some countries, such as Germany from 2021, leave every cell under 3 deaths blank. A site is the sum of many causes,
// so nearly each of its cells would have a blank part, though the rows' totals bound what is hidden to a few deaths.

const (
	mostInBlank = 2
	// inBlankRow is the middle of what a row with a blank total may hold. A cause without deaths has no row.
	inBlankRow = 1.5
)

// blankRow is the part of a row that is not shown.
type blankRow struct {
	// columns has a bit for each blank age group.
	columns grouping
	deaths  float64
}

// withheld is what the rows of a sum hide.
type withheld struct {
	rows []blankRow
	// anyTotal and anySmall say that some row shows its total, and some cell a number that would have been blanked.
	anyTotal, anySmall bool
	// unbounded says that a row hides more than small numbers could explain.
	unbounded bool
}

// take notes the blanks of a row, and returns the row with zeros for them.
func (w *withheld) take(row byAge) byAge {
	var blank blankRow
	for column, value := range row.values {
		if series.IsMissing(value) {
			blank.columns |= 1 << column
			row.values[column] = 0
		}
		w.anySmall = w.anySmall || value > 0 && value <= mostInBlank
	}
	w.anyTotal = w.anyTotal || !series.IsMissing(row.stated)
	if blank.columns == 0 {
		return row
	}
	blank.deaths = row.stated - row.total()
	if series.IsMissing(row.stated) && row.total() == 0 {
		blank.deaths = inBlankRow
	}
	room := mostInBlank * bits.OnesCount32(uint32(blank.columns))
	isBounded := blank.deaths >= 0 && blank.deaths <= float64(room)
	w.unbounded = w.unbounded || !isBounded
	w.rows = append(w.rows, blank)
	return row
}

func (w *withheld) join(other *withheld) {
	w.rows = append(w.rows, other.rows...)
	w.anyTotal = w.anyTotal || other.anyTotal
	w.anySmall = w.anySmall || other.anySmall
	w.unbounded = w.unbounded || other.unbounded
}

// followsRule reports whether the blanks are just the cells under 3 deaths.
func (w *withheld) followsRule() bool {
	return len(w.rows) > 0 && w.anyTotal && !w.anySmall && !w.unbounded
}

// shareOut adds each row's hidden deaths to its blank cells in proportion to a pattern, with at most 2 to a cell.
func (w *withheld) shareOut(values, pattern *[ageColumns]float64) {
	for _, row := range w.rows {
		columns := row.columns.columns()
		weight := 0.0
		for _, column := range columns {
			weight += pattern[column]
		}
		// The cells with the largest weights go first, so that their excess over 2 is left for the others.
		slices.SortStableFunc(columns, func(a, b int) int { return cmp.Compare(pattern[b], pattern[a]) })
		left := row.deaths
		for _, column := range columns {
			share := min(mostInBlank, left, left*pattern[column]/weight)
			values[column] += share
			left -= share
			weight -= pattern[column]
		}
	}
}

// markMissing is for blanks that may hide any number.
func (w *withheld) markMissing(values *[ageColumns]float64) {
	for _, row := range w.rows {
		for _, column := range row.columns.columns() {
			values[column] = series.Missing()
		}
	}
}

// evenPattern is the pattern before any year is added to it. It rules no age out, as the young may be blank in every year.
func evenPattern() *[ageColumns]float64 {
	const least = 1.0 / 16
	var pattern [ageColumns]float64
	floats.AddConst(least, pattern[:])
	return &pattern
}
