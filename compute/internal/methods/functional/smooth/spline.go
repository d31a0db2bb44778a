// Package smooth smooths one curve at a time, by a penalised spline or by local quadratics.
package smooth

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"oncocast/internal/note"
)

// FewestPoints is the least that either smoother takes.
const FewestPoints = 5

var errSingular = note.New("singular_spline")

// Spline is a thin-plate regression spline for curves that are observed at the same points.
// Its terms are a constant, a line, and the leading eigenvectors of the kernel |x − x′|³.
type Spline struct {
	x []float64
	// radial turns the coefficients of the curved terms into those of the kernels at x.
	radial          *mat.Dense
	design, penalty *mat.Dense
}

// NewSpline takes ascending points. It has 80% as many terms, and at most 30.
func NewSpline(x []float64) (*Spline, error) {
	n := len(x)
	size := max(4, min(30, int(math.Round(0.8*float64(n)))))
	s := &Spline{x: x}
	kernel, lines := mat.NewSymDense(n, nil), mat.NewDense(n, 2, nil)
	for i := range x {
		lines.SetRow(i, []float64{1, s.scaled(x[i])})
		for j := range i {
			kernel.SetSym(i, j, s.kernel(x[i], x[j]))
		}
	}
	leading, err := leadingEigenvectors(kernel, size)
	if err != nil {
		return nil, err
	}
	// Kernel coefficients must be orthogonal to lines, which makes the spline straight beyond its ends.
	var qr mat.QR
	var q mat.Dense
	qr.Factorize(product(leading.T(), lines))
	qr.QTo(&q)
	s.radial = product(leading, q.Slice(0, size, 2, size))
	s.penalty = mat.NewDense(size, size, nil)
	s.penalty.Slice(2, size, 2, size).(*mat.Dense).Product(s.radial.T(), kernel, s.radial)
	s.design = s.terms(x)
	return s, nil
}

func leadingEigenvectors(m *mat.SymDense, count int) (*mat.Dense, error) {
	var eigen mat.EigenSym
	if !eigen.Factorize(m, true) {
		return nil, errSingular
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.Values(nil)
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(math.Abs(values[j]), math.Abs(values[i])) })
	leading := mat.NewDense(len(values), count, nil)
	for k, i := range order[:count] {
		leading.SetCol(k, mat.Col(nil, i, &vectors))
	}
	return leading, nil
}

func (s *Spline) scaled(x float64) float64 { return (x - s.x[0]) / (s.x[len(s.x)-1] - s.x[0]) }

func (s *Spline) kernel(a, b float64) float64 {
	d := math.Abs(s.scaled(a) - s.scaled(b))
	return d * d * d / 12
}

// terms has a row for each point.
func (s *Spline) terms(at []float64) *mat.Dense {
	size, _ := s.penalty.Dims()
	kernels, rows := mat.NewDense(len(at), len(s.x), nil), mat.NewDense(len(at), size, nil)
	kernels.Apply(func(i, j int, _ float64) float64 { return s.kernel(at[i], s.x[j]) }, kernels)
	rows.Slice(0, len(at), 2, size).(*mat.Dense).Mul(kernels, s.radial)
	for i, x := range at {
		rows.Set(i, 0, 1)
		rows.Set(i, 1, s.scaled(x))
	}
	return rows
}

// Smooth gives the fitted values, with the penalty that generalised cross-validation chooses. Weights
// are positive. From risingFrom on, which may be +Inf, the curve is then kept from falling.
func (s *Spline) Smooth(y, weights []float64, risingFrom float64) ([]float64, error) {
	d, err := s.diagonalise(y, weights)
	if err != nil {
		return nil, err
	}
	// In these coordinates the penalised sum of squares is the squared distance from the optimum.
	lambda, optimum := d.bestPenalty(), make([]float64, len(d.effects))
	var toCoefficients mat.Dense
	shrink := func(k int) float64 { return 1 / math.Sqrt(1+lambda*d.roughness[k]) }
	toCoefficients.Apply(func(_, k int, v float64) float64 { return v * shrink(k) }, d.toCoefficients)
	for k, effect := range d.effects {
		optimum[k] = effect * shrink(k)
	}
	if risingFrom < s.x[len(s.x)-1] {
		optimum = nearestInCone(optimum, product(s.rises(risingFrom), &toCoefficients))
	}
	return apply(s.design, apply(&toCoefficients, optimum)), nil
}

