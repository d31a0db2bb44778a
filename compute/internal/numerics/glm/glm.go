// Package glm fits Poisson and negative-binomial regressions under any link.
//
// It drops aliased columns, ignores cells without information, and finds a
// maximum that lies where some means are zero.
package glm

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/internal/note"
)

// Problem is a regression in which count i has the mean Exposure[i] × Link.Rate(X[i]·β).
type Problem struct {
	X        *mat.Dense
	Counts   []float64 // may be fractional; NaN leaves the row out
	Exposure []float64 // nil means 1; zero leaves the row out
	Weights  []float64 // nil means 1; zero leaves the row out
	Link     Link
	Theta    float64   // the variance is mu + mu²/Theta; zero means Poisson
	Start    []float64 // optional coefficients to start from
}

// Fit is a maximum-likelihood solution.
type Fit struct {
	// Coefficients has one entry per column, zero where the column is aliased.
	Coefficients []float64
	// Aliased marks the columns that are combinations of earlier ones.
	Aliased  []bool
	Theta    float64
	Deviance float64
	// AtBoundary reports that some fitted mean is zero. Under the log link the
	// true coefficients are then infinite, and these are merely large.
	AtBoundary bool

	model          *model
	thetaEstimated bool
}

// Errors that describe the data, not a mistake of the caller. Join gives each note the identity that errors.Is needs.
var (
	ErrNoData        = errors.Join(note.New("no_informative_cell"))
	ErrNoStart       = errors.Join(note.New("no_start"))
	ErrNoConvergence = errors.Join(note.New("no_convergence"))
)

// negligibleMean separates means that the barrier holds just off zero from real ones.
const negligibleMean = 1e-6

// Solve maximises the likelihood with Theta fixed.
func Solve(p Problem) (*Fit, error) {
	m, err := newModel(p)
	if err != nil {
		return nil, err
	}
	if err := m.maximise(p.Start); err != nil {
		return nil, err
	}
	return newFit(p, m), nil
}

func newFit(p Problem, m *model) *Fit {
	_, columns := p.X.Dims()
	fit := &Fit{Coefficients: m.coefficients(), Aliased: slices.Repeat([]bool{true}, columns), Theta: p.Theta, AtBoundary: m.atBoundary(), model: m}
	for _, j := range m.columns {
		fit.Aliased[j] = false
	}
	for i := range m.cells {
		c := &m.cells[i]
		fit.Deviance += 2 * c.weight * m.halfDeviance(c.count, c.mean())
	}
	return fit
}

// coefficients has one for each column of the caller's design.
func (m *model) coefficients() []float64 {
	all := make([]float64, len(m.cells[0].dense))
	for k, j := range m.columns {
		all[j] = m.beta[k]
	}
	return all
}

func (m *model) atBoundary() bool {
	return slices.ContainsFunc(m.cells, func(c cell) bool { return c.count == 0 && c.mean() < negligibleMean })
}

// Rate is the fitted rate for a row of the design.
func (f *Fit) Rate(row []float64) float64 {
	return f.model.link.Rate(floats.Dot(row, f.Coefficients))
}

// ResidualDF is the number of cells less the number of free coefficients.
func (f *Fit) ResidualDF() int { return len(f.model.cells) - len(f.model.columns) }

// LogLikelihood includes all constants.
func (f *Fit) LogLikelihood() float64 {
	sum := 0.0
	for _, c := range f.model.cells {
		sum += c.weight * f.model.logLikelihood(c.count, c.mean())
	}
	return sum
}

// AIC counts Theta as a parameter if it was estimated.
func (f *Fit) AIC() float64 {
	parameters := len(f.model.columns)
	if f.thetaEstimated {
		parameters++
	}
	return 2*float64(parameters) - 2*f.LogLikelihood()
}

// Pearson is the sum of squared Pearson residuals.
func (f *Fit) Pearson() float64 {
	sum := 0.0
	for _, c := range f.model.cells {
		residual := c.count - c.mean()
		sum += c.weight * residual * residual / f.model.variance(c.mean())
	}
	return sum
}

// GoodnessOfFit is the p-value of the deviance. It is 1 for a saturated model.
func (f *Fit) GoodnessOfFit() float64 { return chiSquaredTail(f.Deviance, f.ResidualDF()) }

// LikelihoodRatio is the p-value for the terms that full adds to the nested model reduced.
func LikelihoodRatio(reduced, full *Fit) float64 {
	return chiSquaredTail(reduced.Deviance-full.Deviance, reduced.ResidualDF()-full.ResidualDF())
}

func chiSquaredTail(statistic float64, df int) float64 {
	if df <= 0 || statistic <= 0 {
		return 1
	}
	return distuv.ChiSquared{K: float64(df)}.Survival(statistic)
}

func (p Problem) cell(i int) (cell, error) {
	c := cell{dense: p.X.RawRowView(i), count: p.Counts[i], exposure: 1, weight: 1}
	if p.Exposure != nil {
		c.exposure = p.Exposure[i]
	}
	if p.Weights != nil {
		c.weight = p.Weights[i]
	}
	switch {
	case c.count < 0 || !(c.exposure >= 0) || !(c.weight >= 0) || math.IsInf(c.count+c.exposure+c.weight, 0):
		return c, note.New("row_out_of_range", note.Whole("row", i))
	case c.count > 0 && c.exposure == 0:
		return c, note.New("row_without_exposure", note.Whole("row", i))
	}
	return c, nil
}
