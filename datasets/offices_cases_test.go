package datasets

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"oncocast/datasets/internal/assemble"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// officeCase is a folder under ../shared/cases/reading, with the figure or the message that its expected.txt gives.
type officeCase struct {
	folder string
	Source
	// key is the country, site and sex, with bars between. ages is empty for the sum of all.
	key, period, ages string
	// The figures are compared unless they are zero.
	count, people, rate float64
	groups              int
	measure             series.Measure
	// says is a part of the problems. Unless it has "error", there must be none.
	says string
}

func files(names ...string) []string { return names }

func (c officeCase) read(t *testing.T, problems *problem.List) *Dataset {
	dir, source := testenv.Shared(t, "cases/reading/"+c.folder), c.Source
	within := func(names []string) (paths []string) {
		for _, name := range names {
			paths = append(paths, filepath.Join(dir, name))
		}
		return paths
	}
	source.Files, source.PopulationFiles = within(source.Files), within(source.PopulationFiles)
	data := Read(source, problems)
	data.Inspect(problems)
	return data
}

func (c officeCase) check(t *testing.T) {
	var problems problem.List
	data := c.read(t, &problems)
	refused := strings.Contains(c.says, "error")
	if !strings.Contains(problems.String(), c.says) || refused != (problems.Errors() > 0) {
		t.Fatalf("want %s\ngot  %s", c.says, &problems)
	}
	if refused {
		return
	}
	if c.measure != "" && data.Measure != c.measure {
		t.Errorf("the measure is %s", data.Measure)
	}
	names := strings.Split(c.key, "|")
	cells, _ := data.set.Display(series.Key{Country: names[0], Site: names[1], Sex: names[2]})
	var sum assemble.Cell
	groups := 0
	for _, cell := range cells {
		if cell.Period.String() == c.period && (c.ages == "" || cell.Age.String() == c.ages) {
			groups++
			for _, pair := range [][2]*float64{{&sum.Cases, &cell.Cases}, {&sum.Population, &cell.Population}, {&sum.Rate, &cell.Rate}} {
				if !series.IsMissing(*pair[1]) {
					*pair[0] += *pair[1]
				}
			}
		}
	}
	for i, pair := range [][2]float64{{sum.Cases, c.count}, {sum.Population, c.people}, {sum.Rate, c.rate}, {float64(groups), float64(c.groups)}} {
		// A population that is worked back from rates of six decimals is this exact.
		if pair[1] != 0 && math.Abs(pair[0]/pair[1]-1) > 1e-6 || groups == 0 {
			t.Errorf("%s: got %v, want %v", []string{"count", "population", "rate", "groups"}[i], pair[0], pair[1])
		}
	}
}

