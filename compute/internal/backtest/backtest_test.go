package backtest

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"oncocast/compute/internal/summary"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

func TestDefaultOrigins(t *testing.T) {
	for _, c := range []struct {
		periods []series.Period
		want    []int
	}{
		{testenv.Periods(1960, 1, 56), []int{1995, 2000, 2005}},
		{testenv.Periods(1990, 1, 26), []int{2005, 2010}},
		{testenv.Periods(2004, 1, 12), []int{2011}},
		{testenv.Periods(2011, 1, 5), nil},
		{testenv.Periods(1955, 5, 5), []int{1969, 1974}},
		{append(testenv.Periods(1943, 5, 10), series.Period{From: 1993, To: 1996}), []int{1977, 1982, 1987}},
	} {
		if got := DefaultOrigins(c.periods, 10); !slices.Equal(got, c.want) {
			t.Errorf("from %v: got %v, want %v", c.periods[0], got, c.want)
		}
	}
}

func TestScoresAverageUpToEachHorizon(t *testing.T) {
	trials := []Trial{
		{summary.Range{Value: 1, Upper80: 2, Upper95: 3}, 0, 9},                                // divided by 0.5
		{summary.Range{Value: 110, Lower80: 105, Upper80: 120, Upper95: 130}, 100, 5},          // 10% over
		{summary.Range{Value: 70, Lower80: 60, Upper80: 80, Lower95: 50, Upper95: 90}, 100, 5}, // 30% under
	}
	want := []Score{{5, 2, 0.2, 0, 0.5}, {10, 3, 0.8, 1.0 / 3, 2.0 / 3}}
	if diff := cmp.Diff(want, Scores(trials, 5), cmpopts.EquateApprox(1e-12, 0)); diff != "" {
		t.Error(diff)
	}
}
