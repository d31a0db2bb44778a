package datasets

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

const (
	matrix           = "age,1993-1997,1998-2002\n0-4,1,0\n5-9,2.5,3\n10+,1200,1300\n"
	matrixPopulation = "age,1993-1997,1998-2002,2003-2007\n0-4,500,510,520\n5-9,600,610,620\n10+,9000,9100,9200\n"
)

func TestWideLayoutsGiveTheSameSeries(t *testing.T) {
	replace := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(matrix) }
	ages := []series.AgeBand{{From: 0, To: 4}, {From: 5, To: 9}, {From: 10, To: series.OpenEnd}}
	want := series.Series{
		Measure: series.Incidence,
		Observed: series.Table{
			Ages: ages, Periods: testenv.Periods(1993, 5, 2),
			Cases: series.Grid{{1, 2.5, 1200}, {0, 3, 1300}}, Population: series.Grid{{500, 600, 9000}, {510, 610, 9100}},
		},
		Future: series.Table{Ages: ages, Periods: testenv.Periods(2003, 5, 1), Population: series.Grid{{520, 620, 9200}}},
	}
	for name, text := range map[string]string{
		"years across":     matrix,
		"ages across":      "Year,0-4,5-9,10+\n1993-1997,1,2.5,1200\n1998-2002,0,3,1300\n",
		"two-digit years":  replace("age", "row.names", "1993-1997", "93-97", "1998-2002", "98-02"),
		"two digits down":  ",0-4,5-9,10+\n93-97,1,2.5,1200\n98-02,0,3,1300\n",
		"shortened ends":   replace("-1997", "-97", "-2002", "–02"),
		"R's write.table":  replace("age,", "", "1993-1997", `"X93.97"`, "1998-2002", `"X98.02"`, ",", " "),
		"R's write.csv":    "\"\",year,X0.4,X5.9,X10.\n1,1993-1997,1,2.5,1200\n2,1998-2002,0,3,1300\n",
		"a cell short":     replace("age,", ""),
		"aligned":          "Cases in 1993 and 2002\n" + replace(",", "    ") + "Source: the registry\n",
		"lower bounds":     "Year;Number;Age 0;Age 5;Age 10\n1993-1997;1203,5;1;2,5;1.200\n1998-2002;1303;0;3;1.300\n",
		"totals and notes": "Lung cancer, 1993, 2002\n\n" + replace("2002\n", "2002,Total,Notes\n", "\n", ",9,x\n") + "All ages,1203.5,1303,9,\nSource: the registry\n",
		"reversed":         "1998-2002,1993-1997,age\n1300,1200,10+\n3,2.5,5-9\n0,1,0-4\n",
	} {
		got, problems := read(t, text, matrixPopulation)
		if diff := cmp.Diff([]series.Series{want}, got); diff != "" || strings.Contains(problems, "error") {
			t.Errorf("%s: %s%s", name, problems, diff)
		}
	}
}

func TestWideTableMayHoldSeveralSeries(t *testing.T) {
	got, problems := read(t, "site,sex,age,2000,2001\nLung,F,0+,1,2\nLung,M,0+,3,\n", "sex,age,2000,2001\nM,0+,100,101\nF,0+,200,201\n")
	if problems != "" || got[1].Key != (series.Key{Site: "Lung", Sex: "male"}) {
		t.Fatal(problems, got)
	}
	checkGrids(t, got[0].Observed, series.Grid{{1}, {2}}, series.Grid{{200}, {201}})
	checkGrids(t, got[1].Observed, series.Grid{{3}}, series.Grid{{100}})
}

func TestLabelsOfWideTables(t *testing.T) {
	for _, c := range []struct{ years, ages, want string }{
		{"43-47,48-52", "47 52 57", "[1943-1947 1948-1952] [45-49 50-54 55-59]"},
		{"38-42,43-47", "2.5 7.5 12.5", "[2038-2042 2043-2047] [0-4 5-9 10-14]"},
		{"98-02,03-07", "0 1 5 10", "[1998-2002 2003-2007] [0 1-4 5-9 10+]"},
		{"X2000,X2001", "75 80 85+", "[2000 2001] [75-79 80-84 85+]"},
		{"2000,2001", "47 48 49", "[2000 2001] [47 48 49]"},
	} {
		got, problems := read(t, "Rates per 100,000\nage,"+c.years+"\n"+strings.ReplaceAll(c.ages+" ", " ", ",1,2\n"), "")
		if len(got) != 1 || fmt.Sprint(got[0].Observed.Periods, got[0].Observed.Ages) != c.want {
			t.Errorf("want %s\ngot  %v %s", c.want, got, problems)
		}
	}
}

