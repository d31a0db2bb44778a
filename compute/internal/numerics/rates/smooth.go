package rates

import (
	"math"
	"slices"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/series"
)

// Smooth fits a curve to rates at ascending ages, by Poisson likelihood with a penalty on the
// bends of the log rate (Whittaker's graduation). AIC chooses the penalty. The curve keeps the total
// of cases, and is missing where a rate is. With cases at under three ages, it is the rates themselves.
func Smooth(ages, observed, personYears []float64) []float64 {
	const fewestAges = 3
	n := len(observed)
	space := series.NewGrid(6, n+2)
	g := graduation{
		ages: space[0][:0], cases: space[1][:0], exposure: space[2][:0], logRates: space[3][:0], means: space[4], next: space[5],
		bands: make([]band, 3*(n+2)),
	}
	at := make([]int, 0, n)
	withCases := 0
	for i, rate := range observed {
		if exposure := personYears[i] / Per; rate >= 0 && exposure > 0 {
			at, g.ages = append(at, i), append(g.ages, ages[i])
			g.cases, g.exposure = append(g.cases, rate*exposure), append(g.exposure, exposure)
			g.logRates = append(g.logRates, math.Log(rate+0.5/exposure))
			if rate > 0 {
				withCases++
			}
		}
	}
	curve := slices.Clone(observed)
	if withCases < fewestAges {
		return curve
	}
	least := math.Inf(1)
	for _, penalty := range []float64{1000, 100, 10} {
		if aic := g.fit(penalty); aic < least {
			least = aic
			for i, logRate := range g.logRates {
				curve[at[i]] = fastmath.Exp(logRate)
			}
		}
	}
	return curve
}

type graduation struct {
	ages, cases, exposure, logRates []float64
	// The rest is scratch space.
	means, next []float64
	bands       []band
}

// band is a row of a symmetric matrix with five diagonals, from the main diagonal rightwards.
type band [3]float64

// bends is the matrix of Σ (change of slope)², scaled so that five-year groups give second differences.
func (g *graduation) bends(penalty float64) []band {
	const usualWidth = 5
	rows := g.bands[:len(g.ages)]
	for i := range len(g.ages) - 2 {
		before, after := usualWidth/(g.ages[i+1]-g.ages[i]), usualWidth/(g.ages[i+2]-g.ages[i+1])
		bend, weight := band{before, -before - after, after}, penalty*2*usualWidth/(g.ages[i+2]-g.ages[i])
		for j := range bend {
			for k := j; k < len(bend); k++ {
				rows[i+j][k-j] += weight * bend[j] * bend[k]
			}
		}
	}
	return rows
}

// fit moves logRates to the optimum by Newton's method, and returns its AIC but for a constant.
func (g *graduation) fit(penalty float64) float64 {
	const mostSteps, tolerance, longestStep = 50, 1e-4, 2
	n := len(g.ages)
	clear(g.bands)
	bends, factor, inverse, means, next := g.bends(penalty), g.bands[n:][:n+2], g.bands[2*n+2:][:n+2], g.means[:n], g.next[:n+2]
	for range mostSteps {
		copy(factor, bends)
		fastmath.ScaledExps(means, g.exposure, g.logRates)
		for i, logRate := range g.logRates {
			factor[i][0] += means[i]
			next[i] = means[i]*(logRate-1) + g.cases[i]
		}
		solve(factor, next)
		furthest := 0.0
		for i, logRate := range g.logRates {
			furthest = max(furthest, math.Abs(next[i]-logRate))
		}
		share := min(1, longestStep/furthest)
		for i, logRate := range g.logRates {
			g.logRates[i] += (next[i] - logRate) * share
		}
		if furthest >= tolerance {
			continue
		}
		aic := 0.0
		invert(factor, inverse)
		for i, logRate := range g.logRates {
			aic += 2 * (g.exposure[i]*fastmath.Exp(logRate) - g.cases[i]*logRate + means[i]*inverse[i][0])
		}
		return aic
	}
	return series.Missing()
}

// solve turns rows into their LDLᵀ factor, with D inverted, and x into the solution. Both end in two spare zeros.
func solve(rows []band, x []float64) {
	n := len(rows) - 2
	for i := range n {
		row := rows[i]
		perPivot := 1 / row[0]
		first, second := row[1]*perPivot, row[2]*perPivot
		rows[i+1][0] -= first * row[1]
		rows[i+1][1] -= first * row[2]
		rows[i+2][0] -= second * row[2]
		x[i+1] -= first * x[i]
		x[i+2] -= second * x[i]
		rows[i] = band{perPivot, first, second}
	}
	for i := n - 1; i >= 0; i-- {
		x[i] = x[i]*rows[i][0] - rows[i][1]*x[i+1] - rows[i][2]*x[i+2]
	}
}

// invert writes the bands of the inverse from the factor, by Takahashi's recursion.
func invert(factor, inverse []band) {
	for i := len(factor) - 3; i >= 0; i-- {
		first, second := factor[i][1], factor[i][2]
		inverse[i][2] = -first*inverse[i+1][1] - second*inverse[i+2][0]
		inverse[i][1] = -first*inverse[i+1][0] - second*inverse[i+1][1]
		inverse[i][0] = factor[i][0] - first*inverse[i][1] - second*inverse[i][2]
	}
}
