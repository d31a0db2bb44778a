// Package variate draws the normal and gamma numbers of which simulations need millions.
// It is two to three times as fast as math/rand and gonum (BenchmarkVariates), which reach their
// generator through an interface. A build with all methods takes 3% longer with their normal numbers, and 8% with their gamma ones.
package variate

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"oncocast/compute/internal/numerics/fastmath"
)

// Stream is the generator wyrand, whose whole state is one word.
type Stream struct{ state uint64 }

// From starts a stream at a place that rng chooses. It is cheap enough to call for each draw of a forecast.
func From(rng *rand.Rand) Stream { return Stream{rng.Uint64()} }

const increment = 0xa0761d6478bd642f

func scramble(state uint64) uint64 {
	high, low := bits.Mul64(state, state^0xe7037ed1a0b428db)
	return high ^ low
}

func (s *Stream) next() uint64 {
	s.state += increment
	return scramble(s.state)
}

// Uniform lies strictly between 0 and 1.
func (s *Stream) Uniform() float64 { return (float64(int64(s.next()>>12)) + 0.5) * 0x1p-52 }

// IntN is a whole number from 0 to n − 1.
func (s *Stream) IntN(n int) int {
	high, _ := bits.Mul64(s.next(), uint64(n))
	return int(high)
}

// The ziggurat of Marsaglia and Tsang (2000) covers the normal density with layers of equal area.
const (
	layers    = 256
	tailStart = 3.6541528853610088
)

func density(x float64) float64 { return fastmath.Exp(-x * x / 2) }

// widths fall from the base layer, which is widened to hold the tail's area, to zero. heights are the density there.
var widths, heights = func() (x, y [layers + 1]float64) {
	area := tailStart*density(tailStart) + math.Sqrt(math.Pi/2)*math.Erfc(tailStart/math.Sqrt2)
	x[0], x[1] = area/density(tailStart), tailStart
	for i := 2; i < layers; i++ {
		x[i] = math.Sqrt(-2 * math.Log(area/x[i-1]+density(x[i-1])))
	}
	for i := range x {
		y[i] = density(x[i])
	}
	return x, y
}()

// units turn a signed number of 53 bits into a point of a layer. One whose square is under innerSquares lies below the density.
var units, innerSquares = func() (units, squares [layers]float64) {
	for i := range layers {
		units[i], squares[i] = 0x1p-52*widths[i], widths[i+1]*widths[i+1]
	}
	return units, squares
}()

// pointOf is uniform within a random layer.
func pointOf(word uint64) (x float64, layer uint64) {
	layer = word % layers
	return float64(int64(word)>>11) * units[layer], layer
}

// Normal is a standard normal number.
func (s *Stream) Normal() float64 {
	x, layer := pointOf(s.next())
	if x*x < innerSquares[layer] {
		return x
	}
	return s.nearEdge(x, layer)
}

// Normals fills a slice with standard normal numbers, faster than Normal can.
func (s *Stream) Normals(values []float64) {
	for i := 0; i < len(values); i++ {
		// The inner loop makes no call, so that its state stays in registers.
		state := s.state
		var x float64
		var layer uint64
		for ; i < len(values); i++ {
			state += increment
			x, layer = pointOf(scramble(state))
			if x*x >= innerSquares[layer] {
				break
			}
			values[i] = x
		}
		s.state = state
		if i < len(values) {
			values[i] = s.nearEdge(x, layer)
		}
	}
}

// nearEdge settles the one point in seventy that may lie above the density or in its tail.
func (s *Stream) nearEdge(x float64, layer uint64) float64 {
	for layer == 0 {
		if beyond := -math.Log(s.Uniform()) / tailStart; -2*math.Log(s.Uniform()) > beyond*beyond {
			return math.Copysign(tailStart+beyond, x)
		}
	}
	if heights[layer]+s.Uniform()*(heights[layer+1]-heights[layer]) < density(x) {
		return x
	}
	return s.Normal()
}
