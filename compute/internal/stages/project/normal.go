package project

import "math"

const (
	// normalReach is the distance beyond which the normal tail is taken as zero.
	normalReach = 5
	// normalSteps to a unit make interpolation right to 1e-5.
	normalSteps = 64
	// normalEdge leaves room for a correction to a value within reach.
	normalEdge = normalReach + 1
)

var normalTable = func() (table [2*normalEdge*normalSteps + 1]float64) {
	for i := range table {
		table[i] = math.Erfc((normalEdge-float64(i)/normalSteps)/math.Sqrt2) / 2
	}
	return table
}()

// normalUpTo is the standard normal distribution function, for |z| < normalEdge.
func normalUpTo(z float64) float64 {
	at := (z + normalEdge) * normalSteps
	i := int(at)
	return normalTable[i] + (at-float64(i))*(normalTable[i+1]-normalTable[i])
}
