// Package compute turns a series and its settings into rates, projections and backtests. It leads
// them through the stages in internal/stages, and knows nothing of files or pages.
package compute

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"oncocast/compute/internal/stages/describe"
	"oncocast/compute/internal/stages/fit"
	"oncocast/compute/internal/stages/project/scenario"
	"oncocast/compute/internal/stages/project/sums"
	"oncocast/compute/internal/stages/store"
	"oncocast/internal/pandemic"
	"oncocast/internal/series"
)

// Analysis is a series with settings that suit it. Get one from Prepare.
type Analysis struct {
	settings Settings
	observed describe.Series
	// sum has the series as its whole.
	sum sums.Sum
	// periods are those to project.
	periods   []series.Period
	revisions []series.Revision
	steps     []series.PopulationStep
	onlySex   string
	// scenarios and goals apply to the headline method.
	scenarios []scenario.Applied
	goals     []Goal
	// These name what is kept in a store.
	fitsEntry, figuresEntry func() Entry
}

// Prepare checks the series and its settings, and fits nothing. If the series is
// sound, its error joins one SettingError for each setting that does not suit.
func Prepare(s Series, settings Settings) (*Analysis, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	ages, agesErr := within(s.Observed.Ages, settings.Ages, "ages", s.Observed.AgeRange())
	_, yearsErr := within(s.Observed.Periods, settings.Years, "years", s.Observed.YearRange())
	if err := errors.Join(agesErr, yearsErr, settings.check()); err != nil {
		return nil, err
	}
	// This one copy leaves the caller free to change its own. A report holds the tables of all its series at once, so the rest share it where they can.
	s.Observed = s.Observed.Clone()
	table := s.Observed
	if !settings.Years.Contains(table.YearRange()) {
		table = table.Where(settings.Years.Contains)
	}
	if len(ages) < len(table.Ages) {
		table = table.Regroup(ages)
	}
	a := &Analysis{
		settings: settings, onlySex: s.OnlySex,
		observed: describe.Series{Table: table, Exclude: settings.Exclude, Filled: s.Filled, RatesOnly: s.RatesOnly},
	}
	usable := table
	if slices.ContainsFunc(table.Periods, a.observed.Excluded) {
		usable = table.Where(func(p series.Period) bool { return !a.observed.Excluded(p) })
	}
	if len(usable.Periods) == 0 {
		return nil, settingErrorf("exclude", "no year is left to fit")
	}
	for _, revision := range s.Revisions {
		if table.YearRange().Contains(series.Period{From: revision.Year, To: revision.Year}) {
			a.revisions = append(a.revisions, revision)
		}
	}
	standard := settings.Standard.population.OpenedFor(table, s.Future.Regroup(ages))
	history := fit.History{
		Table: usable, End: table.Last().To, Borrowings: s.Borrowings, Interventions: settings.Interventions,
		Measure: s.Measure, Standard: standard, RatesOnly: s.RatesOnly, Seed: settings.Seed,
		Pandemic: pandemic.Evidence{Ignore: settings.IgnorePandemic, Registry: s.Registry},
	}
	a.sum = sums.New(&sums.Part{Key: s.Key, History: history, Population: series.JoinPopulations(s.Observed, s.Future), Remainder: s.Remainder})
	if err := errors.Join(a.setWeights(), a.setPeriods(), a.checkBaseline(), a.checkAgeGroups()); err != nil {
		return nil, err
	}
	a.steps = stepsWithin(s.PopulationSteps, a.LastYear())
	a.nameEntries()
	return a, nil
}

func (a *Analysis) nameEntries() {
	a.fitsEntry = sync.OnceValue(a.hashFits)
	a.figuresEntry = sync.OnceValue(func() Entry { return Entry{Kind: store.Figures, Hash: a.Fingerprint()} })
}

func (a *Analysis) history() fit.History { return a.sum.Whole.History }

// setWeights refuses to average rates alone over a wide group of the standard.
func (a *Analysis) setWeights() (err error) {
	const widestPool = 5
	ages := a.observed.Table.Ages
	a.observed.Weights, err = a.history().Standard.For(ages)
	if err != nil {
		return settingErrorf("standard", "%v", err)
	}
	for _, band := range a.observed.Weights.Bands {
		if a.observed.RatesOnly && band.Width() > widestPool && !slices.Contains(ages, band) {
			return settingErrorf("standard", "rates alone cannot be pooled over ages %v; limit the ages, or give weights for the data's own age groups", band)
		}
	}
	return nil
}

type span[T any] interface {
	fmt.Stringer
	Contains(T) bool
	Overlap(T) int
}

// within keeps the ages or periods inside limit, which must not cut through one.
func within[T span[T]](all []T, limit T, setting string, whole T) ([]T, error) {
	var kept []T
	for _, part := range all {
		if limit.Contains(part) {
			kept = append(kept, part)
		} else if limit.Overlap(part) > 0 {
			return nil, settingErrorf(setting, "%v cuts through %v, which the data do not divide", limit, part)
		}
	}
	if len(kept) == 0 {
		return nil, settingErrorf(setting, "the data cover %v, and have nothing in %v", whole, limit)
	}
	return kept, nil
}

// AddUp makes the analysis the sum of its parts, which are no sums themselves and have the same range of ages.
// Call it before anything is run.
func (a *Analysis) AddUp(parts ...*Analysis) { a.sum = sums.New(a.sum.Whole, wholes(parts)...) }

// Group is regions or countries with one site and sex, none of which is a sum.
type Group struct {
	Name    string
	Members []*Analysis
}

// Follow makes the members' projections sum to a fit of their group. Groups that
// share a member must come in one call. Call it before anything is run.
func Follow(groups ...Group) {
	family := make([]sums.Group, len(groups))
	for i, g := range groups {
		family[i] = sums.Group{Name: g.Name, Members: wholes(g.Members)}
	}
	sums.Follow(family)
}

func wholes(analyses []*Analysis) (parts []*sums.Part) {
	for _, a := range analyses {
		parts = append(parts, a.sum.Whole)
	}
	return parts
}
