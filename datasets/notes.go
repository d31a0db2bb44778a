package datasets

import (
	"math"
	"slices"
	"strings"

	"oncocast/datasets/internal/assemble"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// Note is a remark on the data, with its numbers apart. Its String method gives it in English.
type Note = note.Note

// notes gives each remark once, after the members of a sum that it is about.
func (d *Dataset) notes(r assemble.Result, suppressBelow int) []Note {
	var firsts []assemble.Finding
	about := map[string][]series.Key{}
	for _, f := range r.Findings {
		if f.Level == assemble.Error {
			continue
		}
		if _, met := about[f.Text]; !met {
			firsts = append(firsts, f)
		}
		about[f.Text] = append(about[f.Text], f.Of)
	}
	var notes []Note
	for _, f := range firsts {
		notes = append(notes, note.Join(": ", whose(about[f.Text], r.Series.Key), f.Note))
	}
	unaged := note.Nested("count", d.counted(r.UnknownAge, suppressBelow))
	if r.UnknownAge > 0 && d.source.UnknownAges == UnknownDrop {
		notes = append(notes, note.New("unknown_age_dropped", unaged))
	} else if r.UnknownAge > 0 {
		notes = append(notes, note.New("unknown_age_shared", unaged))
	}
	if r.UnknownSex > 0 {
		notes = append(notes, note.New("unknown_sex", note.Nested("count", d.counted(r.UnknownSex, suppressBelow))))
	}
	return notes
}

// English words notes, without what could give away a count under a threshold.
func English(notes []Note, suppressBelow int) []string {
	var texts []string
	for _, n := range notes {
		texts = append(texts, n.Screened(suppressBelow).String())
	}
	return texts
}

// whose names the members of a sum by what sets them apart from it. It is empty if one of them is the sum itself.
func whose(members []series.Key, sum series.Key) Note {
	apart := func(own, ofSum string) string {
		if ofSum == "" || strings.EqualFold(own, ofSum) {
			return ""
		}
		return own
	}
	var keys []series.Key
	var names []Note
	for _, member := range members {
		if slices.Contains(members, ofSex(member, "male")) && slices.Contains(members, ofSex(member, "female")) {
			member.Sex = ""
		}
		key := series.Key{Country: apart(member.Country, sum.Country), Site: apart(member.Site, sum.Site), Sex: apart(member.Sex, sum.Sex)}
		if key == (series.Key{}) {
			return Note{}
		}
		if !slices.Contains(keys, key) {
			keys, names = append(keys, key), append(names, note.Series(key))
		}
	}
	return note.Join("; ", names...)
}

func (d *Dataset) counted(n float64, suppressBelow int) Note {
	few, count := note.Whole("count", suppressBelow), note.Count("count", "%.15g", math.Round(100*n)/100)
	withheld, one, many := note.New("few_cases", few), note.New("one_case", count), note.New("many_cases", count)
	if d.Measure == series.Mortality {
		withheld, one, many = note.New("few_deaths", few), note.New("one_death", count), note.New("many_deaths", count)
	}
	switch {
	case n < float64(suppressBelow):
		return withheld
	case n == 1:
		return one
	}
	return many
}
