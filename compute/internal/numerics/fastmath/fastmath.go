// Package fastmath has the innermost loops of fitting and simulation.
//
// Most have a second form in assembly, for processors with AVX2. It does the same operations in the
// same order, four at a time, so a result does not depend on which form ran. The build tag purego leaves it out.
package fastmath

import (
	"cmp"
	"math"
	"slices"
)

const (
	tableBits = 8
	tableSize = 1 << tableBits
)

// powers holds the bits of 2^(j/tableSize).
var powers = func() (table [tableSize]uint64) {
	for j := range table {
		table[j] = math.Float64bits(math.Exp2(float64(j) / tableSize))
	}
	return table
}()

const (
	// Adding rounder leaves the nearest whole number in the low bits.
	rounder = 3 << 51
	// ln2High has so few bits that its product with k is exact.
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
	// Beyond reach, the table's exponent would overflow.
	reach = 700
)

// Exp is one exponential by the method of ScaledExps, without its bounds. With math.Exp in its place, a build with all methods takes 1 to 2% longer.
func Exp(x float64) float64 {
	if !(x > -reach && x < reach) {
		return math.Exp(x)
	}
	return expSeries(reduce(x))
}

// LargestExponent is absurd for a log rate, but leaves any sum of counts finite.
const LargestExponent = 100

// ScaledExps sets each of dst to a scale times an exponential, to within three units in the last place. An exponent counts
// as LargestExponent if it is above that, and gives zero from -700 down. dst may be one of the other two.
//
// With x = k·ln2/tableSize + r, the first factor comes from a table and the second from a short series (Tang 1989).
// With math.Exp in its place, a build with all methods takes 19% longer.
func ScaledExps(dst, scales, exponents []float64) {
	scales, exponents = scales[:len(dst)], exponents[:len(dst)]
	if HasAVX2 && len(dst) >= lanes {
		scaledExpsAVX2(&dst[0], &scales[0], &exponents[0], len(dst), &expConstants)
		return
	}
	scaledExpsPortable(dst, scales, exponents)
}

var ones = slices.Repeat([]float64{1}, 256)

// ExpTo is ScaledExps with scales of one.
func ExpTo(dst, exponents []float64) {
	for from := 0; from < len(dst); from += len(ones) {
		ScaledExps(dst[from:min(from+len(ones), len(dst))], ones, exponents[from:])
	}
}

func scaledExpsPortable(dst, scales, exponents []float64) {
	for i, x := range exponents {
		if x > LargestExponent {
			x = LargestExponent
		}
		value := expSeries(reduce(x))
		if x <= -reach {
			value = 0
		}
		dst[i] = scales[i] * value
	}
}

// expConstants are in the order in which the assembly reads them.
var expConstants = [...]float64{
	LargestExponent, -reach, tableSize / math.Ln2, rounder, ln2High / tableSize, ln2Low / tableSize, 1.0 / 2, 1.0 / 6, 1.0 / 24,
}

func reduce(x float64) (scale, r float64) {
	k := x*(tableSize/math.Ln2) + rounder
	whole := math.Float64bits(k)
	k -= rounder
	return math.Float64frombits(powers[whole%tableSize] + whole>>tableBits<<52), x - k*(ln2High/tableSize) - k*(ln2Low/tableSize)
}

func expSeries(scale, r float64) float64 {
	square := r * r
	return scale + scale*(r+square*(1.0/2+r*(1.0/6)+square*(1.0/24)))
}

// Product gives the log of a product of many positive factors, taking few logarithms.
// The factors must lie within 200 orders of magnitude of 1. The zero value is the empty product.
type Product struct{ pending, logged float64 }

// Times adds a factor.
func (p *Product) Times(factor float64) {
	if p.pending == 0 {
		p.pending = 1
	}
	p.pending *= factor
	if p.pending > 1e100 || p.pending < 1e-100 {
		p.pending, p.logged = 0, p.logged+math.Log(p.pending)
	}
}

// TimesAll is Times for each factor.
func (p *Product) TimesAll(factors []float64) {
	pending := cmp.Or(p.pending, 1)
	for _, factor := range factors {
		pending *= factor
		if pending > 1e100 || pending < 1e-100 {
			pending, p.logged = 1, p.logged+math.Log(pending)
		}
	}
	p.pending = pending
}

// Log is the log of the product.
func (p *Product) Log() float64 {
	if p.pending == 0 {
		return p.logged
	}
	return p.logged + math.Log(p.pending)
}
