package kernel

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/rank"
)

// kernel turns distances into weights.
type kernel string

const (
	normal    kernel = "normal"
	quadratic kernel = "quadratic"
)

// A curve counts for nothing from a squared distance of negligible widths, where its weight is about 1e-17.
const negligible = 80

// narrowest stands in for the width of zero that identical curves give.
const narrowest = 1e-9

// neighbourhood weighs some curves by their distances from another, for one bandwidth after another.
type neighbourhood struct {
	kernel    kernel
	distances []float64
	// finite has those that are, in any order unless sorted. It is made when neighbours are first counted.
	finite  []float64
	sorted  bool
	nearest float64
}

// moveTo keeps the distances, and reuses its space.
func (n *neighbourhood) moveTo(distances []float64) {
	n.distances, n.finite, n.sorted = distances, n.finite[:0], false
	n.nearest = floats.Min(distances)
}

// weigh gives weights up to a common factor. Normal ones are relative to the
// nearest curve's, so that they cannot all underflow.
func (n *neighbourhood) weigh(weights []float64, b bandwidth) {
	perWidth := 1 / max(n.width(b), narrowest)
	weights = weights[:len(n.distances)]
	if n.kernel == quadratic {
		for i, d := range n.distances {
			weights[i] = max(0, 1-square(d*perWidth))
		}
		return
	}
	nearest := square(n.nearest * perWidth)
	for i, d := range n.distances {
		weights[i] = math.Inf(-1)
		if u2 := square(d*perWidth) - nearest; u2 < negligible {
			weights[i] = -u2 / 2
		}
	}
	fastmath.ExpTo(weights, weights)
}

// width falls midway between the last neighbour and the next curve.
func (n *neighbourhood) width(b bandwidth) float64 {
	if b.Neighbours == 0 {
		return b.Width
	}
	if len(n.finite) == 0 {
		n.listFinite()
	}
	switch {
	case len(n.finite) == 0:
		return narrowest // no curve has weight at any width
	case b.Neighbours >= len(n.finite):
		return 2 * floats.Max(n.finite)
	case n.sorted:
		return (n.finite[b.Neighbours-1] + n.finite[b.Neighbours]) / 2
	}
	last, next := rank.Pair(n.finite, b.Neighbours-1)
	return (last + next) / 2
}

func (n *neighbourhood) listFinite() {
	n.finite = slices.DeleteFunc(append(n.finite[:0], n.distances...), func(d float64) bool { return math.IsInf(d, 1) })
}

// sort pays if many numbers of neighbours are to be tried.
func (n *neighbourhood) sort() {
	n.listFinite()
	slices.Sort(n.finite)
	n.sorted = true
}
