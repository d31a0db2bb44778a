package segmented

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/testenv"
)

func TestSearchMatchesExhaustiveSearchInR(t *testing.T) {
	all := testenv.ReadJSON[struct {
		Series map[string]struct {
			Years, Values []float64
			Searches      []struct {
				ToEnd   int `json:"min_points_to_end"`
				Between int `json:"min_points_between"`
				Chosen  int `json:"chosen_by_bic"`
				Models  []struct {
					Joinpoints, Coefficients []float64
					SSE, BIC                 float64
				}
			}
		}
	}](t, testenv.Shared(t, "reference/joinpoint.json")).Series
	if len(all) != 6 {
		t.Fatalf("%d reference series, want 6", len(all))
	}
	tol := testenv.Tolerance{Relative: 1e-6}
	for name, s := range all {
		for _, search := range s.Searches {
			rules := Rules{MaxJoinpoints: 3, ToEnd: search.ToEnd, Between: search.Between}
			data := Data{X: s.Years, Y: s.Values}
			models := Search(data, rules)
			for k, want := range search.Models {
				var years []float64
				for _, i := range models[k].Joinpoints {
					years = append(years, s.Years[i])
				}
				if !slices.Equal(years, want.Joinpoints) {
					t.Errorf("%s: joinpoints %v, want %v", name, years, want.Joinpoints)
				}
				_, coefficients, err := models[k].Fit(data)
				if err != nil {
					t.Fatal(err)
				}
				tol.CheckAll(t, name+" coefficients", coefficients, want.Coefficients)
				tol.CheckAll(t, name+" SSE and BIC", []float64{models[k].SSE, models[k].BIC(data)}, []float64{want.SSE, want.BIC})
			}
			if got := len(Choose(data, rules, Model.BIC).Joinpoints); got != search.Chosen {
				t.Errorf("%s: BIC chose %d joinpoints, want %d", name, got, search.Chosen)
			}
		}
	}
}

// leastSquares is a regression by Gram-Schmidt: an orthonormal basis, and the weighted residuals from it.
type leastSquares struct {
	basis     [][]float64
	residuals []float64
}

func weighted(data Data, value func(i int) float64) []float64 {
	column := make([]float64, len(data.X))
	for i := range column {
		column[i] = math.Sqrt(data.weight(i)) * value(i)
	}
	return column
}

func (l leastSquares) with(column []float64) leastSquares {
	for _, unit := range l.basis {
		floats.AddScaled(column, -floats.Dot(column, unit), unit)
	}
	floats.Scale(1/math.Sqrt(floats.Dot(column, column)), column)
	return leastSquares{append(l.basis, column), floats.AddScaledTo(make([]float64, len(column)), l.residuals, -floats.Dot(l.residuals, column), column)}
}

func straightLine(data Data) leastSquares {
	l := leastSquares{residuals: weighted(data, func(i int) float64 { return data.Y[i] })}
	return l.with(weighted(data, func(int) float64 { return 1 })).with(weighted(data, func(i int) float64 { return data.X[i] }))
}

// bruteForce fits every allowed placing of k more joinpoints.
func bruteForce(data Data, rules Rules, fit leastSquares, placed []int, k int) Model {
	if k == 0 {
		return Model{Joinpoints: slices.Clone(placed), SSE: floats.Dot(fit.residuals, fit.residuals)}
	}
	best, earliest := Model{SSE: math.Inf(1)}, rules.ToEnd
	if len(placed) > 0 {
		earliest = placed[len(placed)-1] + rules.Between + 1
	}
	for j := earliest; j < len(data.X)-rules.ToEnd; j++ {
		hinge := weighted(data, func(i int) float64 { return max(0, data.X[i]-data.X[j]) })
		if model := bruteForce(data, rules, fit.with(hinge), append(placed, j), k-1); model.SSE < best.SSE {
			best = model
		}
	}
	return best
}

