package datasets

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// fuzzReading checks that any pair of files gives sound series or problems that name their file.
func fuzzReading(f *testing.F, seeds ...string) {
	for _, table := range seeds {
		f.Add(table, "")
		for _, population := range seeds {
			f.Add(table, population)
		}
	}
	f.Fuzz(func(t *testing.T, table, population string) {
		all, problems := read(t, table, population)
		if len(all) == 0 && !strings.Contains(problems, "error") {
			t.Error("there is neither a series nor an error")
		}
		for line := range strings.Lines(problems) {
			if !strings.HasPrefix(line, "a.csv") && !strings.HasPrefix(line, "pop.csv") {
				t.Errorf("%q names no file", line)
			}
		}
		for _, s := range all {
			for p, people := range s.Observed.Population {
				if floats.HasNaN(people) || floats.Min(people) < 0 || floats.Min(s.Observed.Cases[p]) < 0 || len(people) != len(s.Observed.Ages) {
					t.Errorf("%+v", s)
				}
			}
		}
	})
}

func FuzzWideTable(f *testing.F) {
	fuzzReading(f, "age,1993-1997,1998-2002\n0-4,1,0\n5+,2.5,3\n", "X58.62 X63.67\n0-4 1 2\n", "per 100,000\nyear;47;52;57\n2000;1,5;2;NA\n", "sex,age,2000,Total\nm,0+,1,1\n")
}

// totals are those of a file's rows, before any are joined or dropped.
type totals struct {
	file                     string
	sex                      string
	measure                  series.Measure
	years, ages              string
	cases, population, rates float64
}

func (want totals) check(t *testing.T, dir string, how record.Want) {
	t.Helper()
	var problems problem.List
	table := record.Table{Only: want.measure}
	readFiles([]string{filepath.Join(dir, want.file)}, how, &table, &problems)
	if problems.Errors() > 0 {
		t.Error(problems.String())
		return
	}
	var sums [3]float64
	periods, ages := map[series.Period]bool{}, map[series.AgeBand]bool{}
	for _, key := range table.Keys() {
		for _, row := range table.RowsOf(key) {
			for i, value := range []float64{row.Cases, row.Population, row.Rate} {
				if (want.sex == "" || row.Sex == want.sex) && !series.IsMissing(value) {
					sums[i] += value
				}
			}
			if !row.UnknownAge {
				periods[row.Period], ages[row.Age] = true, true
			}
		}
	}
	testenv.Tolerance{Relative: 1e-10}.CheckAll(t, want.file, sums[:], []float64{want.cases, want.population, want.rates})
	p, a := slices.SortedFunc(maps.Keys(periods), series.Period.Compare), slices.SortedFunc(maps.Keys(ages), series.AgeBand.Compare)
	if covers := fmt.Sprintf("%v to %v, %v to %v", p[0], p[len(p)-1], a[0], a[len(a)-1]); covers != want.years+", "+want.ages {
		t.Errorf("%s covers %s", want.file, covers)
	}
}

func TestEachKindOfTableHasItsTotals(t *testing.T) {
	for _, want := range []totals{
		{"ages-across.csv", "male", series.Incidence, "1982 to 1982", "0-4 to 10+", 34, 0, 0},
		{"ages-across.csv", "male", series.Mortality, "1982 to 1982", "0-4 to 10+", 11, 0, 0},
		{"counts-and-rates.csv", "both", series.Mortality, "2000 to 2000", "0-4 to 10+", 33, 0, 3},
		{"lower-bounds.csv", "male", "", "1990 to 1990", "0-4 to 15+", 51, 12300, 0},
		{"nci-apc.csv", "", series.Mortality, "1990-1994 to 1995-1999", "60-64 to 65-69", 100, 19500.5, 0},
		{"nordpred.csv", "", "", "1993-1997 to 1998-2002", "0-4 to 10+", 256, 0, 0},
		{"popM.txt", "male", "", "2015 to 2020", "0-4 to 5+", 0, 5198626, 0},
	} {
		want.check(t, "testdata/tables", record.Want{})
	}
}

