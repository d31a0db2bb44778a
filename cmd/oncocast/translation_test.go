package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"oncocast/internal/testenv"
	"oncocast/templates"
)

// What the author writes is in Greek here. The names in the data are English, and are translated under "other".
const manyFeatures = `edition: 2026
date: 2026-03-01
number_format: 1_234·5
previous: last.csv
datasets:
  α: {file: incidence.csv, population: people.csv, measure: incidence, source: Πηγή, licence: Άδεια}
  β: {file: mortality.csv, population: people.csv, measure: mortality}
  γ: {file: long.csv}
  δ: {file: rates.csv}
groups: {countries: {Land: [North, South]}}
totals: {sites: {All: [Lung, Prostate, Skin]}}
maps: {boundaries: regions.geojson, name_property: name}
document: {figures: [svg], charts: [projection, ages, heatmap, joinpoint, change, backtest, scenarios], tables: [targets, accuracy, parts, goals]}
defaults: {methods: [ensemble, last-rates], target_years: [2022, 2018], backtest: {origins: [2013]}}
analyses:
  - {dataset: [α, β], country: Land, sex: [male, both], age_groups: [60-69, 70-79]}
  - {dataset: β, country: [North, South], site: [All, Lung, Other], sex: both}
  - {dataset: γ, site: Bone, methods: all, exclude: 2001, standard: european_2013, backtest: {origins: [1992, 2010]}}
  - {dataset: δ, methods: [last-rates, nordpred], standard: {60-64: 1, 65-69: 2}, backtest: {origins: [2010]}}
scenarios:
  Ένα: {dataset: β, site: Lung, country: North, from: 2018, phase_in: 3, rate_ratio: 0.85, rate_ratio_limits: [0.7, 0.9]}
  Δύο:
    dataset: α
    from: 2018
    risk_factor: {name: Καπνός, lag: 1, source: Πηγή, levels: {Όχι: {now: 0.5, planned: 0.75, relative_risk: 1}, Ναι: {now: 0.5, planned: 0.25, relative_risk: 2.5}}}
goals:
  Τρία: {dataset: β, site: All, fall: 33.3, by: 2022}
`

func manyFeaturesFiles() map[string]string {
	files := landFiles()
	files["site.yaml"] = manyFeatures
	files["content/index.md"] = "Α {{< number deaths site=Lung country=Land sex=both show=interval95 >}}[^1]\n\n{{< table sites sex=both country=Land >}}\n\n[^1]: Β"
	files["last.csv"] = "dataset,country,site,sex,method,year,quantity,value,lower80,upper80,lower95,upper95\n" +
		"α,Land,Lung,male,last-rates,2016,cases,1200,1100,1300,1000,1400\nα,Land,Lung,male,last-rates,2018,cases,1200,1100,1300,1000,1400\n" +
		"α,Land,Eye,male,last-rates,2018,cases,1200,1100,1300,1000,1400\n"
	region := func(name string, south int) string {
		return fmt.Sprintf(`{"type":"Feature","properties":{"name":%q},"geometry":{"type":"Polygon","coordinates":[[[0,%d],[1,%[2]d],[1,%d],[0,%[3]d],[0,%[2]d]]]}}`, name, south, south+1)
	}
	files["regions.geojson"] = `{"type":"FeatureCollection","features":[` + region("North", 1) + "," + region("South", 0) + "]}"
	long, rates := "site,sex,year,age,cases,population\nBone,female,1990,unknown,1500,\n", "site,year,age,rate\n"
	for year := 1987; year <= 2016; year++ {
		for age := range 8 {
			cases := math.Round(40*math.Exp(0.3*float64(age)+0.01*float64(year-1987))) + float64((year*7+age*3)%11)
			long += fmt.Sprintf("Bone,female,%d,%d-%d,%v,200000\n", year, 40+5*age, 44+5*age, cases)
		}
		rates += fmt.Sprintf("Eye,%d,60-64,%d.5\nEye,%[1]d,65-69,80\n", year, 50+year%3)
	}
	files["long.csv"], files["rates.csv"] = long, rates
	return files
}

// inCyrillic changes every Latin letter outside of {placeholders}.
func inCyrillic(phrase string) string {
	return regexp.MustCompile(`\{[a-z0-9_]+\}|[A-Za-z]`).ReplaceAllStringFunc(phrase, func(match string) string {
		if len(match) > 1 {
			return match
		}
		return string('а' + rune(strings.ToLower(match)[0]-'a'))
	})
}

func pseudoTranslation(t *testing.T, names ...string) string {
	t.Helper()
	var root yaml.Node
	english, _ := templates.Files.ReadFile("words.yaml")
	if err := yaml.Unmarshal(english, &root); err != nil {
		t.Fatal(err)
	}
	var translate func(mapping *yaml.Node)
	translate = func(mapping *yaml.Node) {
		for i := 1; i < len(mapping.Content); i += 2 {
			mapping.Content[i].Value = inCyrillic(mapping.Content[i].Value)
			translate(mapping.Content[i])
		}
	}
	translate(root.Content[0])
	text, err := yaml.Marshal(&root)
	if err != nil {
		t.Fatal(err)
	}
	text = append(text, "other:\n"...)
	for _, name := range names {
		text = fmt.Appendf(text, "  %s: %s\n", name, inCyrillic(name))
	}
	return string(text)
}

