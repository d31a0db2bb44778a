package datasets

import (
	"fmt"
	"strings"
	"testing"

	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

const (
	hmdHeader      = "  Year    Age    Female    Male    Total\n"
	deathsTitle    = "Utopia, Total Population, Deaths (period 5x1), \tLast modified: 01 Jan 2020\n\n"
	exposuresTitle = "Utopia, Total Population, Exposure to risk (period 5x1)\n\n"
	mxTitle        = "Utopia, Total Population, Death rates (period 5x1)\n\n"

	hmdDeaths = hmdHeader + `  2000  0      40.00  50.00  90.00
  2000  1-4     8.00  10.00  18.00
  2000  5-14    4.00   5.50   9.50
  2000  15-109 80.00  90.00 170.00
  2000  110+   24.00   0.00  24.00
`
	hmdExposures = hmdHeader + `  2000  0       1000.00  1000.00   2000.00
  2000  1-4     4000.00  4000.00   8000.00
  2000  5-14   10000.00 10000.00  20000.00
  2000  15-109 50000.00 50000.00 100000.00
  2000  110+      20.00     0.00     20.00
`
	hmdMx = hmdHeader + `  2000  0      0.040000 0.050000 0.045000
  2000  1-4    0.002000 0.002500 0.002250
  2000  5-14   0.000400 0.000550 0.000475
  2000  15-109 0.001600 0.001800 0.001700
  2000  110+   1.200000        . 1.200000
`
)

func TestHMDFilesGiveThreeSexes(t *testing.T) {
	for name, c := range map[string]struct{ table, population, country string }{
		"titled":             {deathsTitle + hmdDeaths, exposuresTitle + hmdExposures, "Utopia, Total Population"},
		"deaths untitled":    {hmdDeaths, exposuresTitle + hmdExposures, "Utopia, Total Population"},
		"exposures untitled": {deathsTitle + hmdDeaths, hmdExposures, "Utopia, Total Population"},
		"both untitled":      {hmdDeaths, hmdExposures, ""},
		"rates":              {mxTitle + hmdMx, exposuresTitle + hmdExposures, "Utopia, Total Population"},
		"rates untitled":     {hmdMx, hmdExposures, ""},
	} {
		t.Run(name, func(t *testing.T) {
			got, problems := read(t, c.table, c.population)
			if len(got) != 3 || strings.Contains(name, "untitled") != strings.Contains(problems, "warning: there is no title") {
				t.Fatal(problems)
			}
			for i, sex := range []string{"both", "female", "male"} {
				if s := got[i]; s.Key != (series.Key{Country: c.country, Sex: sex}) || s.Measure != series.Mortality || s.RatesOnly {
					t.Errorf("%+v", s)
				}
			}
			checkGrids(t, got[0].Observed, series.Grid{{90, 18, 9.5, 170, 24}}, series.Grid{{2000, 8000, 20000, 100000, 20}})
			checkGrids(t, got[2].Observed, series.Grid{{50, 10, 5.5, 90, 0}}, series.Grid{{1000, 4000, 10000, 50000, 0}})
		})
	}
}

func TestHMDRatesAloneArePerHundredThousand(t *testing.T) {
	got, problems := readNamed(t, "Mx_5x5.txt", strings.ReplaceAll(hmdMx, "2000  ", "2000-2004  "))
	if len(got) != 3 || !got[2].RatesOnly || strings.Contains(problems, "title") {
		t.Fatal(problems)
	}
	checkGrids(t, got[2].Observed, series.Grid{{25000, 1250, 275, 900, series.Missing()}}, series.Grid{{5e5, 5e5, 5e5, 5e5, 5e5}})
}

func TestHMDDeathsWithoutExposureDoNotStopTheRest(t *testing.T) {
	deaths := strings.Replace(hmdDeaths, "24.00   0.00", "23.00   1.00", 1)
	rows := strings.TrimPrefix(deaths, hmdHeader)
	got, problems := read(t, deathsTitle+deaths+strings.ReplaceAll(rows, "2000", "2001")+strings.ReplaceAll(rows, "2000", "1999"), exposuresTitle+hmdExposures)
	for _, want := range []string{
		"a.csv:9: warning: Utopia, Total Population, male: there is no population for 2001, which is left out",
		"a.csv:14: warning: Utopia, Total Population, male: there is no population for 1999, which is left out",
		"a.csv:8: warning: Utopia, Total Population, male: deaths with an exposure of zero are taken as missing, first in 2000 at age 110+",
	} {
		if len(got) != 3 || !strings.Contains(problems, want) {
			t.Fatalf("want %s\ngot  %s", want, problems)
		}
	}
	checkGrids(t, got[2].Observed, series.Grid{{50, 10, 5.5, 90, series.Missing()}}, series.Grid{{1000, 4000, 10000, 50000, 0}})
}

func TestFaultsInHMDFilesNameFileLineAndCause(t *testing.T) {
	change := func(from, to string) string { return strings.Replace(deathsTitle+hmdDeaths, from, to, 1) }
	for _, c := range []struct{ name, text, want string }{
		{"a", change("8.00", "-8.00"), "a:5: error: Female: -8.00 is negative"},
		{"a", change("8.00", ""), "a:5: error: the row has 4 fields and the header has 5"},
		{"a", change("1-4", "young"), `a:5: error: Age: "young" is not an age`},
		{"a", change("period", "cohort"), "a:1: error: the file is by year of birth"},
		{"a", change("Deaths", "Population size"), "a:1: error: the file holds the population on 1 January"},
		{"a", deathsTitle + hmdDeaths + mxTitle + hmdMx, "a:9: error: another file starts here"},
		{"a", deathsTitle + hmdHeader, "a:3: error: there are no rows below the header"},
		{"a", hmdHeader + "2000 0+ 1 2 3\n", "a:1: error: nothing says whether the file holds deaths, exposures or death rates"},
		{"a", hmdHeader + "2000 0+ 10.5 20.5 15.5\n", "a:1: error: nothing says whether"},
		{"a", hmdExposures, "a:2: error: male has a population and no counts"},
		{"Deaths_5x1.txt", hmdExposures, "Deaths_5x1.txt:1: error: there is no title, and the numbers do not look like the deaths"},
		{"Deaths_5x1.txt", hmdMx, "do not look like the deaths"},
		{"Exposures_5x1.txt", hmdDeaths, "do not look like the exposures"},
		{"cMx_5x1.txt", hmdMx, "by its name the file is by year of birth"},
		{"Population5.txt", hmdExposures, "by its name the file holds the population on 1 January"},
	} {
		if _, problems := readNamed(t, c.name, c.text); !strings.Contains(problems, c.want) {
			t.Errorf("want %s\ngot  %s", c.want, problems)
		}
	}
	for population, want := range map[string]string{hmdDeaths: "deaths", hmdMx: "death rates"} {
		if _, problems := read(t, hmdDeaths, population); !strings.Contains(problems, fmt.Sprintf("pop.csv:1: error: the file holds %s, but a population needs", want)) {
			t.Error(problems)
		}
	}
	dir := testenv.WriteFiles(t, map[string]string{"a": hmdDeaths, "b": exposuresTitle + hmdExposures, "c": "Erewhon, " + exposuresTitle + hmdExposures})
	if _, problems := readIn(dir, Source{Files: []string{"a"}, PopulationFiles: []string{"b", "c"}}); !strings.Contains(problems, "a:2: error: the file has no title to name its country") {
		t.Error(problems)
	}
}

func FuzzHMD(f *testing.F) {
	fuzzReading(f, deathsTitle+hmdDeaths, hmdMx, hmdExposures, mxTitle+hmdMx)
}
