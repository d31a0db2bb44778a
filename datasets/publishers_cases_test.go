package datasets

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"oncocast/internal/problem"
	"oncocast/internal/testenv"
)

// shown is what the command data prints for files within dir: the table, and its problems and notes.
func shown(t *testing.T, dir string, source Source) (table, said string) {
	t.Helper()
	source.Files, source.PopulationFiles = slices.Clone(source.Files), slices.Clone(source.PopulationFiles)
	for _, paths := range [][]string{source.Files, source.PopulationFiles} {
		for i := range paths {
			paths[i] = filepath.Join(dir, paths[i])
		}
	}
	source.AnyMeasure = true
	var problems problem.List
	d := Read(source, &problems)
	notes := d.Inspect(&problems)
	var text strings.Builder
	if err := d.WriteTidy(&text); err != nil {
		t.Fatal(err)
	}
	return text.String(), strings.ReplaceAll(problems.String(), dir+string(filepath.Separator), "") + strings.Join(notes, "\n")
}

// reading is some files, with lines that their table must have and something that must be said of them.
type reading struct {
	// files and population are lists with spaces between.
	files, population string
	layout            Layout
	lines             []string
	says              string
}

func (r reading) check(t *testing.T, dir string) {
	t.Helper()
	table, said := shown(t, dir, Source{Files: strings.Fields(r.files), PopulationFiles: strings.Fields(r.population), Layout: r.layout})
	for _, line := range r.lines {
		if !strings.Contains(table, "\n"+line+"\n") {
			t.Errorf("%s %s: no line %s in\n%.600s%s", r.files, r.population, line, table, said)
		}
	}
	for _, level := range []string{"error", "warning"} {
		if strings.Contains(said, level+":") && !strings.Contains(r.says, level+":") && !strings.Contains(r.says, "error:") {
			t.Errorf("%s %s: %s", r.files, r.population, said)
		}
	}
	if !strings.Contains(said, r.says) {
		t.Errorf("%s %s: want %s\ngot  %s", r.files, r.population, r.says, said)
	}
}

func lines(all ...string) []string { return all }

