package assemble

import (
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// noteSharedSmallCounts tells readers of the years in which some counts are estimates.
func (d *builder) noteSharedSmallCounts(rows []record.Row) {
	var periods []series.Period
	for i := range rows {
		if rows[i].SmallCountsShared && d.scope.Years.Contains(rows[i].Period) {
			periods = append(periods, rows[i].Period)
		}
	}
	if len(periods) > 0 {
		slices.SortFunc(periods, series.Period.Compare)
		d.note(note.New("small_counts_shared", note.Nested("years", years(periods))))
	}
}
