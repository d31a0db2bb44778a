package result

import (
	"slices"

	"oncocast/internal/series"
)

// YearsUnscored is the number of years that backtests projected, and that no score covers because their figure is withheld.
func (r *Result) YearsUnscored(q Quantity) (years int) {
	for _, o := range r.Observed {
		withheld := o.Withheld || q == Standardised && o.RateWithheld
		if withheld && !o.Excluded && slices.ContainsFunc(r.Tested, func(tested series.Period) bool { return tested.Contains(o.Period) }) {
			years += o.Period.Years()
		}
	}
	return years
}
