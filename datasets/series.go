package datasets

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"oncocast/datasets/internal/assemble"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Request is the part of a series that an analysis needs. Faults in the rest stop nothing.
type Request struct {
	// Ages and Years may be left zero, for all.
	Ages    series.AgeBand
	Years   series.Period
	Exclude []int
	// SuppressBelow is the least count that a note may quote.
	SuppressBelow int
	// At is where to report what is wrong with a sum.
	At problem.Position
}

func (r Request) scope() assemble.Scope {
	scope := assemble.Everything()
	if r.Ages != (series.AgeBand{}) {
		scope.Ages = r.Ages
	}
	if r.Years != (series.Period{}) {
		scope.Years = r.Years
	}
	scope.Exclude = r.Exclude
	return scope
}

// Series is Part for all ages and years.
func (d *Dataset) Series(key series.Key, problems *problem.List) (s series.Series, notes []string, ok bool) {
	return d.Part(key, Request{}, problems)
}

// Part validates one series or sum, so that a fault in one that no analysis uses stops nothing.
// The notes tell readers what was done to it and what is unusual about it; the latter are also warnings.
func (d *Dataset) Part(key series.Key, request Request, problems *problem.List) (s series.Series, notes []string, ok bool) {
	if _, found := d.offered[key]; !found {
		problems.Errorf(request.At, "the data set has no series for %v", key)
		return s, nil, false
	}
	r := d.judged(key, request)
	d.report(r, problems)
	r.Series.Measure = d.Measure
	return r.Series, d.notes(r, request.SuppressBelow), !r.Failed()
}

// SoundAges finds the most ages of a series that are free of faults, if it has some that are not.
func (d *Dataset) SoundAges(key series.Key) (series.AgeBand, bool) {
	ages := d.set.Series(key, assemble.Everything()).SoundAges
	return ages, ages != series.AgeBand{}
}

// sharedWarning is a fault in a population, which is reported for the first site only.
type sharedWarning struct{ country, sex, text string }

func (d *Dataset) report(r assemble.Result, problems *problem.List) {
	if d.damaged {
		return
	}
	for _, f := range r.Findings {
		shared := sharedWarning{f.Of.Country, f.Of.Sex, f.Text}
		switch {
		case f.Level == assemble.Error:
			problems.Errorf(f.At, "%s", f.Text)
		case f.Level == assemble.Warning && (!f.OfPopulation || !d.warned[shared]):
			if f.OfPopulation {
				d.warned[shared] = true
			}
			problems.Warnf(f.At, "%v: %s", f.Of, f.Text)
		}
	}
}

// notes gives each text once, after the members of a sum that it is about.
func (d *Dataset) notes(r assemble.Result, suppressBelow int) []string {
	var notes []string
	about := map[string][]string{}
	for _, f := range r.Findings {
		if f.Level == assemble.Error {
			continue
		}
		if _, met := about[f.Text]; !met {
			notes = append(notes, f.Text)
		}
		if member := difference(f.Of, r.Series.Key); !slices.Contains(about[f.Text], member) {
			about[f.Text] = append(about[f.Text], member)
		}
	}
	for i, text := range notes {
		if members := about[text]; !slices.Contains(members, "") {
			notes[i] = strings.Join(members, "; ") + ": " + text
		}
	}
	if r.UnknownAge > 0 && d.source.UnknownAges == UnknownDrop {
		notes = append(notes, d.counted(r.UnknownAge, suppressBelow)+" of unknown age: left out")
	} else if r.UnknownAge > 0 {
		notes = append(notes, d.counted(r.UnknownAge, suppressBelow)+" of unknown age: shared out in proportion to the known ages")
	}
	if r.UnknownSex > 0 {
		notes = append(notes, d.counted(r.UnknownSex, suppressBelow)+" of unknown sex: counted for neither men nor women")
	}
	return notes
}

// difference names what sets a member apart from its sum.
func difference(member, sum series.Key) string {
	var parts []string
	for _, pair := range [][2]string{{member.Country, sum.Country}, {member.Site, sum.Site}, {member.Sex, sum.Sex}} {
		if pair[0] != "" && pair[1] != "" && !strings.EqualFold(pair[0], pair[1]) {
			parts = append(parts, pair[0])
		}
	}
	return strings.Join(parts, ", ")
}

func (d *Dataset) counted(n float64, suppressBelow int) string {
	noun := "case"
	if d.Measure == series.Mortality {
		noun = "death"
	}
	switch {
	case n < float64(suppressBelow):
		return fmt.Sprintf("fewer than %d %ss", suppressBelow, noun)
	case n != 1:
		noun += "s"
	}
	return strconv.FormatFloat(math.Round(100*n)/100, 'f', -1, 64) + " " + noun
}
