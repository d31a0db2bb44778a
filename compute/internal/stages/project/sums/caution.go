package sums

import (
	"slices"

	"oncocast/internal/note"
)

// cautionOf quotes the first part that has a caution, as what is doubtful in a part is so in its sum.
func cautionOf(terms []term) note.Note {
	cautioned := slices.DeleteFunc(slices.Clone(terms), func(t term) bool { return t.Caution.IsZero() })
	if len(cautioned) == 0 {
		return note.Note{}
	}
	first := cautioned[max(0, slices.IndexFunc(cautioned, func(t term) bool { return !t.Caution.IsRoutine() }))]
	return note.New("parts_cautioned", note.Whole("count", len(cautioned)), note.Text("part", first.Part.Key), note.Nested("said", first.Caution))
}
