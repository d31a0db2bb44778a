package timeseries

import (
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/optimize"
)

// The benchmarks give gonum the same function, start and tolerance, and report the mean of the minima that each side finds.

func BenchmarkBFGS(b *testing.B) {
	o := order{p: 1, q: 1, constant: true}
	var losses []*armaLoss
	for _, y := range scores(12, 50, false) {
		losses = append(losses, &armaLoss{newDifferenced(must(newSample(y)), 1), o})
	}
	at := func(l *armaLoss, u coordinates) float64 {
		m := o.at(&u)
		return -l.profile(&m).logLikelihood / float64(l.n)
	}
	compare(b, losses, func(l *armaLoss) float64 {
		u, _ := bfgs(l, 2)
		return at(l, u)
	}, func(l *armaLoss) float64 {
		f := func(x []float64) float64 { return at(l, coordinates{x[0], x[1]}) }
		slope := func(into, x []float64) { fd.Gradient(into, f, x, &fd.Settings{Step: 1e-7}) }
		// A line search that stalls is an error that still has a result.
		result, _ := optimize.Minimize(optimize.Problem{Func: f, Grad: slope}, []float64{0, 0}, &optimize.Settings{GradientThreshold: 2e-5}, &optimize.BFGS{})
		return result.F
	})
}

func BenchmarkSimplex(b *testing.B) {
	start := point{0.3, 0.25, 0.6}
	var losses []*etsLoss
	for _, y := range scores(12, 50, false) {
		losses = append(losses, &etsLoss{newSmoother(must(newSample(y))), dampedTrend})
	}
	compare(b, losses, func(l *etsLoss) float64 {
		return nelderMead(l, vertex{start, l.loss(l.kind, l.kind.at(start))}, 3).value
	}, func(l *etsLoss) float64 {
		problem := optimize.Problem{Func: func(x []float64) float64 { return l.loss(l.kind, l.kind.at(point{x[0], x[1], x[2]})) }}
		settings := &optimize.Settings{Converger: &optimize.FunctionConverge{Relative: 1e-5, Iterations: 10}}
		return must(optimize.Minimize(problem, []float64{start.x, start.y, start.z}, settings, &optimize.NelderMead{SimplexSize: 0.1})).F
	})
}

func compare[Loss any](b *testing.B, losses []Loss, ours, gonums func(Loss) float64) {
	for name, minimum := range map[string]func(Loss) float64{"ours": ours, "gonum": gonums} {
		b.Run(name, func(b *testing.B) {
			var sum float64
			for b.Loop() {
				sum = 0
				for _, loss := range losses {
					sum += minimum(loss)
				}
			}
			b.ReportMetric(sum/float64(len(losses)), "minimum")
		})
	}
}
