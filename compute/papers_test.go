package compute

import (
	"flag"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/forecast/forecasttest"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

var wholePapers = flag.Bool("papers", false, "run every method of the papers' comparisons, and not only those with a finding to check")

func paperData(t *testing.T, path string) map[series.Key]series.Series {
	t.Helper()
	return testdataset.Read(t, testenv.Shared(t, path))
}

// inParallel calls work for every item, on all cores.
func inParallel[T any](items []T, work func(index int, item T)) {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, item := range items {
		group.Go(func() error {
			work(i, item)
			return nil
		})
	}
	_ = group.Wait()
}

// optioned lets forecasttest run a method with its options.
type optioned struct{ Method }

func modelOf(method Method) forecast.Model { return optioned{method} }

func (optioned) Options() []forecast.Option { return nil }

func (o optioned) Fit(task *forecast.Task) (forecast.Fitted, error) {
	return methods.Fit(o.Method, task)
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// nordic returns the NORDCAN series of the given sites.
func nordic(t *testing.T, sites ...string) []series.Series {
	t.Helper()
	var chosen []series.Series
	for key, s := range paperData(t, "data/panels/nordcan-incidence.csv") {
		if slices.Contains(sites, key.Site) {
			chosen = append(chosen, s)
		}
	}
	slices.SortFunc(chosen, func(a, b series.Series) int { return a.Compare(b.Key) })
	return chosen
}

// Carioli's Tables 3a and 3b: lung cancer deaths, fitted to 1980-2001.
func TestPaperCarioli(t *testing.T) {
	all := paperData(t, "data/replication/usa-japan-lung.csv")
	for _, country := range []string{"USA", "Japan"} {
		for _, sex := range []string{"male", "female"} {
			for horizon, aard := range carioliErrors(t, all[series.Key{Country: country, Site: "lung", Sex: sex}]) {
				name := fmt.Sprintf("%s, %s, %d years", country, sex, horizon)
				t.Logf("%s: hybrid %.1f, identity %.1f, log %.1f, average %.1f, power5 %.1f, sqrt %.1f",
					name, aard["hybrid"], aard["identity"], aard["log"], aard["average"], aard["power5"], aard["sqrt"])
				// Her main finding is that a blend of links is never the worst choice.
				worst := max(aard["identity"], aard["sqrt"], aard["power5"], aard["log"])
				if !(aard["hybrid"] < worst && aard["average"] < worst) {
					t.Errorf("%s: a blend does worst", name)
				}
				if country == "Japan" && sex == "female" {
					checkJapaneseWomen(t, horizon, aard)
				}
			}
		}
	}
}

// carioliErrors gives the AARD of the standardised rate in percent, by horizon and link.
func carioliErrors(t *testing.T, s series.Series) map[int]map[string]float64 {
	r := run(t, s, func(s *Settings) {
		s.Methods = methodsByID(t, "joinpoint-hybrid", "joinpoint-identity", "joinpoint-log", "joinpoint-average", "joinpoint-power5", "joinpoint-sqrt")
		s.Years.From, s.Origins = 1980, []int{2001}
	})
	byHorizon := map[int]map[string]float64{5: {}, 10: {}}
	for _, m := range r.Methods {
		for _, a := range m.Accuracy {
			if a.Quantity == Standardised && byHorizon[a.Horizon] != nil {
				byHorizon[a.Horizon][strings.TrimPrefix(m.Method.ID, "joinpoint-")] = 100 * a.AARD
			}
		}
	}
	return byHorizon
}

// checkJapaneseWomen allows the most to the links that bend most. They depend most on where each
// last segment begins, and the thesis gives neither its joinpoints nor the weights of its search.
func checkJapaneseWomen(t *testing.T, horizon int, aard map[string]float64) {
	t.Helper()
	for _, printed := range []struct {
		link              string
		five, ten, points float64
	}{
		{"identity", 2.606, 2.182, 0.35},
		{"sqrt", 4.735, 5.447, 0.15},
		{"hybrid", 4.575, 6.243, 0.45},
		{"average", 5.108, 6.360, 0.45},
		{"power5", 6.239, 8.147, 1},
		{"log", 7.281, 10.163, 2.25},
	} {
		want := printed.five
		if horizon == 10 {
			want = printed.ten
		}
		testenv.Tolerance{Absolute: min(printed.points, 0.22*want)}.Check(t, fmt.Sprintf("AARD of %s at %d years", printed.link, horizon), aard[printed.link], want)
	}
	if !slices.IsSorted([]float64{aard["identity"], aard["sqrt"], aard["average"], aard["power5"], aard["log"]}) {
		t.Errorf("the links do not rank as hers at %d years: %v", horizon, aard)
	}
}

// Møller's Table III: the median error of the total for the last five of 10 or 20 projected years.
func TestPaperMoller(t *testing.T) {
	all := nordic(t, "Lip", "Oral cavity", "Oesophagus", "Stomach", "Colon", "Rectum and anus", "Pancreas", "Larynx", "Lung", "Breast",
		"Cervix uteri", "Corpus uteri", "Ovary etc.", "Prostate", "Testis", "Kidney", "Bladder", "Melanoma of skin", "Thyroid",
		"Non-Hodgkin lymphoma", "Hodgkin lymphoma", "Multiple myeloma", "Leukemia")
	// The paper pools three with "other sites", and some start too late for these origins.
	all = slices.DeleteFunc(all, func(s series.Series) bool {
		return slices.Contains([]string{"Lip female", "Larynx female", "Breast male"}, s.Site+" "+s.Sex) || s.Observed.Periods[0].From > 1960
	})
	ids := []string{"apc-log", "apc-plugin", "power5", "power5-full-drift", "power5-age-drift", "power2", "power5-weighted", "power5-recent",
		"short-base", "short-base-plugin", "ac-slope", "short-apc", "short-apc-16", "present-rates", "naive-counts"}
	if !*wholePapers {
		ids = []string{"apc-log", "power5", "power5-full-drift", "power5-recent", "naive-counts"}
	}
	const twentyYears = 2
	medians := map[string][]float64{}
	for _, id := range ids {
		for _, design := range [][2]int{{1979, 10}, {1987, 10}, {1979, 20}} {
			errors := make([]float64, len(all))
			inParallel(all, func(i int, s series.Series) { errors[i] = lastFiveYearsError(t, s, id, design[0], design[1]) })
			medians[id] = append(medians[id], 100*median(errors))
		}
		t.Logf("%s on %d series: %.1f", id, len(all), medians[id])
	}
	for design := range 3 {
		for _, finding := range [][2]string{{"power5", "apc-log"}, {"power5-recent", "power5"}, {"power5", "naive-counts"}} {
			if medians[finding[0]][design] >= medians[finding[1]][design] {
				t.Errorf("%s does not beat %s in design %d, as it does in the paper", finding[0], finding[1], design)
			}
		}
	}
	if medians["power5"][twentyYears] >= medians["power5-full-drift"][twentyYears] {
		t.Error("cutting the drift does not help at 20 years, as it does in the paper")
	}
}

func lastFiveYearsError(t *testing.T, s series.Series, id string, origin, horizon int) float64 {
	settings := DefaultSettings()
	settings.Methods = methodsByID(t, id)
	analysis, err := Prepare(s, settings)
	if err != nil {
		t.Error(err)
		return math.NaN()
	}
	fit := backtestAll(analysis, origin, horizon)[0]
	if fit.Status != OK {
		t.Errorf("%s on %v: %s", id, s.Key, fit.Detail)
		return math.NaN()
	}
	var predicted, observed float64
	for _, p := range fit.Predictions[horizon-5:] {
		predicted += p.Of(Cases).Value
		observed += s.Observed.Where(p.Period.Contains).Regroup([]series.AgeBand{series.AllAges}).Cases[0][0]
	}
	return math.Abs(predicted/observed - 1)
}

// Knoll's Figure 3: the coverage of 2015 by 95% intervals, per age group from 20 to 84 and then averaged.
func TestPaperKnoll(t *testing.T) {
	all := nordic(t, "Brain, central nervous system", "Kidney", "Melanoma of skin", "Lung", "Breast", "Colorectal", "Prostate")
	ids, horizons := []string{"bapc"}, []int{2, 20}
	if *wholePapers {
		ids, horizons = []string{"nb-intercept", "nb-age-period", "nb-gam", "nb-tensor", "bapc"}, []int{2, 5, 10, 15, 20}
	}
	for _, id := range ids {
		method := methodsByID(t, id)[0]
		if unchecked, err := method.With("check_fit", "false"); err == nil {
			method = unchecked
		}
		var means []float64
		for _, horizon := range horizons {
			coverage := make([]float64, len(all))
			inParallel(all, func(i int, s series.Series) {
				coverage[i] = coverageByAge(t, method, s.Observed.Regroup(testenv.Bands(20, 5, 13)), 2015-horizon)
			})
			means = append(means, 100*stat.Mean(coverage, nil))
		}
		t.Logf("%s on %d series, %v years ahead: %.0f", id, len(all), horizons, means)
		// The paper finds over 75% at every horizon.
		if id == "bapc" && !(floats.Min(means) > 92) {
			t.Errorf("bapc covers %.0f", means)
		}
	}
}

func coverageByAge(t *testing.T, method Method, table series.Table, origin int) float64 {
	const draws = 2000
	task := forecasttest.Task(table, origin)
	result, err := task.Run(modelOf(method))
	if err != nil {
		t.Error(err)
		return math.NaN()
	}
	rng, last := task.Seed.Random(method.ID), len(task.Future.Periods)-1
	means, counts := series.NewGrid(last+1, len(table.Ages)), series.NewGrid(len(table.Ages), draws)
	for d := range draws {
		result.Draw(rng, means)
		for a, mean := range means[last] {
			if mean > 0 {
				counts[a][d] = distuv.Poisson{Lambda: min(mean, 1e12), Src: rng}.Rand()
			}
		}
	}
	covered := 0.0
	for a, observed := range table.Cases[len(table.Cases)-1] {
		slices.Sort(counts[a])
		if counts[a][draws/40-1] <= observed && observed <= counts[a][draws-draws/40] {
			covered++
		}
	}
	return covered / float64(len(table.Ages))
}

// Neira González's comparison: the mean squared error of Spain's log death rates at ages 25-100 in 2000-2009.
func TestPaperNeira(t *testing.T) {
	tables := []series.Table{testdataset.Spain(t, "male"), testdataset.Spain(t, "female")}
	ours := map[string][]float64{}
	for _, method := range methodsByID(t, "lee-carter", "lee-miller", "booth-maindonald-smith", "hyndman-ullah", "hyndman-ullah-robust",
		"hyndman-ullah-weighted", "functional-ets", "kernel-direct", "kernel-recursive", "kernel-functional") {
		for _, table := range tables {
			ours[method.ID] = append(ours[method.ID], meanSquaredLogError(t, method, table))
		}
		t.Logf("%s, men and women: %.4f", method.ID, ours[method.ID])
	}
	// These are the means of the thesis's Tables 2.1 to 2.4, which rest on an earlier release of the data.
	for _, printed := range []struct {
		id                 string
		men, women, within float64
	}{
		{"lee-carter", 0.0761, 0.0179, 0.04},
		{"lee-miller", 0.0419, 0.0167, 0.135},
		{"booth-maindonald-smith", 0.1186, 0.0543, 0.06},
		{"hyndman-ullah", 0.0683, 0.0124, 0.11},
		{"kernel-functional", 0.0522, 0.0351, 0.08},
	} {
		testenv.Tolerance{Relative: printed.within}.CheckAll(t, printed.id, ours[printed.id], []float64{printed.men, printed.women})
	}
}

func meanSquaredLogError(t *testing.T, method Method, table series.Table) float64 {
	t.Helper()
	table = table.Where(series.Period{From: 1960, To: 2009}.Contains).Regroup(testenv.Bands(25, 1, 76))
	result, err := forecasttest.Task(table, 1999).Run(modelOf(method))
	if err != nil {
		t.Fatal(err)
	}
	var squares []float64
	for year, expected := range result.Expected {
		for a, deaths := range table.Cases[40+year] {
			logRatio := math.Log(expected[a] / deaths)
			squares = append(squares, logRatio*logRatio)
		}
	}
	return stat.Mean(squares, nil)
}
