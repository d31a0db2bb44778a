package datasets

import (
	"fmt"
	"strings"
	"testing"

	"oncocast/internal/problem"
	"oncocast/internal/testenv"
)

// steadyTable is ten years of a plausible population with 400 cases a year, times the given factors.
func steadyTable(factors func(year, age int) (cases, people float64)) string {
	var text strings.Builder
	text.WriteString("year,age,cases,population\n")
	for year := 2000; year < 2010; year++ {
		for age := 0; age < 100; age += 5 {
			cases, people := factors(year, age)
			fmt.Fprintf(&text, "%d,%d-%d,%g,%g\n", year, age, age+4, 20*cases, float64(100_000-900*age)*people)
		}
	}
	return text.String()
}

func when(condition bool, factor float64) float64 {
	if condition {
		return factor
	}
	return 1
}

func TestImplausibleDataGetOneWarningAndNote(t *testing.T) {
	for want, factors := range map[string]func(year, age int) (cases, people float64){
		"":                                      func(y, _ int) (float64, float64) { return when(y%2 == 0, 1.1), 1 },
		"it is nearly flat":                     func(_, a int) (float64, float64) { return 1, 100_000 / float64(100_000-900*a) },
		"there are more people aged 80-84 than": func(_, a int) (float64, float64) { return 1, float64(1 + a*a*a) },
		"ages 40-44 are far out of line":        func(_, a int) (float64, float64) { return 1, when(a == 40, 10) },
		"a.csv:102: warning: the series: the popul":  func(y, _ int) (float64, float64) { return when(y >= 2005, 1.25), when(y >= 2005, 1.25) },
		"the population aged 40-44 jumps":            func(y, a int) (float64, float64) { return 1, when(y == 2005 && a == 40, 2) },
		"the counts jump in 2004, rising by 80%":     func(y, _ int) (float64, float64) { return when(y >= 2004, 1.8), 1 },
		"falling by 50%, and again in 2005":          func(y, _ int) (float64, float64) { return when(y == 2004, 0.5), 1 },
		"2009, looks incomplete: its count is 25% b": func(y, _ int) (float64, float64) { return when(y == 2009, 0.75), 1 },
		"2009, looks incomplete: its count is 100%":  func(y, _ int) (float64, float64) { return when(y == 2009, 0), 1 },
	} {
		_, text := sample{table: steadyTable(factors)}.part(t)
		if want == "" && text != "" || want != "" && (!strings.Contains(text, want) || strings.Count(text, "\n") != 1) {
			t.Errorf("want %s\ngot  %s", want, text)
		}
	}
}

func TestExcludedYearsAndChanceAreNoJumps(t *testing.T) {
	for _, c := range []sample{
		{table: steadyTable(func(y, _ int) (float64, float64) { return when(y == 2004 || y == 2009, 0.5), 1 }), request: Request{Exclude: []int{2004, 2009}}},
		{table: steadyTable(func(y, _ int) (float64, float64) { return 0.05 * when(y == 2004 || y == 2009, 0.5), 1 })},
	} {
		if _, text := c.part(t); text != "" {
			t.Error(text)
		}
	}
}

func TestWrongDenominatorsAreCaughtAndRealPanelsAreQuiet(t *testing.T) {
	warnings := func(file string) string {
		var problems problem.List
		Read(Source{Files: []string{testenv.Shared(t, "data/"+file)}}, &problems).Inspect(&problems)
		return problems.String()
	}
	if got := warnings("formats/seer9-wrong-population.csv"); strings.Count(got, "the age pyramid is implausible in 1973-2014") != 2 {
		t.Error(got)
	}
	if got := warnings("panels/nordcan-incidence.csv") + warnings("panels/japan-mortality.csv"); strings.Count(got, "\n") > 5 || strings.Contains(got, "population") {
		t.Errorf("149 real series gave:\n%s", got)
	}
}
