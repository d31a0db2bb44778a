package fastmath

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/gonum"
)

func TestExpMatchesTheStandardLibrary(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, reach := range []float64{1e-9, 0.01, 1, 30, 705} {
		for range 20_000 {
			x := reach * (2*rng.Float64() - 1)
			if got, want := Exp(x), math.Exp(x); math.Abs(got/want-1) > 3*0x1p-52 {
				t.Fatalf("Exp(%v) = %v, want %v", x, got, want)
			}
		}
	}
	for x, want := range map[float64]float64{0: 1, -800: 0, 800: math.Inf(1), math.Inf(-1): 0, math.Inf(1): math.Inf(1)} {
		if got := Exp(x); got != want {
			t.Errorf("Exp(%v) = %v, want %v", x, got, want)
		}
	}
	if got := Exp(math.NaN()); !math.IsNaN(got) {
		t.Errorf("Exp(NaN) = %v", got)
	}
}

func TestProductNeitherOverflowsNorUnderflows(t *testing.T) {
	for _, factor := range []float64{1e-30, 0.5, 1, 7, 1e30} {
		var p Product
		for range 1001 {
			p.Times(factor)
		}
		if got, want := p.Log(), 1001*math.Log(factor); !(math.Abs(got-want) <= 1e-12*math.Abs(want)) {
			t.Errorf("the log of %v to the power 1001 is %v, want %v", factor, got, want)
		}
	}
}

func TestScaledExpsAreExpWithinItsBounds(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	odd := []float64{-800, -700, -699.9, 0, 1e-9, 100, 100.1, 710, math.Inf(-1), math.Inf(1), math.NaN()}
	for name, scaledExps := range map[string]func(dst, scales, exponents []float64){"shipped": ScaledExps, "portable": scaledExpsPortable} {
		for round := range 2000 {
			n := round % 23
			scales, exponents := randomValues(rng, n, 1), randomValues(rng, n, 20)
			if n > 0 {
				exponents[rng.IntN(n)] = odd[rng.IntN(len(odd))]
			}
			got := append(slices.Clone(exponents), guard)
			scaledExps(got[:n], scales, got[:n])
			for i, x := range exponents {
				want := scales[i] * Exp(min(x, LargestExponent))
				if x <= -700 {
					want = 0
				}
				if got[i] != want && (!math.IsNaN(x) || !math.IsNaN(got[i])) {
					t.Fatalf("%s: %v times the exponential of %v is %v, want %v", name, scales[i], x, got[i], want)
				}
			}
			if got[n] != guard {
				t.Fatalf("%s wrote beyond %d values", name, n)
			}
		}
	}
}

const guard = 12345.0

func randomValues(rng *rand.Rand, n int, deviation float64) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = deviation * rng.NormFloat64()
	}
	return values
}

func TestAddRowsSumsInOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for name, addRows := range map[string]func([]float64, []float64, []int, []float64){"shipped": AddRows, "portable": addRowsPortable} {
		for round := range 2000 {
			width, rows := round%60, rng.IntN(8)
			matrix, weights, starts := randomValues(rng, width+30, 1), randomValues(rng, rows, 1), make([]int, rows)
			got := append(randomValues(rng, width, 1), guard)
			want := slices.Clone(got)
			for k := range starts {
				starts[k] = rng.IntN(31)
				for j := range width {
					want[j] += weights[k] * matrix[starts[k]+j]
				}
			}
			addRows(got[:width], matrix, starts, weights)
			if !slices.Equal(got, want) {
				t.Fatalf("%s, %d rows of %d: got %v, want %v", name, rows, width, got, want)
			}
		}
	}
}

func TestAddRowsRefusesARowOutsideTheMatrix(t *testing.T) {
	for _, c := range []struct{ width, start int }{{2, 9}, {8, 3}, {8, -1}, {11, 0}} {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("no panic for %d values from %d of 10", c.width, c.start)
				}
			}()
			AddRows(make([]float64, c.width), make([]float64, 10), []int{c.start}, []float64{1})
		}()
	}
}

func BenchmarkScaledExps(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 2))
	dst, scales, exponents := make([]float64, 180), randomValues(rng, 180, 1), randomValues(rng, 180, 3)
	b.Run("fastmath", func(b *testing.B) {
		for b.Loop() {
			ScaledExps(dst, scales, exponents)
		}
	})
	b.Run("math", func(b *testing.B) {
		for b.Loop() {
			for i, x := range exponents {
				dst[i] = scales[i] * math.Exp(x)
			}
		}
	})
}

func BenchmarkAddRows(b *testing.B) {
	const rows, width = 30, 18
	rng := rand.New(rand.NewPCG(1, 2))
	dst, matrix, weights, starts := make([]float64, width), randomValues(rng, rows*width, 1), randomValues(rng, rows, 1), Starts(rows, width)
	b.Run("fastmath", func(b *testing.B) {
		for b.Loop() {
			AddRows(dst, matrix, starts, weights)
		}
	})
	b.Run("gonum", func(b *testing.B) {
		for b.Loop() {
			gonum.Implementation{}.Dgemv(blas.Trans, rows, width, 1, matrix, width, weights, 1, 1, dst, 1)
		}
	})
}
