package fastmath

import "math"

// A number is 2^k·m with m from 3/4 up to 3/2. Nodes lie at the multiples of 1/logSteps.
const (
	logSteps    = 128
	threeFourth = 0x3fe8 << 48
)

type logNode struct{ inverse, log float64 }

var logNodes = func() (table [2 * logSteps]logNode) {
	for j := logSteps / 2; j < len(table); j++ {
		table[j] = logNode{logSteps / float64(j), math.Log(float64(j) / logSteps)}
	}
	return table
}()

// Log is math.Log to within four units in the last place. It adds a short series to the log of the nearest node (Tang 1990).
func Log(x float64) float64 {
	if !(x > 0x1p-1000 && x < 0x1p1000) {
		return math.Log(x)
	}
	const nodeRounder = rounder / logSteps
	k := int64(math.Float64bits(x)-threeFourth) >> 52
	m := math.Float64frombits(math.Float64bits(x) - uint64(k)<<52)
	rounded := m + nodeRounder
	node := logNodes[math.Float64bits(rounded)%(2*logSteps)]
	r := (m - (rounded - nodeRounder)) * node.inverse
	square := r * r
	tail := (-1.0/2 + r*(1.0/3)) + square*((-1.0/4+r*(1.0/5))+square*(-1.0/6+r*(1.0/7)))
	return (float64(k)*math.Ln2 + node.log) + (r + square*tail)
}

// Log1p is Log(1 + x), with what rounding takes from that sum put back.
func Log1p(x float64) float64 {
	sum := 1 + x
	if !(sum > 0 && sum < 0x1p52) {
		return math.Log1p(x)
	}
	return Log(sum) + (x-(sum-1))/sum
}
