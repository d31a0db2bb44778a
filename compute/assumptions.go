package compute

import (
	"fmt"
	"slices"

	"oncocast/compute/internal/stages/result"
	"oncocast/compute/internal/stages/score"
	"oncocast/internal/series"
)

// TestedYears is the furthest ahead that intervals and grades have been checked on real data.
const TestedYears = score.TestedYears

// Ungraded is a reason that nothing supports a grade.
type Ungraded = result.Ungraded

// The reasons.
const (
	NoTest    = result.NoTest
	ShortTest = result.ShortTest
	TooFar    = result.TooFar
	NoCases   = result.NoCases
	FewCases  = result.FewCases
)

// Doubts are warnings of settings that are valid, but may not have the effect that the user expects.
func (a *Analysis) Doubts() (doubts []SettingError) {
	last := a.history().Table.Last().To
	for _, year := range a.settings.Interventions {
		if year > last {
			doubts = append(doubts, SettingError{"interventions", fmt.Sprintf(
				"%d has no effect on the projection, as the years that are fitted end in %d; to assume a change in rates from then on, add it under scenarios", year, last)})
		}
	}
	return doubts
}

// stepsWithin keeps those that come before the end of the projection.
func stepsWithin(steps []series.PopulationStep, lastYear int) []series.PopulationStep {
	return slices.DeleteFunc(slices.Clone(steps), func(step series.PopulationStep) bool { return step.Before.To >= lastYear })
}
