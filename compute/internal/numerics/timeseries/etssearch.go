package timeseries

import (
	"cmp"
	"math"
	"slices"
)

// choose refines the kinds in the order of their grids' AICc, and passes over one that is too far behind to win.
func (s *smoother) choose() etsFit {
	// The lead to allow for each smoothing parameter. In 48,000 real series of scores, no winner had to make up more than 1.3.
	const catchUp = 2
	var searches []*etsSearch
	for _, kind := range []trend{noTrend, linearTrend, dampedTrend} {
		if kind == noTrend || s.known > kind.coefficients()+2 {
			searches = append(searches, s.newSearch(kind))
		}
	}
	byAICc := func(a, b *etsSearch) int { return cmp.Or(cmp.Compare(a.aicc, b.aicc), cmp.Compare(a.kind, b.kind)) }
	slices.SortFunc(searches, byAICc)
	least := math.Inf(1)
	for _, search := range searches {
		if search.aicc <= least+catchUp*float64(search.kind) {
			search.refine()
			least = min(least, search.aicc)
		}
	}
	return slices.MinFunc(searches, byAICc).fit()
}

// at maps any point into the bounds. The map is flat where it meets them, at 0 and 1,
// so that an optimum on a bound, which is common, is an ordinary minimum.
func (k trend) at(u point) smoothing {
	s := smoothing{alpha: within(u.x, leastWeight, mostWeight)}
	if k != noTrend {
		s.beta, s.phi = within(u.y, leastWeight, s.alpha), 1
	}
	if k == dampedTrend {
		s.phi = within(u.z, leastDamping, mostDamping)
	}
	return s
}

func within(u, least, most float64) float64 {
	// Adding this rounds to an even number.
	const rounder = 3 << 52
	u = math.Abs(u - (u + rounder - rounder))
	return least + (most-least)*u*u*(3-2*u)
}

// The starting grid, in the coordinates of at. Peaks of the likelihood are narrowest at small alphas.
var (
	gridAlphas = [...]float64{0, 0.07, 0.11, 0.15, 0.2, 0.26, 0.34, 0.45, 0.6, 0.78, 1}
	gridBetas  = [...]float64{0, 0.25, 0.55, 1}
	gridPhis   = [...]float64{1, 0.6, 0.1}
)

// etsSearch looks for the smoothing parameters of one kind.
type etsSearch struct {
	etsLoss
	// starts are the local minima of the grid.
	starts []vertex
	best   vertex
	aicc   float64
}

// newSearch has got as far as the grid. The likelihood often has several peaks: at a fixed line, at a moving level, and at a moving slope.
func (s *smoother) newSearch(kind trend) *etsSearch {
	search := &etsSearch{etsLoss: etsLoss{s, kind}}
	betas, phis := gridBetas[:], gridPhis[:]
	if kind != dampedTrend {
		phis = phis[:1]
	}
	if kind == noTrend {
		betas = betas[:1]
	}
	vertices := make([]vertex, 0, len(gridAlphas)*len(gridBetas)*len(gridPhis))
	for _, alpha := range gridAlphas {
		for _, beta := range betas {
			for _, phi := range phis {
				vertices = append(vertices, vertex{point: point{alpha, beta, phi}})
			}
		}
	}
	search.evaluate(vertices)
	// The grid keeps the best phi for each alpha and beta.
	grid := vertices[:len(gridAlphas)*len(betas)]
	for cell := range grid {
		best := vertices[cell*len(phis)]
		for _, v := range vertices[cell*len(phis):][1:len(phis)] {
			best = lower(best, v)
		}
		grid[cell] = best
	}
	search.starts = localMinima(grid, len(betas))
	search.best = grid[0]
	search.offer(search.starts)
	return search
}

// localMinima are the cells that lie below their four neighbours, in a grid that is stored by rows. Of equal ones the first counts.
func localMinima(grid []vertex, columns int) (minima []vertex) {
	for row := 0; row < len(grid); row += columns {
		for j, v := range grid[row:][:columns] {
			i := row + j
			belowEarlier := (row == 0 || v.value < grid[i-columns].value) && (j == 0 || v.value < grid[i-1].value)
			if belowEarlier && (i+columns >= len(grid) || v.value <= grid[i+columns].value) && (j+1 == columns || v.value <= grid[i+1].value) {
				minima = append(minima, v)
			}
		}
	}
	return minima
}

// refine descends from each of the starts.
func (s *etsSearch) refine() *etsSearch {
	for i, start := range s.starts {
		s.starts[i] = nelderMead(&s.etsLoss, start, int(s.kind))
	}
	s.best.value = math.Inf(1)
	s.offer(s.starts)
	return s
}

func (s *etsSearch) offer(vertices []vertex) {
	for _, v := range vertices {
		s.best = lower(s.best, v)
	}
	s.aicc = etsFit{kind: s.kind, loss: s.best.value}.aicc(s.known)
}

func (s *etsSearch) fit() etsFit { return s.profile(s.kind, s.kind.at(s.best.point)) }
