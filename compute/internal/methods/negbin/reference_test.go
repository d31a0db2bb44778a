package negbin

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/forecast/forecasttest"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

func mustFit(t *testing.T, method forecast.Method, task forecasttest.Trial, options ...string) *fit {
	t.Helper()
	m := forecasttest.Model(t, method, options...).(*model)
	f, err := m.fit(m.windowOf(task.History))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// standardErrors are those of the log rates.
func (f *fit) standardErrors(period series.Period) []float64 {
	errors := make([]float64, len(f.window.Ages))
	for a := range errors {
		row := mat.NewVecDense(len(f.coefficients), f.row(a, period))
		errors[a] = math.Sqrt(mat.Inner(row, f.covariance, row))
	}
	return errors
}

type referenceFit struct {
	Theta      float64
	Forecast   series.Grid `json:"forecast_count"`
	ForecastSE series.Grid `json:"forecast_link_se"`
	Totals     []float64   `json:"forecast_total"`
	Fitted     series.Grid `json:"fitted_count"`
	FittedSE   series.Grid `json:"fitted_link_se"`
}

type referenceFile struct {
	GAM struct{ Cases map[string]referenceFit }
	NB  struct {
		Cases map[string]struct {
			Intercept   referenceFit `json:"intercept_only"`
			AgeByPeriod referenceFit `json:"age_by_period"`
		}
	} `json:"negative_binomial"`
}

func readReference(t *testing.T) referenceFile {
	t.Helper()
	file := testenv.ReadJSON[referenceFile](t, testenv.Shared(t, "reference/glm.json"))
	if len(file.GAM.Cases) != 4 || len(file.NB.Cases) != 4 {
		t.Fatal("want four reference series")
	}
	return file
}

func TestGLMsMatchMASS(t *testing.T) {
	tol := testenv.Tolerance{Relative: 1e-5}
	for name, c := range readReference(t).NB.Cases {
		task := forecasttest.Task(testenv.ReferenceTable(t, name), 2005)
		for method, want := range map[*forecast.Method]referenceFit{&Intercept: c.Intercept, &AgePeriod: c.AgeByPeriod} {
			t.Run(name+"/"+method.ID, func(t *testing.T) {
				f, got := mustFit(t, *method, task), forecasttest.Project(t, *method, task, "check_fit=false")
				tol.Check(t, "theta", f.theta, want.Theta)
				for p, period := range task.Future.Periods {
					tol.CheckAll(t, "forecast", got.Expected[p], want.Forecast[p])
					tol.CheckAll(t, "standard errors", f.standardErrors(period), want.ForecastSE[p])
				}
			})
		}
	}
}

func TestTensorMatchesMgcv(t *testing.T) {
	for name, want := range readReference(t).GAM.Cases {
		t.Run(name, func(t *testing.T) {
			task := forecasttest.Task(testenv.ReferenceTable(t, name), 2005)
			f, got := mustFit(t, Tensor, task), forecasttest.Project(t, Tensor, task)
			totals, cells, errorFactor := 0.0, 0.0, 1.0
			compareErrors := func(period series.Period, wanted []float64) {
				for a, se := range f.standardErrors(period) {
					errorFactor = max(errorFactor, se/wanted[a], wanted[a]/se)
				}
			}
			for p, period := range task.Future.Periods {
				totals = max(totals, math.Abs(floats.Sum(got.Expected[p])/want.Totals[p]-1))
				compareErrors(period, want.ForecastSE[p])
			}
			for p, fitted := range f.kept().forecast(f.window).Expected {
				for a, count := range want.Fitted[p] {
					if count > 20 {
						cells = max(cells, math.Abs(fitted[a]/count-1))
					}
				}
				compareErrors(f.window.Periods[p], want.FittedSE[p])
			}
			t.Logf("totals differ by %.4f, fitted cells by %.4f, standard errors by a factor of %.2f", totals, cells, errorFactor)
			if !(totals <= 0.06 && cells <= 0.035 && errorFactor <= 2.3) {
				t.Error("want at most 0.06, 0.035 and 2.3")
			}
		})
	}
}

// testdata/testis.R writes the expected values, with the same bases and penalties as here.
func TestMatchesROnTheShippedTestisSeries(t *testing.T) {
	reference := testenv.ReadJSON[map[string]struct{ Counts, Errors series.Grid }](t, "testdata/testis.json")
	task := forecasttest.Task(testdataset.Example(t, "denmark-testis").Observed.Regroup(testenv.Bands(15, 5, 14)), 1986)
	for _, v := range variants {
		t.Run(v.name, func(t *testing.T) {
			f, got, want := mustFit(t, v.method, task, v.options...), forecasttest.Project(t, v.method, task, v.options...), reference[v.name]
			counts, errors := testenv.Tolerance{Relative: 1e-4}, testenv.Tolerance{Relative: 1e-4}
			if strings.Contains(got.Detail.String(), "effective") {
				// The search finds smoothing parameters to about 2%, and mgcv's errors rest on the expected information.
				counts.Relative, errors.Relative = 0.0025, 0.0125
			}
			for p, period := range task.Future.Periods {
				counts.CheckAll(t, "forecast", got.Expected[p], want.Counts[p])
				errors.CheckAll(t, "standard errors", f.standardErrors(period), want.Errors[p])
			}
		})
	}
}

func BenchmarkLung(b *testing.B) {
	task := forecasttest.Task(testenv.ReferenceTable(b, "lung_female"), 2005)
	for _, v := range variants {
		b.Run(v.name, func(b *testing.B) {
			for b.Loop() {
				forecasttest.Project(b, v.method, task, v.options...)
			}
		})
	}
}
