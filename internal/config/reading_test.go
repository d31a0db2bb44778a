package config

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"oncocast/datasets"
	"oncocast/internal/problem"
	"oncocast/internal/testenv"
)

// readReport gives each series of the data set d with its first count and population, or else the problems.
func readReport(t *testing.T, files map[string]string) string {
	t.Helper()
	var problems problem.List
	c := Load(filepath.Join(testenv.WriteFiles(t, files), "site.yaml"), &problems)
	if problems.Errors() > 0 {
		t.Fatal(&problems)
	}
	data := datasets.Read(c.Datasets[0].Input, &problems)
	var found []string
	for _, key := range data.Keys() {
		if problems.Errors() > 0 {
			break
		}
		if s, _, ok := data.Part(key, datasets.Request{Exclude: c.Analyses[0].Exclude}, &problems); ok {
			found = append(found, fmt.Sprintf("%s|%s|%s %g/%g", key.Country, key.Site, key.Sex, s.Observed.Cases[0][0], s.Observed.Population[0][0]))
		}
	}
	if problems.Errors() > 0 {
		return problems.String()
	}
	return strings.Join(found, "; ")
}

// keyed is a table of one year and age. Each row is a label and a number.
func keyed(heading, numbers string, rows ...string) string {
	return "year,age," + heading + "," + numbers + "\n2010,0+," + strings.Join(rows, "\n2010,0+,") + "\n"
}

