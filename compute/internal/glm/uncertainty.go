package glm

import (
	"errors"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
)

var errSingular = errors.New("the data do not determine the coefficients")

// informationFactor is the Cholesky factor of the expected information, with no mean taken below leastMean.
func (m *model) informationFactor(leastMean float64) (blas64.Triangular, error) {
	system := newNormalEquations(len(m.beta))
	for _, c := range m.cells {
		system.add(c.row, m.information(c, max(c.rate, leastMean/c.exposure)), 0)
	}
	upper, ok := system.cholesky()
	if !ok {
		return upper, errSingular
	}
	return upper, nil
}

// Covariance is the inverse expected information, with zeros for aliased columns.
// It treats Theta as known.
func (f *Fit) Covariance() (*mat.SymDense, error) {
	upper, err := f.model.informationFactor(0)
	if err != nil {
		return nil, err
	}
	inverse, ok := lapack64.Potri(upper)
	if !ok {
		return nil, errSingular
	}
	covariance := mat.NewSymDense(len(f.Coefficients), nil)
	columns := f.model.columns
	for i := range columns {
		for j := i; j < len(columns); j++ {
			covariance.SetSym(columns[i], columns[j], inverse.Data[i*inverse.Stride+j])
		}
	}
	return covariance, nil
}

// Sampler returns a function that draws coefficients from their normal
// approximation into a slice that its next call overwrites.
//
// The covariance is multiplied by the Pearson dispersion if that is above one.
// Every cell counts as expecting at least half a case: an empty cell bounds its
// rate from above, yet holds no information at a mean of zero.
func (f *Fit) Sampler() (func(*rand.Rand) []float64, error) {
	upper, err := f.model.informationFactor(0.5)
	if err != nil {
		return nil, err
	}
	scale := 1.0
	if df := f.ResidualDF(); df > 0 {
		scale = math.Sqrt(max(1, f.Pearson()/float64(df)))
	}
	noise := blas64.Vector{N: upper.N, Inc: 1, Data: make([]float64, upper.N)}
	drawn := make([]float64, len(f.Coefficients))
	return func(rng *rand.Rand) []float64 {
		for k := range noise.Data {
			noise.Data[k] = scale * rng.NormFloat64()
		}
		blas64.Trsv(blas.NoTrans, upper, noise)
		for k, j := range f.model.columns {
			drawn[j] = f.Coefficients[j] + noise.Data[k]
		}
		return drawn
	}, nil
}
