package components

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/rank"
	"oncocast/internal/series"
)

// Robust is Hyndman and Ullah's two-step method. It centres on the L1 median and takes a first basis by
// projection pursuit. With v a step's integrated squared residual from that basis and s the median of v,
// steps with v over s + lambda·√s are outliers, and the basis is the principal components of the rest.
// The integral is a sum over ages that lie spacing apart. There must be three curves.
func Robust(curves series.Grid, order int, lambda, spacing float64) (Decomposition, error) {
	centre := l1Median(curves)
	residuals := centred(curves, centre)
	pursue(residuals, order)
	errs := make([]float64, len(residuals))
	for i, residual := range residuals {
		errs[i] = spacing * floats.Dot(residual, residual)
	}
	sorted := slices.Sorted(slices.Values(errs))
	median := (sorted[(len(errs)-1)/2] + sorted[len(errs)/2]) / 2
	weights := make([]float64, len(curves))
	var outliers []int
	for i, t := range Known(curves) {
		if errs[i] > median+lambda*math.Sqrt(median)+negligible {
			outliers = append(outliers, t)
		} else {
			weights[t] = 1
		}
	}
	d, err := principal(curves, centre, weights, order)
	d.Outliers = outliers
	return d, err
}

// l1Median is the curve with the least sum of distances to the others, by Weiszfeld's iteration from the mean.
func l1Median(curves series.Grid) []float64 {
	const iterations = 500
	steps := Known(curves)
	median, next := make([]float64, len(curves[0])), make([]float64, len(curves[0]))
	for _, t := range steps {
		floats.AddScaled(median, 1/float64(len(steps)), curves[t])
	}
	for range iterations {
		clear(next)
		total := 0.0
		for _, t := range steps {
			weight := 1 / max(negligible*negligible, floats.Distance(curves[t], median, 2))
			floats.AddScaled(next, weight, curves[t])
			total += weight
		}
		floats.Scale(1/total, next)
		median, next = next, median
		if floats.Distance(median, next, 2) < negligible/100 {
			break
		}
	}
	return median
}

// pursue finds RAPCA's basis, and leaves the residuals from it in rows. Each direction is that of the
// row along which the rows have the largest Qn. RAPCA reflects that direction onto an axis and drops
// the axis; subtracting the projections leaves the same rows in other coordinates.
func pursue(rows series.Grid, order int) (basis series.Grid) {
	n, ages := len(rows), len(rows[0])
	projections, byAge, starts := make([]float64, n), make([]float64, n*ages), fastmath.Starts(ages, n)
	distances := make([]float64, 0, n*n/2)
	for range min(order, n/2) {
		for i, row := range rows {
			for a, value := range row {
				byAge[a*n+i] = value
			}
		}
		var direction []float64
		widest := negligible
		for _, candidate := range rows {
			length := math.Sqrt(floats.Dot(candidate, candidate))
			if length < negligible {
				continue
			}
			clear(projections)
			fastmath.AddRows(projections, byAge, starts, candidate)
			floats.Scale(1/length, projections)
			if !qnMayExceed(projections, widest) {
				continue
			}
			if spread := qn(projections, distances); spread > widest {
				widest, direction = spread, floats.ScaleTo(make([]float64, len(candidate)), 1/length, candidate)
			}
		}
		if direction == nil {
			break
		}
		for _, row := range rows {
			floats.AddScaled(row, -floats.Dot(row, direction), direction)
		}
		basis = append(basis, direction)
	}
	return basis
}

// quartile is the position, from zero, of the first quartile among the ordered distances between n values.
func quartile(n int) float64 { return float64(n*(n-1)/2-1) / 4 }

// qn measures spread by the first quartile of the distances between three values or more. It appends them to space.
func qn(values, space []float64) float64 {
	for i, one := range values {
		for _, other := range values[:i] {
			space = append(space, math.Abs(one-other))
		}
	}
	return rank.At(space, quartile(len(values)))
}

// qnMayExceed answers in linear time, which spares most directions the listing of all distances.
// It counts the values into cells, and takes only the pairs whose cells show them to be within the limit.
func qnMayExceed(values []float64, limit float64) bool {
	const cells, perLimit = 192, 16
	// The first cells stay empty.
	var counts [perLimit + cells]int
	perValue := perLimit / limit
	for _, value := range values {
		if cell := value*perValue + cells/2; cell >= 0 && cell < cells {
			counts[perLimit+int(cell)]++
		}
	}
	twiceWithin, before := 0, 0
	for cell := range cells {
		count := counts[perLimit+cell]
		twiceWithin += count * (2*before + count - 1)
		before += count - counts[cell+1]
	}
	return float64(twiceWithin/2) < quartile(len(values))+1
}
