package view

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/table"
)

// PartsTable splits a sum by sex, by site and by country, as far as its parts differ in those.
func (a Analysis) PartsTable() *table.Table {
	sum := a.Result.Sum
	if len(sum.Parts) < 2 {
		return nil
	}
	when := a.Years(a.Result.Future[a.lead()].Period)
	t := &table.Table{
		ID: "parts-table", Caption: a.say("parts.table", "when", when), Columns: []string{a.Text("parts.part"), a.word("per_year"), a.Text("parts.share")},
		Notes: []string{a.Text("answers.rounded")},
	}
	for _, split := range []struct {
		total string
		name  func(series.Key) string
	}{
		{"parts.all_sexes", func(key series.Key) string { return capitalise(a.sex(key.Sex)) }},
		{"parts.all_sites", func(key series.Key) string { return key.Site }},
		{"parts.all_countries", func(key series.Key) string { return key.Country }},
	} {
		names, cases := subtotals(sum.Parts, split.name)
		if len(names) < 2 {
			continue
		}
		for _, name := range names {
			t.Add(table.Text(a.Name(name), a.Count(cases[name]), a.Percent(cases[name]/sum.Cases, 1))...)
		}
		t.Add(table.Text(a.Text(split.total), a.Count(sum.Cases), a.Percent(1, 1))...)
		t.Rows[len(t.Rows)-1].Lead = true
	}
	return t
}

// subtotals has the names in order of their cases, the largest first.
func subtotals(parts []compute.PartCases, nameOf func(series.Key) string) (names []string, cases map[string]float64) {
	cases = map[string]float64{}
	for _, part := range parts {
		name := nameOf(part.Key)
		if _, seen := cases[name]; !seen {
			names = append(names, name)
		}
		cases[name] += part.Cases
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(cases[b], cases[a]) })
	return names, cases
}

// partsGap is by how much a sum that was fitted as one series exceeds its parts, as a share. It is NaN if that is not known.
func (a Analysis) partsGap() float64 {
	whole, _ := a.answer(compute.Cases, series.AllAges, a.Result.Future[a.lead()].Period)
	if !(a.Result.Sum.Cases > 0) {
		return series.Missing()
	}
	return whole.Value/a.Result.Sum.Cases - 1
}

// partsCaution is the summary where a reader must not miss it.
func (a Analysis) partsCaution() string {
	const noticeable = 0.005
	if mismatch := a.Result.Sum.Mismatch; !mismatch.IsZero() {
		return a.Text("parts.mismatch", "reason", a.note(mismatch))
	}
	if a.Result.Sum.AddsUp || math.Abs(a.partsGap()) < noticeable {
		return ""
	}
	return a.partsSummary()
}

// partsSummary says that a sum adds up, or how far it lies from its parts. It is empty for a series that is no sum.
func (a Analysis) partsSummary() string {
	sum, headline := a.Result.Sum, a.headline()
	switch {
	case sum.Count == 0 || sum.Count == 1 && (sum.AddsUp || math.Abs(a.partsGap()) < 1e-9):
		return ""
	case sum.AddsUp:
		return a.Text("parts.adds_up")
	}
	method := a.nameOf(headline.Method)
	if !sum.Obstacle.IsZero() {
		return a.Text("parts.obstacle", "method", method, "reason", a.note(sum.Obstacle))
	}
	period := a.Result.Future[a.lead()].Period
	whole, _ := a.answer(compute.Cases, series.AllAges, period)
	gap := a.partsGap()
	if series.IsMissing(gap) {
		return a.Text("parts.apart", "method", method)
	}
	size, key := a.Percent(math.Abs(gap), 1), "parts.above"
	switch {
	case !strings.ContainsAny(size, "123456789"):
		key = "parts.level"
	case gap < 0:
		key = "parts.below"
	}
	return a.say(key, "method", method, "when", a.Years(period), "count", a.Count(whole.Value), "gap", size, "parts", a.Count(sum.Cases))
}

// filledNote warns that the baseline or the latest year of a group is not all observed. It is empty if they are.
func (a Analysis) filledNote() string {
	r := a.Result
	var years []string
	for p, o := range r.Observed {
		if o.Filled && !o.Excluded && (r.Baseline.Years.Contains(o.Period) || p == len(r.Observed)-1) {
			years = append(years, a.Years(o.Period))
		}
	}
	if len(years) == 0 {
		return ""
	}
	return a.Text("notes.filled", "country", a.Name(a.Country), "years", a.List(years))
}

// borrowedNotes say what a projection took from groups, if anything.
func (a Analysis) borrowedNotes(projection compute.Fit) []string {
	return nonEmpty(a.note(projection.Borrowed))
}

// sumNotes say which population the rates are over, and which years are filled in or partly observed.
func (a Analysis) sumNotes() (notes []string) {
	r, headline := a.Result, a.headline()
	switch {
	case r.OnlySex != "":
		notes = append(notes, a.Text("notes.one_sex", "sex", a.sex(r.OnlySex)))
	case r.Sex == "both" && !r.RatesOnly:
		notes = append(notes, a.Text("notes.both_sexes"))
	}
	var partlyObserved []string
	for _, f := range r.Future {
		if f.PartlyObserved {
			partlyObserved = append(partlyObserved, a.Years(f.Period))
		}
	}
	if len(partlyObserved) > 0 {
		notes = append(notes, a.Text("notes.partly_observed", "years", a.List(partlyObserved)))
	}
	if headline != nil && headline.ProjectsCounts() {
		notes = append(notes, a.Text("notes.projects_counts", "method", a.nameOf(headline.Method)))
	}
	return notes
}
