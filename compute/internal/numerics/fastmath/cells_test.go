package fastmath

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func normalCells(rng *rand.Rand, n int) []float64 {
	cells := make([]float64, n)
	for i := range cells {
		cells[i] = rng.NormFloat64()
	}
	return cells
}

func TestMulLineFollowsItsFormulaAtEveryLength(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for n := range 24 {
		a, b, x := normalCells(rng, n), normalCells(rng, n), normalCells(rng, n)
		got, portable := make([]float64, n+1), make([]float64, n+1)
		MulLine(got[:n], a, b, x, 0.3, 1.7)
		mulLinePortable(portable[:n], a, b, x, 0.3, 1.7)
		for i := range n {
			want := a[i] * b[i] * (0.3 + 1.7*x[i])
			if math.Abs(got[i]-want) > 1e-14 || math.Abs(portable[i]-want) > 1e-14 {
				t.Fatalf("value %d of %d is %v and %v, want %v", i, n, got[i], portable[i], want)
			}
		}
		if got[n] != 0 {
			t.Fatalf("a value after the %d was written", n)
		}
	}
}

func TestSumsAddUpAndFindAMinusSignInAnyPlace(t *testing.T) {
	for n := range 24 {
		for negative := -1; negative < n; negative++ {
			values, weights := make([]float64, n), make([]float64, n)
			var wantPlain, wantWeighted float64
			for i := range values {
				values[i], weights[i] = float64(i+1), float64(i%3)
				if i == negative {
					values[i] = -1
				}
				wantPlain += values[i]
				wantWeighted += values[i] * weights[i]
			}
			for _, sums := range []func(values, weights []float64) (float64, float64, bool){Sums, sumsPortable} {
				plain, weighted, signed := sums(values, weights)
				if plain != wantPlain || weighted != wantWeighted || signed != (negative >= 0) {
					t.Fatalf("%v give %v, %v and %v", values, plain, weighted, signed)
				}
			}
		}
	}
}

func TestAPerturbationIsNearlyExponential(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for n := 0; n <= 24; n += lanes {
		p := Perturbation{normalCells(rng, n), normalCells(rng, n), normalCells(rng, n), normalCells(rng, n), 0.1, 0.2, 0.3}
		means, got, portable := normalCells(rng, n), make([]float64, n), make([]float64, n)
		sum, portableSum := p.Apply(got, means), p.applyPortable(portable, means)
		wantSum := 0.0
		for i, mean := range means {
			want := mean * math.Exp((0.1*p.X[i]+0.2*p.Y[i])*p.Deviations[i]+0.3*p.Z[i])
			if math.Abs(got[i]/want-1) > 0.005 || math.Abs(got[i]/portable[i]-1) > 1e-14 {
				t.Fatalf("value %d of %d is %v and %v, want %v", i, n, got[i], portable[i], want)
			}
			wantSum += got[i]
		}
		if math.Abs(sum-wantSum) > 1e-13 || math.Abs(portableSum-wantSum) > 1e-13 {
			t.Errorf("the sum of %d is %v and %v, want %v", n, sum, portableSum, wantSum)
		}
	}
}

func TestTransposeMovesEachValueAndNoOther(t *testing.T) {
	const stride, most = 13, 1
	rng := rand.New(rand.NewPCG(5, 6))
	for width := 1; width < 12; width++ {
		for rows := range stride {
			matrix, got, want := normalCells(rng, rows*width), make([]float64, width*stride), make([]float64, width*stride)
			for i, value := range matrix {
				want[i%width*stride+i/width] = min(value, most)
			}
			Transpose(got, stride, matrix, width, most)
			if !slices.Equal(got, want) {
				t.Fatalf("%d rows of %d give %v, want %v", rows, width, got, want)
			}
		}
	}
}
