package timeseries

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"oncocast/internal/testenv"
)

var nan = math.NaN()

func TestRandomWalkAcrossGaps(t *testing.T) {
	// The drift is 8/4. The changes 1, 6 (two steps) and 1 leave 1 + 4/2 + 1 on two degrees of freedom.
	model := must(RandomWalk([]float64{nan, 0, 1, nan, 7, 8, nan}))
	mean, variance := model.Forecast(2)
	exact.CheckAll(t, "mean", mean, []float64{12, 14})
	exact.CheckAll(t, "variance", variance, []float64{2 * (2 + 4.0/4), 2 * (3 + 9.0/4)})
	oneStep := model.OneStep()
	exact.CheckAll(t, "one step", oneStep[2:], []float64{2, 3, 5, 9, 10})
	if !math.IsNaN(oneStep[0]) || !math.IsNaN(oneStep[1]) {
		t.Errorf("predictions %v come before any data", oneStep[:2])
	}
}

// dense is a Gaussian series written out in full: y = design·b + the innovations times their responses.
// It gives by plain linear algebra what the filters give by recursion.
type dense struct {
	sse, logDeterminant float64
	information         mat.Dense
	mean, variance      []float64
	// withDesignError adds the error of b to variance.
	withDesignError []float64
}

// responses has a row for each innovation, from presample steps before time 0, with
// its effect on the values from time 0 on, summed d times.
func responses(psi []float64, presample, d int) [][]float64 {
	var all [][]float64
	length := len(psi) - presample
	for k := -presample; k < length; k++ {
		row := make([]float64, length)
		copy(row[max(k, 0):], psi[max(-k, 0):])
		for range d {
			floats.CumSum(row, row)
		}
		all = append(all, row)
	}
	return all
}

// newDense forecasts h steps.
func newDense(y []float64, h int, responses [][]float64, design func(t int) []float64) *dense {
	covariance := func(s, t int) (sum float64) {
		for _, row := range responses {
			sum += row[s] * row[t]
		}
		return sum
	}
	var times []int
	var values, columns []float64
	for t, value := range y {
		if !math.IsNaN(value) {
			times, values, columns = append(times, t), append(values, value), append(columns, design(t)...)
		}
	}
	with := func(t int) []float64 {
		var row []float64
		for _, s := range times {
			row = append(row, covariance(s, t))
		}
		return row
	}
	n, k := len(times), len(design(0))
	cov, x, residual := mat.NewDense(n, n, nil), mat.NewDense(n, k, columns), mat.NewVecDense(n, values)
	for i, t := range times {
		cov.SetRow(i, with(t))
	}
	d := &dense{}
	var precision, weighted, errorOfB mat.Dense
	var score, b, fitted mat.VecDense
	must(0, precision.Inverse(cov))
	weighted.Mul(x.T(), &precision)
	d.information.Mul(&weighted, x)
	must(0, errorOfB.Inverse(&d.information))
	score.MulVec(&weighted, residual)
	b.MulVec(&errorOfB, &score)
	fitted.MulVec(x, &b)
	residual.SubVec(residual, &fitted)
	d.sse = mat.Inner(residual, &precision, residual)
	d.logDeterminant, _ = mat.LogDet(cov)
	for t := len(y); t < len(y)+h; t++ {
		c, row := mat.NewVecDense(n, with(t)), mat.NewVecDense(k, design(t))
		d.mean = append(d.mean, mat.Dot(row, &b)+mat.Inner(c, &precision, residual))
		variance := covariance(t, t) - mat.Inner(c, &precision, c)
		var left mat.VecDense
		left.MulVec(&weighted, c)
		left.SubVec(row, &left)
		d.variance, d.withDesignError = append(d.variance, variance), append(d.withDesignError, variance+mat.Inner(&left, &errorOfB, &left))
	}
	return d
}

func gappy() []float64 {
	y := scores(2, 30, false)[1]
	y[1], y[11], y[12], y[27], y[29] = nan, nan, nan, nan, nan
	return y
}

