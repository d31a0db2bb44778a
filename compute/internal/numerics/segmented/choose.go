package segmented

import "math"

// perfectFit is the mean squared error, per unit of weight, below which models differ only by rounding.
const perfectFit = 1e-14

func (m Model) meanSquare(data Data) float64 {
	return max(m.SSE/float64(len(data.X)), perfectFit*data.meanWeight())
}

// penalised is log(SSE/n) + (ck+2)·log(n)/n for k joinpoints that cost c each, and n observations.
func (m Model) penalised(data Data, cost float64) float64 {
	n := float64(len(data.X))
	return math.Log(m.meanSquare(data)) + (cost*float64(len(m.Joinpoints))+2)*math.Log(n)/n
}

// BIC counts two parameters for each joinpoint.
func (m Model) BIC(data Data) float64 { return m.penalised(data, 2) }

// BIC3 counts three.
func (m Model) BIC3(data Data) float64 { return m.penalised(data, 3) }

// WeightedBIC moves from BIC to BIC3 as the clearest joinpoint gets clearer (Kim and others 2022).
func (m Model) WeightedBIC(data Data) float64 {
	weight := m.LargestPartialR2(data)
	return (1-weight)*m.BIC(data) + weight*m.BIC3(data)
}

// LargestPartialR2 is the largest share of a straight line's error that a joinpoint
// removes, among the observations after the joinpoint before it and up to the next.
func (m Model) LargestPartialR2(data Data) float64 {
	largest := 0.0
	for k, joinpoint := range m.Joinpoints {
		around := data.part(m.edge(k-1, data)+1, min(m.edge(k+1, data)+1, len(data.X)))
		hinge := Data{X: around.X, Weights: around.Weights}
		for _, x := range around.X {
			hinge.Y = append(hinge.Y, max(0, x-data.X[joinpoint]))
		}
		sums := Data{X: hinge.residuals(), Y: around.residuals(), Weights: around.Weights}.moments()
		if sums.yy > perfectFit*around.meanWeight() {
			largest = max(largest, sums.xy*sums.xy/(sums.xx*sums.yy))
		}
	}
	return largest
}

// Choose returns the model for which the criterion, such as Model.BIC, is least.
func Choose(data Data, rules Rules, criterion func(Model, Data) float64) Model {
	models := Search(data, rules)
	best := models[0]
	for _, model := range models[1:] {
		if criterion(model, data) < criterion(best, data) {
			best = model
		}
	}
	return best
}

// ChooseByBIC is Choose with Model.BIC. It is quicker, as it gives up on a number of joinpoints once that cannot be the best.
func ChooseByBIC(data Data, rules Rules) Model {
	s := searchers.Get().(*searcher)
	defer searchers.Put(s)
	first, n := s.prepare(data, rules), float64(len(data.X))
	best, _ := s.best(first, 0, math.Inf(1), data.meanWeight())
	for k := 1; k <= rules.limit(len(data.X)); k++ {
		// The error at which k joinpoints would draw level, with room for rounding.
		ceiling := n * best.meanSquare(data) * math.Pow(n, -2*float64(k-len(best.Joinpoints))/n) * (1 + 1e-9)
		model, found := s.best(first, k, ceiling, data.meanWeight())
		if found && model.BIC(data) < best.BIC(data) {
			best = model
		}
	}
	return best
}
