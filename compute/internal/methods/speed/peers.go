//go:build unix

package main

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"oncocast/compute/internal/methods/apc"
	"oncocast/compute/internal/methods/canproj"
	"oncocast/compute/internal/methods/curves"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/functional"
	"oncocast/compute/internal/methods/functional/smooth"
	"oncocast/compute/internal/methods/kernel"
	"oncocast/compute/internal/methods/leecarter"
	"oncocast/compute/internal/methods/negbin"
	"oncocast/compute/internal/numerics/glm"
	"oncocast/compute/internal/numerics/rates"
	"oncocast/compute/internal/numerics/timeseries"
	"oncocast/internal/series"
)

const (
	// origin is the last year that the peers see, as in the reference values.
	origin  = 2005
	horizon = 10
	// unitJob is the call in R that other times are measured by.
	unitJob = "glm"
)

// peer is a call in R, and the same work in Oncocast.
type peer struct {
	name, work string
	// units is the time of a call that Debian has no package for. Without it, name is a job in peers.R.
	units float64
	ours  job
}

// job does its work on one series.
type job func(series.Series) error

var peers = []peer{
	{"nordpred", "`nordpred`: 18 ages, choice of base and trend, ten-year forecast", 41, project(apc.Nordpred, 0)},
	{"canproj", "`canproj`: 18 ages, choice of model, ten-year forecast", 426, project(canproj.Method, 0)},
	{unitJob, "Poisson trend in 12 yearly counts, with its covariance", 0, poissonTrend},
	{"glm.nb", "`nb-age-period`: 18 ages by 15 years, theta, ten-year forecast", 0, project(negbin.AgePeriod, 0, "check_fit=false")},
	{"gam", "`nb-tensor`: the same cells, 8 by 5 P-splines and theta by REML, ten-year forecast", 0, project(negbin.Tensor, 0, "check_fit=false")},
	{"lca, dt", "`lee-carter`: 12 ages, ten-year forecast", 17, project(leecarter.LeeCarter, 30)},
	{"lca, e0", "`lee-miller`: 12 ages, ten-year forecast", 339, project(leecarter.LeeMiller, 30)},
	{"bms", "`booth-maindonald-smith`: 12 ages, choice of period, ten-year forecast", 878, project(leecarter.BoothMaindonaldSmith, 30)},
	{"ets", "Log crude rate: choice among three additive models, ten-year forecast", 0, logRate(timeseries.AutoETS)},
	{"auto.arima", "Log crude rate: stepwise search, ten-year forecast", 0, logRate(timeseries.AutoARIMA)},
	{"smooth.demogdata", "46 curves of 12 ages: splines by GCV, rising from age 65", 481, monotoneSplines},
	{"fdm", "`hyndman-ullah` of order 6: 12 ages, ARIMA for each score, ten-year forecast. Ours smooths too", 533, project(functional.HyndmanUllah, 30, "order=6")},
	{"isfe", "12 ages: orders 0 to 4 at 12 origins, scores by automatic ETS", 2066, forecastErrors},
	{"fregre.np.cv", "`kernel-recursive` by feedback: 19 pairs, 51 bandwidths for each of 12 ages, ten-year forecast", 324,
		project(kernel.Recursive, 30, "strategy=feedback", "base_years=20")},
}

// newTask has the ages from the youngest given. Nothing is shared with an earlier task.
func newTask(s series.Series, youngest int) (*forecast.Task, *forecast.Future) {
	table := s.Observed
	if youngest > 0 {
		table = table.Regroup(slices.DeleteFunc(slices.Clone(table.Ages), func(band series.AgeBand) bool { return band.From < youngest }))
	}
	world, _ := rates.Lookup("world")
	history := table.Where(func(p series.Period) bool { return p.To <= origin })
	future := table.Where(func(p series.Period) bool { return p.To > origin && p.To <= origin+horizon })
	return &forecast.Task{History: history, Standard: world}, &forecast.Future{Table: future.PopulationOnly()}
}

// project fits a method and gives its expected counts, without drawing intervals. Options are "name=value".
func project(method forecast.Method, youngest int, options ...string) job {
	return func(s series.Series) error {
		model, err := method.Configured(options...)
		if err != nil {
			return err
		}
		task, future := newTask(s, youngest)
		fitted, err := model.Fit(task)
		if err != nil {
			return err
		}
		_, err = fitted.Project(future)
		return err
	}
}

func poissonTrend(s series.Series) error {
	const years, ages60To64 = 12, 12
	first := origin - years + 1 - s.Observed.Periods[0].From
	problem := glm.Problem{X: mat.NewDense(years, 2, nil), Counts: make([]float64, years), Link: glm.Log{}}
	for t := range years {
		problem.X.SetRow(t, []float64{1, float64(t + 1 - years)})
		problem.Counts[t] = s.Observed.Cases[first+t][ages60To64]
	}
	fit, err := glm.Solve(problem)
	if err == nil {
		_, err = fit.Covariance()
	}
	return err
}

func logRate(fit func([]float64) (timeseries.Model, error)) job {
	return func(s series.Series) error {
		var logs []float64
		for p, period := range s.Observed.Periods {
			if period.To <= origin {
				logs = append(logs, math.Log(floats.Sum(s.Observed.Cases[p])/floats.Sum(s.Observed.Population[p])))
			}
		}
		model, err := fit(logs)
		if err == nil {
			model.Forecast(horizon)
		}
		return err
	}
}

func adultCurves(s series.Series) *curves.Curves {
	task, _ := newTask(s, 30)
	return curves.New(task, 0, len(task.History.Ages))
}

func monotoneSplines(s series.Series) error {
	const agePower = 0.4
	c := adultCurves(s)
	var x []float64
	for _, age := range c.Ages {
		x = append(x, math.Pow(age, agePower))
	}
	spline, err := smooth.NewSpline(x)
	for t := 0; t < len(c.Years) && err == nil; t++ {
		_, err = spline.Smooth(c.LogRates[t], c.Cases[t], math.Pow(65, agePower))
	}
	return err
}

func forecastErrors(s series.Series) error {
	const shortest, highestOrder, furthest = 30, 4, 5
	c := adultCurves(s)
	var lengths []int
	for n := shortest; n <= len(c.Years)-furthest; n++ {
		lengths = append(lengths, n)
	}
	_, err := functional.ForecastErrors(c, highestOrder, furthest, lengths)
	return err
}
