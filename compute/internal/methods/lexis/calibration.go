package lexis

import (
	"math"

	"oncocast/internal/series"
)

// calibration turns the posterior's spread into that of real forecast errors, which have heavier tails.
type calibration struct {
	// Drift is a further error after ten years, at 500 cases a year, with 20 years of history, under the calm prior. Its variance
	// grows with the lead to LeadPower, falls with the count to SizePower, and is Rough times as large under the rough prior.
	Drift, LeadPower, SizePower, Rough float64
	// It also grows with the scatter of the past years to ScatterPower, and falls with their number to HistoryPower.
	ScatterPower, HistoryPower float64
	// TrendOfCases and TrendOfDeaths are the shares of the projected change by which the projection may be off.
	TrendOfCases, TrendOfDeaths float64
	// Shift is the share of a past shift by which the projection may be off after ten years. A shift counts up to LargestShift.
	Shift, LargestShift float64
	// Recurrence is the share of the past jumps' yearly variance that is expected again.
	Recurrence float64
	// Degrees of freedom are those of Student's t.
	Degrees float64
}

// calibrated comes from TestTune.
var calibrated = calibration{
	Drift: 0.104, LeadPower: 1.36, SizePower: 0.394, Rough: 1.4, ScatterPower: 0.641, HistoryPower: 0.721,
	TrendOfCases: 0.342, TrendOfDeaths: 0.183, Shift: 0.702, LargestShift: 0.316, Recurrence: 0.0844, Degrees: 6.75,
}

// reversal is about one over the 97.5% point of Student's t, so that the 95% interval allows a jump in the
// last year to be undone, as a late or a disrupted year is. The benchmark has too few to choose it.
const reversal = 1 / 2.36

// record is what the errors of a series depend on, at any lead.
type record struct {
	jumps
	measure series.Measure
	// rough is the weight of the rough prior, and shifted the mean shift.
	rough, shifted            float64
	yearlyCases               float64
	windowYears, historyYears float64
}

func (f *posterior) record() record {
	return record{
		jumps: f.jumps(), measure: f.measure, rough: f.roughWeight(), shifted: f.shifted(), yearlyCases: f.yearlyCases,
		windowYears: float64(series.Table{Periods: f.periods}.Years()), historyYears: float64(f.historyYears),
	}
}

// scale is that of the t distribution of the error in the log of the total.
func (c calibration) scale(r record, s spread) float64 {
	// A short history cannot show the slope, so more of its prior variance remains.
	doubt := max(0, s.total-s.now) / r.windowYears
	// Years beyond the window narrow the interval, as far as they were tested.
	history := min(max(r.historyYears, 20), 30) / 20
	drift := c.Drift * c.Drift * math.Exp(c.LeadPower*math.Log(s.lead/10)+r.rough*math.Log(c.Rough)+c.ScatterPower*r.scatter-
		c.SizePower*math.Log(relativeSize(r.yearlyCases))-c.HistoryPower*math.Log(history))
	trend := c.TrendOfCases * s.change
	if r.measure == series.Mortality {
		// Trends in deaths are more predictable than those in cases for a decade, but not after two.
		surer := min(max(2-s.lead/10, 0), 1)
		trend += surer * (c.TrendOfDeaths - c.TrendOfCases) * s.change
	}
	shift := c.Shift * min(math.Abs(r.shifted), c.LargestShift)
	jumps := (shift*shift/10+c.Recurrence*r.mean)*s.lead + reversal*reversal*r.latest
	return math.Sqrt(s.now + s.passing + doubt + drift + trend*trend + jumps)
}
