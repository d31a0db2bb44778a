package compute

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"oncocast/compute/internal/numerics/rates"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Settings are the choices for one analysis. Start from DefaultSettings.
type Settings struct {
	Seed uint64
	// Horizon is the number of years to project, unless there are TargetYears.
	Horizon int
	// TargetYears are calendar years to report on. The series is projected to the latest, and the first one leads.
	TargetYears []int
	// Baseline is the years that change is measured from. Zero means the last five that are complete.
	Baseline series.Period
	// AgeGroups are read off the projection of all ages. They must not overlap.
	AgeGroups []series.AgeBand
	Standard  Standard
	Methods   []Method
	// Headline is the ID of the method to lead with. Empty leaves the choice to Oncocast.
	Headline string
	// Ages and Years limit the part of the series that is analysed.
	Ages  series.AgeBand
	Years series.Period
	// Exclude lists years that are neither fitted nor scored.
	Exclude []int
	// Interventions are years from which the level of the rates may have shifted, as when screening began.
	Interventions []int
	// IgnorePandemic takes 2020 and 2021 as ordinary years.
	IgnorePandemic bool
	// Origins are the last years that the backtests see. Nil chooses them from
	// the data, and an empty list turns the backtest off.
	Origins []int
	// BacktestHorizon is the number of years that each backtest projects. Zero means Horizon.
	BacktestHorizon int
	// Trend holds the choices for the joinpoint analysis of the observed rates.
	Trend TrendOptions
}

// DefaultSettings run every method for ten years, with Segi's world standard.
func DefaultSettings() Settings {
	world, _ := NamedStandard("world")
	return Settings{Seed: 1, Horizon: 10, Standard: world, Methods: Methods(), Ages: series.AllAges, Years: series.AllYears}
}

func (s Settings) check() error {
	switch {
	case s.Horizon < 1:
		return settingErrorf("horizon", "must be at least one year")
	case s.BacktestHorizon < 0:
		return settingErrorf("backtest", "the horizon must not be negative")
	case len(s.Methods) == 0:
		return settingErrorf("methods", "at least one is needed")
	case slices.ContainsFunc(s.Methods, Method.IsZero):
		return settingErrorf("methods", "each must come from Methods")
	case len(s.Standard.population.Groups) == 0:
		return settingErrorf("standard", "it must come from NamedStandard or CustomStandard")
	case s.Headline != "" && !slices.ContainsFunc(s.Methods, func(m Method) bool { return m.ID == s.Headline }):
		return settingErrorf("headline", "%s is not among the methods of this analysis", s.Headline)
	}
	return nil
}

// Standard is a standard population.
type Standard struct{ population rates.Standard }

// NamedStandard returns a built-in standard.
func NamedStandard(id string) (Standard, error) {
	population, ok := rates.Lookup(id)
	if !ok {
		return Standard{}, errors.New(problem.Unknown("standard", id, rates.IDs()))
	}
	return Standard{population}, nil
}

// CustomStandard takes weights in any unit, for age groups that neither overlap nor leave gaps.
func CustomStandard(weights map[series.AgeBand]float64) (Standard, error) {
	population := rates.Standard{Name: "report's own"}
	total := 0.0
	bands := slices.SortedFunc(maps.Keys(weights), series.AgeBand.Compare)
	if err := series.CheckBands(bands); err != nil {
		return Standard{}, err
	}
	for _, band := range bands {
		weight := weights[band]
		if !(weight >= 0) || math.IsInf(weight, 0) {
			return Standard{}, fmt.Errorf("the weight of ages %v must be a number, zero or more", band)
		}
		total += weight
		population.Groups = append(population.Groups, rates.Group{Ages: band, Weight: weight})
	}
	if total == 0 {
		return Standard{}, errors.New("no age group has any weight")
	}
	return Standard{population}, nil
}

// SettingError says why a setting does not suit a series.
type SettingError struct {
	// Setting is the key in site.yaml, such as "ages".
	Setting string
	Reason  string
}

func (e *SettingError) Error() string { return e.Setting + ": " + e.Reason }

func settingErrorf(setting, format string, args ...any) error {
	return &SettingError{setting, fmt.Sprintf(format, args...)}
}
