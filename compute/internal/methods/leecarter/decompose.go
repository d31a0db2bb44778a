package leecarter

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"oncocast/compute/internal/methods/curves"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// fit is the model log rate = a(x) + b(x)·k(t) on some of the curves.
type fit struct {
	*curves.Curves
	// steps are those fitted. Each has data, and the last is the last of the curves.
	steps []int
	// weights are those of the ages, or nil if equal.
	weights []float64
	a, b    []float64
	// k has a value for each step of the curves, NaN outside steps.
	k          []float64
	adjustment adjustment
	// share is the part of the variance about a(x) that the unadjusted model explains.
	share float64
}

// decompose fits the steps from first on by least squares.
func decompose(c *curves.Curves, first int, weights []float64) (*fit, error) {
	f := &fit{Curves: c, weights: weights, adjustment: unadjusted, k: slices.Repeat([]float64{math.NaN()}, len(c.Years))}
	for t := first; t < len(c.Years); t++ {
		if c.Known(t) {
			f.steps = append(f.steps, t)
		}
	}
	if len(f.steps) < fewestSteps {
		return nil, forecast.Skipped("needs_periods_to_fit", note.Whole("needed", fewestSteps), note.Whole("has", len(f.steps)))
	}
	for x, band := range c.Bands {
		mean := f.meanOver(func(t int) float64 { return c.LogRates[t][x] })
		if math.IsNaN(mean) {
			return nil, forecast.Skipped("no_rate_for_ages_in", note.Text("ages", band), note.Text("years", f.span()))
		}
		f.a = append(f.a, mean)
	}
	complete, err := f.firstComponent()
	if err != nil {
		return nil, err
	}
	if !complete {
		f.fitKnownCells()
	}
	f.normalise()
	f.share = f.varianceShare(weights)
	return f, nil
}

// firstComponent takes b and k from the singular value decomposition, with missing cells at their age's mean.
func (f *fit) firstComponent() (complete bool, err error) {
	centred, complete := mat.NewDense(len(f.steps), len(f.a), nil), true
	for i, t := range f.steps {
		for x, value := range f.LogRates[t] {
			if math.IsNaN(value) {
				complete = false
				continue
			}
			centred.Set(i, x, (value-f.a[x])*math.Sqrt(weightAt(f.weights, x)))
		}
	}
	f.b, err = leadingDirection(centred)
	if err != nil {
		return false, err
	}
	for i, t := range f.steps {
		f.k[t] = floats.Dot(centred.RawRowView(i), f.b)
	}
	for x := range f.b {
		f.b[x] /= math.Sqrt(weightAt(f.weights, x))
	}
	return complete, nil
}

// fitKnownCells minimises the squared error of the known cells alone, by the EM
// algorithm. Its steps leave alone what the data do not determine, such as b at
// an age that was seen once. They keep k centred.
func (f *fit) fitKnownCells() {
	const rounds, tolerance = 500, 1e-10
	filled := series.NewGrid(len(f.k), len(f.a))
	for range rounds {
		change := 0.0
		for _, t := range f.steps {
			for x, value := range f.LogRates[t] {
				if math.IsNaN(value) {
					value = f.logRate(x, f.k[t])
				}
				change, filled[t][x] = max(change, math.Abs(value-filled[t][x])), value
			}
		}
		if change < tolerance {
			return
		}
		f.improve(filled)
	}
}

// improve is one round of alternating least squares on a complete grid.
func (f *fit) improve(logRates series.Grid) {
	a, b := make([]float64, len(f.a)), make([]float64, len(f.b))
	for _, t := range f.steps {
		floats.AddScaled(a, 1/float64(len(f.steps)), logRates[t])
		floats.AddScaled(b, f.k[t], logRates[t])
		floats.AddScaled(b, -f.k[t], f.a)
	}
	f.a = a
	if length := floats.Norm(b, 2); length > 0 {
		floats.ScaleTo(f.b, 1/length, b)
	}
	loading := f.weightedB()
	for _, t := range f.steps {
		f.k[t] = floats.Dot(logRates[t], loading) - floats.Dot(f.a, loading)
	}
}

// normalise makes b sum to 1. Where its signs mostly cancel, that would blow it
// up, so its absolute values sum to 1 instead. No forecast depends on the scale.
func (f *fit) normalise() {
	scale := floats.Sum(f.b)
	if size := floats.Norm(f.b, 1); math.Abs(scale) < size/2 {
		scale = math.Copysign(size, scale)
	}
	floats.Scale(1/scale, f.b)
	floats.Scale(scale, f.k)
}

func (f *fit) varianceShare(weights []float64) float64 {
	var unexplained, total float64
	for _, t := range f.steps {
		for x, value := range f.LogRates[t] {
			if math.IsNaN(value) {
				continue
			}
			unexplained += weightAt(weights, x) * square(f.residual(t, x))
			total += weightAt(weights, x) * square(value-f.a[x])
		}
	}
	if total < 1e-20 { // constant rates, but for rounding
		return 1
	}
	return 1 - unexplained/total
}

func (f *fit) logRate(x int, k float64) float64 { return f.a[x] + f.b[x]*k }

func (f *fit) residual(t, x int) float64 { return f.LogRates[t][x] - f.logRate(x, f.k[t]) }

func (f *fit) last() int { return len(f.k) - 1 }

// meanOver averages over the fitted steps at which value is not NaN.
func (f *fit) meanOver(value func(t int) float64) float64 {
	var sum, n float64
	for _, t := range f.steps {
		if v := value(t); !math.IsNaN(v) {
			sum, n = sum+v, n+1
		}
	}
	return sum / n
}

// span is the calendar years fitted.
func (f *fit) span() series.Period {
	reach := (f.Years[1] - f.Years[0] - 1) / 2
	return series.Period{From: int(math.Round(f.Years[f.steps[0]] - reach)), To: int(math.Round(f.Years[f.last()] + reach))}
}

// drift is the mean change of k in a step.
func (f *fit) drift() float64 {
	return (f.k[f.last()] - f.k[f.steps[0]]) / float64(f.last()-f.steps[0])
}

func square(x float64) float64 { return x * x }
