package main

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"oncocast/internal/testenv"
)

// A land of two regions, with data for 2005 to 2016. The tests work out its tables from these functions and summary.csv alone.
const landConfig = `title: Land
datasets:
  incidence: {file: incidence.csv, population: people.csv, measure: incidence}
  mortality: {file: mortality.csv, population: people.csv, measure: mortality}
groups: {countries: {Land: [North, South]}}
totals: {sites: {All: [Lung, Prostate, Skin]}}
maps: false
defaults: {methods: [ensemble], target_years: [2020, 2018], baseline: 2014-2016, age_groups: [60-69, 70-79], standard: world, backtest: {origins: [2013]}}
analyses:
  - {dataset: [incidence, mortality], country: Land, sex: [male, female, both]}
  - {dataset: [incidence, mortality], country: [North, South], sex: both}
`

var (
	landRegions, landSexes = []string{"North", "South"}, []string{"male", "female"}
	landSites              = []string{"Lung", "Prostate", "Skin", "Other"}
	// segiWeights are those of the World standard for the four ages from 60-64.
	segiWeights = []float64{4, 3, 2, 1}
	landAges    = map[string][]int{"all": {0, 1, 2, 3}, "60-69": {0, 1}, "70-79": {2, 3}}
)

func landPeople(region, sex, year, age int) float64 {
	return float64((region+2)*(20_000-3_000*age) + 900*sex + (year-2005)*150*(age+region))
}

// landCount has lung rates that turn down in 2008, and skin rates that rise throughout.
func landCount(measure string, region, site, sex, year, age int) float64 {
	if site == 1 && sex == 1 {
		return 0
	}
	trend := []float64{-0.04 * math.Abs(float64(year-2008)), -0.01 * float64(year-2005), 0.09 * float64(year-2005), 0}[site]
	rate := []float64{300, 260, 60, 500}[site] * (1 + 0.5*float64(age)) * (1 - 0.2*float64(sex) + 0.1*float64(region)) * math.Exp(trend)
	if measure == "mortality" {
		rate *= []float64{0.8, 0.2, 0.4, 0.5}[site]
	}
	return math.Round(rate*landPeople(region, sex, year, age)/1e5) + float64((year*7+age*3+site+region)%5)
}

func landFiles() map[string]string {
	people := []byte("region,sex,year,age,population\n")
	counts := map[string]string{"incidence": "region,site,sex,year,age,count\n", "mortality": "region,site,sex,year,age,count\n"}
	for cell := range 2 * 2 * 16 * 4 {
		region, sex, age, year := cell%2, cell/2%2, cell/4%4, 2005+cell/16
		rest := fmt.Sprintf("%s,%d,%d-%d", landSexes[sex], year, 60+5*age, 64+5*age)
		people = fmt.Appendf(people, "%s,%s,%v\n", landRegions[region], rest, landPeople(region, sex, year, age))
		for measure := range counts {
			total := 0.0
			for site, name := range landSites {
				count := landCount(measure, region, site, sex, year, age)
				total += count
				if name == "Other" {
					name, count = "All", total
				}
				if count > 0 && year <= 2016 {
					counts[measure] += fmt.Sprintf("%s,%s,%s,%v\n", landRegions[region], name, rest, count)
				}
			}
		}
	}
	return map[string]string{"site.yaml": landConfig, "people.csv": string(people), "incidence.csv": counts["incidence"], "mortality.csv": counts["mortality"]}
}

// landSeries is one that the report has a page for, or one of its age groups.
type landSeries struct{ measure, country, site, sex, ages string }

// cell adds up the counts and people of one year and age.
func (s landSeries) cell(year, age int) (count, people float64) {
	for region, regionName := range landRegions {
		for sex, sexName := range landSexes {
			if s.country != "Land" && s.country != regionName || s.sex != "both" && s.sex != sexName || s.site == "Prostate" && sex == 1 {
				continue
			}
			people += landPeople(region, sex, year, age)
			for site, name := range landSites {
				if s.site == "All" || s.site == name {
					count += landCount(s.measure, region, site, sex, year, age)
				}
			}
		}
	}
	return count, people
}

