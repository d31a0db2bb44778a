package datasets

import (
	"fmt"
	"path/filepath"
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

// The totals are sums of the files' cells, taken with awk.
func TestPublishedFilesHaveTheirTotals(t *testing.T) {
	const spain = "replication/hmd-spain/"
	for _, c := range []struct {
		file, sex, years, ages string
		holds                  record.Quantity
		total                  float64
	}{
		{spain + "ESP.Deaths_1x1.txt", "female", "1908 to 2021", "0 to 110+", record.Counts, 20072681.54},
		{spain + "ESP.Deaths_1x1.txt", "male", "1908 to 2021", "0 to 110+", record.Counts, 21641976.27},
		{spain + "ESP.Deaths_1x1.txt", "both", "1908 to 2021", "0 to 110+", record.Counts, 41714657.81},
		{spain + "Exposures_1x1.txt", "female", "1908 to 2018", "0 to 110+", record.Population, 1835807571.08},
		{spain + "Exposures_1x1.txt", "male", "1908 to 2018", "0 to 110+", record.Population, 1750190545.85},
		{spain + "Exposures_1x1.txt", "both", "1908 to 2018", "0 to 110+", record.Population, 3585998114.65},
		{spain + "Mx_1x1.txt", "female", "1908 to 2018", "0 to 110+", record.Rates, 126165908.5},
		{spain + "Mx_1x1.txt", "male", "1908 to 2018", "0 to 110+", record.Rates, 140511839.5},
		{spain + "Mx_1x1.txt", "both", "1908 to 2018", "0 to 110+", record.Rates, 131928961.3},
		{"replication/australia-breast-rates.csv", "", "1921 to 2001", "45-49 to 85-89", record.Rates, 71866.3},
		{"canproj-example/canada-colorectal-male-cases.csv", "", "2000 to 2019", "0-4 to 90+", record.Counts, 235680},
		{"canproj-example/canada-male-population.csv", "", "2000 to 2049", "0-4 to 90+", record.Population, 990595588},
		{"canproj-example/manitoba-oral-male-cases.csv", "", "1983 to 2012", "0-4 to 85+", record.Counts, 3235},
		{"canproj-example/manitoba-male-population.csv", "", "1983 to 2038", "0-4 to 85+", record.Population, 35803848},
		{"nordpred-example/colon-men-Norway.txt", "", "1958-1962 to 1993-1997", "0-4 to 85+", record.Counts, 22734},
		{"nordpred-example/men-Norway.txt", "", "1958-1962 to 1993-1997", "0-4 to 85+", record.Population, 79703473},
		{"nordpred-example/men-Norway-pred.txt", "", "1998-2002 to 2018-2022", "0-4 to 85+", record.Population, 68269977},
		{"formats/matrices/colon-men-Norway.txt", "", "1958-1962 to 1993-1997", "0-4 to 85+", record.Counts, 22734},
		{"formats/matrices/pyr.csv", "", "1958-1962 to 2018-2022", "0-4 to 85+", record.Population, 147973450},
		{"formats/matrices/nordcan_males_year.csv", "", "1960 to 2019", "0-4 to 85+", record.Counts, 3261579},
	} {
		var problems problem.List
		path := filepath.Join(testenv.Shared(t, "data"), c.file)
		table := readTable(path, record.Want{PopulationOnly: c.holds == record.Population}, &problems)
		if problems.Errors() > 0 {
			t.Fatal(problems.String())
		}
		total := 0.0
		for _, row := range table.Rows {
			if value := *row.Number(c.holds); row.Sex == c.sex && !series.IsMissing(value) {
				total += value
			}
		}
		testenv.Tolerance{Relative: 1e-11}.Check(t, c.file, total, c.total)
		first, last := table.Rows[0], table.Rows[len(table.Rows)-1]
		if got := fmt.Sprintf("%v to %v, %v to %v", first.Period, last.Period, first.Age, last.Age); got != c.years+", "+c.ages {
			t.Errorf("%s covers %s", c.file, got)
		}
	}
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
		if problems != "" || got[0].Observed.YearRange().String() != c.observed || got[0].Future.YearRange().String() != c.future {
			t.Errorf("%s: %s", c.files, problems)
		}
	}
}