func TestWhatSaysThatAWideTableHoldsRates(t *testing.T) {
	for _, c := range []struct {
		name, title string
		values      Values
		rates       bool
		problem     string
	}{
		{"a", "", Rates, true, ""},
		{"a", "Deaths per 100 000 women\n", "", true, ""},
		{"breast-rates.csv", "", "", true, "breast-rates.csv:1: warning: the table was read as rates per 100,000"},
		{"breast-rates.csv", "", Counts, false, "has no population"},
		{"emirates.csv", "", "", false, "has no population"},
	} {
		got, problems := readIn(testenv.WriteFiles(t, map[string]string{c.name: c.title + matrix}), Source{Files: []string{c.name}, Values: c.values})
		if (len(got) == 1 && got[0].RatesOnly) != c.rates || !strings.Contains(problems, c.problem) || c.problem == "" && problems != "" {
			t.Errorf("%+v: %v %s", c, got, problems)
		}
	}
}

func TestFaultsInWideTablesNameFileLineAndCause(t *testing.T) {
	change := func(from, to string) string { return strings.Replace(matrix, from, to, 1) }
	numbered := "age,2000,2001\n"
	for group := range 18 {
		numbered += fmt.Sprintf("%d,1,1\n", group+1)
	}
	for _, c := range []struct{ text, want string }{
		{change("2.5", "-2"), "a.csv:3: error: column 1993-1997: -2 is negative"},
		{change("2.5", "2,5"), "a.csv:3: error: the row has 4 fields and needs 3"},
		{change(",2.5", ""), "a.csv:3: error: the row has 2 fields and needs 3"},
		{change("5-9", "5-Sep"), `a.csv:3: error: age: "5-Sep" looks like an age group that a spreadsheet turned into a date`},
		{change("5-9", "0-4"), "a.csv:3: error: the series already has a row for 1993-1997, ages 0-4, at a.csv:2"},
		{change("1998-2002", "1993-1997"), "a.csv:1: error: there are two columns named 1993-1997"},
		{change("1998-2002", "19x8"), `a.csv:1: error: year: "19x8" is not a year`},
		{change("age", "age,race"), `a.csv:1: error: the column "race" is not a year, an age, a total, country, site or sex`},
		{change("1993-1997,1998-2002", "98-02,93-97"), `a.csv:1: error: year: the century of "93-97" is not clear`},
		{",58-62,63-67\n50-54,1,2\n55-59,3,4\n", "a.csv:1: error: it is not clear which way the years run"},
		{"age;2000;2001\n0+;1.234;5\n", `a.csv:2: error: column 2000: "1.234" could mean 1.234 or 1234`},
		{"age,2000,2001\n2.5,1,1\n3,1,1\n", "a.csv:2: error: ages that end in .5 are read only as the midpoints"},
		{numbered, "a.csv:2: error: the ages 1 to 18 may be the numbers of age groups"},
		{"Population in thousands\n" + matrix, `a.csv:2: error: the title says "thousands"`},
		{"Rates per 1,000\n" + matrix, `a.csv:2: error: the title says "per 1,000"`},
		{"Rates per 1,000,000\n" + matrix, `a.csv:2: error: the title says "per 1,000,000"`},
		{"Rates per 10 000\n" + matrix, `a.csv:2: error: the title says "per 10 000"`},
		{"Rates\n" + change("2.5", "2"), "a.csv:2: error: the name or title speaks of rates, but the numbers are whole"},
		{"Population\n" + matrix, "a.csv:2: warning: the table was read as counts"},
		{"1960,5,10,15\n1961,6,11,16\n", "a.csv:1: error: found no header"},
		{"age,2000,2001\n", "a.csv:1: error: there are no rows below the header"},
	} {
		if _, problems := read(t, c.text, ""); !strings.Contains(problems, c.want) {
			t.Errorf("want %s\ngot  %s", c.want, problems)
		}
	}
}

func FuzzWideTable(f *testing.F) {
	fuzzReading(f, matrix, matrixPopulation, "X58.62 X63.67\n0-4 1 2\n", "per 100,000\nyear;47;52;57\n2000;1,5;2;NA\n", "sex,age,2000,Total\nm,0+,1,1\n")
}
