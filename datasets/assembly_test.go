package datasets

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// sample is a table and perhaps a population, with semicolons for line ends.
type sample struct {
	table, population string
	source            Source
	key               series.Key
	request           Request
}

// part returns the series, and its notes and problems as one text.
func (c sample) part(t *testing.T) (series.Series, string) {
	t.Helper()
	lines := strings.NewReplacer("; ", "\n")
	dir := testenv.WriteFiles(t, map[string]string{"a.csv": lines.Replace(c.table), "pop.csv": lines.Replace(c.population)})
	c.source.Files = []string{filepath.Join(dir, "a.csv")}
	if c.population != "" {
		c.source.PopulationFiles = []string{filepath.Join(dir, "pop.csv")}
	}
	var problems problem.List
	s, notes, _ := Read(c.source, &problems).Part(c.key, c.request, &problems)
	return s, strings.ReplaceAll(problems.String(), dir+string(filepath.Separator), "") + strings.Join(notes, "\n")
}

func (c sample) check(t *testing.T, cases, population series.Grid, says string) series.Series {
	t.Helper()
	got, text := c.part(t)
	if !strings.Contains(text, says) || strings.Contains(text, "error") {
		t.Errorf("want %s\ngot  %s", says, text)
	}
	if diff := cmp.Diff([]series.Grid{cases, population}, []series.Grid{got.Observed.Cases, got.Observed.Population}, cmpopts.EquateNaNs(), cmpopts.EquateApprox(1e-12, 0)); diff != "" {
		t.Error(diff)
	}
	return got
}

func (c sample) fails(t *testing.T, says string) {
	t.Helper()
	if _, text := c.part(t); !strings.Contains(text, says) || !strings.Contains(text, "error") {
		t.Errorf("want %s\ngot  %s", says, text)
	}
}

var missing = series.Missing()

func TestUnknownAgesAreSharedOrDropped(t *testing.T) {
	c := sample{table: "year,age,cases,population; 2000,0-49,1,100; 2000,50+,3,100; 2000,unknown,2,; 2001,0-49,0,100; 2001,50+,0,100; 2001,unknown,4,"}
	people := series.Grid{{100, 100}, {100, 100}}
	c.check(t, series.Grid{{1.5, 4.5}, {1, 3}}, people, "6 cases of unknown age: shared out")
	c.source.UnknownAges = UnknownDrop
	c.check(t, series.Grid{{1, 3}, {0, 0}}, people, "6 cases of unknown age: left out")
	c.request.SuppressBelow = 10
	c.check(t, series.Grid{{1, 3}, {0, 0}}, people, "fewer than 10 cases of unknown age")
}

func TestCountsAndPopulationAreRegroupedToSharedBands(t *testing.T) {
	c := sample{
		table:      "year,age,cases; 2000,0-4,1; 2000,5-9,2; 2000,10+,4; 2001,0-4,8; 2001,5-9,16; 2001,10-14,32; 2001,15+,64",
		population: "year,age,population; 2000,0-9,100; 2000,10-14,200; 2000,15+,400; 2001,0-9,110; 2001,10-14,210; 2001,15+,410",
	}
	c.check(t, series.Grid{{3, 4}, {24, 96}}, series.Grid{{100, 600}, {110, 620}}, "counts are summed to ages 0-9, 10+")
	c.request.Years = series.Period{From: 2001, To: 2010}
	c.check(t, series.Grid{{24, 32, 64}}, series.Grid{{110, 210, 410}}, "counts are summed to ages 0-9,")
}

func TestAYearWithOnlyATotalDoesNotFlattenTheOthers(t *testing.T) {
	sample{table: "year,age,cases,population; 1999,0+,9,200; 2000,0-49,1,100; 2000,50+,3,100"}.
		check(t, series.Grid{{1, 3}}, series.Grid{{100, 100}}, "a.csv:2: warning: the series: there is only a total for all ages in 1999")
}

