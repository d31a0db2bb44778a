// Package effects describes a history by age, period and cohort. It projects nothing.
package effects

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/glm"
	"oncocast/compute/internal/numerics/rates"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// Describe fits log rate = age + period + cohort to a square grid. The three cannot share a linear
// trend in one way only, so the cohorts get all of it and the periods none (Holford, 1983).
// It returns nil if the grid is too small. With rates alone there are no limits.
func Describe(history series.Table, ratesOnly bool) []forecast.Diagnostic {
	grid, ok := squareGrid(history)
	if !ok {
		return nil
	}
	d := design{len(grid.Ages), len(grid.Periods)}
	problem := glm.Problem{X: mat.NewDense(d.ages*d.periods, d.columns(), nil), Link: glm.Log{}, Counts: slices.Concat(grid.Cases...), Exposure: slices.Concat(grid.Population...)}
	for p := range d.periods {
		for a := range d.ages {
			problem.X.SetRow(p*d.ages+a, d.cell(a, p))
		}
	}
	fit, err := glm.Solve(problem)
	if err != nil {
		return nil
	}
	covariance, err := fit.Covariance()
	if err != nil {
		return nil
	}
	e := estimates{fit.Coefficients, covariance, max(1, fit.Pearson()/float64(fit.ResidualDF()))}
	if ratesOnly {
		e.dispersion = series.Missing()
	}
	width, end := float64(grid.Width), float64(grid.End)
	age := func(a int) float64 { return float64(grid.Ages[a].From) + width/2 }
	year := func(p int) float64 { return end - (float64(d.periods-p)-0.5)*width - 0.5 }
	born := func(c int) float64 { return math.Round(year(0) + 0.5 - age(d.ages-1) + float64(c)*width) }
	rate := func(effect float64) float64 { return rates.Per * math.Exp(effect) }
	percent := func(slope float64) float64 { return 100 * math.Expm1(slope/width) }
	return forecast.Titled([]forecast.Diagnostic{
		e.curve(forecast.Diagnostic{ID: "age-effect", Heading: note.New("age_effect"), XLabel: "age"}, d.ages, age, d.age, rate),
		e.curve(forecast.Diagnostic{ID: "period-effect", Heading: note.New("period_effect"), XLabel: "year"}, d.periods, year, d.period, math.Exp),
		e.curve(forecast.Diagnostic{ID: "cohort-effect", Heading: note.New("cohort_effect"), XLabel: "cohort"}, d.cohorts(), born, d.cohort, math.Exp),
		e.curve(forecast.Diagnostic{ID: "local-drift", Heading: note.New("local_drift"), XLabel: "age"}, d.ages, age, d.drift, percent),
	})
}

// design has a column for each age, then each cohort but the middle one, then each period but the first and last.
type design struct{ ages, periods int }

func (d design) cohorts() int { return d.ages + d.periods - 1 }

func (d design) columns() int { return d.ages + d.cohorts() - 1 + d.periods - 2 }

func (d design) age(a int) []float64 {
	row := make([]float64, d.columns())
	row[a] = 1
	return row
}

func (d design) cohort(c int) []float64 {
	row := make([]float64, d.columns())
	if middle := (d.cohorts() - 1) / 2; c < middle {
		row[d.ages+c] = 1
	} else if c > middle {
		row[d.ages+c-1] = 1
	}
	return row
}

// trend is the weight of a period in the least-squares slope over all periods.
func (d design) trend(p int) float64 {
	n := float64(d.periods)
	return (float64(p) - (n-1)/2) * 12 / (n * (n*n - 1))
}

// period takes the mean and the slope out of each period's indicator.
func (d design) period(p int) []float64 {
	row := make([]float64, d.columns())
	own, n := row[d.ages+d.cohorts()-1:], float64(d.periods)
	for k := range own {
		own[k] = -1/n - d.trend(k+1)*(float64(p)-(n-1)/2)
		if p == k+1 {
			own[k]++
		}
	}
	return row
}

func (d design) cell(a, p int) []float64 {
	row := d.age(a)
	floats.Add(row, d.period(p))
	floats.Add(row, d.cohort(p+d.ages-1-a))
	return row
}

// drift is the slope, per period, of an age's fitted log rates.
func (d design) drift(a int) []float64 {
	row := make([]float64, d.columns())
	for p := range d.periods {
		floats.AddScaled(row, d.trend(p), d.cohort(p+d.ages-1-a))
	}
	return row
}

type estimates struct {
	coefficients []float64
	covariance   *mat.SymDense
	dispersion   float64
}

// curve fills a diagnostic with n contrasts and their 95% limits, on the scale that show gives.
func (e estimates) curve(d forecast.Diagnostic, n int, x func(int) float64, contrast func(int) []float64, show func(float64) float64) forecast.Diagnostic {
	d.Lines = []forecast.Line{
		{Label: note.New("line_estimate")},
		{Label: note.New("line_lower95"), Role: forecast.Lower95},
		{Label: note.New("line_upper95"), Role: forecast.Upper95},
	}
	for i := range n {
		row := contrast(i)
		vector := mat.NewVecDense(len(row), row)
		value := floats.Dot(row, e.coefficients)
		margin := distuv.UnitNormal.Quantile(0.975) * math.Sqrt(e.dispersion*mat.Inner(vector, e.covariance, vector))
		d.X = append(d.X, x(i))
		for l, offset := range []float64{0, -margin, margin} {
			d.Lines[l].Values = append(d.Lines[l].Values, show(value+offset))
		}
	}
	return d
}
