package sums

import (
	"slices"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
)

// Borrowing describes how a part borrowed strength from its groups. It is zero for a part that borrowed nothing.
type Borrowing struct {
	// Groups are the smallest first. The rest is about that one.
	Groups []string
	// Others is the number of other members.
	Others int
	// Ratio is that of the part's latest rates to the group's.
	Ratio float64
	// Known is how far its own counts settle its recent change against the group, and OwnWeight is the weight of a fit of it alone.
	Known, OwnWeight float64
}

func names(groups []string) note.Arg { return note.Nested("groups", note.Names(", ", groups)) }

// borrowed is the forecast of a part that borrows strength from a group.
func (r *Request) borrowed(o partInput, l *pooledForecast) (forecast.Forecast, error) {
	paths, err := r.pathsOf(l.pool)
	if err != nil {
		return forecast.Forecast{}, err
	}
	ofPool := func(said note.Note) note.Note {
		if said.IsZero() {
			return said
		}
		return note.New("of_group", names(l.Groups[:1]), note.Nested("said", said))
	}
	return forecast.Forecast{
		Expected: l.cases.Clone(), Draw: paths.join(o, l, r.shocks.ofDeparture(o.Key)),
		Detail: note.Clauses(note.New("borrows_from", names(l.Groups)), ofPool(paths.Detail)), Caution: ofPool(paths.Caution),
		Diagnostics: l.diagnostics,
	}, nil
}

func (l *pooledForecast) diagnostics() []forecast.Diagnostic {
	curve := func(id, key, label string, x, ratios []float64) forecast.Diagnostic {
		heading := note.New(key, names(l.Groups[:1]))
		return forecast.Diagnostic{ID: id, Heading: heading, XLabel: label, X: x, Lines: []forecast.Line{{Label: heading, Values: ratios}}}
	}
	return []forecast.Diagnostic{
		curve("departure-year", "departure_by_year", "year", l.departure.Years, l.departure.Past),
		curve("departure-age", "departure_by_age", "age", forecast.MidAges(l.pool.future.Ages), l.departure.Latest),
	}
}

// describeBorrowing gives the detail for a single part, and the names of the groups for several.
func describeBorrowing(terms []term) note.Note {
	var groups []string
	for _, t := range terms {
		groups = append(groups, t.borrowing.Groups...)
	}
	if len(groups) == 0 {
		return note.Note{}
	}
	if len(terms) > 1 {
		return note.New("borrowed_by_parts", names(slices.Compact(slices.Sorted(slices.Values(groups)))))
	}
	b := terms[0].borrowing
	sentences := []note.Note{note.New("borrowed",
		names(groups[:1]), note.Whole("members", b.Others+1), note.Number("ratio", "%.2f", b.Ratio), note.Number("percent", "%.0f", 100*b.Known))}
	if b.OwnWeight >= 0.005 {
		sentences = append(sentences, note.New("borrowed_own_fit", note.Number("percent", "%.0f", 100*b.OwnWeight)))
	}
	if len(groups) > 1 {
		sentences = append(sentences, note.New("borrowed_also", names(groups[1:])))
	}
	return note.Join(" ", sentences...)
}
