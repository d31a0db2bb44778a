package nordpred

import (
	"slices"
	"sort"

	"oncocast/compute/internal/forecast"
	"oncocast/internal/series"
)

const (
	fewestAges = 3
	// ampleCases in every cell, or else enoughCases on average, admit an age group to the model.
	ampleCases  = 10
	enoughCases = 5
)

// ageChoice holds indices of age groups. Groups from fitted up to end are
// fitted, and those from projected up to end are projected by the model.
type ageChoice struct {
	fitted, projected, end int
	// byUser asks for the package's treatment of the ages, whatever comes of it.
	byUser bool
}

func (s *settings) chooseAges(blocks series.Table) (ageChoice, error) {
	choice := ageChoice{end: len(blocks.Ages), byUser: s.firstFitted != automatic}
	cases, personYears := forecast.Pool(blocks, blocks.Years())
	for choice.end > 0 && (personYears[choice.end-1] == 0 || !choice.byUser && cases[choice.end-1] == 0) {
		choice.end--
	}
	if len(blocks.Ages) < fewestAges {
		return choice, forecast.Skipf("needs %d age groups, and has %d", fewestAges, len(blocks.Ages))
	}
	if choice.byUser {
		choice.fitted = indexOfAge(blocks.Ages, s.firstFitted)
	} else {
		choice.fitted = firstAgeToFit(blocks, cases[:choice.end])
	}
	choice.projected = choice.fitted + 1
	if s.firstProjected != automatic {
		choice.projected = indexOfAge(blocks.Ages, s.firstProjected)
		if !choice.byUser {
			choice.fitted = min(choice.fitted, max(0, choice.projected-1))
		}
	}
	switch {
	case choice.projected < choice.fitted:
		return choice, forecast.Skip("first_projected_age is below first_fitted_age")
	case choice.byUser && choice.end-choice.fitted < fewestAges || s.firstProjected != automatic && choice.projected >= choice.end:
		return choice, forecast.Skip("too few age groups lie above first_fitted_age or first_projected_age")
	case choice.end-choice.fitted < fewestAges:
		return choice, forecast.Skipf("too few cases: needs an age group that averages %d a period, and %d older groups", enoughCases, fewestAges-1)
	}
	return choice, nil
}

// indexOfAge finds the first band that reaches the age, or gives len(bands).
func indexOfAge(bands []series.AgeBand, age int) int {
	return sort.Search(len(bands), func(i int) bool { return bands[i].To >= age })
}

// firstAgeToFit is the youngest group from which every cell has ample cases. If
// that leaves too few groups, it is the youngest with enough on average. Ages
// 0-4 are never fitted: their tumours say little about a cohort's later risk.
func firstAgeToFit(blocks series.Table, totals []float64) int {
	youngest, first := indexOfAge(blocks.Ages, 5), len(totals)
	for first > youngest && !slices.ContainsFunc(blocks.Cases, func(row []float64) bool { return row[first-1] < ampleCases }) {
		first--
	}
	if len(totals)-first >= fewestAges {
		return first
	}
	for a, total := range totals {
		if a >= youngest && total >= enoughCases*float64(len(blocks.Periods)) {
			return a
		}
	}
	return len(totals)
}