func checkMoments(t *testing.T, p *process, mean, relativeVariance []float64) {
	t.Helper()
	tol := testenv.Tolerance{Relative: 1e-5}
	gotMean, got := p.Forecast(len(mean))
	tol.CheckAll(t, p.Label.String()+" mean", gotMean, mean)
	for h := range got {
		tol.Check(t, p.Label.String()+" variance", got[h], p.Sigma*p.Sigma*relativeVariance[h])
	}
}

func TestETSWithGapsMatchesLinearAlgebra(t *testing.T) {
	w, y := smoothing{0.5, 0.2, 0.9}, gappy()
	damped := func(steps int) float64 { return w.phi * (1 - math.Pow(w.phi, float64(steps))) / (1 - w.phi) }
	psi := []float64{1}
	for j := 1; j < 40; j++ {
		psi = append(psi, w.alpha+w.beta*damped(j))
	}
	want := newDense(y, 5, responses(psi, 0, 0), func(t int) []float64 { return []float64{1, damped(t + 1)} })
	s := must(newSample(y))
	fit := newSmoother(s).profile(dampedTrend, w)
	exact.Check(t, "sum of squares", fit.sse, want.sse)
	exact.Check(t, "loss", fit.loss, want.sse*math.Exp(want.logDeterminant/float64(s.known)))
	checkMoments(t, fit.process(s), want.mean, want.variance)
}

func TestARIMAWithGapsMatchesLinearAlgebra(t *testing.T) {
	const presample = 400
	y := gappy()
	s := must(newSample(y))
	for d, o := range []order{{2, 3, true}, {3, 1, true}, {1, 2, false}} {
		m := o.at(&coordinates{0.5, -0.3, 0.2, 0.6, -0.4})
		psi := make([]float64, presample+40)
		copy(psi, m.ma[:])
		for j := range psi {
			for i := range min(j, o.p) {
				psi[j] += m.ar[i] * psi[j-1-i]
			}
		}
		// Each difference leaves an unknown term in the design, as does the constant.
		want := newDense(y, 5, responses(psi, presample, d), func(t int) []float64 { return []float64{1, float64(t)}[:min(d+1, 2)] })
		w := newDifferenced(s, d)
		fit := armaFit{arma: m, profile: w.profile(&m)}
		n, logDeterminant := float64(s.known-d), want.logDeterminant
		if d > 0 {
			unknown, _ := mat.LogDet(want.information.Slice(0, d, 0, d))
			logDeterminant += unknown
		}
		exact.Check(t, "log-likelihood", fit.logLikelihood, -(n*(math.Log(2*math.Pi*want.sse/n)+1)+logDeterminant)/2)
		checkMoments(t, w.process(fit, true), want.mean, want.withDesignError)
	}
}

func TestDrawsHaveTheForecastMoments(t *testing.T) {
	const draws, h = 20_000, 6
	rng := rand.New(rand.NewPCG(3, 4))
	for _, f := range fitters {
		model, paths := must(f.fit(gappy())), mat.NewDense(draws, h, nil)
		for i := range draws {
			model.Simulate(rng, paths.RawRowView(i))
		}
		mean, variance := model.Forecast(h)
		for step := range h {
			gotMean, gotVariance := stat.MeanVariance(mat.Col(nil, step, paths), nil)
			// Four standard errors.
			testenv.Tolerance{Absolute: 4 * math.Sqrt(variance[step]/draws)}.Check(t, f.name+" mean", gotMean, mean[step])
			testenv.Tolerance{Relative: 4 * math.Sqrt(2.0/draws)}.Check(t, f.name+" variance", gotVariance, variance[step])
		}
	}
}

func TestKnownParametersAreRecovered(t *testing.T) {
	rng, tol := rand.New(rand.NewPCG(5, 6)), testenv.Tolerance{Absolute: 0.05}
	integrated, smoothed := make([]float64, 4000), make([]float64, 4000)
	var sum, change, previous, level, slope float64
	for i := range integrated {
		e := rng.NormFloat64()
		change, previous = 0.6*change+e+0.3*previous, e
		sum += 2 + change
		slope *= 0.9
		integrated[i], smoothed[i] = sum, level+slope+e
		level, slope = level+slope+0.5*e, slope+0.2*e
		if i%500 == 250 {
			integrated[i], smoothed[i] = nan, nan
		}
	}
	a := newDifferenced(must(newSample(integrated)), 1).fit(order{1, 1, true})
	tol.CheckAll(t, "ar, ma and drift/4", []float64{a.ar[0], a.ma[1], a.mean / 4}, []float64{0.6, 0.3, 0.5})
	e := newSmoother(must(newSample(smoothed))).choose()
	tol.CheckAll(t, "alpha, beta and phi", []float64{e.alpha, e.beta, e.phi}, []float64{0.5, 0.2, 0.9})
}

