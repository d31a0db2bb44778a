package relate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// simulated makes series that share their people, with waves of births, and each year's completeness of registration.
func simulated(seed uint64, levels ...float64) (all []Series) {
	random := rand.New(rand.NewPCG(seed, 1))
	completeness := make([]float64, 25)
	for p := range completeness {
		completeness[p] = 1 + 0.05*random.NormFloat64()
	}
	for i, level := range levels {
		counts := testenv.Table(testenv.Bands(0, 5, 18), testenv.Periods(1991, 1, len(completeness)), func(ages series.AgeBand, year series.Period) (float64, float64) {
			people := 1 + 0.3*math.Sin(float64(year.From-ages.From)/3)
			mean := level * people * completeness[year.From-1991] * math.Exp(float64(ages.From-60)/18)
			return distuv.Poisson{Lambda: mean, Src: random}.Rand(), 1e5 * people
		})
		all = append(all, Series{Key: series.Key{Site: fmt.Sprint("Site ", i)}, Counts: counts})
	}
	return all
}

func sum(parts ...Series) Series {
	total := Series{Key: series.Key{Site: fmt.Sprint("Sum from ", parts[0].Site, " of ", len(parts))}, Counts: parts[0].Counts}
	total.Counts.Cases = total.Counts.Cases.Clone()
	for _, part := range parts[1:] {
		total.Counts.Cases.Add(part.Counts.Cases)
	}
	return total
}

func TestASumIsFoundAmongOtherSeries(t *testing.T) {
	regions := simulated(1, slices.Repeat([]float64{20}, 40)...)
	within := Within(append(slices.Clone(regions), sum(regions[20:]...), sum(regions...)))
	if got := within[40]; len(got) != 20 || got[0] != 20 || got[19] != 39 {
		t.Errorf("the sum of the last twenty holds %v", got)
	}
	if got := within[41]; len(got) != 41 {
		t.Errorf("the sum of all holds %v", got)
	}
}

func TestALargePartIsFoundWithoutTheRest(t *testing.T) {
	for seed := range uint64(10) {
		sites := simulated(seed, 30, 30, 5)
		if got := Within([]Series{sites[0], sites[2], sum(sites[0], sites[1])})[2]; !slices.Equal(got, []int{0}) {
			t.Errorf("with seed %d the sum holds %v", seed, got)
		}
	}
}

func TestASmallerSeriesIsNotTakenForAPart(t *testing.T) {
	for seed := range uint64(10) {
		for whole, parts := range Within(simulated(seed, 5000, 2000, 500, 100, 30, 10, 3, 1, 0.3, 0.1)) {
			if len(parts) > 0 {
				t.Errorf("with seed %d series %d holds %v", seed, whole, parts)
			}
		}
	}
}