// The totals were taken with awk and Python, from the files' own columns or rows of totals where they have them.
func TestPublishedFilesHaveTheirTotals(t *testing.T) {
	const spain, five = "replication/hmd-spain/", "0-4 to 85+"
	dir := testenv.Shared(t, "data")
	for _, want := range []totals{
		{spain + "ESP.Deaths_1x1.txt", "female", "", "1908 to 2021", "0 to 110+", 20072681.54, 0, 0},
		{spain + "ESP.Deaths_1x1.txt", "both", "", "1908 to 2021", "0 to 110+", 41714657.81, 0, 0},
		{spain + "Mx_1x1.txt", "male", "", "1908 to 2018", "0 to 110+", 0, 0, 140511839.5},
		{"replication/australia-breast-rates.csv", "", "", "1921 to 2001", "45-49 to 85-89", 0, 0, 71866.3},
		{"replication/usa-japan-lung.csv", "", series.Mortality, "1958 to 2019", five, 8107380.88, 18250188034.59, 0},
		{"france-female-all-cause.csv", "", series.Mortality, "1960 to 1999", "25 to 100", 10066691.2561, 702641249.39, 0},
		{"panels/japan-mortality.csv", "", series.Mortality, "1958 to 2019", five, 13035520, 148031795156, 0},
		{"panels/nordcan-incidence.csv", "", "", "1960 to 2015", five, 21803279, 62734383790, 0},
		{"panels/ci5plus-incidence.csv", "", "", "1953 to 2012", five, 12039882, 78822432930, 0},
		{"canproj-example/canada-colorectal-male-cases.csv", "", "", "2000 to 2019", "0-4 to 90+", 235680, 0, 0},
		{"canproj-example/manitoba-oral-male-cases.csv", "", "", "1983 to 2012", five, 3235, 0, 0},
		{"nordpred-example/colon-men-Norway.txt", "", "", "1958-1962 to 1993-1997", five, 22734, 0, 0},
		{"formats/seer9-wrong-population.csv", "", "", "1973 to 2014", "0 to 84", 2799063, 18303100000, 0},
		{"formats/aihw/acimcombinedcounts.csv", "", series.Incidence, "1982 to 2010", five, 4769503, 0, 0},
		{"formats/aihw/acimcombinedcounts.csv", "", series.Mortality, "1968 to 2011", five, 2744595, 0, 0},
		{"formats/scotland/opendata_mort9217_scotland.csv", "", series.Mortality, "1992 to 2017", "0-4 to 90+", 2423381, 0, 2877232.1271},
		{"formats/iarc/nordic-liver.csv", "", "", "1953 to 2007", five, 45568, 1192125692, 0},
		{"formats/nci-apc/Holford1983Biometrics.csv", "", series.Mortality, "1935-1939 to 1965-1969", "50-54 to 80-84", 40462, 9901000, 0},
		{"formats/nci-apc/Holford1983Biometrics.xlsx", "", series.Mortality, "1935-1939 to 1965-1969", "50-54 to 80-84", 40462, 9901000, 0},
		{"formats/nci-apc/brcamort.csv", "", series.Mortality, "1970-1971 to 1988-1989", "24-25 to 82-83", 586545, 1222716258.444, 0},
		{"formats/nci-apc/brcamort.xlsx", "", series.Mortality, "1970-1971 to 1988-1989", "24-25 to 82-83", 586545, 1222716258.444, 0},
		{"formats/matrices/colon-men-Norway.txt", "", "", "1958-1962 to 1993-1997", five, 22734, 0, 0},
		{"formats/matrices/nordcan_males_year.csv", "", "", "1960 to 2019", five, 3261579, 0, 0},
		{"formats/matrices/nordcan_males_year.xlsx", "", "", "1960 to 2019", five, 3261579, 0, 0},
	} {
		want.check(t, dir, record.Want{})
	}
	for _, want := range []totals{
		{spain + "Exposures_1x1.txt", "female", "", "1908 to 2018", "0 to 110+", 0, 1835807571.08, 0},
		{"canproj-example/canada-male-population.csv", "", "", "2000 to 2049", "0-4 to 90+", 0, 990595588, 0},
		{"canproj-example/manitoba-male-population.csv", "", "", "1983 to 2038", five, 0, 35803848, 0},
		{"nordpred-example/men-Norway.txt", "", "", "1958-1962 to 1993-1997", five, 0, 79703473, 0},
		{"nordpred-example/men-Norway-pred.txt", "", "", "1998-2002 to 2018-2022", five, 0, 68269977, 0},
		{"formats/matrices/pyr.csv", "", "", "1958-1962 to 2018-2022", five, 0, 147973450, 0},
		{"formats/aihw/pop_hist.csv", "", "", "1982 to 2021", five, 0, 796704579, 0},
		{"formats/aihw/pop_proj.csv", "", "", "2022 to 2050", five, 0, 897338881, 0},
		{"formats/wpp/popM.txt", "male", "", "1950 to 2020", "0-4 to 100+", 0, 341684190624, 0},
		{"formats/wpp/popF.txt", "female", "", "1950 to 2020", "0-4 to 100+", 0, 336493733799, 0},
		{"formats/wpp/popMprojMed.txt", "male", "", "2025 to 2100", "0-4 to 100+", 0, 905020698001, 0},
		{"formats/wpp/popFprojMed.txt", "female", "", "2025 to 2100", "0-4 to 100+", 0, 896688629276, 0},
		{"formats/workbooks/population-germany.xlsx", "", "", "1999 to 2019", "0 to 85+", 0, 3446903470, 0},
	} {
		want.check(t, dir, record.Want{PopulationOnly: true})
	}
	coded := record.Want{Layout: Layout{Relabel: map[Role]map[string]string{"measure": {"1": "incidence", "2": "mortality"}}}}
	totals{"formats/iarc/data_cervix.csv", "female", series.Incidence, "1980 to 2007", five, 20020, 94819706, 0}.check(t, dir, coded)
	totals{"formats/iarc/data_cervix.csv", "female", series.Mortality, "1968 to 2013", five, 189659, 3821725806, 0}.check(t, dir, coded)
}