func TestUnusualHeadingsNameSeriesOnlyWhereThatIsNeeded(t *testing.T) {
	cases := func(heading string, rows ...string) string { return keyed(heading, "cases", rows...) }
	people := func(heading string, rows ...string) string { return keyed(heading, "population", rows...) }
	const anyone = "year,age,population\n2010,0+,9000\n"
	italy, regions := cases("Territorio", "Italia,7"), cases("Regione", "Lazio,7", "Molise,2")
	for name, c := range map[string]struct{ counts, people, set, analysis, more, want string }{
		"one place":             {counts: italy, people: anyone, want: "|| 7/9000"},
		"a usual heading":       {counts: cases("Paese", "Italia,7"), people: anyone, want: "Italia|| 7/9000"},
		"a new word beside one": {counts: cases("Land navn", "Norge,7"), people: anyone, want: "|| 7/9000"},
		"one site":              {counts: cases("Sede", "Polmone,7"), people: anyone, want: "|| 7/9000"},
		"a site by its cells":   {counts: cases("what", "Lung,7"), people: anyone, want: "|| 7/9000"},
		"one sex":               {counts: cases("Sukupuoli", "1,7"), people: anyone, want: "|| 7/9000"},
		"a usual word for it":   {counts: cases("Sukupuoli", "Miehet,7"), people: anyone, want: "||male 7/9000"},
		"a sex above the table": {counts: "Uomini\nyear,age,cases\n2010,0+,7\n", people: anyone, want: "|| 7/9000"},

		"named under columns":  {counts: italy, people: anyone, set: ", columns: {country: Territorio}", want: "Italia|| 7/9000"},
		"named in an analysis": {counts: italy, people: anyone, analysis: ", country: Italia", want: "Italia|| 7/9000"},
		"named in a group":     {counts: italy, people: anyone, more: "groups: {countries: {South: [Italia, Malta]}}", want: "Italia|| 7/9000"},

		"another name in the population": {counts: italy, people: people("country", "Italy,9000"), want: "|| 7/9000"},
		"and the other way round":        {counts: cases("country", "Italy,7"), people: people("Territorio", "Italia,9000"), want: "Italy|| 7/9000"},
		"even if the analysis names it":  {counts: cases("country", "Italy,7"), people: people("Territorio", "Italia,9000"), analysis: ", country: Italy", want: "Italy|| 7/9000"},
		"one population among several":   {counts: italy, people: people("Territorio", "Italia,9000", "Lazio,800"), want: "Italia|| 7/9000"},
		"the population of another place": {
			counts: italy, people: people("Territorio", "Lazio,800"), analysis: ", country: Italia", want: "has no population",
		},
		"the population of another sex": {counts: cases("Sukupuoli", "1,7"), people: people("sex", "female,9000"), want: "has no population"},
		"a site as evidence on M":       {counts: "sede,sexo,año,edad,casos\nCuello uterino,M,2010,0+,7\n", people: anyone, want: `"M" is ambiguous`},

		"sexes listed under where":       {counts: cases("Sukupuoli", "1,7", "2,2"), people: anyone, set: ", where: {Sukupuoli: [1, 2]}", want: "|| 9/9000"},
		"a constant sex":                 {counts: cases("Sukupuoli", "0,7"), people: anyone, set: ", constants: {sex: both}", want: "||both 7/9000"},
		"sexes are not summed":           {counts: cases("Sukupuoli", "1,7", "2,2"), people: anyone, want: "||female 2/9000; ||male 7/9000"},
		"a second population":            {counts: cases("Väkiluku", "8000,7"), people: anyone, want: "|| 7/9000"},
		"a population beside a forecast": {counts: cases("Väkiluku", "8900,7"), people: "year,age,population\n2011,0+,9000\n", want: "|| 7/8900"},
		"deaths beside cases":            {counts: cases("Kuolemat", "3,7"), people: anyone, want: "|| 7/9000"},
		"deaths that are asked for":      {counts: cases("Kuolemat", "3,7"), people: anyone, set: ", measure: mortality", want: "|| 3/9000"},

		"regions are summed":  {counts: regions, people: people("Regione", "Lazio,8000", "Molise,1000"), want: "|| 9/9000"},
		"some of the regions": {counts: regions, people: people("Regione", "Lazio,8000", "Molise,1000", "Umbria,900"), want: "Lazio|| 7/8000; Molise|| 2/1000"},
		"regions at several levels": {
			counts: cases("Territorio", "A,9", "Aa,6", "Ab,3", "Aaa,4", "Aab,2", "Aba,3"), people: anyone, want: "A|| 9/9000; Aa|| 6/9000",
		},
		"sites are not summed": {counts: cases("Sede", "Colon,7", "Polmone,2"), people: anyone, want: "|Colon| 7/9000; |Polmone| 2/9000"},
	} {
		got := readReport(t, map[string]string{
			"a.csv": c.counts, "p.csv": c.people,
			"site.yaml": "datasets: {d: {file: a.csv, population: p.csv" + c.set + "}}\nanalyses: [{dataset: d" + c.analysis + "}]\n" + c.more,
		})
		if isTable := strings.Contains(c.want, "|"); isTable && !strings.HasPrefix(got, c.want) || !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestAPartialYearMustBeExcluded(t *testing.T) {
	for exclude, want := range map[string]string{"": "list 2019 under exclude", ", exclude: [2019]": "|| 7/9000"} {
		got := readReport(t, map[string]string{
			"a.csv":     "year,age,cases,population\n2018,0+,7,9000\n2019 (partial),0+,3,9000\n",
			"site.yaml": "datasets: {d: {file: a.csv}}\nanalyses: [{dataset: d" + exclude + "}]\n",
		})
		if !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAPlainReportIsRefusedWhereTheSharedCasesAskAQuestion(t *testing.T) {
	for _, c := range []struct{ folder, counts, people, want string }{
		{"nordcan-period-mean-population", "dataset_age-specific_numbers.xlsx", "dataset_populations.xlsx", "error: the population of 2020-2024 may be that of an average year"},
		{"age-codes-1-16", "cases.csv", "population.csv", "error: the ages 1 to 16 may be"},
		{"m-for-mujer", "d.csv", "", `error: Sexo: "M" is ambiguous`},
	} {
		path := func(name string) string { return strconv.Quote(testenv.Shared(t, "cases/reading/"+c.folder+"/"+name)) }
		set := "file: " + path(c.counts)
		if c.people != "" {
			set += ", population: " + path(c.people)
		}
		if got := readReport(t, map[string]string{"site.yaml": "datasets: {d: {" + set + "}}\nanalyses: [{dataset: d}]\n"}); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.folder, got, c.want)
		}
	}
}
