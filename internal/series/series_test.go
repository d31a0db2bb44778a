package series

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func TestParseAgeBand(t *testing.T) {
	for text, want := range map[string]AgeBand{"37": {37, 37}, "37.0": {37, 37}, "35-39": {35, 39}, "05 – 09": {5, 9}, "85+": {85, OpenEnd}} {
		if got, err := ParseAgeBand(text); err != nil || got != want {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "-5", "37.5", "39-35", "999", "1,000", "all", "85-"} {
		if got, err := ParseAgeBand(text); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestParsePeriod(t *testing.T) {
	for text, want := range map[string]Period{"1990": {1990, 1990}, "1988-1992": {1988, 1992}} {
		if got, err := ParsePeriod(text); err != nil || got != want || got.String() != text {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"90", "1988-92", "1992-1988", "2020.7", "1990+"} {
		if got, err := ParsePeriod(text); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestFiveYearBands(t *testing.T) {
	ages := []AgeBand{{0, 0}, {1, 4}, {5, 14}, {15, 17}, {18, 24}, {25, 84}, {85, 89}, {90, OpenEnd}}
	want := []AgeBand{{0, 4}, {5, 14}, {15, 17}, {18, 24}, {25, 84}, {85, OpenEnd}}
	if diff := cmp.Diff(want, FiveYearBands(ages)); diff != "" {
		t.Error(diff)
	}
}

func TestRegroupKeepsAMissingCountMissing(t *testing.T) {
	table := Table{
		Ages: []AgeBand{{0, 0}, {1, 1}, {2, 2}}, Periods: []Period{{2000, 2000}, {2001, 2001}},
		Cases: Grid{{1, 2, 4}, {1, Missing(), 4}}, Population: Grid{{10, 20, 40}, {10, 20, 40}},
	}
	got := table.Regroup([]AgeBand{{0, 1}})
	if diff := cmp.Diff([]Grid{{{3}, {Missing()}}, {{30}, {30}}}, []Grid{got.Cases, got.Population}, cmpopts.EquateNaNs()); diff != "" {
		t.Error(diff)
	}
}