func TestZeroPopulationMarksAnEarlierOpenGroup(t *testing.T) {
	const head = "year,age,cases,population; 2001,70-74,5,900; 2001,75-79,4,600; 2001,80+,3,500; 2000,70-74,5,900; "
	sample{table: head + "2000,75-79,4,1080; 2000,80+,2,0"}.check(t, series.Grid{{5, 6}, {5, 7}}, series.Grid{{900, 1080}, {900, 1100}}, "summed to ages 75+")
	sample{table: head + "2000,75-79,4,590; 2000,80+,2,0"}.fails(t, "a.csv:7: error: there are cases but the population is zero")
	unselected := sample{table: "year,age,cases,population; 2000,75-79,4,590; 2000,80+,0,0"}.check(t, series.Grid{{4}}, series.Grid{{590}}, "ages 80+ have neither people nor cases")
	if unselected.Observed.Ages[0].Open() {
		t.Error("75-79 became an open group")
	}
}

func TestStrataAreSummedWithoutMultiplyingThePopulation(t *testing.T) {
	const head = "year,age,race,cases,population; "
	sample{table: head + "2000,0+,a,1,100; 2000,0+,b,2,300"}.check(t, series.Grid{{3}}, series.Grid{{400}}, "the sum of 2 strata")
	same := sample{table: head + "2000,0+,a,1,100; 2000,0+,b,2,100"}
	same.check(t, series.Grid{{3}}, series.Grid{{100}}, "counted once")
	same.source.StrataPopulation = StrataDivided
	same.check(t, series.Grid{{3}}, series.Grid{{200}}, "")
	sample{table: head + "2000,0+,a,1,100; 2000,0+,b,2,101", source: Source{StrataPopulation: StrataRepeated}}.fails(t, `a.csv:3: error: the series: the stratum "b" repeats the population of "a"`)
	sample{table: "year,age,race,rate,population; 2000,0+,a,10,100000; 2000,0+,b,20,300000"}.check(t, series.Grid{{70}}, series.Grid{{400000}}, "")
	sample{table: "year,age,race,rate; 2000,0+,a,10; 2000,0+,b,20"}.fails(t, "cannot be added without their populations")
}

func TestSuppressedCellsStayMissingUnlessATotalGivesThem(t *testing.T) {
	c := sample{table: "year,age,race,cases,population; 2000,0-49,a,Suppressed,100; 2000,0-49,b,12,300; 2000,50+,a,11,90; 2000,50+,b,30,200"}
	c.check(t, series.Grid{{missing, 41}}, series.Grid{{400, 290}}, "a.csv:2: warning: the series: counts are suppressed in 2000 and stay missing")
	c.table += "; 2000,0-49,Total,15,400; 2000,50+,Total,41,290"
	c.check(t, series.Grid{{15, 41}}, series.Grid{{400, 290}}, "")
}

func TestPopulationIsInterpolatedBetweenEstimatesButNotAcrossAHole(t *testing.T) {
	c := sample{
		table:      "year,age,cases; 1999,0+,1; 2000,0+,2; 2001,0+,3; 2002-2003,0+,4; 2004,0+,5",
		population: "year,age,population; 2000,0+,1000; 2005,0+,1100",
	}
	got := c.check(t, series.Grid{{2}, {3}, {4}, {5}}, series.Grid{{1000}, {1020}, {2100}, {1080}}, "a.csv:2: warning: the series: there is no population for 1999, which is left out")
	if !cmp.Equal(got.Future.Population, series.Grid{{1100}}) {
		t.Error(got.Future)
	}
	c = sample{table: "year,age,cases; 2000,0+,2; 2001,0+,3; 2002,0+,4; 2003,0+,5; 2004,0+,6", population: "year,age,population; 2000,0+,1000; 2002,0+,1040; 2003,0+,1050"}
	c.fails(t, "a.csv:3: error: the series has no population for 2001")
	c.source.PopulationGaps = GapsInterpolate
	c.check(t, series.Grid{{2}, {3}, {4}, {5}}, series.Grid{{1000}, {1020}, {1040}, {1050}}, "there is no population for 2004, which is left out")
}

