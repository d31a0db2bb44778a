package project

import (
	"math"
	"slices"

	"oncocast/compute/internal/numerics/fastmath"
)

// The two inner loops of a mixture are here, laid out for vector instructions. Each has a portable form with the same result.

const (
	// lanes is the number of values in a vector register.
	lanes = 4
	// runLength is the number of draws that are placed at a time.
	runLength = 16 * lanes
)

// binning finds the bin of a draw from z, its square root's distance from the centre. The bits of 1 + |z| above shift count the bins on each side.
type binning struct {
	scale, centre, perWidth float64
	shift                   uint64
}

// placed has the square root and the bin of each draw of a run.
type placed struct {
	roots  [runLength]float64
	places [runLength]uint64
}

// place takes up to runLength means.
func (b *binning) place(means []float64, into *placed) {
	done := 0
	if fastmath.HasAVX2 && len(means) >= lanes {
		done = min(len(means), runLength) / lanes * lanes
		placeAVX2(b, &means[0], done, into)
	}
	b.placePortable(means, done, into)
}

func (b *binning) placePortable(means []float64, from int, into *placed) {
	for i := from; i < len(means); i++ {
		into.roots[i] = math.Sqrt(means[i] * b.scale)
		z := (into.roots[i] - b.centre) * b.perWidth
		step := min((math.Float64bits(1+math.Abs(z))-math.Float64bits(1))>>(b.shift&63), binsEachSide-1)
		into.places[i] = 2*step + math.Float64bits(z)>>63
	}
}

// largeParts are those of a mixture whose counts have a normal square root.
type largeParts struct {
	blocks []largeBlock
	count  int
}

// largeBlock has a part in each lane. A lane that is unused has no weight.
type largeBlock struct{ weight, root, precision, skew [lanes]float64 }

// reset drops the parts, and makes room for so many.
func (l *largeParts) reset(parts int) {
	l.blocks, l.count = slices.Grow(l.blocks[:0], (parts+lanes-1)/lanes), 0
}

func (l *largeParts) add(weight, root, precision, skew float64) {
	lane := uint(l.count) % lanes
	if lane == 0 {
		l.blocks = append(l.blocks, largeBlock{})
	}
	b := &l.blocks[len(l.blocks)-1]
	b.weight[lane], b.root[lane], b.precision[lane], b.skew[lane] = weight, root, precision, skew
	l.count++
}

// addUpTo adds the chance of one of the parts and a square root up to this one. Both forms add the parts in
// their order: between two wild draws the sum can be level at just a limit's chance, and then its last bit sets the limit.
func (l *largeParts) addUpTo(chance, root float64) float64 {
	if fastmath.HasAVX2 && l.count > 0 {
		return addUpToAVX2(&l.blocks[0], len(l.blocks), chance, root)
	}
	return l.addUpToPortable(chance, root)
}

func (l *largeParts) addUpToPortable(chance, root float64) float64 {
	for i := range l.blocks {
		b := &l.blocks[i]
		for lane := range lanes {
			z := (root - b.root[lane]) * b.precision[lane]
			if z > normalReach {
				chance += b.weight[lane]
			} else if z > -normalReach {
				// The Cornish-Fisher correction to the square root of a Poisson count.
				chance += b.weight[lane] * normalUpTo(z+b.skew[lane]*z*z)
			}
		}
	}
	return chance
}
