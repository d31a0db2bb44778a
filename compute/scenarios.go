package compute

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/stages/project/population"
	"oncocast/compute/internal/stages/project/scenario"
	"oncocast/compute/internal/stages/project/sums"
	"oncocast/compute/internal/stages/result"
	"oncocast/compute/internal/stages/store"
	"oncocast/internal/series"
)

// What if.
type (
	// Scenario is a named set of assumptions.
	Scenario = scenario.Scenario
	// Assumption is what a scenario assumes of some series and ages.
	Assumption = scenario.Change
	// RiskFactor is a planned change in an exposure.
	RiskFactor = scenario.RiskFactor
	// ExposureLevel is one category of that.
	ExposureLevel = scenario.Level
	// Reach is the changes of a scenario that apply to one series. Get one from Analysis.Reach.
	Reach = scenario.Reach
	// ScenarioResult is the headline's projection under a scenario. Result.ScenarioAnswer reads its figures.
	ScenarioResult = result.Scenario
	// ScenarioQuestion is one that is put to several scenarios. Get one from Result.AskScenarios.
	ScenarioQuestion = result.ScenarioQuestion
	// Goal is a number of cases to be reached, as a fall from the baseline's.
	Goal = scenario.Goal
	// Need is the yearly change in rates that would meet a goal.
	Need = scenario.Need
)

// What a yearly change does to the projected trend.
const (
	OnTop   = scenario.OnTop
	InPlace = scenario.InPlace
)

// The quantities that only Result.ScenarioAnswer has.
const (
	Averted           = result.Averted
	CumulativeAverted = result.CumulativeAverted
)

// AssumptionError says why one of a scenario's changes does not suit a series.
type AssumptionError struct {
	// Change is an index of the scenario's.
	Change int
	SettingError
}

func assumptionErrorf(change int, setting, format string, args ...any) error {
	return &AssumptionError{change, SettingError{setting, fmt.Sprintf(format, args...)}}
}

// Feels reports whether an assumption affects the series.
func (a *Analysis) Feels(c Assumption) bool {
	return c.Ages.Overlap(a.observed.Table.AgeRange()) > 0 && (c.ChangesRates() || !a.observed.RatesOnly)
}

// Reach checks some of a scenario's changes against the series. The baseline is as in Settings, and future is the
// population that one of the changes names, if any does. Its error is an AssumptionError.
func (a *Analysis) Reach(s Scenario, changes []int, baseline series.Period, future series.Table) (Reach, error) {
	r := Reach{Key: a.sum.Whole.Key, Changes: changes}
	for n, i := range changes {
		c := s.Changes[i]
		err := a.checkChange(i, c, s, changes[:n])
		if err == nil && c.Trend == InPlace {
			r.Baseline, err = a.scenarioBaseline(i, baseline)
		}
		if err == nil && c.PopulationFiles != nil && !a.observed.RatesOnly {
			r.Population, err = a.otherPopulation(i, future)
		}
		if err != nil {
			return Reach{}, err
		}
	}
	return r, nil
}

func (a *Analysis) checkChange(index int, c Assumption, s Scenario, earlier []int) error {
	if end := a.history().End; c.From != 0 && c.From <= end {
		return assumptionErrorf(index, "from", "%d is not in the future, as the data run to %d", c.From, end)
	}
	for _, i := range earlier {
		switch other := s.Changes[i]; {
		case c.PopulationFiles != nil && other.PopulationFiles != nil:
			return assumptionErrorf(index, "population", "an earlier change of this scenario gives the series another population already")
		case c.Trend == InPlace && other.Trend == InPlace && c.Ages.Overlap(other.Ages) > 0:
			return assumptionErrorf(index, "annual_change_from_baseline", "an earlier change of this scenario replaces the trend at these ages already")
		}
	}
	return a.checkWholeBands(index, c.Ages)
}

func (a *Analysis) checkWholeBands(index int, ages series.AgeBand) error {
	_, err := within(a.observed.Table.Ages, ages, "ages", a.observed.Table.AgeRange())
	if setting, isCut := errors.AsType[*SettingError](err); isCut {
		return &AssumptionError{index, *setting}
	}
	return nil
}

func (a *Analysis) baselineTable(years series.Period) series.Table {
	periods := a.observed.BaselinePeriods(years)
	return a.observed.Table.Where(func(p series.Period) bool { return slices.Contains(periods, p) })
}

func (a *Analysis) scenarioBaseline(index int, years series.Period) (scenario.Baseline, error) {
	table := a.baselineTable(years)
	if len(table.Periods) == 0 {
		return scenario.Baseline{}, assumptionErrorf(index, "annual_change_from_baseline", "the baseline has no year whose counts are complete")
	}
	return scenario.NewBaseline(table), nil
}

