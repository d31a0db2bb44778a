package audit

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

const tiny = 1e-9

// tableau is a simplex with bounded variables that goes on from its last solution. The audit has thousands of
// objectives for each set of constraints, and gonum's simplex would solve each from the start.
type tableau struct {
	// The unknowns come first among the variables, and then one for each constraint.
	value, lower, upper []float64
	// rows give each basic variable in terms of the free ones.
	rows        [][]float64
	basic, free []int
}

func newTableau(unknowns int) *tableau {
	t := &tableau{value: make([]float64, unknowns), lower: make([]float64, unknowns), upper: slices.Repeat([]float64{math.Inf(1)}, unknowns)}
	for j := range unknowns {
		t.free = append(t.free, j)
	}
	return t
}

// express gives a weighted sum of the unknowns in terms of the free variables, and its value.
func (t *tableau) express(weights []float64) (row []float64, value float64) {
	row = make([]float64, len(t.free))
	for j, variable := range t.free {
		if variable < len(weights) {
			row[j] = weights[variable]
		}
	}
	for i, variable := range t.basic {
		if variable < len(weights) && weights[variable] != 0 {
			floats.AddScaled(row, weights[variable], t.rows[i])
		}
	}
	return row, floats.Dot(weights, t.value[:len(weights)])
}

// constrain reports whether the constraint can be met along with the earlier ones.
func (t *tableau) constrain(weights []float64, lower, upper float64) bool {
	_, value := t.express(weights)
	t.push(weights, min(max(value, lower), upper))
	row, value := t.express(weights)
	t.rows, t.basic = append(t.rows, row), append(t.basic, len(t.value))
	t.value, t.lower, t.upper = append(t.value, value), append(t.lower, min(lower, value)), append(t.upper, max(upper, value))
	return lower-1e-5 < value && value < upper+1e-5
}

// push moves a weighted sum as near to a goal as the constraints allow, and returns where it ends.
func (t *tableau) push(weights []float64, goal float64) float64 {
	gains, value := t.express(weights)
	sign := math.Copysign(1, goal-value)
	floats.Scale(sign, gains)
	for left, stalled := sign*(goal-value), 0; left > tiny; {
		// Bland's rule is slow, but cannot cycle.
		j := t.entering(gains, stalled > 50)
		if j < 0 {
			break
		}
		length, leaving := t.ratioTest(j, math.Copysign(1, gains[j]), left/math.Abs(gains[j]), stalled > 50)
		step := math.Copysign(length, gains[j])
		t.value[t.free[j]] += step
		for i, row := range t.rows {
			t.value[t.basic[i]] += step * row[j]
		}
		left, stalled = left-step*gains[j], stalled+1
		if length > tiny {
			stalled = 0
		}
		if leaving >= 0 {
			t.pivot(leaving, j, gains)
		}
	}
	return floats.Dot(weights, t.value[:len(weights)])
}

// room is how far a variable can go in a direction.
func (t *tableau) room(variable int, direction float64) float64 {
	if direction > 0 {
		return max(0, t.upper[variable]-t.value[variable])
	}
	return max(0, t.value[variable]-t.lower[variable])
}

func (t *tableau) entering(gains []float64, bland bool) int {
	best := -1
	for j, gain := range gains {
		if math.Abs(gain) < 1e-7 || t.room(t.free[j], gain) < tiny {
			continue
		}
		if best < 0 || bland && t.free[j] < t.free[best] || !bland && math.Abs(gain) > math.Abs(gains[best]) {
			best = j
		}
	}
	return best
}

// ratioTest takes the largest pivot among those that nearly tie, as Harris does. No row leaves if it returns -1.
func (t *tableau) ratioTest(j int, direction, enough float64, bland bool) (length float64, leaving int) {
	length, leaving = min(enough, t.room(t.free[j], direction)), -1
	limit := length
	for i, row := range t.rows {
		if size := math.Abs(row[j]); size > tiny {
			limit = min(limit, (t.room(t.basic[i], direction*row[j])+tiny)/size)
		}
	}
	if limit == length {
		return length, -1
	}
	for i, row := range t.rows {
		size := math.Abs(row[j])
		if size <= tiny || t.room(t.basic[i], direction*row[j])/size > limit {
			continue
		}
		if leaving < 0 || bland && t.basic[i] < t.basic[leaving] || !bland && size > math.Abs(t.rows[leaving][j]) {
			length, leaving = t.room(t.basic[i], direction*row[j])/size, i
		}
	}
	return length, leaving
}

func (t *tableau) pivot(i, j int, gains []float64) {
	pivot := t.rows[i]
	inverse := 1 / pivot[j]
	floats.Scale(-inverse, pivot)
	pivot[j] = inverse
	substitute := func(row []float64) {
		factor := row[j]
		row[j] = 0
		if math.Abs(factor) > 1e-13 {
			floats.AddScaled(row, factor, pivot)
		}
	}
	for k, row := range t.rows {
		if k != i {
			substitute(row)
		}
	}
	substitute(gains)
	t.basic[i], t.free[j] = t.free[j], t.basic[i]
}

func TestTheSimplexAgreesWithGonum(t *testing.T) {
	const unknowns, constraints = 7, 5
	random := rand.New(rand.NewPCG(1, 1))
	draw := func() []float64 {
		values := make([]float64, unknowns)
		for j := range values {
			values[j] = 0.1 + random.Float64()
		}
		return values
	}
	for range 50 {
		// Each constraint is two equations in gonum's form, with a slack variable each.
		ours, point := newTableau(unknowns), draw()
		equations, sides := mat.NewDense(2*constraints, unknowns+2*constraints, nil), make([]float64, 2*constraints)
		for i := range constraints {
			weights := draw()
			sides[2*i], sides[2*i+1] = floats.Dot(weights, point)-random.Float64()/5, floats.Dot(weights, point)+random.Float64()/5
			for k, slack := range []float64{-1, 1} {
				copy(equations.RawRowView(2*i+k), weights)
				equations.Set(2*i+k, unknowns+2*i+k, slack)
			}
			if !ours.constrain(weights, sides[2*i], sides[2*i+1]) {
				t.Fatal("a constraint that a point meets was refused")
			}
		}
		for _, sign := range []float64{1, -1, 1} {
			weights := draw()
			costs := append(floats.ScaleTo(make([]float64, unknowns), sign, weights), make([]float64, 2*constraints)...)
			want, _, err := lp.Simplex(costs, equations, sides, 0, nil)
			if got := sign * ours.push(weights, -sign*1e6); err != nil || math.Abs(got-want) > 1e-7 {
				t.Errorf("the least is %v, and gonum gives %v, %v", got, want, err)
			}
		}
	}
}
