package series

// CasesIn sums the counts into other periods and ages. A cell is missing unless the table's own fill it exactly.
func (t Table) CasesIn(periods []Period, ages []AgeBand) Grid {
	byAge, covered := t.Regroup(ages).Cases, make([]int, len(ages))
	for a, band := range BandIndex(t.Ages, ages) {
		if band >= 0 {
			covered[band] += t.Ages[a].Width()
		}
	}
	cases := NewGrid(len(periods), len(ages))
	for p, period := range periods {
		years := 0
		for q, own := range t.Periods {
			if period.Contains(own) {
				years += own.Years()
				cases[p:].Add(byAge[q : q+1])
			}
		}
		for a, band := range ages {
			if years < period.Years() || covered[a] < band.Width() {
				cases[p][a] = Missing()
			}
		}
	}
	return cases
}
