package score

import (
	"math"

	"oncocast/compute/internal/stages/project"
)

const (
	// zeroDivisor stands in for an observed value of zero (Carioli).
	zeroDivisor = 0.5
	// ReliableAARD is the error under which Carioli calls a projection reliable.
	ReliableAARD = 0.05
)

// Relative divides a difference by the observed value, or by a half if that is zero.
func Relative(difference, observed float64) float64 {
	if observed == 0 {
		return difference / zeroDivisor
	}
	return difference / observed
}

// Trial is one prediction and what then happened.
type Trial struct {
	project.Range
	Mark
	Observed float64
	// Lead is the number of years from the origin to the end of the period.
	Lead int
	// Level is the usual size of the figure before the origin.
	Level float64
}

// Score is a set of averages over N predictions. Shares and relative errors are fractions.
type Score struct {
	Horizon, N             int
	AARD                   float64
	Coverage80, Coverage95 float64
	// Bias is the mean of (observed − predicted) / observed, so it is negative for predictions that ran high.
	Bias float64
	// Overestimates is the share of predictions above the observed value.
	Overestimates float64
	// CRPS and the interval scores are in the unit of the quantity. Lower is better.
	CRPS, IntervalScore80, IntervalScore95 float64
	// The scaled scores are divided by the level before the origin, so that large and small series count alike.
	ScaledCRPS, ScaledIntervalScore80, ScaledIntervalScore95 float64
}

// Reliable reports whether the AARD is under 5%.
func (s Score) Reliable() bool { return s.AARD < ReliableAARD }

// Score scores the one trial.
func (t Trial) Score() Score {
	// A rate and its limit can come from the same count and still differ by rounding.
	slack := 1e-12 * t.Observed
	within := func(lower, upper float64) float64 {
		return share(lower-slack <= t.Observed && t.Observed <= upper+slack)
	}
	// Gneiting and Raftery (2007), equation 43.
	interval := func(lower, upper, outside float64) float64 {
		return upper - lower + 2/outside*max(0, lower-t.Observed, t.Observed-upper)
	}
	bias := Relative(t.Observed-t.Value, t.Observed)
	s := Score{
		Horizon: t.Lead, N: 1, AARD: math.Abs(bias), Bias: bias, Overestimates: share(t.Value > t.Observed),
		Coverage80: within(t.Lower80, t.Upper80), Coverage95: within(t.Lower95, t.Upper95),
		CRPS: t.CRPS, IntervalScore80: interval(t.Lower80, t.Upper80, 0.2), IntervalScore95: interval(t.Lower95, t.Upper95, 0.05),
	}
	s.ScaledCRPS = Relative(s.CRPS, t.Level)
	s.ScaledIntervalScore80, s.ScaledIntervalScore95 = Relative(s.IntervalScore80, t.Level), Relative(s.IntervalScore95, t.Level)
	return s
}

func share(happened bool) float64 {
	if happened {
		return 1
	}
	return 0
}

func (s *Score) means() [11]*float64 {
	return [...]*float64{
		&s.AARD, &s.Coverage80, &s.Coverage95, &s.Bias, &s.Overestimates, &s.CRPS, &s.IntervalScore80, &s.IntervalScore95,
		&s.ScaledCRPS, &s.ScaledIntervalScore80, &s.ScaledIntervalScore95,
	}
}

// merge makes s the average over the predictions of both.
func merge(s *Score, other Score) {
	if other.N == 0 {
		return
	}
	mine, theirs := s.means(), other.means()
	poolMeans(mine[:], s.N, theirs[:], other.N)
	s.N += other.N
}

// poolMeans makes means of n values those of m more.
func poolMeans(means []*float64, n int, others []*float64, m int) {
	mine, theirs := float64(n), float64(m)
	for i, mean := range means {
		*mean = (*mean*mine + *others[i]*theirs) / (mine + theirs)
	}
}

// OfRanges averages over the pairs that have both values, with NaN for what limits alone cannot give.
func OfRanges(predicted []project.Range, observed []float64) Score {
	var sum Score
	none := math.NaN()
	for i, r := range predicted {
		if !math.IsNaN(r.Value) && !math.IsNaN(observed[i]) {
			score := Trial{Range: r, Mark: Mark{CRPS: none}, Observed: observed[i], Level: none}.Score()
			if math.IsNaN(r.Lower80 + r.Upper80) {
				score.Coverage80 = none
			}
			if math.IsNaN(r.Lower95 + r.Upper95) {
				score.Coverage95 = none
			}
			merge(&sum, score)
		}
	}
	if sum.N == 0 {
		for _, mean := range sum.means() {
			*mean = none
		}
	}
	return sum
}
