package leecarter

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"oncocast/compute/internal/methods/curves"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/forecast/forecasttest"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

type referenceFit struct {
	Failed    string
	FirstYear int       `json:"first_year"`
	A         []float64 `json:"ax"`
	B         []float64 `json:"bx"`
	K         []float64 `json:"kt"`
	Share     float64   `json:"variance_share"`
	Base      float64   `json:"mean_deviance_base"`
	Linear    float64   `json:"mean_deviance_total"`
	Forecast  struct{ Fit, Actual referenceForecast }
}

type referenceForecast struct {
	LogRates series.Grid `json:"log_rate"`
	AtLower  series.Grid `json:"log_rate_at_kt_lower95"`
	AtUpper  series.Grid `json:"log_rate_at_kt_upper95"`
}

var referenceOptions = map[string][]string{
	"none": {"adjustment=none"}, "dt": {"adjustment=dt"}, "dxt": {"adjustment=dxt"}, "e0": {"adjustment=e0"},
	"bms": {"adjustment=dxt", "period=deviance"}, "bms_bai": {"adjustment=dxt", "period=breaks"},
}

func tolerances(variant string) (k, logRate testenv.Tolerance) {
	if variant == "dt" || variant == "e0" {
		return testenv.Tolerance{Absolute: 2e-4}, testenv.Tolerance{Absolute: 1e-4}
	}
	return tight, tight
}

var tight = testenv.Tolerance{Absolute: 1e-6}

type referenceCase struct {
	Years []int `json:"forecast_years"`
	Fits  map[string]referenceFit
}

func referenceFits(t *testing.T) map[string]referenceCase {
	t.Helper()
	return testenv.ReadJSON[struct{ Cases map[string]referenceCase }](t, testenv.Shared(t, "reference/leecarter.json")).Cases
}

func referenceCurves(t *testing.T, name string) *curves.Curves {
	t.Helper()
	if name != "france_female" {
		return curves.New(forecasttest.Task(testenv.ReferenceTable(t, name), 2005).Task, 6, 18)
	}
	rows := testenv.ReadCSV(t, testenv.Shared(t, "data/france-female-all-cause.csv"))[1:]
	table := testenv.Table(testenv.Bands(25, 1, 76), testenv.Periods(1960, 1, 50), func(age series.AgeBand, year series.Period) (float64, float64) {
		row := rows[min(year.From-1960, 39)*76+age.From-25]
		return testenv.Number(t, row[2]), testenv.Number(t, row[3])
	})
	return curves.New(forecasttest.Task(table, 1999).Task, 0, 76)
}

func fitCurves(t *testing.T, c *curves.Curves, options ...string) (*fit, curves.Forecast) {
	t.Helper()
	m := forecasttest.Model(t, LeeCarter, options...).(*model)
	f, err := m.fit(c)
	if err != nil {
		t.Fatal(err)
	}
	prepared, err := m.prepare(f)
	if err != nil {
		t.Fatal(err)
	}
	result, err := prepared.Forecast(nil, 10)
	if err != nil {
		t.Fatal(err)
	}
	return f, result
}

func TestMatchesRsDemography(t *testing.T) {
	for name, reference := range referenceFits(t) {
		c := referenceCurves(t, name)
		for variant, want := range reference.Fits {
			t.Run(name+"/"+variant, func(t *testing.T) { checkFit(t, c, variant, reference.Years, want) })
		}
	}
}

func checkFit(t *testing.T, c *curves.Curves, variant string, years []int, want referenceFit) {
	t.Helper()
	options := append([]string{"estimation=svd", "variation=index"}, referenceOptions[variant]...)
	f, _ := fitCurves(t, c, options...)
	if want.Failed != "" {
		// The peer stops where no break is early enough, and we keep the whole period.
		want.FirstYear = 1960
	}
	if got := f.span().From; got != want.FirstYear {
		t.Fatalf("starts in %d, want %d", got, want.FirstYear)
	}
	if want.Failed != "" {
		return
	}
	kTolerance, rateTolerance := tolerances(variant)
	tight.CheckAll(t, "a", f.a, want.A)
	tight.Check(t, "share", f.share, want.Share)
	// We scale b otherwise where its sum is near zero.
	if floats.Norm(want.B, 1) <= 2 {
		tight.CheckAll(t, "b", f.b, want.B)
		kTolerance.CheckAll(t, "k", f.k[f.steps[0]:], want.K)
	}
	base, linear := f.meanDeviances()
	testenv.Tolerance{Relative: 1e-4}.CheckAll(t, "deviances", []float64{base, linear}, []float64{want.Base, want.Linear})
	for start, want := range map[string]referenceForecast{"fitted": want.Forecast.Fit, "actual": want.Forecast.Actual} {
		_, got := fitCurves(t, c, append([]string{"jump_off=" + start}, options...)...)
		index := got.Diagnostics()[2].Lines
		for i, year := range years {
			h := year - f.span().To - 1
			logRates := got.LogRates[h]
			rateTolerance.CheckAll(t, start, logRates, want.LogRates[i])
			for line, limit := range map[int]series.Grid{2: want.AtLower, 3: want.AtUpper} {
				change := index[line].Values[len(f.steps)+h] - index[1].Values[len(f.steps)+h]
				rateTolerance.CheckAll(t, start+" "+index[line].Label.String(), floats.AddScaledTo(make([]float64, len(f.b)), logRates, change, f.b), limit[i])
			}
		}
	}
}

