package timeseries

import (
	"fmt"
	"math"

	"oncocast/internal/note"
)

// AutoARIMA chooses the differences by KPSS tests and the orders by the stepwise AICc search of
// Hyndman and Khandakar (2008). As in R's forecast package, forecasts take the coefficients as known.
func AutoARIMA(y []float64) (Model, error) { return ARIMA{}.Auto(y) }

// ARIMA holds departures from AutoARIMA.
type ARIMA struct {
	// KeepMean never leaves out the mean of an undifferenced series. It is for series in which zero is no special value.
	KeepMean bool
	// ConstantError adds the estimation error of the mean or drift to forecasts.
	ConstantError bool
}

// Auto is AutoARIMA with these settings.
func (a ARIMA) Auto(y []float64) (Model, error) {
	s, err := newSample(y)
	if err != nil {
		return nil, err
	}
	w := newDifferenced(s, differencesNeeded(s))
	return w.process(w.search(a.KeepMean), a.ConstantError), nil
}

type armaFit struct {
	arma
	profile
	aicc      float64
	converged bool
}

// fit maximises the exact likelihood, starting from white noise.
func (w *differenced) fit(o order) armaFit {
	u, converged := bfgs(&armaLoss{differenced: w, order: o}, o.p+o.q)
	f := armaFit{arma: o.at(&u), converged: converged}
	f.profile = w.profile(&f.arma)
	f.aicc = aicc(f.logLikelihood, o.coefficients()+1, w.n)
	return f
}

// smallestRoot keeps out models that are all but non-stationary or non-invertible.
const smallestRoot = 1.01

func (f *armaFit) admissible() bool {
	var negated vector
	for i := range f.q {
		negated[i] = -f.ma[i+1]
	}
	return f.converged && f.ar.rootsBeyond(smallestRoot) && negated.rootsBeyond(smallestRoot)
}

// search moves to the first neighbour with a lower AICc, until there is none.
func (w *differenced) search(keepMean bool) armaFit {
	const mostModels = 94
	// at is where the search stands. As in R, it keeps its constant if white noise without one leads at the start.
	at := order{constant: w.d < 2}
	best := w.fit(at)
	if math.IsInf(best.aicc, 1) {
		return best
	}
	mayToggle := w.d == 1 || w.d == 0 && !keepMean
	highest := min(maxOrder, w.known/3)
	tried := map[order]bool{at: true}
	improves := func(o order) bool {
		if min(o.p, o.q) < 0 || max(o.p, o.q) > highest || o.coefficients()+2 >= w.n || tried[o] || len(tried) >= mostModels {
			return false
		}
		tried[o] = true
		f := w.fit(o)
		if !(f.aicc < best.aicc && f.admissible()) {
			return false
		}
		best = f
		return true
	}
	first := 2
	if w.known < 10 {
		first = 1
	}
	for _, o := range []order{{first, first, at.constant}, {1, 0, at.constant}, {0, 1, at.constant}} {
		if improves(o) {
			at = o
		}
	}
	if mayToggle && improves(order{}) {
		at.p, at.q = 0, 0
	}
	for moved := true; moved; {
		moved = false
		for _, o := range at.neighbours(mayToggle) {
			moved = improves(o)
			if moved {
				at = o
				break
			}
		}
	}
	return best
}

func (o order) neighbours(mayToggle bool) []order {
	var all []order
	for _, move := range [][2]int{{-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, -1}, {-1, 1}, {1, -1}, {1, 1}} {
		all = append(all, order{o.p + move[0], o.q + move[1], o.constant})
	}
	if mayToggle {
		all = append(all, order{o.p, o.q, !o.constant})
	}
	return all
}

// process multiplies the differences into the autoregression. The state is then that of the ARMA
// model, plus unknown multiples of the autoregressive polynomial times (1 − B)^k, for each k below d.
func (w *differenced) process(f armaFit, constantError bool) *process {
	const unknown = 1e7
	p := &process{
		Label: note.Verbatim(fmt.Sprintf("ARIMA(%d,%d,%d)", f.p, w.d, f.q)), Size: max(f.p+w.d, f.q+1), MA: f.ma,
		Sigma: math.Sqrt(f.sse / float64(w.n-f.coefficients())),
	}
	polynomial := vector{1}
	for i := range f.p {
		polynomial[i+1] = -f.ar[i]
	}
	cov := f.stateCovariance()
	for range w.d {
		cov.addOuter(unknown, polynomial)
		for i := maxState - 1; i > 0; i-- {
			polynomial[i] -= polynomial[i-1]
		}
	}
	for i := range maxState - 1 {
		p.AR[i] = -polynomial[i+1]
	}
	standardError := 0.0
	if f.constant && constantError {
		standardError = p.Sigma / math.Sqrt(f.information)
	}
	switch {
	case w.d == 0 && f.constant:
		p.Label = note.New("model_with_mean", note.Nested("model", p.Label))
		p.Line.Intercept, p.LineError.Intercept = f.mean, standardError
	case f.constant:
		p.Label = note.New("model_with_drift", note.Nested("model", p.Label))
		p.Line, p.LineError.Slope = line{w.values[w.first], f.mean}, standardError
	case w.d > 0:
		p.Line.Intercept = w.values[w.first]
	}
	p.condition(w.sample, vector{}, cov, w.d)
	return p
}
