package project

import (
	"math"
	"slices"
	"sync"

	"oncocast/compute/internal/numerics/fastmath"
)

// mixture is the distribution of a Poisson count whose mean is drawn. The draws are binned by their square
// root, finely near the middle and ever more widely in the tails. Each bin keeps its mean and variance, and
// gets its noise by formula: as a negative binomial if it is small, and as a normal square root otherwise.
type mixture struct {
	// centre and spread are the mean and standard deviation of the count's square root, roughly.
	centre, spread float64
	// skewness and kurtosis, which is the excess, are those of the square root too. They only guide the search for a quantile.
	skewness, kurtosis float64
	variance           float64
	strata             []stratum
	small              []smallPart
	large              largeParts
	// smallUpTo[k] is the chance of a small part and a count up to k. It grows as it is needed.
	smallUpTo []float64
}

const (
	binsPerDoubling = 8
	binsEachSide    = 16 * binsPerDoubling
	// largeMean is where the normal formula becomes right to 0.001.
	largeMean = 16
	// noiseOfRoot is the standard deviation of the square root of a Poisson count.
	noiseOfRoot = 0.5
)

type bin struct{ n, roots, squares float64 }

// binSet has the bins on either side of the centre in turn. Few are ever used, so clearing those beats starting anew.
type binSet [2 * binsEachSide]bin

var emptyBins = sync.Pool{New: func() any { return new(binSet) }}

// smallPart has the chance of the next count k, which then changes by the factor (a + b·k) / (k + 1).
type smallPart struct{ mass, a, b float64 }

// fit takes the means, each times scale.
func (m *mixture) fit(means []float64, scale float64) {
	var few [9]float64
	for i := range few {
		few[i] = means[i*len(means)/len(few)] * scale
	}
	slices.Sort(few[:])
	centre, width := math.Sqrt(few[4]), max(noiseOfRoot, (math.Sqrt(few[7])-math.Sqrt(few[1]))/2)
	// Detail much finer than the noise would be lost in it.
	perWidth := 1 / max(width, 2*noiseOfRoot)
	// The exponent and three leading bits of 1 + |z| count eighths of a doubling. Few draws merit only quarters.
	b := binning{scale: scale, centre: centre, perWidth: perWidth, shift: 49}
	if len(means) < UsualDraws {
		b.shift++
	}
	bins, _ := emptyBins.Get().(*binSet)
	defer emptyBins.Put(bins)
	// The bins of a run are all found before any is added to, so that no addition waits for a square root.
	var found placed
	for from := 0; from < len(means); from += runLength {
		run := means[from:][:min(len(means)-from, runLength)]
		b.place(run, &found)
		for i, mean := range run {
			into := &bins[uint8(found.places[i])]
			into.n, into.roots, into.squares = into.n+1, into.roots+found.roots[i], into.squares+mean*scale
		}
	}
	m.stratify(bins, float64(len(means)))
	// An extreme draw counts towards the moments as if it were this many widths out.
	const wild = 20
	m.collect(centre, centre+wild*width)
}

// stratum is a share of the draws, with their mean and that of their square roots.
type stratum struct{ weight, root, mean float64 }

// newStratum undoes variance.
func newStratum(weight, mean, variance float64) stratum {
	return stratum{weight, math.Sqrt(math.Sqrt(mean*mean - variance/2)), mean}
}

func (s stratum) rootVariance() float64 {
	if s.mean < s.root*s.root {
		return 0
	}
	return s.mean - s.root*s.root
}

// variance takes the square roots to be normal.
func (s stratum) variance() float64 {
	ofRoot := s.rootVariance()
	return (4*s.root*s.root + 2*ofRoot) * ofRoot
}

