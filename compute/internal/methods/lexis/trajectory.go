package lexis

import (
	"encoding/gob"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

func init() { gob.Register(&trajectory{}) }

// trajectory is the stored form of a posterior: the rates and their errors by lead time. It does not depend on the
// horizon, so that a year's projection is the same however many years are asked for.
type trajectory struct {
	// LastMid is the time from which leads count.
	LastMid float64
	// Reference has each band's pooled rate, and Group its index among Ages.
	Reference, Ages []float64
	Group           []int
	// LogRatios are by group, and relative to Reference.
	LogRatios byLead
	// Errors has the standard deviation of each group's departure, and last the scale of the total's error.
	Errors          byLead
	Tilts           []float64
	Effects         effects
	Detail, Caution note.Note
}

// byLead is a row of values at each of some leads.
type byLead struct {
	Leads []float64
	Rows  series.Grid
}

func (b *byLead) add(lead float64, row []float64) {
	b.Leads, b.Rows = append(b.Leads, lead), append(b.Rows, row)
}

// at interpolates linearly, and holds the ends level. The row must not be changed.
func (b byLead) at(lead float64) []float64 {
	after, exact := slices.BinarySearch(b.Leads, lead)
	if exact || after == 0 || after == len(b.Leads) {
		return b.Rows[min(after, len(b.Leads)-1)]
	}
	share := (lead - b.Leads[after-1]) / (b.Leads[after] - b.Leads[after-1])
	row := floats.ScaleTo(make([]float64, len(b.Rows[after])), share, b.Rows[after])
	floats.AddScaled(row, 1-share, b.Rows[after-1])
	return row
}

func (f *posterior) trajectory(c calibration) *trajectory {
	// Errors grow smoothly, so beyond the first years a few leads serve.
	const everyLeadUpTo, laterSpacing = 10, 5
	pandemic, caution := f.describePandemic()
	kept := &trajectory{
		LastMid: f.periods[len(f.periods)-1].Mid(), Reference: f.reference, Ages: f.ages, Group: f.group,
		Tilts: tilts(f.ages, f.measure), Effects: f.effects(), Detail: note.Clauses(f.describe(), pandemic), Caution: caution,
	}
	record := f.record()
	latest, now := 0.0, f.spread(0, 0).total
	for t, lead := range f.leads {
		kept.LogRatios.add(lead, f.projected(t))
		if lead > everyLeadUpTo && lead < latest+laterSpacing {
			continue
		}
		latest = lead
		s := f.spread(t, now)
		for g, variance := range s.byGroup {
			s.byGroup[g] = ageWidening * math.Sqrt(variance)
		}
		kept.Errors.add(lead, append(s.byGroup, c.scale(record, s)))
	}
	return kept
}

func (c *trajectory) Project(future *forecast.Future) (forecast.Forecast, error) {
	leads := make([]float64, len(future.Periods))
	expected := series.NewGrid(len(leads), len(c.Group))
	for p, period := range future.Periods {
		leads[p] = period.Mid() - c.LastMid
		logRatios := c.LogRatios.at(leads[p])
		for a, g := range c.Group {
			expected[p][a] = math.Exp(logRatios[g]) * c.Reference[a] * future.Population[p][a]
		}
	}
	return forecast.Forecast{
		Expected: expected, Draw: c.drawer(expected, leads, future.Shocks), Detail: c.Detail, Caution: c.Caution,
		Diagnostics: func() []forecast.Diagnostic { return c.diagnostics(leads[len(leads)-1]) },
	}, nil
}
