package lexis

import "gonum.org/v1/gonum/floats"

// spread is the posterior's uncertainty about one future period. Its variances are of logs.
type spread struct {
	// lead is the time from the last period, and change the mean change in log rate until then.
	lead, change float64
	// total is the variance of the expected count of all ages, and now what it would be with no lead.
	total, now float64
	// passing is the variance that the pandemic adds in this period alone.
	passing float64
	// byGroup is the variance of each group's departure from the total.
	byGroup []float64
}

// spread linearises about the cases that the latest population would have at the lead of index t.
// now is the total that it gives for no lead.
func (f *posterior) spread(t int, now float64) spread {
	shares := f.casesAt(f.projected(t))
	floats.Scale(1/floats.Sum(shares), shares)
	s := f.spreadAt(t, shares)
	s.now, s.passing = now, f.comingVariance(s.lead)
	return s
}

func (f *posterior) spreadAt(t int, shares []float64) spread {
	lead, mean := f.leads[t], dot(shares, f.logRates[t])
	sum := spread{
		lead: lead, change: mean - dot(shares, f.logRates[0]),
		total: f.Shifts.Size * f.Shifts.Size * f.Shifts.Odds * lead, byGroup: make([]float64, len(shares)),
	}
	var given spread
	var byEffect []float64
	for i, v := range f.fits {
		if i == 0 || v.surface != f.fits[i-1].surface {
			given, byEffect = v.surface.spreadGivenEffects(lead, shares)
		}
		offset := dot(shares, v.logRates[t]) - mean
		sum.total += v.weight * (given.total + v.period.variance(len(f.times)-1+t, byEffect) + offset*offset)
		floats.AddScaled(sum.byGroup, v.weight, given.byGroup)
	}
	return sum
}

// spreadGivenEffects also returns how the mean of the total moves with each past period effect.
func (s *surface) spreadGivenEffects(lead float64, shares []float64) (given spread, byEffect []float64) {
	loadings, withTotal := make([]loading, s.groups), make([]float64, len(s.table))
	for g, share := range shares {
		loadings[g] = s.loadingAt(g, lead, lead)
		for i, state := range loadings[g].state {
			floats.AddScaled(withTotal, share*loadings[g].weight[i], s.table[state])
		}
	}
	innovation, _, _ := s.Age.innovations(lead)
	noise := s.CellNoise * s.CellNoise
	given.byGroup = make([]float64, s.groups)
	for g, l := range loadings {
		own := innovation*s.likeness[g][g] + noise
		for i, state := range l.state {
			own += l.weight[i] * l.of(s.table[state])
		}
		shared := l.of(withTotal) + innovation*dot(shares, s.likeness[g]) + shares[g]*noise
		given.total += shares[g] * shared
		given.byGroup[g] = own - 2*shared
	}
	for g, variance := range given.byGroup {
		given.byGroup[g] = max(0, variance+given.total)
	}
	return given, withTotal[s.states+1:]
}
