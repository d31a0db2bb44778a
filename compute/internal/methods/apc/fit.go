package apc

import (
	"slices"

	"gonum.org/v1/gonum/mat"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/glm"
)

// Terms are those of a model beside its age effects and drift. The columns of
// the others are zero, so that every model has the same layout.
type Terms int

// The terms combine with |.
const (
	Drift Terms = 0
	// Period and Curvature exclude each other.
	Period Terms = 1 << iota
	Curvature
	Cohort
	Full = Period | Cohort
)

// Problem is the Poisson regression with the given terms.
func (d *Design) Problem(link glm.Link, terms Terms) glm.Problem {
	n := len(d.cells)
	p := glm.Problem{X: mat.NewDense(n, d.columns(), nil), Counts: make([]float64, n), Exposure: make([]float64, n), Link: link}
	lastPeriod := len(d.blocks.Periods) - 1
	for i, c := range d.cells {
		row := d.fillRow(p.X.RawRowView(i), c.age, float64(c.period+1), d.birth(c))
		if terms&Cohort == 0 {
			clear(row[d.periodColumn(lastPeriod):])
		}
		if terms&Period != 0 && c.period > 0 && c.period < lastPeriod {
			row[d.periodColumn(c.period)] = 1
		}
		if terms&Curvature != 0 {
			row[d.periodColumn(1)] = float64(c.period * c.period)
		}
		p.Counts[i], p.Exposure[i] = d.blocks.Cases[c.period][c.age], d.blocks.Population[c.period][c.age]
	}
	return p
}

// recencyWeights rise with the period. They average one, so that they claim no more information than there is.
func (d *Design) recencyWeights() []float64 {
	weights := make([]float64, len(d.cells))
	for i, c := range d.cells {
		weights[i] = 2 * float64(c.period+1) / float64(len(d.blocks.Periods)+1)
	}
	return weights
}

// Solve stops where R would if an end cohort is empty, since the figures depend on that.
func (d *Design) Solve(problem glm.Problem) (*glm.Fit, error) {
	if d.EmptyEndCohort {
		if fit, err := glm.SolveByScoring(problem); err == nil {
			return fit, nil
		}
	}
	return glm.Solve(problem)
}

// Drift is the fitted slope per period.
func (d *Design) Drift(fit *glm.Fit) float64 { return fit.Coefficients[d.DriftColumn()] }

// CheckSeparable returns a Skip unless a fit of the full model determines every effect.
func CheckSeparable(fit *glm.Fit) error {
	if slices.Contains(fit.Aliased, true) {
		return forecast.Skipped("effects_inseparable")
	}
	return nil
}

// CurvatureTest is the p-value for a squared period term in the model without period effects.
func (d *Design) CurvatureTest(link glm.Link) (float64, error) {
	straight, err := glm.Solve(d.Problem(link, Cohort))
	if err != nil {
		return 0, err
	}
	curved, err := glm.Solve(d.Problem(link, Cohort|Curvature))
	if err != nil {
		return 0, err
	}
	return glm.LikelihoodRatio(straight, curved), nil
}