func (s landSeries) observed(year int) (count, standardised float64) {
	weights := 0.0
	for _, age := range landAges[s.ages] {
		cases, people := s.cell(year, age)
		count, standardised, weights = count+cases, standardised+segiWeights[age]*1e5*cases/people, weights+segiWeights[age]
	}
	return count, standardised / weights
}

func (s landSeries) baseline() (mean float64) {
	for year := 2014; year <= 2016; year++ {
		count, _ := s.observed(year)
		mean += count / 3
	}
	return mean
}

// expected is the count in a year at the rates by age of some others, and at their crude rate.
func (s landSeries) expected(year int, ratesOf ...int) (byAge, crude float64) {
	var allCases, allPeople, allThen float64
	for age := range 4 {
		var cases, people float64
		for _, other := range ratesOf {
			c, p := s.cell(other, age)
			cases, people = cases+c, people+p
		}
		_, then := s.cell(year, age)
		byAge += cases / people * then
		allCases, allPeople, allThen = allCases+cases, allPeople+people, allThen+then
	}
	return byAge, allCases / allPeople * allThen
}

// published reads a built report.
type published struct {
	*testing.T
	dir string
	// summary has the value and 95% limits of each row of summary.csv.
	summary map[string][3]float64
	checked map[string]bool
}

func buildReport(t *testing.T, files map[string]string) published {
	t.Helper()
	dir := testenv.WriteFiles(t, files)
	oncocastIn(t, dir, "build", "--no-cache")
	p := published{t, filepath.Join(dir, "public"), map[string][3]float64{}, map[string]bool{}}
	for _, row := range testenv.ReadCSV(t, filepath.Join(p.dir, "data", "summary.csv"))[1:] {
		if !slices.Contains(row[8:], "") {
			p.summary[strings.Join(row[1:8], "|")] = [3]float64{testenv.Number(t, row[8]), testenv.Number(t, row[11]), testenv.Number(t, row[12])}
		}
	}
	return p
}

func (p published) projected(s landSeries, year int, quantity string) []float64 {
	p.Helper()
	figures, found := p.summary[strings.Join([]string{s.country, s.site, s.sex, s.measure, s.ages, strconv.Itoa(year), quantity}, "|")]
	if !found {
		p.Fatalf("summary.csv lacks the %s of %v in %d", quantity, s, year)
	}
	return figures[:]
}

// checkTable compares every figure of a CSV file, in order, with those that want gives for its row. NaN stands for an empty cell.
func (p published) checkTable(name string, rows []string, want func(row string) []float64) {
	p.Helper()
	name = strings.ToLower(name)
	p.checked[name+".csv"] = true
	table := testenv.ReadCSV(p.T, filepath.Join(p.dir, "data", "tables", name+".csv"))
	var names []string
	for _, row := range table[1:] {
		names = append(names, row[0])
	}
	if !slices.Equal(names, rows) {
		p.Fatalf("%s has the rows %q, want %q", name, names, rows)
	}
	for _, row := range table[1:] {
		figures := want(row[0])
		const textColumns = 4 // the name, and then the remark, caption and notes
		if len(figures) != len(row)-textColumns {
			p.Fatalf("%s has the columns %q, and not %d figures", name, table[0], len(figures))
		}
		for i, figure := range figures {
			text := strings.TrimSuffix(row[i+1], "*")
			// The files have ten digits, and a change is a difference of two such figures.
			if math.IsNaN(figure) != (text == "") || text != "" && math.Abs(testenv.Number(p.T, text)-figure) > 1e-5+1e-8*math.Abs(figure) {
				p.Errorf("%s, %s, %s: got %q, want %v", name, row[0], table[0][i+1], text, figure)
			}
		}
	}
}
