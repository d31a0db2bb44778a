package bapc

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"oncocast/compute/internal/forecast/forecasttest"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

var effort = flag.Int("effort", 1, "multiply the length of the Markov chains and the number of simulated series")

// The tolerances are four Monte Carlo standard errors of a chain worth 1,600 independent draws,
// in posterior standard deviations of the log: 4/√1600 for a mean, and 2.67 times that for a 2.5% quantile.
const (
	leastEffectiveDraws = 1600
	meanTolerance       = 0.10
	limitTolerance      = 0.27
)

func between(table series.Table, from, to int) series.Table {
	return table.Where(func(p series.Period) bool { return p.From >= from && p.To <= to })
}

func TestPosteriorAgreesWithMCMC(t *testing.T) {
	t.Run("Danish testis", func(t *testing.T) {
		table := testdataset.Example(t, "denmark-testis").Observed.Regroup(testenv.EighteenBands())
		compareWithChain(t, between(table, 1972, 1996), 1986, 5)
	})
	t.Run("Danish lung in five-year periods", func(t *testing.T) {
		compareWithChain(t, between(testdataset.Example(t, "denmark-lung").Observed, 1958, 1992), 1982, 1)
	})
	t.Run("NORDCAN lung with empty childhood cells", func(t *testing.T) {
		compareWithChain(t, between(testenv.ReferenceTable(t, "lung_female"), 1991, 2015), 2005, 5)
	})
}

// logDraws holds, for each future period, the draws of the log mean of each age and then of their total.
type logDraws [][][]float64

func (d *logDraws) keep(means series.Grid) {
	for p, row := range means {
		if p == len(*d) {
			*d = append(*d, make([][]float64, len(row)+1))
		}
		for a, mean := range row {
			(*d)[p][a] = append((*d)[p][a], math.Log(mean))
		}
		(*d)[p][len(row)] = append((*d)[p][len(row)], math.Log(floats.Sum(row)))
	}
}

func compareWithChain(t *testing.T, table series.Table, origin, periodsPerAge int) {
	task := forecasttest.Task(table, origin)
	result := forecasttest.Project(t, Method, task)
	// The first and the last future period are compared.
	ends := func(means series.Grid) series.Grid { return series.Grid{means[0], means[len(means)-1]} }
	draws, rng := 40_000**effort, rand.New(rand.NewPCG(1, 2))
	var exact, ours logDraws
	newSampler(task.History, periodsPerAge, rng).run(draws, task.Future.Population, func(means series.Grid) { exact.keep(ends(means)) })
	means := series.NewGrid(len(task.Future.Periods), len(table.Ages))
	for range draws {
		result.Draw(rng, means)
		ours.keep(ends(means))
	}

	var worstMean, worstLimit, worstTotal float64
	fewest := math.Inf(1)
	for end, byAge := range exact {
		for a, chain := range byAge {
			fewest = min(fewest, effectiveDraws(chain))
			mean, sd := stat.MeanStdDev(chain, nil)
			name, centre := "all ages", stat.Mean(ours[end][a], nil)
			if a < len(table.Ages) {
				name, centre = table.Ages[a].String(), math.Log(ends(result.Expected)[end][a])
			}
			name = fmt.Sprintf("%s in the %s period", name, []string{"first", "last"}[end])
			got, want := limits(ours[end][a], 0.95), limits(chain, 0.95)
			testenv.Tolerance{Absolute: meanTolerance * sd}.Check(t, "mean log count of "+name, centre, mean)
			testenv.Tolerance{Absolute: limitTolerance * sd}.CheckAll(t, "log limits of "+name, got, want)
			gap := floats.Distance(got, want, math.Inf(1)) / sd
			worstMean, worstLimit = max(worstMean, math.Abs(centre-mean)/sd), max(worstLimit, gap)
			if a == len(table.Ages) {
				worstTotal = max(worstTotal, gap)
				t.Logf("%s: %.1f (%.1f to %.1f), by MCMC %.1f (%.1f to %.1f)", name,
					math.Exp(centre), math.Exp(got[0]), math.Exp(got[1]), math.Exp(mean), math.Exp(want[0]), math.Exp(want[1]))
			}
		}
	}
	if fewest < leastEffectiveDraws {
		t.Errorf("the chain is worth only %.0f draws", fewest)
	}
	t.Logf("largest gaps in standard deviations: means %.3f, limits %.3f, limits of totals %.3f; at least %.0f effective draws",
		worstMean, worstLimit, worstTotal, fewest)
}

// effectiveDraws uses the means of 100 batches.
func effectiveDraws(chain []float64) float64 {
	var means []float64
	for batch := range slices.Chunk(chain, len(chain)/100) {
		means = append(means, stat.Mean(batch, nil))
	}
	return float64(len(means)) * stat.Variance(chain, nil) / stat.Variance(means, nil)
}

func limits(draws []float64, level float64) []float64 {
	sorted := slices.Clone(draws)
	slices.Sort(sorted)
	return []float64{stat.Quantile((1-level)/2, stat.Empirical, sorted, nil), stat.Quantile((1+level)/2, stat.Empirical, sorted, nil)}
}

func BenchmarkFitAndDraw(b *testing.B) {
	table := testdataset.Example(b, "denmark-testis").Observed.Regroup(testenv.EighteenBands())
	task, rng := forecasttest.Task(table, 1986), rand.New(rand.NewPCG(1, 2))
	means := series.NewGrid(len(task.Future.Periods), len(table.Ages))
	for b.Loop() {
		result := forecasttest.Project(b, Method, task)
		for range 2000 {
			result.Draw(rng, means)
		}
	}
}
