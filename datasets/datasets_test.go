package datasets

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

const header = "country,site,sex,year,age,cases,population\n"

const plain = header + `Österreich,Lung,male,2000,0-64,1.5,1200500
Österreich,Lung,male,2000,65+,1234,300250
Österreich,Lung,male,2001,0-64,0,1201000
Österreich,Lung,male,2001,65+,1300,301000
Österreich,Lung,male,2002,0-64,,1202000
Österreich,Lung,male,2002,65+,,302000
`

var twoAges = []series.AgeBand{{From: 0, To: 64}, {From: 65, To: series.OpenEnd}}

var plainSeries = series.Series{
	Key: series.Key{Country: "Österreich", Site: "Lung", Sex: "male"},
	Observed: series.Table{
		Ages: twoAges, Periods: testenv.Periods(2000, 1, 2),
		Cases: series.Grid{{1.5, 1234}, {0, 1300}}, Population: series.Grid{{1200500, 300250}, {1201000, 301000}},
	},
	Future: series.Table{Ages: twoAges, Periods: testenv.Periods(2002, 1, 1), Population: series.Grid{{1202000, 302000}}},
}

// read returns every valid series, and the problems with the folder left out.
func read(t testing.TB, table, population string) ([]series.Series, string) {
	t.Helper()
	source := Source{Files: []string{"a.csv"}}
	if population != "" {
		source.PopulationFiles = []string{"pop.csv"}
	}
	return readIn(testenv.WriteFiles(t, map[string]string{"a.csv": table, "pop.csv": population}), source)
}

// readNamed is read for one file whose name matters.
func readNamed(t testing.TB, name, text string) ([]series.Series, string) {
	t.Helper()
	return readIn(testenv.WriteFiles(t, map[string]string{name: text}), Source{Files: []string{name}})
}

// readIn is read for a source whose paths are relative to dir.
func readIn(dir string, source Source) ([]series.Series, string) {
	within := func(names []string) (paths []string) {
		for _, name := range names {
			paths = append(paths, filepath.Join(dir, name))
		}
		return paths
	}
	source.Files, source.PopulationFiles = within(source.Files), within(source.PopulationFiles)
	var problems problem.List
	dataset := Read(source, &problems)
	var all []series.Series
	for _, key := range dataset.Keys() {
		if s, _, ok := dataset.Series(key, &problems); ok {
			all = append(all, s)
		}
	}
	return all, strings.ReplaceAll(problems.String(), dir+string(filepath.Separator), "")
}

func encode(t *testing.T, e encoding.Encoding) string {
	t.Helper()
	text, err := e.NewEncoder().String(plain)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestOtherEncodingsAndLayoutsGiveTheSameSeries(t *testing.T) {
	replace := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(plain) }
	lines := strings.SplitAfter(plain, "\n")
	for name, text := range map[string]string{
		"plain":               plain,
		"deaths":              replace("cases", "deaths"),
		"byte-order mark":     "\ufeff" + plain,
		"UTF-16":              encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 without mark": encode(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252":        encode(t, charmap.Windows1252),
		"decomposed accent":   replace("Ö", "O\u0308"),
		"CRLF":                replace("\n", "\r\n"),
		"CR":                  replace("\n", "\r"),
		"tabs":                replace(",", "\t"),
		"padding":             replace(",", " , "),
		"semicolons":          "sep=;\n" + replace(",", ";", "1.5", "1,5", "1234", "1.234", "1200500", "1.200.500", "300250", "300.250"),
		"thousands":           replace("1234", `"1,234"`, "1200500", `"1,200,500"`, "300250", "300 250"),
		"from R":              replace(",,", ",NA,", "302000", "3.02e+05", "Lung", `"Lung"`),
		"title and footnote":  "Lung cancer, by age\n\n" + plain + ",,,,,,\nSource: the registry\n",
		"capitals and dashes": replace("country", "Country", "year", "YEAR", "male", "Male", "0-64", "0–64"),
		"extra column":        strings.ReplaceAll("icd,"+plain, "\nÖ", "\nC34,Ö"),
		"shuffled and joined": lines[0] + lines[6] + lines[4] + lines[1] + lines[0] + lines[3] + lines[5] + lines[2],
	} {
		got, problems := read(t, text, "")
		want := plainSeries
		want.Measure = series.Incidence
		if name == "deaths" {
			want.Measure = series.Mortality
		}
		if diff := cmp.Diff([]series.Series{want}, got); diff != "" || strings.Contains(problems, "error") {
			t.Errorf("%s: %s%s", name, problems, diff)
		}
	}
}

