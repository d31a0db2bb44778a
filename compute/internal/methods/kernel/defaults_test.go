package kernel

import (
	"math"
	"testing"

	"oncocast/compute/internal/methods/forecast/forecasttest"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

// testdata/testis.R writes the expected log rates.
func TestTheDefaultsMatchROnTheShippedTestisSeries(t *testing.T) {
	reference := testenv.ReadJSON[map[string][]float64](t, "testdata/testis.json")
	task := forecasttest.Task(testdataset.Example(t, "denmark-testis").Observed.Regroup(testenv.Bands(25, 5, 6)), 1986)
	for _, method := range all {
		var logRates []float64
		for p, cases := range forecasttest.Project(t, method, task).Expected {
			for a, count := range cases {
				logRates = append(logRates, math.Log(count/task.Future.Population[p][a]))
			}
		}
		testenv.Tolerance{Absolute: 1e-6}.CheckAll(t, method.ID, logRates, reference[method.ID])
	}
}
