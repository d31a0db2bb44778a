package disclose

import (
	"slices"

	"oncocast/compute/internal/stages/result"
	"oncocast/internal/series"
)

// screenCutAges withholds what was observed in an age group that takes part of a published band from finer data.
// Less the whole bands, it would give the count of that part, which the gate has not seen.
func (g *Gate) screenCutAges(r *result.Result) {
	r.AskedAges = slices.Clone(r.AskedAges)
	for i, asked := range r.AskedAges {
		cuts := func(band series.AgeBand) bool {
			return asked.Ages.Overlap(band) > 0 && !asked.Ages.Contains(band) && !slices.Contains(r.DividedAges, band)
		}
		if slices.ContainsFunc(r.AgeGroups, cuts) {
			none := series.Missing()
			r.AskedAges[i].BaselineCases, r.AskedAges[i].LastCases, r.AskedAges[i].LastStandardised = none, none, none
			r.WithheldBelow = int(g.threshold)
		}
	}
}

func withheldAges(o result.Observation) []bool {
	withheld := make([]bool, len(o.ByAge))
	for a, cell := range o.ByAge {
		withheld[a] = cell.Withheld
	}
	return withheld
}

// screenLast blanks an age group that holds a withheld count in the last period.
func screenLast(r *result.Result) {
	last, observed := r.Observation(r.Last)
	for i, asked := range r.AskedAges {
		if observed && withheldWithin(r, withheldAges(last), asked.Ages) {
			r.AskedAges[i].LastCases, r.AskedAges[i].LastStandardised = series.Missing(), series.Missing()
		}
	}
}

// screenPeak withholds the deaths avoided if a total or rate since the peak is withheld, as they are a sum of those.
// Otherwise they weight the peak's counts by age, and are rounded so that one withheld death would not show.
func screenPeak(r *result.Result, doubt Doubt) {
	top, hasPeak := r.Observation(r.Peak.Period)
	if !hasPeak {
		return
	}
	// personYears are those that each rate of the peak has been applied to so far.
	personYears := make([]float64, len(top.ByAge))
	for _, o := range r.Observed {
		if o.Period.From < top.Period.From {
			continue
		}
		if o.Withheld || o.RateWithheld {
			r.Peak = result.Peak{Avoided: series.Missing(), Withheld: true}
			return
		}
		for a, cell := range o.ByAge {
			if o.Period != top.Period && cell.PersonYears > 0 {
				personYears[a] += cell.PersonYears
			}
		}
	}
	var peak pool
	peak.add(slices.IndexFunc(r.Observed, func(o result.Observation) bool { return o.Period == top.Period }), top)
	round := func(count float64) float64 {
		weights := peak.weights(result.Cases, personYears)
		return doubt.in(peak.periods, weights).round(count, heaviestWithheld(top, weights))
	}
	r.Peak.Avoided = round(r.Peak.Avoided)
	clear(personYears)
	r.Peak.Expected = slices.Clone(r.Peak.Expected)
	for p, future := range r.Future {
		for a, more := range future.PersonYears {
			personYears[a] += more
		}
		r.Peak.Expected[p] = round(r.Peak.Expected[p])
	}
}

func heaviestWithheld(o result.Observation, weights []float64) (most float64) {
	for a, cell := range o.ByAge {
		if cell.Withheld {
			most = max(most, weights[a])
		}
	}
	return most
}
