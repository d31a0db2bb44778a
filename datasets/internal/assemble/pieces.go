package assemble

import (
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// addPieces gives the number of one cell. In each file, the labels that the user has relabelled to its age are added.
func (r *reader) addPieces(rows []record.Row) entry {
	if !slices.ContainsFunc(rows, func(row record.Row) bool { return row.Piece != rows[0].Piece }) {
		return r.mergeRepeats(rows)
	}
	var wholes []record.Row
	for _, ofFile := range groupedBy(rows, func(row *record.Row) string { return row.At.File }) {
		wholes = append(wholes, r.sumOf(groupedBy(ofFile, func(row *record.Row) string { return row.Piece })))
	}
	return r.mergeRepeats(wholes)
}

// sumOf is missing if a piece is.
func (r *reader) sumOf(pieces [][]record.Row) record.Row {
	whole := pieces[0][0]
	sum := whole.Number(r.quantity)
	*sum = 0
	for _, rows := range pieces {
		e := r.mergeRepeats(rows)
		*sum, whole.Suppressed = *sum+e.value, whole.Suppressed || e.suppressed
	}
	if r.quantity == rates && len(pieces) > 1 && !series.IsMissing(*sum) {
		r.errorf(whole.At, "%v has rates for several labels that are relabelled to %s, which cannot be added; relabel them as separate ages", r.key, agesOf(&whole))
		*sum = pooledRate(pieces) // used only to work a population back from counts, where errors are not reported
	}
	return whole
}

// pooledRate serves to work a population back from counts. It is missing unless every piece shows its own.
func pooledRate(pieces [][]record.Row) float64 {
	var count, personYears float64
	for _, rows := range pieces {
		count += rows[0].Cases
		personYears += countAndRate{rows[0].Cases, rows[0].Rate}.personYears()
	}
	return count / personYears * record.RateBase
}

// groupedBy keeps the order in which the names are met.
func groupedBy(rows []record.Row, name func(*record.Row) string) (groups [][]record.Row) {
	index := map[string]int{}
	for i := range rows {
		g, met := index[name(&rows[i])]
		if !met {
			g, groups = len(groups), append(groups, nil)
			index[name(&rows[i])] = g
		}
		groups[g] = append(groups[g], rows[i])
	}
	return groups
}
