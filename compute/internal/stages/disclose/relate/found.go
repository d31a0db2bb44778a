package relate

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/series"
)

// candidate is a series that fits within a whole in every cell.
type candidate struct {
	index         int
	counts, noise []float64
	size          float64
}

// partsAmong picks, by index, the series that lie within the grid's. Either they make up next to all of
// it, or their Poisson noise is correlated with its own, as each case of a part is one of the whole.
func (g grid) partsAmong(others []series.Table) (parts []int) {
	var candidates []*candidate
	for i, other := range others {
		counts := g.align(other)
		if most, _ := g.excess(counts); most <= slack && knownSum(counts) > 0 {
			candidates = append(candidates, &candidate{i, counts, g.noise(counts), knownSum(counts)})
		}
	}
	slices.SortStableFunc(candidates, func(a, b *candidate) int { return cmp.Compare(b.size, a.size) })
	taken, complete := g.fill(candidates)
	if !complete {
		var unexplained []float64
		taken, unexplained = g.explainNoise(candidates, taken)
		taken, complete = g.fill(taken)
		if !complete {
			taken = slices.DeleteFunc(taken, func(c *candidate) bool { return !c.showsIn(unexplained) })
		}
	}
	for _, c := range taken {
		parts = append(parts, c.index)
	}
	return parts
}

func knownSum(counts []float64) (sum float64) {
	for _, count := range counts {
		if !series.IsMissing(count) {
			sum += count
		}
	}
	return sum
}

// fill takes each candidate that keeps the sum within the whole, and reports whether they leave next to nothing.
func (g grid) fill(candidates []*candidate) (taken []*candidate, complete bool) {
	// Fewer cells with cases could agree by chance.
	const fewestCells, mostLeft = 10, 0.01
	left := g
	for _, c := range candidates {
		if most, _ := left.excess(c.counts); most <= slack {
			taken, left.cases = append(taken, c), floats.SubTo(make([]float64, len(g.cases)), left.cases, c.counts)
		}
	}
	cells, whole := 0, 0.0
	for i, count := range g.cases {
		if count > 0 && !series.IsMissing(left.cases[i]) {
			cells, whole = cells+1, whole+count
		}
	}
	return taken, cells >= fewestCells && knownSum(left.cases) <= mostLeft*whole
}

// explainNoise adds and drops candidates, one at a time, while that leaves less of the whole's noise. It also returns what is left.
func (g grid) explainNoise(candidates, start []*candidate) (taken []*candidate, left []float64) {
	const mostRounds = 10
	left = g.noise(g.cases)
	isTaken := map[*candidate]bool{}
	for _, c := range start {
		isTaken[c] = true
		floats.Sub(left, c.noise)
	}
	for round, changed := 0, true; changed && round < mostRounds; round++ {
		changed = false
		for _, c := range candidates {
			sign := -1.0
			if isTaken[c] {
				sign = 1
			}
			if 2*sign*floats.Dot(left, c.noise)+floats.Dot(c.noise, c.noise) < 0 {
				floats.AddScaled(left, sign, c.noise)
				isTaken[c], changed = !isTaken[c], true
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(candidates), func(c *candidate) bool { return !isTaken[c] }), left
}

// showsIn tests the slope of the whole's noise on the candidate's, which is one for a part and zero for an unrelated series.
func (c *candidate) showsIn(unexplained []float64) bool {
	// Neighbouring differences overlap in two directions, which widens the standard error by half.
	const overlap, fewestCells = 1.5, 30
	squares, spread, cells := floats.Dot(c.noise, c.noise), 0.0, 0
	for i, x := range c.noise {
		spread += x * x * unexplained[i] * unexplained[i]
		if x != 0 {
			cells++
		}
	}
	slope, standardError := 1+floats.Dot(unexplained, c.noise)/squares, overlap*math.Sqrt(spread)/squares
	return cells >= fewestCells && slope > 4*standardError && math.Abs(slope-1) < 3*standardError+0.1
}
