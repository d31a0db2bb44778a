package datasets

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

func poissonRegistry() series.Table {
	rng := rand.New(rand.NewPCG(3, 4))
	return simulatedRegistry(210_123, func(mean float64) float64 { return distuv.Poisson{Lambda: mean, Src: rng}.Rand() })
}

// long has a row for each cell, with some last columns.
func long(table series.Table, headings string, last func(p, a int) []string) string {
	var text strings.Builder
	text.WriteString("year,age," + headings + "\n")
	for p, period := range table.Periods {
		for a, age := range table.Ages {
			for _, cells := range last(p, a) {
				fmt.Fprintf(&text, "%v,%v,%s\n", period, age, cells)
			}
		}
	}
	return text.String()
}

func TestNumbersThatAreNotWhatTheirHeadingSays(t *testing.T) {
	table := poissonRegistry()
	_, people := unnamed(table, 0)
	per := func(base float64, format string) func(p, a int) []string {
		return func(p, a int) []string {
			return []string{fmt.Sprintf(format, base*table.Cases[p][a]/table.Population[p][a])}
		}
	}
	shares := matrix(table, func(a int) string { return table.Ages[a].String() }, func(p, a int) float64 {
		return tenths(100 * table.Cases[p][a] / floats.Sum(table.Cases[p]))
	})
	for name, c := range map[string]struct {
		text, says string
		want       outcome
	}{
		"rates headed cases": {long(table, "cases", per(1e5, "%.2f")), "as rate", stopped},
		"percentages":        {shares, "add up to 100", stopped},
		"rates per 100,000":  {long(table, "rate", per(1e5, "%.2f")), "", quiet},
		"rates per 1,000":    {long(table, "rate", per(1e3, "%.5f")), "per 1000", stopped},
		"rates per person":   {long(table, "rate", per(1, "%.5f")), "set the data set's scale", confirm},
	} {
		if _, got, said := outcomeOf(t, c.text, people, Source{}); got != c.want || !strings.Contains(said, c.says) {
			t.Errorf("%s: %s, want %s\n%s", name, got, c.want, said)
		}
	}
}

func TestATotalAmongStrataIsKnownByItsNumbers(t *testing.T) {
	table := poissonRegistry()
	_, people := unnamed(table, 0)
	for name, c := range map[string]struct {
		// shares are those of the cases in the first two strata. The third has the rest, or else all.
		share   float64
		isTotal bool
	}{"a total": {0.5, true}, "a total with cases of unknown race": {0.47, true}, "a large part": {0.24, false}} {
		rng := rand.New(rand.NewPCG(5, 6))
		text := long(table, "race,cases", func(p, a int) []string {
			n := table.Cases[p][a]
			first := math.Floor(n * c.share * (0.5 + rng.Float64()))
			second := math.Max(0, math.Floor(2*c.share*n)-first)
			if !c.isTotal {
				second = distuv.Binomial{N: n - first, P: 0.32, Src: rng}.Rand()
				n -= first + second
			}
			return []string{fmt.Sprint("White,", first), fmt.Sprint("Black,", second), fmt.Sprint("Everybody,", n)}
		})
		data, _, _ := outcomeOf(t, text, people, Source{})
		var problems problem.List
		s, _, ok := data.Series(series.Key{}, &problems)
		if !ok || !floats.Equal(s.Observed.Cases[9], table.Cases[9]) || strings.Contains(problems.String(), "taken for their total") != c.isTotal {
			t.Errorf("%s: %v\n%s", name, s.Observed.Cases, &problems)
		}
	}
}

func TestABandWithLessThanItsPartGetsAWarning(t *testing.T) {
	data, _, _ := outcomeOf(t, "year,age,cases,population\n2019,0+,3,9000\n2019,50+,40,8000\n", "", Source{})
	var problems problem.List
	data.Series(series.Key{}, &problems)
	if !strings.Contains(problems.String(), "ages 0+, is not the sum") {
		t.Error(&problems)
	}
}

