package shortbase

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"oncocast/compute/internal/numerics/glm"
	"oncocast/internal/note"
)

// form is a model in which the linked rate is level + slope × time, both linear in the coefficients.
// The first coefficients are the levels of the fitted age groups.
type form struct {
	// Link is the identity or the logarithm.
	Link glm.Link
	// Extra counts the coefficients after the ages' levels.
	Extra int
	Terms terms
	// PlugIn projects a rising log-linear trend along its tangent at the middle of the base.
	PlugIn bool

	// These are for fitting alone.
	name  note.Note
	start []float64
}

// terms tell the forms apart.
type terms interface {
	// add fills in the rows of one cell, whose level already holds its age group.
	add(f *frame, group int, time float64, level, slope []float64)
}

// trend is a form fitted to a base.
type trend struct {
	form
	base *base
	fit  *glm.Fit
}

func (f *form) rows(in *frame, group int, time float64, level, slope []float64) {
	clear(level)
	clear(slope)
	level[group] = 1
	f.Terms.add(in, group, time, level, slope)
}

func (b *base) solve(f form) (*trend, error) {
	problem := glm.Problem{X: mat.NewDense(len(b.Periods)*len(b.Fitted), len(b.Fitted)+f.Extra, nil), Link: f.Link, Start: f.start}
	slope := make([]float64, len(b.Fitted)+f.Extra)
	for p, period := range b.Periods {
		time := b.time(period)
		for group, a := range b.Fitted {
			level := problem.X.RawRowView(len(problem.Counts))
			f.rows(&b.frame, group, time, level, slope)
			floats.AddScaled(level, time, slope)
			problem.Counts = append(problem.Counts, b.Cases[p][a])
			problem.Exposure = append(problem.Exposure, b.Population[p][a])
		}
	}
	fit, err := glm.Solve(problem)
	return &trend{f, b, fit}, err
}

// improvesOn is the likelihood-ratio test against a nested trend.
func (t *trend) improvesOn(nested *trend) bool {
	return glm.LikelihoodRatio(nested.fit, t.fit) < significance
}

// extend fits a larger form, and returns it if it is significantly better.
func (t *trend) extend(larger form) (*trend, error) {
	extended, err := t.base.solve(larger)
	if err != nil || extended.improvesOn(t) {
		return extended, err
	}
	return t, nil
}