func TestDefaultsAreThePublishedMethodsWhereCountsAreAmple(t *testing.T) {
	fits := referenceFits(t)["stomach_male"].Fits
	task := forecasttest.Task(testenv.ReferenceTable(t, "stomach_male").Regroup(testenv.EighteenBands()[6:]), 2005)
	for i, want := range []referenceForecast{fits["dt"].Forecast.Fit, fits["e0"].Forecast.Actual, fits["bms"].Forecast.Fit} {
		testenv.Tolerance{Absolute: 1e-4}.CheckAll(t, all[i].ID, slices.Concat(logRatesOf(t, all[i], task)...), slices.Concat(want.LogRates...))
	}
}

func TestDrawsOfTheIndexReachRsLimits(t *testing.T) {
	const draws, age = 20_000, 5
	want := referenceFits(t)["stomach_male"].Fits["dt"].Forecast.Fit
	_, got := fitCurves(t, referenceCurves(t, "stomach_male"), "variation=index")
	rng, drawn, sample := rand.New(rand.NewPCG(1, 2)), series.NewGrid(10, 12), make([]float64, draws)
	for i := range sample {
		got.Draw(rng, drawn)
		sample[i] = drawn[9][age]
	}
	slices.Sort(sample)
	// A simulated limit has a standard error of 1% of the half-width.
	tolerance := testenv.Tolerance{Absolute: 0.03 * (want.AtUpper[9][age] - want.LogRates[9][age])}
	tolerance.Check(t, "lower", stat.Quantile(0.025, stat.Empirical, sample, nil), want.AtLower[9][age])
	tolerance.Check(t, "upper", stat.Quantile(0.975, stat.Empirical, sample, nil), want.AtUpper[9][age])
}

// logRatesOf projects through the method's own entry.
func logRatesOf(t *testing.T, method forecast.Method, task forecasttest.Trial, options ...string) series.Grid {
	t.Helper()
	logRates := forecasttest.Project(t, method, task, options...).Expected
	for p, row := range logRates {
		for a := range row {
			row[a] = math.Log(row[a] / task.Future.Population[p][a])
		}
	}
	return logRates
}

func TestMatchesRsDemographyOnTheShippedTestisSeries(t *testing.T) {
	reference := testenv.ReadJSON[struct {
		Fits map[string]struct {
			referenceFit
			ByAge series.Grid `json:"log_rates_1987_1996"`
		}
	}](t, "testdata/testis.json")
	table := testdataset.Example(t, "denmark-testis").Observed.Where(series.Period{From: 1957, To: 1996}.Contains)
	task := forecasttest.Task(table.Regroup(testenv.Bands(20, 5, 7)), 1986)
	for _, variant := range []string{"none", "dt", "dxt"} {
		want := reference.Fits[variant]
		kTolerance, rateTolerance := tolerances(variant)
		f, _ := fitCurves(t, curves.New(task.Task, 0, 7), "adjustment="+variant)
		tight.CheckAll(t, "a", f.a, want.A)
		tight.CheckAll(t, "b", f.b, want.B)
		kTolerance.CheckAll(t, variant+" k", f.k, want.K)
		for h, logRates := range logRatesOf(t, LeeCarter, task, "adjustment="+variant) {
			for a, got := range logRates {
				rateTolerance.Check(t, variant+" log rate", got, want.ByAge[a][h])
			}
		}
	}
}

func TestErrorsOnSpainAreThoseOfRsDemography(t *testing.T) {
	for sex, want := range map[string][]float64{"male": {0.0732, 0.0364, 0.1177}, "female": {0.0173, 0.0151, 0.0512}} {
		table := testdataset.Spain(t, sex).Where(series.Period{From: 1960, To: 2009}.Contains).Regroup(testenv.Bands(25, 1, 76))
		for i, method := range all {
			meanSquare := 0.0
			for h, logRates := range logRatesOf(t, method, forecasttest.Task(table, 1999)) {
				for a, got := range logRates {
					meanSquare += square(got-math.Log(table.Cases[40+h][a]/table.Population[40+h][a])) / (10 * 76)
				}
			}
			t.Logf("%s, %s: %.4f", method.ID, sex, meanSquare)
			testenv.Tolerance{Relative: 0.002}.Check(t, method.ID+" "+sex, meanSquare, want[i])
		}
	}
}
