package build

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// world is a made-up nation. Its files have regions A to D and the nation, and four sites and all cancers.
// A fifth region and a fifth site are only in those totals.
type world struct {
	seed uint64
	// lacks says that the files have no rows for a series in a year.
	lacks func(key series.Key, year int) bool
	// afterOrigin multiplies the counts of the years that the backtest must not see, by a factor of each series' own.
	afterOrigin float64
}

const (
	firstYear, origin, lastYear = 1996, 2007, 2011
	worldSums                   = `totals:
  countries: {Nation: [A, B, C, D]}
  sites: {All: [Lung, Bowel, Prostate, Cervix]}
groups:
  countries: {North: [A, B], East: [B, C, D]}
  sites: {Smoking: [Lung, Cervix], Pelvic: [Bowel, Prostate, Cervix]}
`
	worldSettings = `datasets: {d: {file: data.csv}}
defaults:
  methods: [ensemble]
  target_years: [2014]
  age_groups: [0-49, 50-74, 75+]
  backtest: {origins: [2007], horizon: 3}
analyses:
`
)

var (
	worldAges  = []string{"0-44", "45-54", "55-69", "70-79", "80+"}
	worldSites = []string{"Lung", "Bowel", "Prostate", "Cervix", "Unlisted"}
)

type cell struct {
	series.Key
	year, age int
}

type counted struct{ cases, people float64 }

func hasSite(key series.Key) bool {
	return key.Site != map[string]string{"female": "Prostate", "male": "Cervix"}[key.Sex]
}

// simulate adds a region's people of one sex to the cells, and to those of the totals.
func (w world) simulate(cells map[cell]counted, region, sex string, rng *rand.Rand) {
	add := func(at cell, cases, people float64) {
		for _, at.Country = range []string{region, "Nation"} {
			cells[at] = counted{cells[at].cases + cases, cells[at].people + people}
		}
	}
	size, growth := 2e4*(1+4*rng.Float64()), 0.01*rng.NormFloat64()
	for _, site := range slices.Concat(worldSites, []string{"All"}) {
		rate, trend, factor := 1e-4*(1+3*rng.Float64()), 0.02*rng.NormFloat64(), 1+w.afterOrigin*rng.Float64()
		for i := range (lastYear - firstYear + 1) * len(worldAges) {
			years, age := i/len(worldAges), i%len(worldAges)
			at := cell{series.Key{Site: site, Sex: sex}, firstYear + years, age}
			people := math.Round(size * math.Exp(growth*float64(years*age)) / float64(1+age))
			cases := distuv.Poisson{Lambda: people * rate * math.Exp(float64(age)+trend*float64(years)), Src: rng}.Rand()
			if at.year > origin {
				cases = math.Round(cases * factor)
			}
			if site == "All" || !hasSite(at.Key) {
				cases = 0
			}
			add(at, cases, people)
			at.Site = "All"
			if site != "All" {
				add(at, cases, 0)
			}
		}
	}
}

func (w world) csv() string {
	rng, cells := rand.New(rand.NewPCG(w.seed, 11)), map[cell]counted{}
	for _, region := range []string{"A", "B", "C", "D", "E"} {
		w.simulate(cells, region, "male", rng)
		w.simulate(cells, region, "female", rng)
	}
	var lines []string
	for at, c := range cells {
		if at.Country != "E" && at.Site != "Unlisted" && hasSite(at.Key) && (w.lacks == nil || !w.lacks(at.Key, at.year)) {
			lines = append(lines, fmt.Sprintf("%s,%s,%s,%d,%s,%g,%.0f\n", at.Country, at.Site, at.Sex, at.year, worldAges[at.age], c.cases, c.people))
		}
	}
	slices.Sort(lines)
	return "country,site,sex,year,age,cases,population\n" + strings.Join(lines, "")
}

// plan takes an analysis for each filter, such as "site: Lung".
func (w world) plan(t *testing.T, filters ...string) *Plan {
	t.Helper()
	plan, problems := planOf(t, worldSums+worldSettings+"  - {dataset: d, "+strings.Join(filters, "}\n  - {dataset: d, ")+"}\n", w.csv())
	if problems.Errors() > 0 {
		t.Fatal(problems.String())
	}
	return plan
}

func planOf(t *testing.T, config, data string) (*Plan, *problem.List) {
	t.Helper()
	dir := testenv.WriteFiles(t, map[string]string{"site.yaml": config, "data.csv": data})
	problems := new(problem.List)
	return NewPlan(filepath.Join(dir, "site.yaml"), "test", problems), problems
}

type results map[series.Key]*compute.Result

// resultsOf fits a plan in shards, into one cache, and reads the results back from there.
func resultsOf(t *testing.T, plan *Plan, shards int) results {
	t.Helper()
	fitter, err := NewFitter("test", t.TempDir(), 2)
	if err != nil {
		t.Fatal(err)
	}
	defer fitter.Close()
	for shard := shards; shard > 0; shard-- {
		if err := fitter.Fit(t.Context(), plan, Shard{shard, shards}, func(int, int) func() { return func() {} }, new(problem.List)); err != nil {
			t.Fatal(err)
		}
	}
	all := results{}
	for _, analysis := range plan.analyses {
		r, err := analysis.Load(fitter)
		if err != nil {
			t.Fatal(err)
		}
		all[r.Key] = r
	}
	return all
}
