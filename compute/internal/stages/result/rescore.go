package result

import (
	"slices"

	"oncocast/compute/internal/stages/score"
)

// Rescore works out Accuracy and Reliability afresh from Observed and the backtests, and forgets
// what Baseline took from withheld figures. Call it on a copy in which figures have been blanked.
// It replaces slices and does not write into them. To withhold a backtest, change its Status.
func (r *Result) Rescore() {
	r.Methods = slices.Clone(r.Methods)
	markers, step := r.markers(), r.step()
	var trials []score.Trial
	for i := range r.Methods {
		m := &r.Methods[i]
		m.Accuracy = nil
		for _, q := range Quantities() {
			var tally score.Tally
			for _, marker := range markers {
				trials = marker.appendTrials(trials[:0], m.Backtests[marker.index], q)
				tally.Add(trials...)
			}
			scores := tally.Cumulative(step)
			if m.Accuracy == nil {
				m.Accuracy = slices.Grow(m.Accuracy, len(Quantities())*len(scores))
			}
			for _, score := range scores {
				m.Accuracy = append(m.Accuracy, Accuracy{q, score})
			}
		}
	}
	r.Baseline.forgetWithheld(r.Observed)
	r.Reliability = r.reliability(markers)
}

// step is the length in years of the projected periods.
func (r *Result) step() int {
	if len(r.Future) == 0 {
		return 1
	}
	return r.Future[0].Period.Years()
}
