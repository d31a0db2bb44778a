package functional

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/mat"

	"oncocast/compute/internal/methods/curves"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/functional/components"
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/timeseries"
	"oncocast/internal/series"
)

// longestHorizon is the most steps that the search looks ahead.
const longestHorizon = 10

// orderSearch measures the integrated squared forecast error of each number of components.
type orderSearch struct {
	data *smoothed
	// integral is the squareIntegral of the ages.
	integral  *mat.SymDense
	decompose decomposer
	forecast  forecaster
	// A fit is kept in memo under its curves, the settings of decompose and forecast, and the shifts that the latter allows for.
	memo     *forecast.OriginsMemo
	settings string
	shifts   []shift
}

// ForecastErrors are those of orderSearch.errors for unsmoothed curves, which is the work of R's isfe.
func ForecastErrors(c *curves.Curves, maxOrder, horizon int, lengths []int) (series.Grid, error) {
	data := &smoothed{observed: c.LogRates, curves: c.LogRates}
	integral, err := squareIntegral(c.Ages)
	if err != nil {
		return nil, err
	}
	return orderSearch{data: data, integral: integral, decompose: components.Classical, forecast: timeseries.AutoETS}.errors(maxOrder, horizon, lengths)
}

// choose takes the order with the least error, but keeps every component that has a marked
// level shift, since the origins before a shift cannot tell that it will be needed.
func (s orderSearch) choose(maxOrder int, shifts bool) (order int, errs series.Grid, err error) {
	errs, err = s.recent(maxOrder)
	if err != nil {
		return 0, nil, err
	}
	if !shifts {
		return bestOrder(errs), errs, nil
	}
	whole, err := newFit(s.data.curves, maxOrder, s.decompose, s.forecast)
	return max(bestOrder(errs), whole.lastShifted()), errs, err
}

// recent uses origins spread over the later half of the history, each followed for up to a fifth of its length.
func (s orderSearch) recent(maxOrder int) (series.Grid, error) {
	const mostOrigins, fewestFitted = 8, 5
	known := components.Known(s.data.curves)
	horizon := min(longestHorizon, len(known)/5)
	first, last := max(fewestFitted, len(known)/2), len(known)-horizon
	lengths := make([]int, min(mostOrigins, last-first+1))
	for i := range lengths {
		lengths[i] = 1 + known[first-1+i*(last-first)/(len(lengths)-1)]
	}
	return s.errors(min(maxOrder, s.integral.SymmetricDim()), horizon, lengths)
}

// errors are indexed [order][horizon − 1], from order 0, and are NaN for a horizon that only meets gaps. They average
// over fits to the first so many steps. Each is fitted once at maxOrder, and lower orders take its leading components.
func (s orderSearch) errors(maxOrder, horizon int, lengths []int) (series.Grid, error) {
	sums, counts := series.NewGrid(maxOrder+1, horizon), make([]float64, horizon)
	integral, ages := mat.DenseCopyOf(s.integral).RawMatrix().Data, s.integral.SymmetricDim()
	miss, weighted, starts := make([]float64, ages), make([]float64, ages), fastmath.Starts(ages, ages)
	for _, length := range lengths {
		f, err := s.fitFirst(length, maxOrder)
		if err != nil {
			return nil, err
		}
		scores, _ := f.scoreForecasts(horizon)
		for h, observed := range s.data.observed[length : length+horizon] {
			if math.IsNaN(observed[0]) {
				continue
			}
			counts[h]++
			floats.SubTo(miss, observed, f.Mean)
			for order := range sums {
				clear(weighted)
				fastmath.AddRows(weighted, integral, starts, miss)
				sums[order][h] += floats.Dot(miss, weighted)
				if order < len(scores) {
					floats.AddScaled(miss, -scores[order][h], f.Basis[order])
				}
			}
		}
	}
	for _, row := range sums {
		floats.Div(row, counts)
	}
	return sums, nil
}

// fitFirst fits the first so many steps. The searches at a series' backtest origins have about a quarter of these in common.
func (s orderSearch) fitFirst(length, order int) (fit, error) {
	inputs := slices.Clone(s.data.curves[:length])
	for _, shift := range s.shifts {
		inputs = append(inputs, shift.Exposure[:length])
	}
	return forecast.SharedByOrigins(s.memo, fmt.Sprint(s.settings, " ", length, order), inputs, func() (fit, error) {
		return newFit(s.data.curves[:length], order, s.decompose, s.forecast)
	})
}

// bestOrder has the least error over all horizons. It is never 0, which could show no trend.
func bestOrder(errs series.Grid) int {
	totals := make([]float64, len(errs)-1)
	for i, row := range errs[1:] {
		for _, value := range row {
			if !math.IsNaN(value) {
				totals[i] += value
			}
		}
	}
	return 1 + floats.MinIdx(totals)
}

// squareIntegral is the G for which e′Ge integrates the square of the natural cubic spline through e.
func squareIntegral(ages []float64) (*mat.SymDense, error) {
	const points = 1000
	n := len(ages)
	if n == 1 {
		return mat.NewSymDense(1, []float64{1}), nil
	}
	at, weight := floats.Span(make([]float64, points), ages[0], ages[n-1]), (ages[n-1]-ages[0])/points
	cardinals := mat.NewDense(n, len(at), nil)
	for a := range ages {
		unit := make([]float64, n)
		unit[a] = 1
		var spline interp.NaturalCubic
		if err := spline.Fit(ages, unit); err != nil {
			return nil, err
		}
		for j, x := range at {
			cardinals.Set(a, j, spline.Predict(x))
		}
	}
	var gram mat.SymDense
	gram.SymOuterK(weight, cardinals)
	return &gram, nil
}
