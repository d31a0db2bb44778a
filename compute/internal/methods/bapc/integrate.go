package bapc

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/note"
)

// The log precisions are integrated by the trapezoid rule on a body-centred cubic lattice along
// the peak's axes. The lattice grows wherever the density is high, so unlike a fixed design it
// follows skewed tails, curved ridges and neighbouring modes.
const (
	// spacing is the distance between neighbours, in standard deviations.
	spacing = 2.1
	// expansionDepth is how far the log density may fall from the top for a node's neighbours to be visited.
	expansionDepth = 5
	// A node whose log density is over negligibleDepth below the top is left out.
	negligibleDepth = 9
	mostNodes       = 3000
	// neglected is the share of the posterior that the lightest nodes may take with them.
	neglected = 0.001
)

var errNoMode = note.New("no_posterior_mode")

// component is the posterior of the field at one value of the log precisions, and the weight of that value.
type component struct {
	at              hyper
	density, weight float64
	normal
	lineage *lineage
}

// lineage is how the search reached a lattice site: from the mode at the one before, or else from that of a peak.
type lineage struct {
	site   site
	before *lineage
	peak   int
}

// integrate returns the posterior as a mixture, heaviest first.
func (l *laplace) integrate(peaks []peak) ([]component, error) {
	if len(peaks) == 0 {
		return nil, errNoMode
	}
	mixture, err := l.explore(peaks)
	if err != nil {
		return nil, err
	}
	return heaviest(mixture), nil
}

// findPeaks climbs from BAPC's starting values, which are rough walks, and from the prior's mode,
// which is smooth ones: the data may allow both. The higher peak comes first.
func (l *laplace) findPeaks() []peak {
	rough, smooth := hyper{4, 4, 4, 4}, hyper{}
	for k, rate := range priorRate {
		smooth[k] = -math.Log(rate)
	}
	var peaks []peak
	from := l.crudeState()
	for _, start := range []hyper{rough, smooth} {
		if p, ok := l.findPeak(start, from, peaks); ok {
			peaks, from = append(peaks, p), p.mode
		}
	}
	slices.SortStableFunc(peaks, func(a, b peak) int { return cmp.Compare(b.density, a.density) })
	return peaks
}

// site is a place on the lattice, in half spacings. Its coordinates are all even or all odd.
type site [effects]int

// neighbours are the 24 sites one spacing away.
func (s site) neighbours() []site {
	var all []site
	for k := range effects {
		up, down := s, s
		up[k], down[k] = s[k]+2, s[k]-2
		all = append(all, up, down)
	}
	for signs := range 1 << effects {
		corner := s
		for k := range effects {
			corner[k] += 2*(signs>>k&1) - 1
		}
		all = append(all, corner)
	}
	return all
}

func (p peak) locate(s site) hyper {
	at := p.at
	for k, axis := range p.axes {
		at = at.plus(float64(s[k])*spacing/2, axis)
	}
	return at
}

// siteNear gives the nearest even site.
func (p peak) siteNear(at hyper) (s site) {
	away := at.plus(-1, p.at)
	for k, axis := range p.axes {
		s[k] = 2 * int(math.Round(floats.Dot(away[:], axis[:])/floats.Dot(axis[:], axis[:])/spacing))
	}
	return s
}

// explore grows the lattice from the peaks, always around the highest node that is left.
func (l *laplace) explore(peaks []peak) (mixture []component, err error) {
	type frontierNode struct {
		*lineage
		node
	}
	var frontier []frontierNode // lowest first
	seen := map[site]bool{}
	top := math.Inf(-1)
	visit := func(path lineage, from state) {
		if seen[path.site] {
			return
		}
		s, t := path.site, new(path)
		n := l.visit(peaks[0].locate(s), from, looseTolerance, top-negligibleDepth)
		seen[s], top = true, max(top, n.density)
		if n.density > top-negligibleDepth {
			field, ok := l.approximate(n.mode)
			if !ok {
				err = errNoMode
			}
			mixture = append(mixture, component{at: n.at, density: n.density, normal: field, lineage: t})
		}
		if n.density > top-expansionDepth {
			i, _ := slices.BinarySearchFunc(frontier, n.density, func(a frontierNode, density float64) int { return cmp.Compare(a.density, density) })
			frontier = slices.Insert(frontier, i, frontierNode{t, n.kept()})
		}
	}
	for i, p := range peaks {
		visit(lineage{site: peaks[0].siteNear(p.at), peak: i}, p.mode)
	}
	for len(frontier) > 0 && len(seen) < mostNodes && err == nil {
		best := frontier[len(frontier)-1]
		frontier = frontier[:len(frontier)-1]
		if best.density < top-expansionDepth {
			break
		}
		for _, s := range best.site.neighbours() {
			visit(lineage{site: s, before: best.lineage}, best.mode)
		}
	}
	if len(mixture) == 0 {
		err = errNoMode
	}
	return mixture, err
}

// heaviest returns the components that hold nearly all of the posterior, with weights that sum to 1.
func heaviest(mixture []component) []component {
	slices.SortStableFunc(mixture, func(a, b component) int { return cmp.Compare(b.density, a.density) })
	weights := make([]float64, len(mixture))
	for i, c := range mixture {
		weights[i] = math.Exp(c.density - mixture[0].density)
	}
	cumulative := floats.CumSum(make([]float64, len(mixture)), weights)
	last, _ := slices.BinarySearch(cumulative, (1-neglected)*cumulative[len(mixture)-1])
	for i := range last + 1 {
		mixture[i].weight = weights[i] / cumulative[last]
	}
	return mixture[:last+1]
}