// stratify lists the bins in rising order, which makes the branches of upTo predictable. It leaves them empty.
func (m *mixture) stratify(bins *binSet, draws float64) {
	reach, perDraws := 0, 1/draws
	for left := draws; left > 0; reach++ {
		left -= bins[2*reach].n + bins[2*reach+1].n
	}
	m.strata = slices.Grow(m.strata[:0], 2*reach)
	for step := -reach; step < reach; step++ {
		b := &bins[max(2*step, -2*step-1)]
		if b.n > 0 {
			perDraw := 1 / b.n
			m.strata = append(m.strata, stratum{b.n * perDraws, b.roots * perDraw, b.squares * perDraw})
		}
	}
	clear(bins[:2*reach])
}

// collect turns the strata into parts.
func (m *mixture) collect(centre, highest float64) {
	m.small, m.smallUpTo = m.small[:0], m.smallUpTo[:0]
	m.large.reset(len(m.strata))
	origin, roots, first, second := centre*centre, 0.0, 0.0, 0.0
	var squares, cubes, fourths float64
	for _, s := range m.strata {
		weight, root, mean, variance := s.weight, s.root, s.mean, s.variance()
		if mean < largeMean {
			m.small = append(m.small, newSmallPart(weight, mean, variance))
		} else {
			precision := 1 / math.Sqrt(noiseOfRoot*noiseOfRoot+s.rootVariance())
			noise := noiseOfRoot * precision
			m.large.add(weight, root, precision, noise*noise*noise/(12*root))
		}
		if root > highest {
			root, mean, variance = highest, highest*highest, 0
		}
		roots += weight * root
		gap := root - centre
		square := weight * gap * gap
		squares, cubes, fourths = squares+square, cubes+square*gap, fourths+square*gap*gap
		first, second = first+weight*(mean-origin), second+weight*((mean-origin)*(mean-origin)+variance)
	}
	mean := origin + first
	m.centre, m.spread = roots, math.Sqrt(noiseOfRoot*noiseOfRoot+max(0, mean-roots*roots))
	m.variance = max(0, mean+second-first*first)
	// The cumulants of the strata's roots, from their moments about centre.
	off, perSpread := roots-centre, 1/m.spread
	between, perCube := squares-off*off, perSpread*perSpread*perSpread
	m.skewness = (cubes - off*(3*squares-2*off*off)) * perCube
	m.kurtosis = (fourths - off*(4*cubes-off*(6*squares-3*off*off)) - 3*between*between) * perCube * perSpread
}

func newSmallPart(weight, mean, varianceOfMean float64) smallPart {
	if varianceOfMean <= 1e-6*mean {
		return smallPart{weight * fastmath.Exp(-mean), mean, 0}
	}
	excess := varianceOfMean / mean
	return smallPart{weight * fastmath.Exp(-mean*math.Log1p(excess)/excess), mean / (1 + excess), excess / (1 + excess)}
}

// upTo is P(Y ≤ k). Between whole numbers it is smooth for large counts.
func (m *mixture) upTo(k float64) float64 {
	if k < 0 {
		return 0
	}
	chance := 0.0
	if len(m.small) > 0 {
		chance = m.smallChance(k)
	}
	return min(1, m.large.addUpTo(chance, math.Sqrt(k+2.0/3)))
}

func (m *mixture) smallChance(k float64) float64 {
	const beyondAll = 8 * largeMean
	last := int(min(k, beyondAll))
	for count := len(m.smallUpTo); count <= last; count++ {
		sum, next, perNext := 0.0, float64(count), 1/float64(count+1)
		if count > 0 {
			sum = m.smallUpTo[count-1]
		}
		for i := range m.small {
			part := &m.small[i]
			sum += part.mass
			// Masses too small to matter would slow the processor as they underflow.
			part.mass *= (part.a + part.b*next) * perNext
			if part.mass < 1e-30 {
				part.mass = 0
			}
		}
		m.smallUpTo = append(m.smallUpTo, sum)
	}
	return m.smallUpTo[last]
}

func (m *mixture) Chances(y float64) (below, upTo float64) {
	return m.upTo(math.Ceil(y) - 1), m.upTo(math.Floor(y))
}

func (m *mixture) Deviation() float64 { return math.Sqrt(m.variance) }
