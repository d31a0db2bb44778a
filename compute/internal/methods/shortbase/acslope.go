package shortbase

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute/internal/numerics/glm"
	"oncocast/internal/note"
)

// slopeAxis is what the slope of method C2 varies with.
type slopeAxis int

const (
	ageAxis slopeAxis = iota
	cohortAxis
)

// polynomialSlope is method C2: exp(A + D·p), where D is a polynomial in age or in cohort.
func polynomialSlope(b *base) (*trend, error) {
	common, err := b.solve(b.commonSlope(true))
	if err != nil || len(b.Fitted) == 1 {
		return common, err
	}
	axis := ageAxis
	linear, err := b.solve(b.slopeOfDegree(axis, 1))
	if err != nil {
		return nil, err
	}
	byCohort, err := b.solve(b.slopeOfDegree(cohortAxis, 1))
	if err != nil {
		return nil, err
	}
	if byCohort.fit.Deviance < linear.fit.Deviance {
		axis, linear = cohortAxis, byCohort
	}
	if !linear.addsTermTo(common) {
		return common, nil
	}
	return raiseDegree(linear, axis)
}

// raiseDegree adds powers until two in a row are not significant, and keeps the last that was.
func raiseDegree(linear *trend, axis slopeAxis) (*trend, error) {
	b, best, previous := linear.base, linear, linear
	for degree, misses := 2, 0; degree < len(b.Fitted) && misses < 2; degree++ {
		next, err := b.solve(b.slopeOfDegree(axis, degree))
		if err != nil {
			return nil, err
		}
		if misses++; next.addsTermTo(previous) {
			best, misses = next, 0
		}
		previous = next
	}
	return best, nil
}

// slopeOfDegree has a slope that is a polynomial along the axis.
func (b *base) slopeOfDegree(axis slopeAxis, degree int) form {
	name := note.New("slope_by_age_polynomial", note.Whole("degree", degree))
	if axis == cohortAxis {
		name = note.New("slope_by_cohort_polynomial", note.Whole("degree", degree))
	}
	return form{name: name, Link: glm.Log{}, Extra: degree + 1, PlugIn: true, Terms: chebyshevSlope{axis, degree}}
}

// chebyshevSlope uses polynomials that span the same models as powers, and stay well conditioned.
type chebyshevSlope struct {
	Axis   slopeAxis
	Degree int
}

func (c chebyshevSlope) add(f *frame, group int, time float64, level, slope []float64) {
	position := f.scaledAge(group)
	if c.Axis == cohortAxis {
		position = f.scaledCohort(group, time)
	}
	angle := math.Acos(max(-1, min(1, position)))
	// The paper numbers the years from 1. With slopes by cohort, another origin would be another model.
	middleYear := f.Reach + 1
	for k := range c.Degree + 1 {
		j := len(f.Fitted) + k
		slope[j] = math.Cos(float64(k) * angle)
		level[j] = slope[j] * middleYear
	}
}

// addsTermTo tests one more power. Where the counts plainly vary more than Poisson ones it is an F test:
// otherwise powers would be added to fit noise, and the youngest cohort's extreme slope would pass to all later ones.
func (t *trend) addsTermTo(nested *trend) bool {
	const lackOfFit = 0.01
	if t.fit.GoodnessOfFit() >= lackOfFit {
		return t.improvesOn(nested)
	}
	df := float64(t.fit.ResidualDF())
	ratio := (nested.fit.Deviance - t.fit.Deviance) / (t.fit.Deviance / df)
	return ratio > 0 && distuv.F{D1: 1, D2: df}.Survival(ratio) < significance
}
