package leecarter

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/curves"
)

// estimation says how the ages count in the decomposition.
type estimation string

const (
	equalUnlessNoise estimation = "auto"
	equalWeights     estimation = "svd"
	countWeights     estimation = "weighted"
)

// decompose weights the ages by their counts where equal weights fail. Those
// let the noise of one sparse age become the first component, which leaves the
// ages that have the cases without a trend.
func (e estimation) decompose(c *curves.Curves, first int) (*fit, error) {
	// leastShare is of what the weighted model explains, with both judged by the weights.
	const leastShare = 0.5
	if e == countWeights {
		return decompose(c, first, precisions(c))
	}
	plain, err := decompose(c, first, nil)
	if err != nil || e == equalWeights || c.RatesOnly {
		return plain, err
	}
	weights := precisions(c)
	plainShare := plain.varianceShare(weights)
	if plainShare >= leastShare { // no model explains more than everything
		return plain, nil
	}
	weighted, err := decompose(c, first, weights)
	if err != nil {
		return nil, err
	}
	if plainShare < leastShare*weighted.share {
		return weighted, nil
	}
	return plain, nil
}

// precisions are one over the Poisson variance of each age's log rate.
func precisions(c *curves.Curves) []float64 {
	weights := make([]float64, len(c.Ages))
	for x := range weights {
		weights[x] = 1 / c.Noise[x]
	}
	return weights
}

func weightAt(weights []float64, x int) float64 {
	if weights == nil {
		return 1
	}
	return weights[x]
}

// weightedB is what a centred curve is multiplied by to give its least-squares k.
func (f *fit) weightedB() []float64 {
	weighted, norm := slices.Clone(f.b), 0.0
	for x, b := range f.b {
		weighted[x] *= weightAt(f.weights, x)
		norm += weighted[x] * b
	}
	floats.Scale(1/norm, weighted)
	return weighted
}