func TestTheSexInATitle(t *testing.T) {
	titled := func(sex string, cases int) string {
		return fmt.Sprintf("\"Table 1: Number of new cases, %s, England\"\nage,2019\n0+,%d\n", sex, cases)
	}
	dir := testenv.WriteFiles(t, map[string]string{"1.csv": titled("males", 5), "2.csv": titled("females", 6)})
	rows, problems := sourceRows(dir, record.Want{})
	checkRows(t, rows, "male 2019 0+: counts=5", "female 2019 0+: counts=6")
	if problems != "" {
		t.Error(problems)
	}
	for sex, want := range map[string]outcome{"both": confirm, "female": confirm, "male": quiet} {
		if _, got, said := outcomeOf(t, titled("males", 5), "sex,year,age,population\n"+sex+",2019,0+,900\n", Source{}); got != want {
			t.Errorf("beside a population of %s: %s\n%s", sex, got, said)
		}
	}
}

func TestOlderWesternEncodings(t *testing.T) {
	const text = "Année;Âge;Óbitos (N.º)\n2019;0+;5\n"
	for name, encoding := range map[string]*charmap.Charmap{"Windows-1252": charmap.Windows1252, "Mac Roman": charmap.Macintosh, "DOS 850": charmap.CodePage850} {
		encoded, _ := encoding.NewEncoder().String(text)
		var problems problem.List
		data := Read(Source{Files: []string{filepath.Join(testenv.WriteFiles(t, map[string]string{"a.csv": encoded}), "a.csv")}}, &problems)
		if problems.Errors() > 0 || data.Measure != series.Mortality || !strings.Contains(problems.String(), name) {
			t.Errorf("%s: %s", name, &problems)
		}
	}
}

func TestWHOAllCausesInListBMustExceedTheOthers(t *testing.T) {
	file := whoFile("1960 07B B000 1 900", "1960 07B B018 1 200", "1961 07B B000 1 90", "1961 07B B026 1 300")
	totals, problems := whoTotals(t, map[string]string{"morticd7": file}, record.Want{}, "All causes")
	if totals != "1960 male 900" || !strings.Contains(problems, "B000 has fewer deaths in 1961") {
		t.Error(totals, problems)
	}
}

// Any two tables are weighed against each other without a fault.
func FuzzNumbersBesideAPopulation(f *testing.F) {
	const people = "age,2000,2001,2002\n50-64,91234,91000,90100\n65-79,4000,4100,4300\n80+,900,910,920\n"
	f.Add("age,2000,2001,2002\n50-64,1,0,2\n65-79,15,20,25\n80+,40,50.5,60\n", people)
	f.Add("Lung cancer in men\nage,2000\n1,1\n2,3\n3,4\n", "sex,age,2000\nboth,1,900\nboth,2,900\nboth,3,900\n")
	f.Add("sexo,año,edad,casos\nM,2000,50-64,7\n", people)
	f.Add("Men\nyear,age,rate\n2000,50-64,0.001\n2001,50-64,0.002\n", people)
	f.Add("year,age,race,cases\n2000,0+,Black,1\n2000,0+,White,2\n2000,0+,Everybody,3\n", people)
	f.Add("Average\nyear,age,cases\n2000-2004,0+,70\n", "year,age,mean population\n2000-2004,0+,4500\n2005-2006,0+,1800\n")
	f.Fuzz(func(t *testing.T, counts, people string) {
		data, _, _ := outcomeOf(t, counts, people, Source{})
		for _, key := range data.Keys() {
			s, _, ok := data.Series(key, new(problem.List))
			if ok && slices.ContainsFunc(slices.Concat(s.Observed.Cases...), func(n float64) bool { return n < 0 || math.IsInf(n, 0) }) {
				t.Errorf("%v has the counts %v", key, s.Observed.Cases)
			}
		}
	})
}
