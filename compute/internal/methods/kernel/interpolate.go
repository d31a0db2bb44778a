package kernel

import (
	"math"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/series"
)

// degree is that of the polynomial in the log width that stands in for the criterion.
const degree = 12

// chebyshevTransform turns the values at the nodes cos(πj/degree) into coefficients. It is indexed [coefficient][node].
var chebyshevTransform = func() series.Grid {
	halvedAtEnds := func(i int) float64 {
		if i%degree == 0 {
			return 0.5
		}
		return 1
	}
	transform := series.NewGrid(degree+1, degree+1)
	for k, row := range transform {
		for j := range row {
			row[j] = 2 * halvedAtEnds(k) * halvedAtEnds(j) * math.Cos(math.Pi*float64(j*k)/degree) / degree
		}
	}
	return transform
}()

// interpolate gives the log of the criterion by candidate and column, closely enough to tell which candidate is best.
// It takes a Chebyshev interpolant, and the exact criterion of any candidates that this cannot tell from the best.
// The candidates must ascend. The result is nil unless the interpolant is accurate.
func (v *validation) interpolate(candidates []bandwidth) series.Grid {
	const largestError = 0.01
	least, most := candidates[0].Width, candidates[len(candidates)-1].Width
	if !v.smooth() || !(least > narrowest && most > least) {
		return nil
	}
	centre, radius := math.Log(most*least)/2, math.Log(most/least)/2
	columns := len(v.scores[0])
	starts := fastmath.Starts(degree+1, columns)
	atNodes, coefficients := make([]float64, (degree+1)*columns), make([]float64, (degree+1)*columns)
	for j, start := range starts {
		width := math.Exp(centre + radius*math.Cos(math.Pi*float64(j)/degree))
		v.logCriterion(bandwidth{Width: width}, atNodes[start:])
	}
	for k, weights := range chebyshevTransform {
		fastmath.AddRows(coefficients[starts[k]:][:columns], atNodes, starts, weights)
	}
	// The coefficients fall geometrically, so the last two exceed what is left out.
	errs := make([]float64, columns)
	for x := range errs {
		errs[x] = math.Abs(coefficients[starts[degree]+x]) + math.Abs(coefficients[starts[degree-1]+x])
		if !(errs[x] < largestError) {
			return nil
		}
	}
	scores := series.NewGrid(len(candidates), columns)
	for c, b := range candidates {
		polynomials := chebyshevPolynomials((math.Log(b.Width) - centre) / radius)
		fastmath.AddRows(scores[c], coefficients, starts, polynomials[:])
	}
	for c, ambiguous := range tooCloseToCall(scores, errs) {
		if ambiguous {
			v.logCriterion(candidates[c], scores[c])
		}
	}
	return scores
}

func (v *validation) logCriterion(b bandwidth, into []float64) {
	for x, score := range v.criterion(b)[0] {
		into[x] = math.Log(score)
	}
}

func chebyshevPolynomials(x float64) [degree + 1]float64 {
	values := [degree + 1]float64{1, x}
	for k := 2; k <= degree; k++ {
		values[k] = 2*x*values[k-1] - values[k-2]
	}
	return values
}

// tooCloseToCall marks the candidates that are within the errors of the best in some column, if there are several.
func tooCloseToCall(scores series.Grid, errs []float64) []bool {
	const safety, rounding = 3, 1e-10
	ambiguous := make([]bool, len(scores))
	for x, err := range errs {
		best, least := 0, math.Inf(1)
		for c, row := range scores {
			if row[x] < least {
				best, least = c, row[x]
			}
		}
		for c, row := range scores {
			if c != best && row[x] <= least+safety*err+rounding {
				ambiguous[c], ambiguous[best] = true, true
			}
		}
	}
	return ambiguous
}
