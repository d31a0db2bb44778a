package testenv

import (
	"fmt"
	"math"
)

// Limits is a predicted count with its 80% and 95% limits.
type Limits struct{ Value, Lower80, Upper80, Lower95, Upper95 float64 }

// Tally scores predicted counts without the help of the code under test. Its figures are percentages.
type Tally struct {
	deviation, ageError, score80, score95 float64
	// These are for years 1-5 and for years 6-10.
	n, in80, in95 [2]float64
}

// Add takes one period's count, and the sum over the age groups of their absolute errors.
func (t *Tally) Add(lead int, observed float64, l Limits, ageError float64) {
	half, divisor := min(1, (lead-1)/5), max(observed, 0.5)
	t.n[half]++
	t.deviation += math.Abs(l.Value-observed) / divisor
	t.ageError += ageError / divisor
	interval := func(lower, upper, alpha float64, score, inside *float64) {
		outside := max(0, lower-observed, observed-upper)
		*score += (upper - lower + 2/alpha*outside) / divisor
		if outside == 0 {
			*inside++
		}
	}
	interval(l.Lower80, l.Upper80, 0.2, &t.score80, &t.in80[half])
	interval(l.Lower95, l.Upper95, 0.05, &t.score95, &t.in95[half])
}

func (t *Tally) mean(sum float64) float64 { return 100 * sum / (t.n[0] + t.n[1]) }

// AARD is the mean relative error.
func (t *Tally) AARD() float64 { return t.mean(t.deviation) }

// AgeError is the mean error by age group, relative to the total.
func (t *Tally) AgeError() float64 { return t.mean(t.ageError) }

// IntervalScores are Gneiting and Raftery's, relative to the observed count.
func (t *Tally) IntervalScores() (of80, of95 float64) { return t.mean(t.score80), t.mean(t.score95) }

// Coverage is for years 1-5 if half is 0, and for years 6-10 if it is 1.
func (t *Tally) Coverage(half int) (of80, of95 float64) {
	return 100 * t.in80[half] / t.n[half], 100 * t.in95[half] / t.n[half]
}

// String gives cells of a Markdown table: AARD, error by age, 80% and 95% coverage in each half, and interval scores.
func (t *Tally) String() string {
	early80, early95 := t.Coverage(0)
	late80, late95 := t.Coverage(1)
	score80, score95 := t.IntervalScores()
	return fmt.Sprintf("%.2f | %.1f | %.1f / %.1f | %.1f / %.1f | %.1f / %.1f", t.AARD(), t.AgeError(), early80, late80, early95, late95, score80, score95)
}