func TestOwnPopulationComesFirstAndAFileFillsIn(t *testing.T) {
	sample{table: "year,age,cases,population; 2000,0+,2,1000; 2001,0+,3,", population: "year,age,population; 2000,0+,1100; 2001,0+,1010"}.
		check(t, series.Grid{{2}, {3}}, series.Grid{{1000}, {1010}}, "a.csv:2: warning: the series: this population is used, although that of pop.csv differs from it by 10% in 2000")
}

func TestPopulationIsMatchedBySexAndCountry(t *testing.T) {
	const bySex = "country,sex,year,age,population; Norge,male,2000,0+,100; Norge,female,2000,0+,110"
	sample{table: "sex,year,age,cases; both,2000,0+,2", population: bySex, key: series.Key{Sex: "both"}}.check(t, series.Grid{{2}}, series.Grid{{210}}, "")
	sample{table: "year,age,cases; 2000,0+,2", population: bySex}.fails(t, "the counts name no sex and the population has female, male")
	sample{table: "country,sex,year,age,cases; Norway,male,2000,0+,2", population: bySex, key: series.Key{Country: "Norway", Sex: "male"}}.fails(t, `unknown country "Norway"; did you mean "Norge"?`)
	sample{table: "sex,year,age,cases; male,2000,0+,2; female,2000,0+,3", population: "year,age,population; 2000,0+,210", key: series.Key{Sex: "male"}}.
		check(t, series.Grid{{2}}, series.Grid{{210}}, "pop.csv: warning: male: the population names no sex")
}

func TestPopulationIsRecoveredFromCountsAndRates(t *testing.T) {
	const rare = "site,year,age,cases,rate; Rare,2000,0+,1,0.3; Rare,2001,0+,0,0; Rare,2002,0+,2,0.5"
	c := sample{table: rare, key: series.Key{Site: "Rare"}}
	c.check(t, series.Grid{{1}, {0}, {2}}, series.Grid{{1e6 / 3}, {1.1e6 / 3}, {4e5}}, "interpolated from other years")
	// A commoner site gives the population more exactly, whether it is analysed or not.
	c.table += "; All,2000,0+,700,200; All,2001,0+,720,200; All,2002,0+,740,200"
	for _, selects := range []func(series.Key) bool{nil, func(key series.Key) bool { return key.Site != "All" }} {
		c.source.Selects = selects
		c.check(t, series.Grid{{1}, {0}, {2}}, series.Grid{{350000}, {360000}, {370000}}, "worked back from counts and rates")
	}
}

func TestAbsentRowsMeanWhatTheUserSays(t *testing.T) {
	c := sample{table: "year,age,cases,population; 2000,0-49,1,100; 2000,50+,3,50; 2001,50+,4,50; 2002,0-49,2,110; 2002,50+,5,50"}
	people := series.Grid{{100, 50}, {105, 50}, {110, 50}}
	c.fails(t, "a.csv:4: error: the series has no row for 2001, ages 0-49")
	c.source.AbsentRows = AbsentZero
	c.check(t, series.Grid{{1, 3}, {0, 4}, {2, 5}}, people, "taken to have a count of zero")
	c.source.AbsentRows = AbsentMissing
	c.check(t, series.Grid{{1, 3}, {missing, 4}, {2, 5}}, people, "counts are missing in 2001")
}

func TestAgesOutsideTheAnalysisNeedNoPopulation(t *testing.T) {
	c := sample{table: "year,age,cases,population; 2000,0-49,1,100; 2000,50-84,3,50; 2000,85+,4,"}
	c.fails(t, "a.csv:4: error: the series: there is no population for ages 85+; name a file that has it under population, or set ages: 0-84")
	c.request.Ages = series.AgeBand{From: 0, To: 84}
	c.check(t, series.Grid{{1, 3}}, series.Grid{{100, 50}}, "")
}

func TestMeasureChoosesAmongTheRows(t *testing.T) {
	c := sample{table: "measure,year,age,cases,population; Incidence,2000,0+,9,100; Mortality,2000,0+,4,100"}
	c.fails(t, "the file counts both new cases and deaths; set measure")
	c.source.Measure = series.Mortality
	c.check(t, series.Grid{{4}}, series.Grid{{100}}, "")
}
