package joinpoint

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/segmented"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

const (
	yearsApart = 4
	yearsToEnd = 5
	// fewestPoints leaves a line one degree of freedom.
	fewestPoints = 3
	// An age group that averages under sparseCases a year over the last
	// sparseYears gets no trend: its log counts are mostly the stand-in for zero.
	sparseCases = 2
	sparseYears = 10
	// A last segment with under segmentCases fixes its slope too loosely to
	// extrapolate, and usually starts at a chance low. It joins the one before.
	segmentCases = 30
	// zeroStandIn replaces a count of zero before logarithms are taken.
	zeroStandIn = 0.5
)

type selection string

const (
	byBIC         selection = "bic"
	byPermutation selection = "permutation"
)

func (s selection) label() note.Note {
	if s == byBIC {
		return note.Verbatim("BIC")
	}
	return note.New("permutation_test")
}

// search holds the options that decide where the last segment begins.
type search struct {
	selection     selection
	maxJoinpoints int
	permutations  int
}

// rules turns the thesis's limits in years into numbers of periods.
func (s search) rules(step int) segmented.Rules {
	periods := func(years int) int { return max(fewestPoints-1, (years+step-1)/step) }
	return segmented.Rules{MaxJoinpoints: s.maxJoinpoints, ToEnd: periods(yearsToEnd), Between: periods(yearsApart) - 1}
}

// lastSegments has one entry per age group, nil where there are too few cases.
func (s search) lastSegments(task *forecast.Task) ([]*segment, error) {
	history := task.History
	recent := forecast.NewLevel(forecast.Pool(history.PerYear(), sparseYears))
	segments := make([]*segment, len(history.Ages))
	for a, ages := range history.Ages {
		var periods []series.Period
		var times, counts, logs []float64
		for p, period := range history.Periods {
			if history.Informative(p, a) {
				count := history.Cases[p][a]
				periods, times, counts = append(periods, period), append(times, period.Mid()), append(counts, count)
				logs = append(logs, math.Log(max(count, zeroStandIn)/float64(period.Years())))
			}
		}
		if len(periods) < fewestPoints || recent.Rate(a) < sparseCases {
			continue
		}
		chosen, err := s.choose(task, ages, segmented.Data{X: times, Y: logs})
		if err != nil {
			return nil, err
		}
		start := 0
		for _, joinpoint := range chosen.Joinpoints {
			if floats.Sum(counts[joinpoint:]) >= segmentCases {
				start = joinpoint
			}
		}
		segments[a] = newSegment(ages, periods[start:], counts[start:])
	}
	return segments, nil
}

func (s search) choose(task *forecast.Task, ages series.AgeBand, data segmented.Data) (segmented.Model, error) {
	rules := s.rules(task.History.Step())
	if s.selection == byPermutation {
		return segmented.ChooseByPermutation(data, rules, s.permutations, task.Seed.Random("joinpoint permutations "+ages.String()))
	}
	return segmented.ChooseByBIC(data, rules), nil
}
