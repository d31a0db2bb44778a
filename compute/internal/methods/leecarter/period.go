package leecarter

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"oncocast/compute/internal/numerics/fastmath"
)

// periodRule chooses the first year to fit.
type periodRule string

const (
	wholePeriod periodRule = "all"
	byDeviance  periodRule = "deviance"
	byBreaks    periodRule = "breaks"
)

// mostLinear refits from each start that leaves more than the least period, and
// takes the fit that loses least when k is made a straight line.
func (m *model) mostLinear(whole *fit) *fit {
	if len(whole.a) == 1 {
		return whole // one age is fitted exactly, which leaves no deviance to compare with
	}
	best, least := whole, whole.devianceRatio()
	for _, first := range whole.steps[1:] {
		if whole.yearsFrom(first) <= m.minPeriod {
			break
		}
		// A start that cannot be fitted, as when it leaves an age without data, is no candidate.
		if f, err := m.fitFrom(whole.Curves, first); err == nil {
			if ratio := f.devianceRatio(); ratio < least {
				best, least = f, ratio
			}
		}
	}
	return best
}

func (f *fit) yearsFrom(first int) int {
	return (f.last() - first + 1) * int(math.Round(f.Years[1]-f.Years[0]))
}

// devianceRatio is the mean deviance with a linear k over that with k as fitted.
func (f *fit) devianceRatio() float64 {
	// exactFit keeps rounding errors from choosing among fits that are all perfect.
	const exactFit = 1e-6
	base, linear := f.meanDeviances()
	return max(linear, exactFit) / max(base, exactFit)
}

// meanDeviances have (m−2)(n−1) and (m−2)n degrees of freedom, for m steps and n ages.
func (f *fit) meanDeviances() (base, linear float64) {
	meanStep := f.meanOver(func(t int) float64 { return float64(t) })
	meanK := f.meanOver(func(t int) float64 { return f.k[t] })
	space := make([]float64, len(f.a))
	for _, t := range f.steps {
		base += f.deviance(t, f.k[t], space)
		linear += f.deviance(t, meanK+f.drift()*(float64(t)-meanStep), space)
	}
	m, n := float64(len(f.steps)), float64(len(f.a))
	return base / ((m - 2) * (n - 1)), linear / ((m - 2) * n)
}

// deviance takes space for a value by age.
func (f *fit) deviance(t int, k float64, means []float64) float64 {
	fastmath.ScaledExps(means, f.PersonYears[t], floats.AddScaledTo(means, f.a, k, f.b))
	sum := 0.0
	for x, cases := range f.Cases[t] {
		if !math.IsNaN(cases) {
			sum += 2 * (cases*(f.LogRates[t][x]-f.logRate(x, k)) + (means[x] - cases))
		}
	}
	return sum
}

// afterLastBreak refits from the last break in the trend of k that leaves the least period.
func (m *model) afterLastBreak(whole *fit) *fit {
	var steps, k []float64
	for _, t := range whole.steps {
		steps, k = append(steps, float64(t)), append(k, whole.k[t])
	}
	for _, i := range slices.Backward(breaks(steps, k)) {
		if first := whole.steps[i]; whole.yearsFrom(first) >= m.minPeriod {
			if f, err := m.fitFrom(whole.Curves, first); err == nil {
				return f
			}
		}
	}
	return whole
}

// breaks returns the indices at which a new straight line starts. They minimise
// the squared error by Bai and Perron's dynamic programme, and their number the BIC.
func breaks(x, y []float64) []int {
	const shortestShare, parametersPerLine = 0.15, 3
	n := len(x)
	shortest := max(3, int(shortestShare*float64(n)))
	type partition struct {
		starts  []int
		squares float64
	}
	// best[end] divides the points before end into the present number of lines.
	best := make([]partition, n+1)
	for end := shortest; end <= n; end++ {
		best[end].squares = squaresAboutLine(x[:end], y[:end])
	}
	bic := func(p partition) float64 {
		return float64(n)*math.Log(p.squares) + parametersPerLine*float64(len(p.starts))*math.Log(float64(n))
	}
	chosen := best[n]
	for lines := 2; lines*shortest < n; lines++ {
		for end := n; end >= lines*shortest; end-- {
			best[end].squares = math.Inf(1)
			for start := (lines - 1) * shortest; start <= end-shortest; start++ {
				if squares := best[start].squares + squaresAboutLine(x[start:end], y[start:end]); squares < best[end].squares {
					best[end] = partition{append(slices.Clone(best[start].starts), start), squares}
				}
			}
		}
		if bic(best[n]) < bic(chosen) {
			chosen = best[n]
		}
	}
	return chosen.starts
}

func squaresAboutLine(x, y []float64) float64 {
	intercept, slope := stat.LinearRegression(x, y, nil, false)
	sum := 0.0
	for i := range x {
		sum += square(y[i] - intercept - slope*x[i])
	}
	return sum
}
