package download

import (
	"oncocast/compute"
	"oncocast/internal/series"
)

// reliability writes the headline's grade with what it rests on, and leaves those cells empty for another method.
func (w *rows) reliability(r *compute.Result, method int) *rows {
	none := series.Missing()
	rated, years := compute.Reliability{ExpectedError: none, Score: compute.Score{AARD: none}}, none
	if method == r.Headline {
		rated = r.Reliability
	}
	if rated.N > 0 {
		years = float64(rated.Horizon)
	}
	return w.word(string(rated.Grade)).numbers(rated.ExpectedError, rated.AARD, years).word(string(rated.Ungraded))
}