func TestPopulationFileIsSummedToTheCellsOfTheCounts(t *testing.T) {
	counts := "country,site,sex,year,age,cases\nX,Lung,male,2000-2001,0-64,5\nX,Lung,male,2000-2001,65+,7\n"
	var population strings.Builder
	population.WriteString("sex,year,age,population\nfemale,2000,0+,1\n")
	for _, year := range []string{"2000", "2001", "2003"} {
		population.WriteString("male," + year + ",0-64,100\nmale," + year + ",65-84,20\nmale," + year + ",85+,3\n")
	}
	got, problems := read(t, counts, population.String())
	if problems != "" {
		t.Fatal(problems)
	}
	want := []series.Grid{{{200, 46}}, {{100, 23}}}
	if diff := cmp.Diff(want, []series.Grid{got[0].Observed.Population, got[0].Future.Population}); diff != "" {
		t.Error(diff)
	}
}

func TestAMissingCountIsNotAZero(t *testing.T) {
	got, problems := read(t, strings.Replace(plain, ",1.5,", ",,", 1), "")
	if diff := cmp.Diff(series.Grid{{series.Missing(), 1234}, {0, 1300}}, got[0].Observed.Cases, cmpopts.EquateNaNs()); diff != "" {
		t.Error(diff)
	}
	if !strings.Contains(problems, "a.csv:2: warning: Österreich, Lung, male: counts are missing in 2000") {
		t.Error(problems)
	}
}

func TestFaultsNameFileLineAndCause(t *testing.T) {
	change := func(from, to string) string { return strings.Replace(plain, from, to, 1) }
	row := func(rest string) string { return plain + "Österreich,Lung,male," + rest + "\n" }
	for _, c := range []struct{ text, want string }{
		{change("1234", "-3"), "a.csv:3: error: cases: -3 is negative"},
		{change("1234", "Inf"), `a.csv:3: error: cases: "Inf" is not a number`},
		{change("1234", "1e400"), "a.csv:3: error: cases: 1e400 is too large"},
		{change("male", "mal"), `a.csv:2: error: sex: unknown value "mal"; did you mean "male"?`},
		{change("2001", "2001.5"), `a.csv:4: error: year: "2001.5" is not a year`},
		{change("1234", "1,234"), "a.csv:3: error: the row has 8 fields and the header has 7"},
		{change(",300250", ""), "a.csv:3: error: the row has 6 fields and the header has 7"},
		{change("Lung", `"Lung`), "a.csv:2: error: a quotation mark is misplaced or never closed"},
		{change("300250", ""), "a.csv:3: error: there is no population for this row"},
		{change("300250", "0"), "a.csv:3: error: there are cases but the population is zero"},
		{change("300250", "300"), "a.csv:3: error: the count 1234 is above the population 300"},
		{change("cases", "cazes"), "a.csv:1: error: there is no column named cases"},
		{change("site", "age"), "a.csv:1: error: there are two columns named age"},
		{change("population", "folk"), "a.csv:2: error: Österreich, Lung, male has no population"},
		{change("2001,65+", "1999,65+"), "a.csv:4: error: Österreich, Lung, male has no row for 2001, ages 65+"},
		{strings.ReplaceAll(plain, "65+", "70+"), "ages 65-69 are missing between 0-64 and 70+"},
		{row("2000,65+,1235,300250"), "a.csv:8: error: Österreich, Lung, male already has a row for 2000, ages 65+, at a.csv:3, with other counts (1234, not 1235)"},
		{row("2000,65+,,300251"), "a.csv:8: error: Österreich, Lung, male already has a row for 2000, ages 65+, at a.csv:3, with other person-years"},
		{row("2000,65+,1234,300250"), "a.csv:8: warning: Österreich, Lung, male: the row for 2000, ages 65+, is repeated"},
		{row("2000,0+,1500,1500750"), "a.csv:8: warning: Österreich, Lung, male: the total of counts for 2000, ages 0+, is not the sum of its age groups"},
		{change("65+", "60+"), "a.csv:2: error: Österreich, Lung, male: ages 0-64 overlap 60+ at a.csv:3"},
		{row("2000-2001,65+,5,1000"), "a.csv:8: warning: Österreich, Lung, male: the total of counts for 2000-2001, ages 65+, is not the sum of its years"},
		{"year,age,cases,population\n2000-2004,0+,5,900\n2003-2007,0+,6,900\n", "a.csv:3: error: the series: 2003-2007 overlaps 2000-2004 at a.csv:2"},
		{row("2003,65+,,303000"), "a.csv:8: error: Österreich, Lung, male has no future population for 2003, ages 0-64"},
		{change("1202000", "1202"), "a.csv:6: error: the population goes from 1502000 in 2001 to 303202 in 2002"},
		{strings.ReplaceAll(plain, "2000", "1998"), "a.csv:4: warning: Österreich, Lung, male: there are no data for 1999-2000"},
		{"year;age;cases;population\n2000;0+;1.234;500000\n", `a.csv:2: error: cases: "1.234" could mean 1.234 or 1234`},
		{strings.ReplaceAll(plain, "Lung,male,2000", "lung,male,2000"), `a.csv:2: warning: "Österreich, lung, male" and "Österreich, Lung, male" at a.csv:4 differ only in capitals`},
		{header, "a.csv:1: error: there are no rows below the header"},
		{"", "a.csv:1: error: found no header"},
	} {
		if _, problems := read(t, c.text, ""); !strings.Contains(problems, c.want) {
			t.Errorf("want %s\ngot  %s", c.want, problems)
		}
	}
}

