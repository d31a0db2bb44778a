package summary

import (
	"math"
	"slices"
)

// mixture is the distribution of a Poisson count whose mean is drawn. The draws are binned by their square
// root, finely near the middle and ever more widely in the tails. Each bin keeps its mean and variance, and
// gets its noise by formula: as a negative binomial if it is small, and as a normal square root otherwise.
type mixture struct {
	// centre and spread roughly locate the square root of the count.
	centre, spread float64
	mean, variance float64
	small          []smallPart
	large          []largePart
	// smallUpTo[k] is the chance of a small part and a count up to k. It grows as it is needed.
	smallUpTo []float64
	bins      [2 * binsEachSide]bin
}

const (
	binsPerDoubling = 4
	binsEachSide    = 16 * binsPerDoubling
	// largeMean is where the normal formula becomes right to 0.001.
	largeMean = 16
	// noiseOfRoot is the standard deviation of the square root of a Poisson count.
	noiseOfRoot = 0.5
)

type bin struct{ n, roots, squares float64 }

// smallPart has the chance of the next count k, which then changes by the factor (a + b·k) / (k + 1).
type smallPart struct{ mass, a, b float64 }

type largePart struct{ weight, root, precision, skew float64 }

// fit takes the means, each times scale.
func (m *mixture) fit(means []float64, scale float64) {
	var few [9]float64
	for i := range few {
		few[i] = means[i*len(means)/len(few)] * scale
	}
	slices.Sort(few[:])
	centre, width := math.Sqrt(few[4]), max(noiseOfRoot, (math.Sqrt(few[7])-math.Sqrt(few[1]))/2)
	perWidth := 1 / width
	for _, mean := range means {
		mean *= scale
		root := math.Sqrt(mean)
		z := (root - centre) * perWidth
		// The exponent and the two leading bits of 1 + |z| count quarters of a doubling.
		step := min((math.Float64bits(1+math.Abs(z))-math.Float64bits(1))>>50, binsEachSide-1)
		b := &m.bins[(2*step+math.Float64bits(z)>>63)%(2*binsEachSide)]
		b.n, b.roots, b.squares = b.n+1, b.roots+root, b.squares+mean
	}
	m.centre, m.spread = centre, width
	m.collect(float64(len(means)))
}

// collect turns the bins into parts, and empties them.
func (m *mixture) collect(draws float64) {
	// A wild draw counts towards the variance as if it were this many widths out.
	const wild = 20
	highest := m.centre + wild*m.spread
	m.small, m.large, m.smallUpTo = m.small[:0], m.large[:0], m.smallUpTo[:0]
	origin, first, second := m.centre*m.centre, 0.0, 0.0
	for i, left := 0, draws; left > 0; i++ {
		b := m.bins[i]
		if b.n == 0 {
			continue
		}
		m.bins[i], left = bin{}, left-b.n
		weight, root, mean := b.n/draws, b.roots/b.n, b.squares/b.n
		rootVariance := max(0, mean-root*root)
		variance := 4*root*root*rootVariance + 2*rootVariance*rootVariance
		if mean < largeMean {
			m.small = append(m.small, newSmallPart(weight, mean, variance))
		} else {
			precision := 1 / math.Sqrt(noiseOfRoot*noiseOfRoot+rootVariance)
			noise := noiseOfRoot * precision
			m.large = append(m.large, largePart{weight, root, precision, noise * noise * noise / (12 * root)})
		}
		if root > highest {
			mean, variance = highest*highest, 0
		}
		first, second = first+weight*(mean-origin), second+weight*((mean-origin)*(mean-origin)+variance)
	}
	m.mean = origin + first
	m.variance = max(0, m.mean+second-first*first)
}

func newSmallPart(weight, mean, varianceOfMean float64) smallPart {
	if varianceOfMean <= 1e-6*mean {
		return smallPart{weight * math.Exp(-mean), mean, 0}
	}
	excess := varianceOfMean / mean
	return smallPart{weight * math.Exp(-mean*math.Log1p(excess)/excess), mean / (1 + excess), excess / (1 + excess)}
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
	root := math.Sqrt(k + 2.0/3)
	for _, part := range m.large {
		// The Cornish-Fisher correction to the square root of a Poisson count.
		if z := (root - part.root) * part.precision; z > normalReach {
			chance += part.weight
		} else if z > -normalReach {
			chance += part.weight * normalUpTo(z+part.skew*z*z)
		}
	}
	return min(1, chance)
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
			if part.mass *= (part.a + part.b*next) * perNext; part.mass < 1e-30 {
				part.mass = 0
			}
		}
		m.smallUpTo = append(m.smallUpTo, sum)
	}
	return m.smallUpTo[last]
}

func (m *mixture) chances(y float64) (below, upTo float64) {
	return m.upTo(math.Ceil(y) - 1), m.upTo(math.Floor(y))
}

// quantile is the least count k with P(Y ≤ k) ≥ p.
func (m *mixture) quantile(p float64) float64 {
	const beyondAll = 1e18
	low, high := -1.0, math.Floor(m.centre*m.centre)
	step := math.Ceil(2 * m.centre * m.spread)
	if m.upTo(high) >= p {
		for low = high - step - 1; low >= 0 && m.upTo(low) >= p; low -= step {
			high, step = low, 2*step
		}
		low = max(low, -1)
	} else {
		step = max(step, 1)
		for low, high = high, high+step; high < beyondAll && m.upTo(high) < p; high += step {
			low, step = high, 2*step
		}
	}
	for {
		middle := math.Floor((low + high) / 2)
		switch {
		case middle <= low || middle >= high:
			return high
		case m.upTo(middle) >= p:
			high = middle
		default:
			low = middle
		}
	}
}

// crps integrates (P(Y ≤ x) − [y ≤ x])² count by count, or in runs of counts if there are many.
func (m *mixture) crps(y float64) float64 {
	const runs = 32
	low, high := m.quantile(farTail/4), m.quantile(1-farTail)+1
	sum := max(0, low-y) + max(0, y-high)
	stride := (math.Sqrt(high) - math.Sqrt(low)) / runs
	for from := low; from < high; {
		width := max(1, math.Round(2*stride*math.Sqrt(from)+stride*stride))
		to := min(high, max(from+width, math.Nextafter(from, high)))
		chance, before := m.upTo((from+to-1)/2), max(0, min(y, to)-from)
		sum += before*chance*chance + (to-from-before)*(1-chance)*(1-chance)
		from = to
	}
	return sum
}

func (m *mixture) deviation() float64 { return math.Sqrt(m.variance) }