func TestSearchFindsWhatBruteForceFinds(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 120 {
		n := 2 + rng.IntN(22)
		x, y := make([]float64, n), make([]float64, n)
		for i := 1; i < n; i++ {
			x[i] = x[i-1] + float64(1+rng.IntN(2))
			y[i] = 0.7*y[i-1] + rng.NormFloat64()
		}
		data := Data{X: x, Y: y}
		for i := 0; trial%2 == 1 && i < n; i++ {
			data.Weights = append(data.Weights, 1e5*math.Exp(rng.NormFloat64()))
		}
		rules := Rules{MaxJoinpoints: 5, ToEnd: 1 + rng.IntN(4), Between: rng.IntN(4)}
		for k, got := range Search(data, rules) {
			want := bruteForce(data, rules, straightLine(data), nil, k)
			if math.Abs(got.SSE-want.SSE) > 1e-9*data.meanWeight() || !slices.Equal(got.Joinpoints, want.Joinpoints) {
				t.Fatalf("%+v on %d points: got %+v, want %+v", rules, n, got, want)
			}
		}
	}
}

// bent rises until the observation at turn, and then falls.
func bent(n, turn int, noise float64, rng *rand.Rand) Data {
	var x, y []float64
	for i := range n {
		x = append(x, float64(1970+i))
		y = append(y, 5+0.03*float64(i)-0.08*float64(max(0, i-turn))+noise*rng.NormFloat64())
	}
	return Data{X: x, Y: y}
}

var carioli = Rules{MaxJoinpoints: 5, ToEnd: 5, Between: 3}

func TestBothCriteriaFindAKnownTurnAndNoOther(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for turn, want := range map[int][]int{18: {18}, 99: nil} {
		data := bent(30, turn, 0, rng)
		permuted, err := ChooseByPermutation(data, carioli, 199, rng)
		if byBIC := Choose(data, carioli, Model.BIC); err != nil || !slices.Equal(byBIC.Joinpoints, want) || !slices.Equal(permuted.Joinpoints, want) {
			t.Errorf("BIC gives %v and permutation %v (%v), want %v", byBIC.Joinpoints, permuted.Joinpoints, err, want)
		}
	}
}

func TestPermutationTestHoldsItsLevelAndHasPower(t *testing.T) {
	const trials = 400
	rng := rand.New(rand.NewPCG(5, 6))
	share := func(turn int) float64 {
		found := 0
		for range trials {
			data := bent(20, turn, 0.03, rng)
			model, err := ChooseByPermutation(data, Rules{MaxJoinpoints: 1, ToEnd: 3}, 99, rng)
			if err != nil {
				t.Fatal(err)
			}
			found += len(model.Joinpoints)
		}
		return float64(found) / trials
	}
	testenv.Tolerance{Absolute: 0.03}.Check(t, "share of straight lines given a joinpoint", share(99), 0.05)
	testenv.Tolerance{Absolute: 0.01}.Check(t, "share of clear turns found", share(10), 1)
}

func BenchmarkSearchOf56Years(b *testing.B) {
	data := bent(56, 30, 0.1, rand.New(rand.NewPCG(7, 8)))
	for b.Loop() {
		Search(data, carioli)
	}
}

func TestChoosingByBICAloneGivesTheSameModel(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		n := 3 + rng.IntN(60)
		data := bent(n, rng.IntN(n), 0.1*rng.Float64(), rng)
		for i := range data.Y {
			data.Y[i] += 0.2 * math.Sin(float64(i)/5)
		}
		rules := Rules{MaxJoinpoints: 5, ToEnd: 1 + rng.IntN(5), Between: rng.IntN(4)}
		got, want := ChooseByBIC(data, rules), Choose(data, rules, Model.BIC)
		if !slices.Equal(got.Joinpoints, want.Joinpoints) {
			t.Fatalf("%+v on %d points: got %+v, want %+v", rules, n, got, want)
		}
	}
}