func TestExactLinesAreContinued(t *testing.T) {
	for _, f := range fitters {
		for _, l := range []line{{0, 0}, {-7.3, 0}, {1e6, 0.1}, {1e-9, -1e-10}} {
			y := make([]float64, 20)
			for i := range y {
				y[i] = l.at(i)
			}
			y[15] = nan
			mean, variance := must(f.fit(y)).Forecast(3)
			exact.Check(t, f.name, mean[2], l.at(22))
			if math.Sqrt(variance[2]) > 1e-4*math.Abs(l.Slope)+1e-50 {
				t.Errorf("%s on %v: variance %v", f.name, l, variance[2])
			}
		}
	}
}

func TestKeepMeanDoesNotDependOnTheOrigin(t *testing.T) {
	for _, y := range scores(12, 25, true) {
		shifted := slices.Clone(y)
		for i := range shifted {
			shifted[i] += 100
		}
		want, _ := must(ARIMA{KeepMean: true}.Auto(y)).Forecast(5)
		got, _ := must(ARIMA{KeepMean: true}.Auto(shifted)).Forecast(5)
		testenv.Tolerance{Absolute: 1e-3}.Check(t, "forecast", got[4]-100, want[4])
	}
}

func TestAwkwardSeriesGiveFiniteForecastsOrAreTooShort(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for i := range 600 {
		y, known := make([]float64, rng.IntN(30)), 0
		for j := range y {
			at, noise := float64(j), rng.NormFloat64()
			y[j] = []float64{noise, math.Round(noise / 3), at * at, float64(j % 2), math.Exp(at / 2), math.Sin(at), 1e8 * (at + noise)}[i%7]
			if known++; rng.Float64() < []float64{0, 0.1, 0.6}[i%3] {
				y[j], known = nan, known-1
			}
		}
		for _, f := range fitters {
			model, err := f.fit(y)
			if errors.Is(err, ErrTooShort) != (known < 3) {
				t.Fatalf("%s on %v: error %v", f.name, y, err)
			}
			if err != nil {
				continue
			}
			mean, variance := model.Forecast(4)
			path := make([]float64, 4)
			model.Simulate(rng, path)
			if sum := mean[3] + math.Sqrt(variance[3]) + path[3]; math.IsNaN(sum) || math.IsInf(sum, 0) {
				t.Errorf("%v on %v: mean %v, variance %v, draw %v", model.Name(), y, mean, variance, path)
			}
		}
	}
}

func TestInfiniteValuesAreRefused(t *testing.T) {
	for _, f := range fitters {
		if _, err := f.fit([]float64{1, 2, math.Inf(-1), 4, 5}); !errors.Is(err, errInfinite) {
			t.Errorf("%s: error %v", f.name, err)
		}
	}
}

func TestETSSearchIsNotBeatenByAFineGrid(t *testing.T) {
	const steps = 24
	for i, y := range slices.Concat(scores(30, 50, false), scores(30, 18, true)) {
		s := newSmoother(must(newSample(y)))
		for _, kind := range []trend{noTrend, linearTrend, dampedTrend} {
			best := math.Inf(-1)
			for cell := range int(math.Pow(steps+1, float64(kind))) {
				var u [3]float64
				for axis := range u {
					u[axis], cell = float64(cell%(steps+1))/steps, cell/(steps+1)
				}
				best = max(best, s.profile(kind, kind.at(point{u[0], u[1], u[2]})).logLikelihood(s.known))
			}
			if got := s.newSearch(kind).refine().fit().logLikelihood(s.known); got < best-0.01 {
				t.Errorf("series %d, %v: log-likelihood %v, and %v on the grid", i, kind, got, best)
			}
		}
	}
}