func TestPublishedCountsMeetTheirPopulations(t *testing.T) {
	for _, c := range []struct{ folder, files, observed, future string }{
		{"canproj-example", "canada-colorectal-male-cases.csv canada-male-population.csv", "2000-2019", "2020-2049"},
		{"canproj-example", "manitoba-oral-male-cases.csv manitoba-male-population.csv", "1983-2012", "2013-2038"},
		{"nordpred-example", "colon-men-Norway.txt men-Norway.txt men-Norway-pred.txt", "1958-1997", "1998-2022"},
		{"formats/matrices", "colon-men-Norway.txt pyr.csv", "1958-1997", "1998-2022"},
	} {
		files := strings.Fields(c.files)
		got, problems := readIn(testenv.Shared(t, "data/"+c.folder), Source{Files: files[:1], PopulationFiles: files[1:]})
		// Norway's forecast is not of the same people: its men of 35-39 are 22% more than they were at 30-34.
		stepped := strings.Count(problems, "\n") == 1 && strings.Contains(problems, "the population steps by +19.0% from 1993-1997 to 1998-2002")
		isNorway := strings.Contains(c.files, "Norway")
		if stepped != isNorway || !isNorway && problems != "" || got[0].Observed.YearRange().String() != c.observed || got[0].Future.YearRange().String() != c.future {
			t.Errorf("%s: %s", c.files, problems)
		}
	}
}
