package functional

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/curves"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/functional/components"
	"oncocast/compute/internal/methods/functional/smooth"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// agePower stretches the young ages, where log rates bend most, before a spline is fitted.
const agePower = 0.4

// smoothed is a history after smoothing. Its grids are indexed [step][age], and are NaN in steps without data.
type smoothed struct {
	// observed has the log rates, with the missing cells of known steps interpolated.
	observed, curves series.Grid
	// meanVariance is that of the mean curve. extraVariance is the scatter about
	// the smooth curves that Poisson noise will not account for.
	meanVariance, extraVariance []float64
	note                        note.Note
}

// smoothing names the options that the smoothed curves depend on.
func (m *model) smoothing() string {
	return fmt.Sprint("functional smoothing ", m.variant == erbas, m.risingFrom)
}

func (m *model) smooth(task *forecast.Task, c *curves.Curves) (*smoothed, error) {
	return forecast.Shared(&task.Memo, m.smoothing(), func() (*smoothed, error) {
		observed, weights, interpolated := complete(c)
		if n := len(components.Known(observed)); n < fewestCurves {
			return nil, forecast.Skipped("needs_known_rates", note.Whole("needed", fewestCurves), note.Whole("has", n))
		}
		s := &smoothed{observed: observed, curves: slices.Clone(observed)}
		var notes []note.Note
		switch {
		case len(c.Ages) < smooth.FewestPoints:
			if m.risingFrom != unconstrained {
				return nil, forecast.Skip{Reason: note.Revealing("rising_from_needs_ages", note.Whole("needed", smooth.FewestPoints), note.Whole("has", len(c.Ages)))}
			}
			s.meanVariance, notes = varianceOfMean(observed), append(notes, note.New("few_ages_to_smooth"))
		case m.variant == erbas:
			s.byLoess(task.Origins, c, weights)
		default:
			if err := s.bySpline(task.Origins, c, weights, float64(m.risingFrom)); err != nil {
				return nil, err
			}
		}
		if interpolated > 0 {
			notes = append(notes, note.New("rates_interpolated", note.Whole("cells", interpolated)))
		}
		s.note, s.extraVariance = note.Clauses(notes...), meanSquares(difference(c.LogRates, s.curves))
		for a, variance := range s.extraVariance {
			s.extraVariance[a] = max(0, variance-c.Noise[a])
		}
		return s, nil
	})
}

func (s *smoothed) bySpline(memo *forecast.OriginsMemo, c *curves.Curves, weights series.Grid, risingFrom float64) error {
	x := make([]float64, len(c.Ages))
	for a, age := range c.Ages {
		x[a] = math.Pow(age, agePower)
	}
	spline, err := smooth.NewSpline(x)
	if err != nil {
		return err
	}
	for _, t := range components.Known(s.observed) {
		s.curves[t], err = forecast.SharedByOrigins(memo, "spline", series.Grid{x, s.observed[t], weights[t], {risingFrom}}, func() ([]float64, error) {
			return spline.Smooth(s.observed[t], weights[t], math.Pow(risingFrom, agePower))
		})
		if err != nil {
			return err
		}
	}
	s.meanVariance = varianceOfMean(s.curves)
	return nil
}

// byLoess takes the variance of the mean curve from the smoother, as Erbas does.
func (s *smoothed) byLoess(memo *forecast.OriginsMemo, c *curves.Curves, weights series.Grid) {
	spans, steps := smooth.NewSpans(c.Ages), components.Known(s.observed)
	s.meanVariance = make([]float64, len(c.Ages))
	for _, t := range steps {
		fit, _ := forecast.SharedByOrigins(memo, "loess", series.Grid{c.Ages, s.observed[t], weights[t]}, func() (smooth.Fit, error) {
			return spans.Smooth(s.observed[t], weights[t]), nil
		})
		dispersion := 1.0
		if c.RatesOnly {
			dispersion = fit.Dispersion(s.observed[t], weights[t])
		}
		s.curves[t] = fit.Values
		floats.AddScaled(s.meanVariance, dispersion/float64(len(steps)*len(steps)), fit.Variances)
	}
}

// complete gives whole curves and their weights. A missing cell is interpolated along its own
// age, because a smoother that is carried past the last known age of a year can go anywhere.
func complete(c *curves.Curves) (logRates, weights series.Grid, interpolated int) {
	logRates, weights = series.NewGrid(len(c.Years), len(c.Ages)), series.NewGrid(len(c.Years), len(c.Ages))
	for t, row := range c.LogRates {
		copy(logRates[t], row)
		if !c.Known(t) {
			continue
		}
		for a, value := range row {
			if math.IsNaN(value) {
				interpolated++
			}
			logRates[t][a], weights[t][a] = interpolate(c.LogRates, t, a), 1
			if !c.RatesOnly {
				weights[t][a] = interpolate(c.Cases, t, a)
			}
		}
	}
	return logRates, weights, interpolated
}

// interpolate is linear between an age's known values, of which there must be one, and level beyond them.
func interpolate(grid series.Grid, step, age int) float64 {
	before, after := step, step
	for before >= 0 && math.IsNaN(grid[before][age]) {
		before--
	}
	for after < len(grid) && math.IsNaN(grid[after][age]) {
		after++
	}
	switch {
	case before < 0:
		return grid[after][age]
	case after == len(grid) || after == before:
		return grid[before][age]
	}
	return grid[before][age] + (grid[after][age]-grid[before][age])*float64(step-before)/float64(after-before)
}

// varianceOfMean is each age's sample variance over the number of curves.
func varianceOfMean(grid series.Grid) []float64 {
	steps, mean := components.Known(grid), make([]float64, len(grid[0]))
	for _, t := range steps {
		floats.AddScaled(mean, 1/float64(len(steps)), grid[t])
	}
	variances := meanSquares(difference(grid, slices.Repeat(series.Grid{mean}, len(grid))))
	floats.Scale(1/float64(len(steps)-1), variances)
	return variances
}

func difference(from, less series.Grid) series.Grid {
	grid := series.NewGrid(len(from), len(from[0]))
	for t, row := range grid {
		floats.SubTo(row, from[t], less[t])
	}
	return grid
}

// meanSquares is by age, over the values that are known.
func meanSquares(grid series.Grid) []float64 {
	means := make([]float64, len(grid[0]))
	for a := range means {
		sum, n := 0.0, 0.0
		for _, row := range grid {
			if !math.IsNaN(row[a]) {
				sum, n = sum+row[a]*row[a], n+1
			}
		}
		means[a] = sum / max(1, n)
	}
	return means
}
