package score

import (
	"math"
	"slices"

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

// OfAges leaves out the groups whose observed value is missing. Before
// logarithms are taken, values under floor are raised to it.
func OfAges(lead int, marks []AgeMark, observed []float64, floor float64) (score AgeScore, ok bool) {
	score, groups := AgeScore{Horizon: lead, N: 1}, 0.0
	for g, y := range observed {
		value := float64(marks[g].Predicted)
		if series.IsMissing(y - value) {
			continue
		}
		groups++
		logError := math.Log(max(value, floor) / max(y, floor))
		score.Coverage95 += share(marks[g].Covered95)
		score.Bias += Relative(y-value, y)
		score.SD += float64(marks[g].SD)
		score.AbsoluteError += math.Abs(y - value)
		score.LogMSE += logError * logError
	}
	for _, mean := range score.means() {
		*mean /= groups
	}
	return score, groups > 0
}

func (s *AgeScore) means() [5]*float64 {
	return [...]*float64{&s.Coverage95, &s.Bias, &s.SD, &s.AbsoluteError, &s.LogMSE}
}

func (s *AgeScore) merge(other AgeScore) {
	mine, theirs := s.means(), other.means()
	poolMeans(mine[:], s.N, theirs[:], other.N)
	s.N += other.N
}

// AgeTally averages the scores that share a horizon. The zero value is empty.
type AgeTally struct{ byLead []AgeScore }

// Add counts scores.
func (t *AgeTally) Add(scores ...AgeScore) {
	t.byLead = slices.Grow(t.byLead, max(0, len(scores)-len(t.byLead)))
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