// Whatever is read without error prints as a table that reads back the same.
func FuzzTidyTable(f *testing.F) {
	f.Add(plain)
	f.Add("year;age;deaths\n1990-1994;85+;1.234,5\n")
	f.Add(header + "=1+1,\"a,\"\"b\",,1990,7,NA,3\n")
	f.Add(rates)
	f.Add("year,age,rate,population\n2000,0-64,2.5,1000\n2000,65+,,0\n")
	f.Fuzz(func(t *testing.T, text string) {
		tidy := func(text string) (string, bool) {
			var problems problem.List
			dataset := Read(Source{Files: []string{filepath.Join(testenv.WriteFiles(t, map[string]string{"a": text}), "a")}}, &problems)
			dataset.Inspect(&problems)
			var printed strings.Builder
			err := dataset.WriteTidy(&printed)
			return printed.String(), err == nil && problems.Errors() == 0
		}
		if once, ok := tidy(text); ok {
			if twice, _ := tidy(once); twice != once {
				t.Errorf("printed\n%s\nand then\n%s", once, twice)
			}
		}
	})
}

func TestExampleDataAreWhatTheScriptExports(t *testing.T) {
	dir := t.TempDir()
	export := exec.CommandContext(t.Context(), testenv.Rscript(t, "Epi"), testenv.Repo("scripts/export-example.R"), dir)
	if output, err := export.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for _, name := range []string{"denmark-testis.csv", "denmark-lung.csv", "italy-bladder.csv"} {
		exported, _ := os.ReadFile(filepath.Join(dir, name))
		shipped, err := os.ReadFile(filepath.Join("example", name))
		if err != nil || string(exported) != string(shipped) {
			t.Errorf("%s differs from a fresh export (%v)", name, err)
		}
	}
}

func TestChangingASeriesLeavesTheNextAsItWasRead(t *testing.T) {
	dir := testenv.WriteFiles(t, map[string]string{"a.csv": plain})
	var problems problem.List
	dataset := Read(Source{Files: []string{filepath.Join(dir, "a.csv")}}, &problems)
	for range 3 {
		s, _, _ := dataset.Series(plainSeries.Key, &problems)
		if !cmp.Equal(s.Observed, plainSeries.Observed) || !cmp.Equal(s.Future, plainSeries.Future) {
			t.Fatalf("the series is %v, want %v", s, plainSeries)
		}
		s.Observed.Cases[0][0], s.Observed.Ages[0].To, s.Observed.Periods[0].From, s.Future.Population[0][0] = 9, 9, 9, 9
	}
}
