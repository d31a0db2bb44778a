package datasets

import (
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
	// IgnorePandemic saves looking at the other series.
	IgnorePandemic bool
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
	s, typed, ok := d.NotedPart(key, request, problems)
	return s, English(typed, request.SuppressBelow), ok
}

// NotedPart is Part with notes that can be translated. They are yet to be screened for small counts.
func (d *Dataset) NotedPart(key series.Key, request Request, problems *problem.List) (s series.Series, notes []Note, ok bool) {
	if _, found := d.offered[key]; !found {
		problems.Errorf(request.At, "the data set has no series for %v", key)
		return s, nil, false
	}
	r := d.judged(key, request)
	d.report(r, problems)
	r.Series.Measure, r.Series.Parts = d.Measure, d.addParts(r.Series.Parts, key)
	r.Series.Registry = d.registry(r.Series, request)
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
		case f.OfTotal:
			d.reportOnce(f, problems)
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

// reportOnce is for an error that every sum with the same total meets.
func (d *Dataset) reportOnce(f assemble.Finding, problems *problem.List) {
	if shared := (sharedWarning{text: f.Text}); !d.warned[shared] {
		d.warned[shared] = true
		problems.Errorf(f.At, "%s", f.Text)
	}
}