// rises has the changes in the terms between neighbours on a fine grid that holds the spline's own points.
func (s *Spline) rises(from float64) *mat.Dense {
	const stepsPerGap = 4
	grid := []float64{max(from, s.x[0])}
	for _, x := range s.x {
		if last := grid[len(grid)-1]; x > last {
			grid = append(grid, floats.Span(make([]float64, stepsPerGap+1), last, x)[1:]...)
		}
	}
	terms := s.terms(grid)
	n, size := terms.Dims()
	var changes mat.Dense
	changes.Sub(terms.Slice(1, n, 0, size), terms.Slice(0, n-1, 0, size))
	return &changes
}

// diagonal is a fit in the Demmler-Reinsch basis, where a penalty λ divides each effect by 1 + λ·roughness.
type diagonal struct {
	effects, roughness []float64
	toCoefficients     *mat.Dense
	// unexplained is the weighted sum of squares that is left with no penalty.
	unexplained float64
	points      int
}

func (s *Spline) diagonalise(y, weights []float64) (diagonal, error) {
	n, size := s.design.Dims()
	weighted, response, meanWeight := mat.DenseCopyOf(s.design), make([]float64, n), floats.Sum(weights)/float64(n)
	for i, w := range weights {
		root := math.Sqrt(w / meanWeight)
		floats.Scale(root, weighted.RawRowView(i))
		response[i] = root * y[i]
	}
	var qr mat.QR
	var r mat.Dense
	var inverse mat.TriDense
	qr.Factorize(weighted)
	qr.RTo(&r)
	if inverse.InverseTri(mat.NewTriDense(size, mat.Upper, r.RawMatrix().Data[:size*size])) != nil {
		return diagonal{}, errSingular
	}
	whiten := mat.DenseCopyOf(&inverse)
	var eigen mat.EigenSym
	if !eigen.Factorize(mat.NewSymDense(size, product(whiten.T(), product(s.penalty, whiten)).RawMatrix().Data), true) {
		return diagonal{}, errSingular
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	d := diagonal{roughness: eigen.Values(nil), toCoefficients: product(whiten, &vectors), points: n}
	d.roughness[0], d.roughness[1] = 0, 0 // the constant and the line, but for rounding
	d.effects = apply(d.toCoefficients.T(), apply(weighted.T(), response))
	d.unexplained = math.Pow(floats.Distance(response, apply(weighted, apply(d.toCoefficients, d.effects)), 2), 2)
	return d, nil
}

// gcv is RSS / (n − degrees of freedom)².
func (d diagonal) gcv(lambda float64) float64 {
	squares, free := d.unexplained, float64(d.points)
	for k, effect := range d.effects {
		kept := 1 / (1 + lambda*d.roughness[k])
		squares += effect * effect * (1 - kept) * (1 - kept)
		free -= kept
	}
	return squares / (free * free)
}

// bestPenalty goes downhill from a penalty that leaves about a quarter of the curved terms. With few points
// the criterion often has a second local minimum at almost no smoothing, which would keep the noise.
func (d diagonal) bestPenalty() float64 {
	const reach, firstStep, lastStep = 1e4, 0.5, 1e-3
	curved := d.roughness[2:]
	low, high := -math.Log(reach*curved[len(curved)-1]), math.Log(reach/curved[0])
	best := -math.Log(curved[len(curved)/5])
	least := d.gcv(math.Exp(best))
	for step := firstStep; step > lastStep; {
		from := best
		for _, logLambda := range []float64{max(low, from-step), min(high, from+step)} {
			if score := d.gcv(math.Exp(logLambda)); score < least {
				least, best = score, logLambda
			}
		}
		if best == from {
			step /= 2
		}
	}
	return math.Exp(best)
}

func product(a, b mat.Matrix) *mat.Dense {
	var p mat.Dense
	p.Mul(a, b)
	return &p
}

func apply(m mat.Matrix, v []float64) []float64 {
	var p mat.VecDense
	p.MulVec(m, mat.NewVecDense(len(v), v))
	return p.RawVector().Data
}
