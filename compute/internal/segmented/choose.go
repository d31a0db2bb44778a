package segmented

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"
)

// perfectFit is the mean squared error below which models differ only by rounding.
const perfectFit = 1e-14

func (m Model) meanSquare(n int) float64 { return max(m.SSE/float64(n), perfectFit) }

// BIC is log(SSE/n) + (2k+2)·log(n)/n for k joinpoints and n observations.
func (m Model) BIC(n int) float64 {
	parameters := float64(2*len(m.Joinpoints) + 2)
	return math.Log(m.meanSquare(n)) + parameters*math.Log(float64(n))/float64(n)
}

// Fit returns the fitted values, and the coefficients: the level at the first
// observation, the first slope, then the change of slope at each joinpoint.
func (m Model) Fit(x, y []float64) (fitted, coefficients []float64, err error) {
	design := mat.NewDense(len(x), len(m.Joinpoints)+2, nil)
	for i := range x {
		design.Set(i, 0, 1)
		design.Set(i, 1, x[i]-x[0])
		for k, joinpoint := range m.Joinpoints {
			design.Set(i, k+2, max(0, x[i]-x[joinpoint]))
		}
	}
	var solution, values mat.VecDense
	if err := solution.SolveVec(design, mat.NewVecDense(len(y), y)); err != nil {
		return nil, nil, err
	}
	values.MulVec(design, &solution)
	return values.RawVector().Data, solution.RawVector().Data, nil
}

// ChooseByBIC returns the model with the least BIC.
func ChooseByBIC(x, y []float64, rules Rules) Model {
	models := Search(x, y, rules)
	best := models[0]
	for _, model := range models[1:] {
		if model.BIC(len(x)) < best.BIC(len(x)) {
			best = model
		}
	}
	return best
}

// ChooseByPermutation tests the fewest joinpoints still in question against the
// most, and discards the loser, until one number is left. The overall level of
// 5% is divided evenly among the tests.
func ChooseByPermutation(x, y []float64, rules Rules, permutations int, rng *rand.Rand) (Model, error) {
	models := Search(x, y, rules)
	fewest, most := 0, len(models)-1
	test := permutationTest{x: x, y: y, rules: rules, permutations: permutations, level: 0.05 / float64(most), rng: rng}
	for fewest < most {
		rejected, err := test.rejects(models[fewest], models[most])
		if err != nil {
			return Model{}, err
		}
		if rejected {
			fewest++
		} else {
			most--
		}
	}
	return models[fewest], nil
}

type permutationTest struct {
	x, y         []float64
	rules        Rules
	permutations int
	level        float64
	rng          *rand.Rand
}

// rejects refits both models to the null fit plus its shuffled residuals. It
// stops as soon as the p-value is sure to be above the level.
func (t permutationTest) rejects(null, alternative Model) (bool, error) {
	fitted, _, err := null.Fit(t.x, t.y)
	if err != nil {
		return false, err
	}
	n := len(t.x)
	observed := null.meanSquare(n) / alternative.meanSquare(n)
	t.rules.MaxJoinpoints = len(alternative.Joinpoints)
	var s searcher
	shuffled := make([]float64, n)
	asExtreme := 1 // the data themselves
	significant := func() bool { return float64(asExtreme) <= t.level*float64(t.permutations+1)+1e-9 }
	for done := 0; done < t.permutations && significant(); done++ {
		for i, j := range t.rng.Perm(n) {
			shuffled[i] = fitted[i] + t.y[j] - fitted[j]
		}
		models := s.search(t.x, shuffled, t.rules)
		if models[len(null.Joinpoints)].meanSquare(n)/models[len(models)-1].meanSquare(n) >= observed {
			asExtreme++
		}
	}
	return significant(), nil
}
