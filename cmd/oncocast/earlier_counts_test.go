package main

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"oncocast/internal/testenv"
)

// earlierCases builds an open edition and then one with suppress_below. It gives the earlier cases that the second repeats, by site and year.
func earlierCases(t *testing.T, earlier, now string, lastOfRare int) map[string]float64 {
	t.Helper()
	t.Parallel()
	data := func(last int) string {
		var text strings.Builder
		text.WriteString("site,year,age,cases,population\n")
		for year := 1991; year <= last+lastOfRare-2010; year++ {
			for a := range 5 {
				fmt.Fprintf(&text, "Rare,%d,%d-%d,%d,90000\n", year, 50+5*a, 54+5*a, 1+year%3+a*a*(9+year%5))
				if year <= last {
					fmt.Fprintf(&text, "Common,%d,%d-%d,%d,90000\n", year, 50+5*a, 54+5*a, 200+90*a+year*(a+3)%17)
				}
			}
		}
		return text.String()
	}
	const config = "datasets: {d: {file: %s}}\ngroups: {sites: {Either: [Common, Rare]}}\nanalyses: [{dataset: d, horizon: 4, backtest: {origins: []}, %s}]\n"
	dir := testenv.WriteFiles(t, map[string]string{
		"earlier.csv": data(2010), "earlier.yaml": fmt.Sprintf(config, "earlier.csv", earlier),
		"now.csv": data(2011), "site.yaml": fmt.Sprintf(config, "now.csv", now) + "suppress_below: 5\nprevious: earlier/data/projections.csv\n",
	})
	oncocastIn(t, dir, "build", "--config", "earlier.yaml", "--out", "earlier")
	oncocastIn(t, dir, "build")
	rows, cases := testenv.ReadCSV(t, filepath.Join(dir, "public", "data", "editions.csv")), map[string]float64{}
	for _, row := range rows[1:] {
		field := func(name string) string { return row[slices.Index(rows[0], name)] }
		if field("quantity") == "cases" {
			cases[field("site")+" "+field("year")] = testenv.Number(t, field("previous"))
		}
	}
	return cases
}

func TestAnEarlierEditionThatStartedFromTheActualRatesIsRounded(t *testing.T) {
	// Today's options do not show it, and the year that it started from is now excluded.
	cases := earlierCases(t, "site: Rare, methods: [{lee-carter: {jump_off: actual}}]", "site: Rare, methods: [lee-carter], exclude: [2010]", 2010)
	if len(cases) != 4 {
		t.Errorf("got %v", cases)
	}
	for when, value := range cases {
		if value != math.Round(value) {
			t.Errorf("%s is given as %v", when, value)
		}
	}
}

func TestAnEarlierSumDoesNotPassOnTheLaterCountsOfAPart(t *testing.T) {
	const analysis = "site: [Either, Common, Rare], methods: [ensemble]"
	cases := earlierCases(t, analysis, analysis, 2011)
	if _, repeated := cases["Either 2011"]; repeated || cases["Common 2011"] == 0 || cases["Either 2013"] == 0 {
		t.Errorf("the sum less the common site gives what the rare one observed in 2011: %v", cases)
	}
}
