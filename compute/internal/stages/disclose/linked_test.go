package disclose_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// linked makes a page for every sum of some regions, sites and sexes, with the counts of the leaves from a function.
func linked(tb testing.TB, regions, sites int, sexes []string, ages, years int, cases func(leaf series.Key, age int) float64) (all []compute.GateSeries) {
	tb.Helper()
	sums := map[series.Key]*compute.GateSeries{}
	tables := map[series.Key]series.Table{}
	for n := range regions * sites * len(sexes) {
		key := series.Key{Country: fmt.Sprint(n % regions), Site: fmt.Sprint(n / regions % sites), Sex: sexes[n/regions/sites]}
		counts := testenv.Table(testenv.Bands(90-5*ages, 5, ages), testenv.Periods(2001, 1, years), func(band series.AgeBand, _ series.Period) (float64, float64) {
			return cases(key, band.From/5-18+ages), 1e5
		})
		leaf := &compute.GateLeaf{Key: key, Counts: counts, Recorded: counts}
		for _, country := range []string{key.Country, "All"}[:min(2, regions)] {
			for _, site := range []string{key.Site, "All"} {
				for _, sex := range []string{key.Sex, "both"}[:len(sexes)] {
					name := series.Key{Country: country, Site: site, Sex: sex}
					if sums[name] == nil {
						table := counts
						table.Cases = series.NewGrid(years, ages)
						sums[name], tables[name] = &compute.GateSeries{Key: name}, table
					}
					sums[name].Leaves = append(sums[name].Leaves, leaf)
					tables[name].Cases.Add(counts.Cases)
				}
			}
		}
	}
	for name, sum := range sums {
		analysis, err := compute.Prepare(series.Series{Key: name, Measure: series.Incidence, Observed: tables[name]}, compute.DefaultSettings())
		if err != nil {
			tb.Fatal(err)
		}
		sum.Outline = analysis.Outline
		all = append(all, *sum)
	}
	slices.SortFunc(all, func(a, b compute.GateSeries) int { return a.Compare(b.Key) })
	return all
}

func shownOfAll(all []compute.GateSeries) (rows []string) {
	gate := compute.NewGate(5, all)
	for i, s := range all {
		rows = append(rows, shown(gate.Pass(i, s.Outline()).Observed[0]))
	}
	return rows
}

func TestASmallSiteIsProtectedByAnotherAndTheTotalStays(t *testing.T) {
	counts := map[string][]float64{"0": {900, 800, 700}, "1": {60, 40, 30}, "2": {9, 2, 8}}
	all := linked(t, 1, 3, []string{"male"}, 3, 1, func(leaf series.Key, age int) float64 { return counts[leaf.Site][age] })
	const want = "900 800 700 = 2400, 60 * * = 130, 9 * * = 19, 969 842 738 = 2549"
	if got := strings.Join(shownOfAll(all), ", "); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func poisson(seed uint64) func(series.Key, int) float64 {
	random, levels := rand.New(rand.NewPCG(seed, 1)), map[string]float64{}
	return func(leaf series.Key, age int) float64 {
		for _, name := range []string{"site " + leaf.Site, "region " + leaf.Country} {
			if levels[name] == 0 {
				levels[name] = math.Exp(0.9 * random.NormFloat64())
			}
		}
		return distuv.Poisson{Lambda: levels["site "+leaf.Site] * levels["region "+leaf.Country] * math.Exp(float64(age-7)/3), Src: random}.Rand()
	}
}

func TestTheOrderOfTheAnalysesDoesNotMatter(t *testing.T) {
	all := linked(t, 2, 3, []string{"male", "female"}, 14, 1, poisson(1))
	want := shownOfAll(all)
	slices.Reverse(all)
	got := shownOfAll(all)
	slices.Reverse(got)
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNothingIsLookedAtWithoutAThreshold(t *testing.T) {
	r := prepare(t, [][]float64{{1, 2}}).Outline()
	unwanted := func() *compute.Result { panic("the gate asked for an outline") }
	if compute.NewGate(0, []compute.GateSeries{{Outline: unwanted}}).Pass(0, r) != r {
		t.Error("the result was copied")
	}
}

// BenchmarkLinkedSeries has 20 sites and both sexes in 18 age groups and 20 years, with every sum.
func BenchmarkLinkedSeries(b *testing.B) {
	for _, regions := range []int{3, 15, 63} {
		all := linked(b, regions, 20, []string{"male", "female"}, 18, 20, poisson(2))
		first := all[0].Outline()
		b.Run(fmt.Sprint(len(all), " series"), func(b *testing.B) {
			for b.Loop() {
				compute.NewGate(5, all).Pass(0, first)
			}
			b.ReportMetric(float64(b.Elapsed().Milliseconds())/float64(b.N*len(all)), "ms/series")
		})
	}
}