// otherPopulation refuses one that starts far from the reference's, as it is then of other people, or in other units.
func (a *Analysis) otherPopulation(index int, future series.Table) (series.Table, error) {
	const mostApart = 1.25
	future = future.Where(func(p series.Period) bool { return p.From > a.history().End })
	if len(future.Periods) == 0 {
		return future, assumptionErrorf(index, "population", "the files have no population by age for this country and sex after %d", a.history().End)
	}
	known, fits := scenario.OtherPopulation(a.sum.Whole, future)
	if !fits {
		return known, assumptionErrorf(index, "population", "its age groups do not make up the ages that are analysed, %v", a.observed.Table.AgeRange())
	}
	first := future.Periods[:1]
	own, _ := a.sum.Whole.Future(first)
	other, _ := population.For(known, first)
	ofReference, ofScenario := floats.Sum(own.Population[0]), floats.Sum(other.Population[0])
	if max(ofScenario/ofReference, ofReference/ofScenario) > mostApart {
		return known, assumptionErrorf(index, "population", "it starts in %v with %.0f person-years, where the projection has %.0f; is it of other people, or in thousands?",
			first[0], ofScenario, ofReference)
	}
	return known, nil
}

// Assume adds a scenario, with what it does to the parts of the series. The series itself is among those if it is no sum, or if all its
// parts are treated alike. Call it before anything is run. Its error is an AssumptionError.
func (a *Analysis) Assume(s Scenario, reaches ...Reach) error {
	last := a.LastYear()
	for _, r := range reaches {
		for _, i := range r.Changes {
			err := a.checkWholeBands(i, s.Changes[i].Ages)
			if err != nil {
				return err
			}
			if s.Changes[i].PopulationFiles != nil && r.Population.Periods != nil && r.Population.Last().To < last {
				return assumptionErrorf(i, "population", "it ends in %d, and the projection runs to %d", r.Population.Last().To, last)
			}
		}
	}
	reaches = slices.SortedFunc(slices.Values(reaches), func(a, b Reach) int { return a.Key.Compare(b.Key) })
	a.scenarios = append(a.scenarios, scenario.Applied{Scenario: s, Reaches: reaches})
	return nil
}

// People is a hash of the series' population, the ages that are analysed and the last year. Sites of one country and sex usually share it.
func (a *Analysis) People() [sha256.Size]byte {
	return store.NewHasher().Table(a.sum.Whole.Population).Values(a.observed.Table.Ages, a.history().End).Sum()
}

// LastYear is the last that is projected.
func (a *Analysis) LastYear() int { return a.periods[len(a.periods)-1].To }

// outlineScenarios gives the scenarios without their figures.
func (a *Analysis) outlineScenarios() (all []ScenarioResult) {
	for _, s := range a.scenarios {
		_, alike := s.Of(a.sum.Whole.Key)
		outline := ScenarioResult{Name: s.Name, Changes: s.Felt(), ByPart: !alike, LeastObserved: math.Inf(1)}
		var baselines []series.Period
		for _, r := range s.Reaches {
			if r.Baseline.Rates != nil && !slices.Contains(baselines, r.Baseline.Years) {
				baselines = append(baselines, r.Baseline.Years)
			}
		}
		if !alike && len(s.Reaches) > 0 {
			outline.LeastObserved = leastObserved(a.sum.Parts, outline.Changes, baselines)
		}
		if len(baselines) == 1 {
			outline.Baseline = baselines[0]
		}
		all = append(all, outline)
	}
	return all
}

// leastObserved looks at the ages of the changes, in the years whose mean a method may hold and in the baselines.
// It takes the parts that are left alone too, as those are what remains of the sum.
func leastObserved(parts []*sums.Part, changes []Assumption, baselines []series.Period) float64 {
	const heldYears = 10
	least := math.Inf(1)
	for _, part := range parts {
		table := part.History.Table
		since := table.Last().To - heldYears
		table = table.Where(func(p series.Period) bool {
			return p.To > since || slices.ContainsFunc(baselines, func(years series.Period) bool { return years.Contains(p) })
		}).Regroup(series.FiveYearBands(table.Ages))
		for age, band := range table.Ages {
			reached := slices.ContainsFunc(changes, func(c Assumption) bool { return c.Ages.Overlap(band) > 0 })
			for p := range table.Periods {
				if reached && table.Informative(p, age) {
					least = min(least, table.Cases[p][age])
				}
			}
		}
	}
	return least
}
