package compute

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

func methodsByID(t testing.TB, ids ...string) []Method {
	t.Helper()
	all := Methods()
	methods := make([]Method, len(ids))
	for i, id := range ids {
		at := slices.IndexFunc(all, func(m Method) bool { return m.ID == id })
		if at < 0 {
			t.Fatalf("%s is no method", id)
		}
		methods[i] = all[at]
	}
	return methods
}

// contest is a series to be projected from an origin and scored on ten years, with each method's fit once it has run.
type contest struct {
	series.Series
	origin int
	// skipped is the number of years between the origin and those ten.
	skipped int
	fromR   []float64
	fits    []Fit
}

func readPanel(t *testing.T, panel string) map[series.Key]series.Series {
	t.Helper()
	return testdataset.Panel(t, panel)
}

func benchmarkContests(t *testing.T, panel string) []contest {
	t.Helper()
	return contestsOf(testdataset.TenYears(t, panel))
}

func contestsOf(tasks []testdataset.Task) (contests []contest) {
	for _, task := range tasks {
		contests = append(contests, contest{Series: task.Series, origin: task.Origin, skipped: task.Horizon - 10, fromR: task.FromR})
	}
	return contests
}

func runContests(t *testing.T, contests []contest, methods []Method) []contest {
	t.Helper()
	settings := DefaultSettings()
	settings.Methods = methods
	inParallel(contests, func(i int, c contest) {
		if analysis, err := Prepare(c.Series, settings); err != nil {
			t.Error(err)
		} else {
			contests[i].fits = backtestAll(analysis, c.origin, c.skipped+10)
		}
	})
	if t.Failed() {
		t.FailNow()
	}
	return contests
}

func (c contest) observed(period series.Period) []float64 {
	return c.Observed.Cases[slices.Index(c.Observed.Periods, period)]
}

// tally scores one method on the contests that another completed.
func tally(contests []contest, method, completedBy int) *testenv.Tally {
	var sum testenv.Tally
	for _, c := range contests {
		if c.fits[completedBy].Status != OK {
			continue
		}
		for _, p := range c.fits[method].Predictions {
			lead := p.Period.To - c.origin - c.skipped
			if lead < 1 {
				continue
			}
			ageError := 0.0
			for a, observed := range c.observed(p.Period) {
				ageError += math.Abs(float64(p.Marks.Ages[a].Predicted) - observed)
			}
			sum.Add(lead, floats.Sum(c.observed(p.Period)), testenv.Limits(p.Of(Cases)), ageError)
		}
	}
	return &sum
}

func count(contests []contest, method int, status Status) (n int) {
	for _, c := range contests {
		if c.fits[method].Status == status {
			n++
		}
	}
	return n
}

// againstR returns the AARD of the R package, and the number of contests in which the method gives its figures.
func againstR(contests []contest, method int) (aardOfR float64, same int) {
	for _, c := range contests {
		agrees := true
		for year, p := range c.fits[method].Predictions {
			aardOfR += 10 * math.Abs(c.fromR[year]/floats.Sum(c.observed(p.Period))-1) / float64(len(contests))
			// R's figures are stored to two decimals.
			agrees = agrees && math.Abs(p.Of(Cases).Value-c.fromR[year]) <= 0.005+1e-5*c.fromR[year]
		}
		if agrees {
			same++
		}
	}
	return aardOfR, same
}

func TestBenchmark(t *testing.T) {
	// From the table in ../shared/reference/README.md.
	ofPresentRates := map[string]float64{"nordcan-incidence": 11.16, "ci5plus-incidence": 12.64, "japan-mortality": 10.82}
	// nordpred departs from the package where an end cohort is empty.
	equalToR := map[string]int{"nordcan-incidence": 329, "ci5plus-incidence": 658, "japan-mortality": 205}
	const present, nordpred, ensemble = 0, 1, 2
	for _, panel := range testenv.Panels {
		t.Run(panel, func(t *testing.T) {
			contests := runContests(t, benchmarkContests(t, panel), methodsByID(t, "present-rates", "nordpred", "ensemble"))
			if count(contests, nordpred, OK)+count(contests, ensemble, OK) < 2*len(contests) {
				t.Fatal("nordpred or the ensemble did not complete every task")
			}
			testenv.Tolerance{Absolute: 0.005}.Check(t, "AARD of present rates", tally(contests, present, present).AARD(), ofPresentRates[panel])
			ofR, same := againstR(contests, nordpred)
			peer, ours := tally(contests, nordpred, nordpred), tally(contests, ensemble, ensemble)
			t.Logf("R: %.2f; nordpred gives its figures in %d of %d tasks\nnordpred: %v\nensemble: %v", ofR, same, len(contests), peer, ours)
			testenv.Tolerance{Relative: 0.003}.Check(t, "AARD of nordpred", peer.AARD(), ofR)
			if same < equalToR[panel] {
				t.Errorf("nordpred gives R's figures in %d tasks, want %d", same, equalToR[panel])
			}

			if ours.AARD() > 0.88*ofR || ours.AgeError() > peer.AgeError() {
				t.Error("the ensemble misses its targets for error")
			}
			for half := range 2 {
				if of80, of95 := ours.Coverage(half); of80 < 75 || of80 > 85 || of95 < 92 || of95 > 97.5 {
					t.Error("the ensemble misses its targets for coverage")
				}
			}
		})
	}
}
