package backtest

import (
	"math"
	"slices"

	"oncocast/compute/internal/summary"
	"oncocast/internal/series"
)

// AgeScore is for the single year Horizon after the origin. Each figure is found
// for every age group and then averaged, as by Knoll and others (2020). The unit
// is cases, or the rate where the data have rates alone.
type AgeScore struct {
	// N counts the years that were scored, not their age groups.
	Horizon, N int
	Coverage95 float64
	// Bias is (observed − predicted) / observed.
	Bias float64
	// SD is the standard deviation of the forecast distribution.
	SD            float64
	AbsoluteError float64
	// LogMSE is the mean squared error of the log rate.
	LogMSE float64
}

// ScoreAges leaves out the groups whose observed value is missing. Before
// logarithms are taken, values under floor are raised to it.
func ScoreAges(lead int, marks []summary.AgeMark, observed []float64, floor float64) (score AgeScore, ok bool) {
	var tally AgeScore
	for g, y := range observed {
		if series.IsMissing(y) {
			continue
		}
		value := float64(marks[g].Predicted)
		logError := math.Log(max(value, floor) / max(y, floor))
		tally.merge(AgeScore{
			N: 1, Coverage95: share(marks[g].Covered95), Bias: Relative(y-value, y), SD: float64(marks[g].SD),
			AbsoluteError: math.Abs(y - value), LogMSE: logError * logError,
		})
	}
	ok = tally.N > 0
	tally.Horizon, tally.N = lead, 1
	return tally, ok
}

func (s *AgeScore) means() [5]*float64 {
	return [...]*float64{&s.Coverage95, &s.Bias, &s.SD, &s.AbsoluteError, &s.LogMSE}
}

func (s *AgeScore) merge(other AgeScore) {
	mine, theirs := s.means(), other.means()
	for i, mean := range mine {
		*mean = pooledMean(*mean, s.N, *theirs[i], other.N)
	}
	s.N += other.N
}

// AgeTally averages the scores that share a horizon. The zero value is empty.
type AgeTally struct{ byLead []AgeScore }

// Add counts scores.
func (t *AgeTally) Add(scores ...AgeScore) {
	for _, score := range scores {
		t.byLead = reaching(t.byLead, score.Horizon)
		t.byLead[score.Horizon-1].Horizon = score.Horizon
		t.byLead[score.Horizon-1].merge(score)
	}
}

// ByYear has a score for each lead at which there was one.
func (t *AgeTally) ByYear() []AgeScore {
	return slices.DeleteFunc(slices.Clone(t.byLead), func(s AgeScore) bool { return s.N == 0 })
}