var (
	// alikeInEveryLanguage are the program's name, files, DOIs, hashes and formulas.
	alikeInEveryLanguage = regexp.MustCompile(`Oncocast|https://doi\.org/\S+|[\w/-]+\.(csv|xlsx)|SHA-256|\b[0-9a-f]{64}\b|SVG|ARIMA|ETS\(\w+,\w+,\w+\)|BIC|\b(knn|gcv|cv|dt|dxt)\b`)
	englishWord          = regexp.MustCompile(`[A-Za-z]{2,}`)
	englishNumber        = regexp.MustCompile(`\d[.,]\d`)
	// notFigures are the numbers of sections, the orders of models, and versions.
	notFigures = regexp.MustCompile(`^\d+\.\d+(\s|$)|\(\d,\d,\d\)|` + inCyrillic("nordpred") + ` 1\.1`)
)

func TestATranslatedReportHasNoEnglishLeft(t *testing.T) {
	t.Parallel()
	files := manyFeaturesFiles()
	files["templates/words.yaml"] = pseudoTranslation(t, "All", "Lung", "Prostate", "Skin", "Bone", "Eye", "Land", "North", "South")
	// A second, small report has what the first cannot: withheld counts and an unnamed series.
	guarded := map[string]string{
		"site.yaml": "number_format: 1_234·5\nsuppress_below: 5\ndatasets: {α: {file: d.csv}}\nanalyses: [{dataset: α, methods: [ensemble, last-counts]}]",
		"d.csv":     "year,age,cases,population\n2005,unknown,2,\n", "templates/words.yaml": files["templates/words.yaml"],
	}
	for cell := range 24 {
		guarded["d.csv"] += fmt.Sprintf("%d,%s,%d,100000\n", 2000+cell/2, []string{"60-64", "65-69"}[cell%2], 2+cell%2*40+cell%5)
	}
	for _, files := range []map[string]string{files, guarded} {
		dir := testenv.WriteFiles(t, files)
		oncocastIn(t, dir, "build")
		said := map[string]bool{}
		for file, text := range textsForReaders(t, filepath.Join(dir, "public")) {
			rest := notFigures.ReplaceAllString(alikeInEveryLanguage.ReplaceAllString(strings.ReplaceAll(text, version, ""), ""), "")
			found := strings.Join(append(englishWord.FindAllString(rest, -1), englishNumber.FindAllString(rest, -1)...), " ")
			if found != "" && !said[found] {
				said[found] = true
				t.Errorf("%s has %q in %.200q", file, found, text)
			}
		}
	}
}

func TestSpanishComesWithTheLanguageAndGivesWayToAReportsOwnWords(t *testing.T) {
	t.Parallel()
	files := landWith("analyses: [{dataset: d, country: North, site: Lung, sex: male, methods: [present-rates, last-rates]}]")
	files["site.yaml"] += "\nlanguage: es-AR\nnumber_format: 1.234,5\n"
	files["templates/words.yaml"] = "nav: {home: Portada}\nmethod: {last-rates: {name: Últimas tasas}}\nother: {World (Segi): de Segi, rates of 2012-2016: cinco años}\n"
	dir := testenv.WriteFiles(t, files)
	oncocastIn(t, dir, "build", "--strict")
	var all strings.Builder
	for _, text := range textsForReaders(t, filepath.Join(dir, "public")) {
		all.WriteString(text + "\n")
	}
	for _, want := range []string{
		"Proyecciones de cáncer", "Página no encontrada", "por 100.000", "Tasas actuales", "traducidos por un modelo", "años del periodo",
		"Portada", "Últimas tasas", "población estándar de Segi", "inco años",
	} {
		if !strings.Contains(all.String(), want) {
			t.Errorf("the report lacks %q", want)
		}
	}
	if found := regexp.MustCompile(`.*(\b(the|and|of|Panorama)\b|100,000).*`).FindString(withoutReferences(all.String())); found != "" {
		t.Errorf("the report has %q", found)
	}
	table, err := os.ReadFile(filepath.Join(dir, "public", "data", "projections.csv"))
	if err != nil || !strings.Contains(string(table), "\nd,North,Lung,male,present-rates,2017,cases,") || !strings.Contains(string(table), ",World (Segi),") {
		t.Errorf("the table for programs is translated: %.300s %v", table, err)
	}
}

// withoutReferences drops the lines that cite a work, whose title stays English.
func withoutReferences(text string) string {
	return regexp.MustCompile(`.*\(\d{4}\)\. .*`).ReplaceAllString(text, "")
}