// The values are those of each case's expected.txt.
func TestPublishersCases(t *testing.T) {
	const workbook = "WPP2024_POP_F02_%_POPULATION_5-YEAR_AGE_GROUPS_"
	of := func(number, sex string) string { return strings.Replace(workbook, "%", number, 1) + sex + ".xlsx" }
	recipe := Layout{Columns: map[Role]string{"deaths": "OBS_VALUE"}, Where: []Filter{{Column: "unit", Values: []string{"NR"}}}}
	const chosen, stomach = "warning: resid has the values", "Austria,Malignant neoplasm of stomach,male,2019,70-74,35,"
	const fewCauses = "warning: Germany, All cancers, male: the files hold few causes"
	for name, readings := range map[string][]reading{
		"wpp": {
			{files: "deaths.csv", population: of("2", "MALE") + " " + of("3", "FEMALE"), lines: lines("Norway,,male,2019,0-4,1,170125", "Norway,,female,2019,0-4,1,212656.25")},
			{files: of("1", "BOTH_SEXES"), lines: lines("Norway,,both,2019,0-4,,382781.25")},
			{files: "deaths.csv", population: "WPP2024_PopulationByAge5GroupSex_Medium.csv", lines: lines("Norway,,male,2019,0-4,1,170125")},
			{files: "deaths.csv", population: "WPP2024_Population1JanuaryByAge5GroupSex_Medium.csv", says: "warning: a population on 1 January"},
			{files: "deaths.csv", population: "popAge1dt.csv", says: "warning: a population on 31 December"},
		},
		"wonder-states": {
			{files: "by-state.csv", lines: lines("Alabama,Breast,female,2019,50-54,20,200000", "Arizona,Breast,female,2019,55-59,75,364000")},
			{files: "one-state.csv", lines: lines("Alabama,Breast,female,2019,55-59,25,182000")},
		},
		"who-germany":    {{files: "Morticd10 pop", lines: lines("Germany,Stomach,male,2020,85+,356,500000"), says: fewCauses}},
		"who-data-nopop": {{files: "Morticd10 pop", lines: lines("France,Stomach,male,2023,85+,326,"), says: "warning: France, All cancers, male: there is no population"}},
		"eurostat": {
			{files: "deaths.csv", layout: recipe, lines: lines("AT,C16,male,2019,70-74,35,"), says: chosen},
			{files: "deaths-labels.csv", layout: recipe, lines: lines(stomach), says: chosen},
			{files: "deaths-both.csv", lines: lines(stomach), says: chosen},
			{files: "deaths.csv", population: "pjan.csv", lines: lines("AT,C16,male,2019,95+,45,36750"), says: "warning: a population on 1 January"},
		},
		"ci5plus-histology": {{files: ".", lines: lines(`"Utopia, North","Lung, Adenocarcinoma",male,2015,0-4,2,86000`)}},
		"ci5-detailed":      {{files: "99900199.csv", says: "error: this is a registry's file from a volume of Cancer Incidence in Five Continents"}},
		"hmd-folder":        {{files: "STATS", lines: lines("Utopia,,female,2000,0,10,1000.25")}},
		"gbd-ids": {
			{files: "ids.csv", population: "population.csv", lines: lines("Georgia,Stomach cancer,male,2020,50-54,40.5,120000")},
			{files: "german.csv", lines: lines("Georgien,Stomach cancer,male,2020,50-54,40.5,120000")},
			{
				files: "two-georgias.csv", says: "warning: several locations are named",
				lines: lines("Georgia (35),Stomach cancer,male,2020,50-54,40.5,120000", "Georgia (533),Stomach cancer,male,2020,50-54,121.5,360000"),
			},
		},
		"gbd-forecast-population": {
			{files: "IHME-GBD_2021_DATA.csv", population: "IHME_POP_2017_2100_POP_REFERENCE.csv", lines: lines("China,Stomach cancer,male,2022,0-4,,100000")},
		},
	} {
		t.Run(name, func(t *testing.T) {
			for _, r := range readings {
				r.check(t, testenv.Shared(t, "cases/reading/"+name))
			}
		})
	}
}

func TestPublishersCasesHaveTheirTotals(t *testing.T) {
	const results = "IHME-GBD_2021_DATA.csv"
	volume := Layout{Constants: map[Role]string{"year": "2013-2017"}}
	for _, c := range []struct {
		folder, start     string
		source            Source
		cases, population float64
	}{
		{"gbd-chinese", "中国,胃癌,male,2021,", Source{Files: []string{results}}, 2535, 1_147_000},
		{
			"gbd-forecast-population", "China,Stomach cancer,male,2022,",
			Source{Files: []string{results}, PopulationFiles: []string{"IHME_POP_2017_2100_POP_REFERENCE.csv"}}, 0, 1_145_000,
		},
		{"ci5-detailed", "registry 99900199,cancer 1,male,2013-2017,", Source{Files: []string{"99900199.csv"}, Layout: volume}, 1803, 1_111_500},
		// Two rows' totals, and the middle of what the third may hide.
		{"who-germany", "Germany,Stomach,male,2021,", Source{Files: []string{"Morticd10", "pop"}}, 613 + 925 + 1.5, 30_750_000},
	} {
		table, _ := shown(t, testenv.Shared(t, "cases/reading/"+c.folder), c.source)
		sums := make([]float64, 2)
		for line := range strings.Lines(table) {
			rest, found := strings.CutPrefix(strings.TrimSpace(line), c.start)
			for i, text := range strings.Split(rest, ",")[1:] {
				if found && text != "" {
					sums[i] += testenv.Number(t, text)
				}
			}
		}
		testenv.Tolerance{Relative: 1e-9}.CheckAll(t, c.folder, sums, []float64{c.cases, c.population})
	}
}
