package datasets

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

const rates = "year,age,rate\n2000-2004,0-64,2.5\n2000-2004,65+,40\n2005,0-64,0\n2005,65+,44\n2006,0-64,\n2006,65+,\n"

func checkGrids(t *testing.T, got series.Table, cases, population series.Grid) {
	t.Helper()
	if diff := cmp.Diff([]series.Grid{cases, population}, []series.Grid{got.Cases, got.Population}, cmpopts.EquateNaNs()); diff != "" {
		t.Error(diff)
	}
}

func TestRatesAloneGetStandInsAndNoFuture(t *testing.T) {
	got, problems := read(t, rates, "")
	want := series.Series{
		Measure: series.Incidence, RatesOnly: true, Future: series.Table{Ages: twoAges},
		Observed: series.Table{
			Ages: twoAges, Periods: []series.Period{{From: 2000, To: 2004}, {From: 2005, To: 2005}},
			Cases: series.Grid{{12.5, 200}, {0, 44}}, Population: series.Grid{{5e5, 5e5}, {1e5, 1e5}},
		},
	}
	if diff := cmp.Diff([]series.Series{want}, got); diff != "" || problems != "" {
		t.Error(problems, diff)
	}
}

func TestRatesAndAPopulationGiveCounts(t *testing.T) {
	const counted = "year,age,rate\n2000,0-64,2.5\n2000,65+,40\n"
	for _, c := range []struct{ table, population string }{
		{"year,age,rate,population\n2000,0-64,2.5,200000\n2000,65+,40,30000\n2001,0-64,,200000\n2001,65+,,31000\n", ""},
		{counted, "age,2000,2001\n0-64,200000,200000\n65+,30000,31000\n"},
	} {
		got, problems := read(t, c.table, c.population)
		if problems != "" || got[0].RatesOnly || !cmp.Equal(got[0].Future.Periods, testenv.Periods(2001, 1, 1)) {
			t.Fatal(problems, got)
		}
		checkGrids(t, got[0].Observed, series.Grid{{5, 12}}, series.Grid{{200000, 30000}})
	}
}

func TestRatesBesideCountsAreIgnored(t *testing.T) {
	got, problems := read(t, "site,year,age,cases,population,rate\nA,2000,0+,5,1000,~\nA,2001,0+,,1000,-\nA,2002,0+,,1000,9\nB,2000,0+,,,7\n", "")
	if problems != "" || got[0].RatesOnly || !got[1].RatesOnly {
		t.Fatal(problems, got)
	}
	checkGrids(t, got[0].Observed, series.Grid{{5}}, series.Grid{{1000}})
	checkGrids(t, got[1].Observed, series.Grid{{7}}, series.Grid{{1e5}})
}

func TestFaultsInRatesNameFileLineAndCause(t *testing.T) {
	change := func(from, to string) string { return strings.Replace(rates, from, to, 1) }
	for _, c := range []struct{ text, population, want string }{
		{change("40", "-40"), "", "a.csv:3: error: rate: -40 is negative"},
		{change("40", ""), "", "a.csv:3: warning: the series: rates are missing in 2000-2004"},
		{change("2005,65+,44\n", ""), "", "a.csv:4: error: the series has no row for 2005, ages 65+; add each with a rate"},
		{rates + "2005,65+,45\n", "", "a.csv:8: error: the series already has a row for 2005, ages 65+, at a.csv:5"},
		{"year,age,rate,rate\n2000,0+,1,2\n", "", "a.csv:1: error: there are two columns named rate"},
		{"year;age;rate\n2000;0+;1.234\n", "", `a.csv:2: error: rate: "1.234" could mean 1.234 or 1234`},
		{rates, "year,age,population\n2005,0-64,900\n2005,65+,100\n", "a.csv:2: warning: the series: there is no population for 2000-2004, which is left out"},
		{rates, "year,age,population\n2005,0+,1000\n", "a.csv:4: error: the series has no population for its years and ages"},
	} {
		if _, problems := read(t, c.text, c.population); !strings.Contains(problems, c.want) {
			t.Errorf("want %s\ngot  %s", c.want, problems)
		}
	}
}