func TestTheOfficesCasesGiveTheirRightValues(t *testing.T) {
	type names = map[Role]string
	codes, withPeople := Layout{BareAges: Codes}, func(name string) Source { return Source{Files: files(name), PopulationFiles: files("p.csv")} }
	alone := func(name string) Source { return Source{Files: files(name)} }
	nordcan := Source{Files: files("dataset_age-specific_numbers.xlsx"), PopulationFiles: files("dataset_populations.xlsx")}
	ofMeans := nordcan
	ofMeans.PopulationLayout.PopulationIs = YearlyMean
	japan := Source{Files: files("cancer_mortality(2010-2019)E.csv"), PopulationFiles: files("population.csv")}
	for _, c := range []officeCase{
		{folder: "abs-population", Source: alone("3101059.xlsx"), key: "||male", period: "2020", people: 60_600},
		{folder: "age-codes-1-16", Source: alone("cases.csv"), says: "error: the ages 1 to 16 may be the numbers of age groups; set bare_ages"},
		{
			folder: "age-codes-1-16", Source: Source{Files: files("cases.csv"), PopulationFiles: files("population.csv"), Layout: codes, PopulationLayout: codes},
			key: "||male", period: "2012", count: 1320, groups: 16,
		},
		{folder: "binary-formats", Source: alone("counts.dta"), says: "error: this is a Stata data file; export it as CSV"},
		{folder: "binary-formats", Source: alone("counts.rda"), says: "error: this is an R data file; load it and export the table as CSV"},
		{folder: "coded-age-headings", Source: alone("incidence.txt"), key: "|ALL|male", period: "2011", count: 1803, people: 1_111_500, groups: 18},
		{folder: "deaths-in-title", Source: withPeople("d.csv"), key: "||", period: "2015", groups: 18, measure: series.Mortality},
		{folder: "fiscal-years", Source: alone("d.csv"), key: "Nordic countries|Colon|male", period: "1996", ages: "10-14", count: 1, people: 713_206},
		{folder: "gbd-broad-band-wins", Source: alone("IHME-GBD_2021_DATA.csv"), key: "Canada|Prostate cancer|male", period: "2021", count: 2508, groups: 16},
		{folder: "kosis-cp949", Source: alone("kosis.csv"), key: "|위(C16)|male", period: "2023", count: 66, says: "read as CP949"},
		{
			folder: "kosis-cp949", Source: Source{Files: files("kosis-utf8.csv"), Layout: Layout{Columns: names{"site": "24개 암종별", "sex": "성별", "age": "연령별"}}},
			key: "|위(C16)|male", period: "2023", count: 66,
		},
		{folder: "labels-on-first-sex-only", Source: Source{Files: files("4A.csv"), Layout: Layout{Constants: names{"year": "2017"}}}, key: "|C34.9|male", period: "2017", count: 28},
		{folder: "labels-on-first-sex-only", Source: Source{Files: files("4A.csv"), Layout: Layout{Constants: names{"year": "2017"}}}, key: "|C34.9|female", period: "2017", count: 20},
		{folder: "line-list", Source: alone("tumours.csv"), key: "|Lung|male", period: "2012", count: 3},
		{folder: "line-list", Source: alone("tumours.csv"), key: "|Lung|female", period: "2012", count: 2},
		{folder: "m-for-mujer", Source: alone("d.csv"), says: `error: Sexo: "M" is ambiguous`},
		{folder: "ndrs-england", Source: alone("Incidence_data_for_England.csv"), key: "England|Malignant neoplasm of stomach|both", period: "2021", count: 900, groups: 2},
		{folder: "nordcan-period-mean-population", Source: nordcan, says: "error: the population of 2020-2024 may be that of an average year"},
		{folder: "nordcan-period-mean-population", Source: ofMeans, key: "Norway||", period: "2020-2024", count: 10_005, people: 5_638_500},
		{folder: "ons-workbook", Source: alone("popln.xlsx"), key: "||male", period: "1901", people: 91_000},
		{folder: "ons-workbook", Source: alone("deaths.xlsx"), key: "|1629|male", period: "1979", count: 60, measure: series.Mortality},
		{folder: "ons-workbook", Source: alone("deaths.xlsx"), key: "|1629|male", period: "1980", count: 60},
		{folder: "population-without-sex", Source: withPeople("d.csv"), key: "Nordic countries|Colon|male", period: "2015", says: "the population names no sex"},
		{folder: "rates-as-counts", Source: japan, key: "|Stomach|male", period: "2019", count: 2127, measure: series.Mortality},
		{folder: "rates-as-counts", Source: japan, key: "|Stomach|male", period: "2019", ages: "85+", count: 308},
		{folder: "rates-in-long-table", Source: alone("d.csv"), key: "Nordic countries|Colon|male", period: "1996", ages: "25-29", count: 1.5 * 8.74225},
		{folder: "rates-in-title", Source: withPeople("d.csv"), key: "||", period: "1996", ages: "25-29", count: 1.5 * 8.74225},
		{folder: "rates-in-title", Source: withPeople("alt3.csv"), key: "||", period: "1996", ages: "25-29", count: 1.5 * 8.74225},
		{folder: "rates-in-title", Source: withPeople("alt4.csv"), key: "||", period: "1996", ages: "25-29", count: 1.5 * 8.74225},
		{folder: "rates-in-title", Source: withPeople("alt6.csv"), key: "||", period: "1996", ages: "25-29", count: 1.5 * 8.74225},
		{folder: "socialstyrelsen", Source: alone("Statistikdatabasen.csv"), key: "||male", period: "2017", ages: "70-74", rate: 225.77},
		{folder: "socialstyrelsen", Source: alone("without-title.csv"), says: "error: the numbers are not whole, and nothing says whether they are rates"},
		{folder: "spanish-headings", Source: alone("incidencia.csv"), key: "|pulmón|male", period: "2020", count: 31.5},
		{
			folder: "spanish-headings", key: "|pulmón|male", period: "2020", count: 31.5,
			Source: Source{Files: files("incidencia.csv"), Layout: Layout{Columns: names{"year": "anio", "sex": "mujer"}, Relabel: map[Role]map[string]string{"sex": {"0": "male", "1": "female"}}}},
		},
		{folder: "statcan-13100111", Source: alone("13100111.csv"), key: "Canada|Total, all primary sites of cancer [C00.0-C80.9]|male", period: "2021", count: 4390},
		{folder: "statfin-population", Source: alone("population.csv"), key: "||male", period: "2018", people: 1_125_900, groups: 18, says: "31 December"},
		{folder: "zfkd-blank-headings", Source: alone("Krebsdaten.csv"), key: "|Magen (C16)|female", period: "2019", ages: "85+", rate: 30.3, measure: series.Mortality},
		{folder: "zfkd-men-dropped", Source: Source{Files: files("Krebsdaten.csv"), Layout: Layout{Columns: names{"age": "AG", "site": "diag"}}}, key: "|Magen (C16)|male", period: "2014", count: 132},
		{folder: "zfkd-men-dropped", Source: alone("Krebsdaten.csv"), key: "|Magen (C16)|female", period: "2014", count: 72},
	} {
		t.Run(fmt.Sprint(c.folder, c.Files), c.check)
	}
}

// Each file is one table in other words, so each must print as the one with the usual words does.
func TestOtherSpellingsGiveTheSameTable(t *testing.T) {
	dir := testenv.Shared(t, "cases/reading/spellings")
	refused := map[string]string{
		"sex_0_1.csv": `unknown value "0"`, "sex_M_V.csv": "is ambiguous", "sex_V_M.csv": "is ambiguous", "year_2digit.csv": `"10" is not a year`,
	}
	usual, _ := shown(t, dir, Source{Files: files("sex_Male_Female.csv")})
	entries, err := os.ReadDir(dir)
	if err != nil || strings.Count(usual, "\n") != 145 {
		t.Fatal(err, usual)
	}
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) != ".csv" {
			continue
		}
		table, said := shown(t, dir, Source{Files: files(entry.Name())})
		if entry.Name() == "age_a_b_85_99.csv" {
			table = strings.ReplaceAll(table, ",85-99,", ",85+,")
		}
		if cause, isRefused := refused[entry.Name()]; isRefused && !strings.Contains(said, cause) || !isRefused && table != usual {
			t.Errorf("%s: %s%.200s", entry.Name(), said, table)
		}
	}
}
