package score

import "slices"

// pitBins is the number of bars in a PIT histogram.
const pitBins = 10

// Tally gathers the trials of one quantity. The zero value is empty.
type Tally struct {
	// byLead is indexed by the lead less one.
	byLead []Score
	pit    [pitBins]float64
}

// Add counts trials.
func (t *Tally) Add(trials ...Trial) {
	t.byLead = slices.Grow(t.byLead, max(0, len(trials)-len(t.byLead)))
	for _, trial := range trials {
		t.byLead = reaching(t.byLead, trial.Lead)
		merge(&t.byLead[trial.Lead-1], trial.Score())
		t.addPIT(trial.Below, trial.UpTo)
	}
}

func reaching[T any](byLead []T, lead int) []T {
	return append(byLead, make([]T, max(0, lead-len(byLead)))...)
}

// addPIT spreads one trial evenly from P(Y < y) to P(Y ≤ y), which makes the
// histogram flat for counts too (Czado, Gneiting and Held, 2009).
func (t *Tally) addPIT(below, upTo float64) {
	from, to := below*pitBins, upTo*pitBins
	if to-from < 1e-9 {
		t.pit[min(int(from), pitBins-1)]++
		return
	}
	for bin := range t.pit {
		t.pit[bin] += max(0, min(to, float64(bin+1))-max(from, float64(bin))) / (to - from)
	}
}

// Merge counts the trials of another tally.
func (t *Tally) Merge(other *Tally) {
	t.byLead = reaching(t.byLead, len(other.byLead))
	for i, score := range other.byLead {
		merge(&t.byLead[i], score)
	}
	for bin, mass := range other.pit {
		t.pit[bin] += mass
	}
}

// ByYear has a score for each lead at which there was a trial.
func (t *Tally) ByYear() []Score {
	scores := slices.Clone(t.byLead)
	for i := range scores {
		scores[i].Horizon = i + 1
	}
	return slices.DeleteFunc(scores, func(s Score) bool { return s.N == 0 })
}

// Cumulative averages leads 1 to h, for each multiple h of step up to the first that holds the longest lead.
func (t *Tally) Cumulative(step int) []Score {
	scores := slices.Grow([]Score(nil), len(t.byLead)/step)
	var sum Score
	for leads := range slices.Chunk(t.byLead, step) {
		for _, score := range leads {
			merge(&sum, score)
		}
		sum.Horizon += step
		if sum.N > 0 {
			scores = append(scores, sum)
		}
	}
	return scores
}

// PIT gives the share of trials in each tenth of the forecast distribution, or nil if there were none.
func (t *Tally) PIT() []float64 {
	total := 0
	for _, score := range t.byLead {
		total += score.N
	}
	if total == 0 {
		return nil
	}
	shares := make([]float64, pitBins)
	for bin, mass := range t.pit {
		shares[bin] = mass / float64(total)
	}
	return shares
}
