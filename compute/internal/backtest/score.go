package backtest

import (
	"math"
	"slices"

	"oncocast/compute/internal/summary"
)

// zeroDivisor stands in for an observed value of zero (Carioli).
const zeroDivisor = 0.5

// Trial is one prediction and what then happened.
type Trial struct {
	summary.Range
	Observed float64
	// Lead is the number of years from the origin to the end of the period.
	Lead int
}

// Score averages the trials with leads from 1 to Horizon.
type Score struct {
	Horizon, N             int
	AARD                   float64
	Coverage80, Coverage95 float64
}

// Scores has an entry for each whole step, up to the longest lead.
func Scores(trials []Trial, step int) []Score {
	trials = slices.Clone(trials)
	slices.SortStableFunc(trials, func(a, b Trial) int { return a.Lead - b.Lead })
	var scores []Score
	var sum Score
	for horizon := step; sum.N < len(trials); horizon += step {
		for sum.N < len(trials) && trials[sum.N].Lead <= horizon {
			sum.add(trials[sum.N])
		}
		if n := float64(sum.N); n > 0 {
			scores = append(scores, Score{horizon, sum.N, sum.AARD / n, sum.Coverage80 / n, sum.Coverage95 / n})
		}
	}
	return scores
}

func (sum *Score) add(t Trial) {
	divisor := t.Observed
	if divisor == 0 {
		divisor = zeroDivisor
	}
	sum.N++
	sum.AARD += math.Abs(t.Value-t.Observed) / divisor
	// A rate and its limit can come from the same count and still differ by rounding.
	slack := 1e-12 * t.Observed
	if t.Lower80-slack <= t.Observed && t.Observed <= t.Upper80+slack {
		sum.Coverage80++
	}
	if t.Lower95-slack <= t.Observed && t.Observed <= t.Upper95+slack {
		sum.Coverage95++
	}
}
