package record

import (
	"slices"
	"strconv"
	"strings"
)

// Every row and column of a file is either used, or named in its reading with the reason why not.

// The reasons that several formats have for passing over a row.
const (
	OfTotals    = "of totals"
	OfNotes     = "of notes"
	OfHeader    = "repeating the header"
	Filtered    = "left out by a filter"
	NotAnalysed = "of series that no analysis uses"
)

// Skipped counts rows by the reason for which they were not used, in the order met.
type Skipped struct {
	reasons []string
	rows    []int
}

// Add counts one row.
func (s *Skipped) Add(why string) {
	const mostReasons = 12
	i := slices.Index(s.reasons, why)
	if i < 0 && len(s.reasons) >= mostReasons {
		why = "of other kinds"
		i = slices.Index(s.reasons, why)
	}
	if i < 0 {
		i, s.reasons, s.rows = len(s.reasons), append(s.reasons, strings.Clone(why)), append(s.rows, 0)
	}
	s.rows[i]++
}

// PassOverRows names the rows that were counted.
func (r *Reading) PassOverRows(s Skipped) {
	for i, why := range s.reasons {
		r.PassedOver = append(r.PassedOver, RowsOf(s.rows[i])+" "+why)
	}
}

// RowsOf is "1 row", "2 rows" and so on.
func RowsOf(n int) string {
	if n == 1 {
		return "1 row"
	}
	return strconv.Itoa(n) + " rows"
}

// PassOverColumns names the columns, if any, that were not used for one reason.
func (r *Reading) PassOverColumns(headings []string, why string) {
	if len(headings) == 0 {
		return
	}
	phrase := "the column "
	if len(headings) > 1 {
		phrase = "the columns "
	}
	r.PassedOver = append(r.PassedOver, phrase+`"`+strings.Join(slices.Compact(headings), `", "`)+`" (`+why+")")
}
