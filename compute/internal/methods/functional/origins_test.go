package functional

import (
	"fmt"
	"reflect"
	"testing"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/forecast/forecasttest"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

// The latest origin goes first, so that the others would see its later years if they could.
func TestAFitIsTheSameWhateverOtherOriginsHaveShared(t *testing.T) {
	table, memo := testdataset.Example(t, "denmark-testis").Observed.Regroup(testenv.Bands(20, 5, 8)), new(forecast.OriginsMemo)
	last := table.Last().To
	for _, origin := range []int{last - 5, last - 7, last - 10} {
		for _, method := range []forecast.Method{HyndmanUllah, Robust, Weighted, ETS} {
			alone, sharing := forecasttest.Task(table, origin), forecasttest.Task(table, origin)
			alone.Interventions = []int{last - 30}
			sharing.Interventions, sharing.Origins = alone.Interventions, memo
			want, got := forecasttest.Project(t, method, alone), forecasttest.Project(t, method, sharing)
			if !reflect.DeepEqual(got.Expected, want.Expected) || fmt.Sprint(got.Diagnostics()) != fmt.Sprint(want.Diagnostics()) {
				t.Errorf("%s from %d differs", method.ID, origin)
			}
		}
	}
}
