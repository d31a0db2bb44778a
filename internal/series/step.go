package series

// PopulationStep is a change in a population that neither its trend nor its cohorts explain, as where a forecast from another source takes over.
type PopulationStep struct {
	// Before and After are the periods on either side.
	Before, After Period
	// Ages are those in which it shows most clearly, and Size is the share by which they step up, or down if it is below zero.
	Ages AgeBand
	Size float64
	// Ratios has, for each of Bands, its size in After over the size that the earlier population leads to.
	Bands  []AgeBand
	Ratios []float64
}

// RatioAt is the mean ratio of the bands that share some ages, or one if none does.
func (s PopulationStep) RatioAt(ages AgeBand) float64 {
	sum, bands := 0.0, 0.0
	for b, band := range s.Bands {
		if band.Overlap(ages) > 0 {
			sum += s.Ratios[b]
			bands++
		}
	}
	if bands == 0 {
		return 1
	}
	return sum / bands
}
