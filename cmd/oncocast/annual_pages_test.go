package main

import (
	"fmt"
	"html"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"oncocast/internal/testenv"
	"oncocast/internal/testenv/browser"
)

var (
	markup    = regexp.MustCompile(`(?s)<script.*?</script>|<[^>]*>`)
	unwritten = regexp.MustCompile(`⟦[^⟧]*⟧|NaN|\bInf\b|\{[a-z]+\}|\b0–0\b`)
)

// text is the words of a page, with one space between any two.
func (p published) text(name string) string {
	p.Helper()
	text := strings.Join(strings.Fields(html.UnescapeString(markup.ReplaceAllString(p.read(name), " "))), " ")
	if found := unwritten.FindString(text); found != "" {
		p.Errorf("%s shows %s", name, found)
	}
	return text
}

// says takes regular expressions. One that starts with ! must not match.
func (p published) says(name string, patterns ...string) {
	p.Helper()
	text := p.text(name)
	for _, pattern := range patterns {
		pattern, unwanted := strings.CutPrefix(pattern, "!")
		if regexp.MustCompile(pattern).MatchString(text) == unwanted {
			p.Errorf("%s: matching %q is %v in\n%.4000s", name, pattern, unwanted, text)
		}
	}
}

func (p published) checkMessages() {
	const trust = `95% range \S+ to \S+; reliability (high|moderate|low|very low)\)`
	text := p.text("index.html")
	for measure, events := range map[string]string{"incidence": "new cases", "mortality": "deaths"} {
		s := landSeries{measure, "Land", "All", "both", "all"}
		const subject = "All, both sexes, Land, ages 60–79: "
		cases, ranked := p.projected(s, 2020, "cases")[0], p.ranked(s)
		byAge, crude := s.expected(2020, 2014, 2015, 2016)
		for pattern, want := range map[string]float64{
			subject + `about (\S+) ` + events + ` a year are projected for 2020 \(` + trust + `\. That is \S+ on the ` + withCommas(s.baseline()) + ` a year observed in 2014–2016`: cases,
			subject + `the sites with the most ` + events + ` a year in 2020 are ` + ranked[0] + ` \(about (\S+); ` + trust + `, ` + ranked[1] + ` \(`:                              p.projected(s.of(ranked[0]), 2020, "cases")[0],
			`Of the change in ` + events + ` a year, ageing of the population adds about (\S+),`:                                                                                    byAge - crude,
		} {
			match := regexp.MustCompile(pattern).FindStringSubmatch(text)
			if match == nil {
				p.Fatalf("nothing matches %s in\n%.4000s", pattern, text)
			}
			// A figure is right if it is as near as its trailing zeros allow.
			digits := strings.ReplaceAll(match[1], ",", "")
			if step := math.Pow10(len(digits) - len(strings.TrimRight(digits, "0"))); math.Abs(testenv.Number(p.T, digits)-want) > step/2 {
				p.Errorf("%q should have %v", match[0], want)
			}
		}
		p.says("index.html", `among 3 sites, the standardised `+measure+` rate is likely to rise most for Skin \(\+\S+ `+trust+`, and likely to fall most for Lung \(−`)
	}
	p.says("index.html", "rows need not sum to the total", "Prostate rates among males", "!has no total", "!Not every total")
	p.says("sites/lung.html", "Rank 2 of 2", "!Rank . of 3")
}

func (p published) checkShortcodes() {
	s := landSeries{"mortality", "South", "Lung", "both", "70-79"}
	last, _ := s.observed(2016)
	p.says("analyses/north-lung-both-mortality.html",
		"Mortality by country or region, 2016 and 2018: Lung, both sexes, ages 70–79",
		fmt.Sprintf(`South %s \S+ %s `, withCommas(last), withCommas(p.projected(s, 2018, "cases")[0])))
	s.ages = "all"
	p.says("chapter.html", "Sites with the most projected new cases, 2020: Land, females",
		"Lung "+withCommas(s.in("North").baseline())+" "+withCommas(s.baseline()), "standardised rate, up to 2020: Lung, both sexes")
}

func (p published) checkInBrowser() {
	testenv.Program(p.T, "chromium", "chromium-browser", "google-chrome")
	axe := readAxe(p.T)
	root := onDisk(p.dir)
	b := tab{p.T, browser.OpenChromium(p.T, root, "blob:", "data:")}
	for _, page := range []string{"sites/lung.html", "countries/index.html", "index.html"} {
		b.open(root + page)
		b.audit(axe)
	}
	b.click("#topic-sites-panels input[value=female]")
	const shown = "#topic-sites-panels [data-key]:not([hidden]) "
	b.expect(`$$("`+shown+`caption").map((c) => c.textContent)`, "Projected incidence and mortality by site, 2020: Land, females")
	b.expect(`$("`+shown+`a[download]").getAttribute("href")`, "data/tables/sites-land-female.csv")
	b.click("#topic-leading-chart input[value=mortality]")
	b.expect(`$("#topic-leading-chart .unit").textContent`, "Sites with the most projected deaths, 2020: Land, both sexes · Deaths a year")
	b.expect(`echarts.getInstanceByDom($("#topic-leading-chart .plot")).getOption().yAxis[0].data.map((label) => label.split(" ")[0])`,
		strings.Join(p.ranked(landSeries{"mortality", "Land", "All", "both", "all"}), ","))
}

// landWith has the land's files under another site.yaml, whose defaults are quick.
func landWith(config string) map[string]string {
	files := landFiles()
	files["site.yaml"] = config
	for key, usual := range map[string]string{
		"datasets:": "{d: {file: mortality.csv, population: people.csv, measure: mortality}}",
		"defaults:": "{methods: [present-rates], target_years: [2020], backtest: {origins: [2013]}}",
		"maps:":     "false",
	} {
		if !strings.Contains(config, key) {
			files["site.yaml"] += "\n" + key + " " + usual
		}
	}
	return files
}

const landTotal = "totals: {sites: {All: [Lung, Prostate, Skin]}}\n"

func TestTheFrontPageAddsAndRanksOnlyWhatIsDeclared(t *testing.T) {
	t.Parallel()
	north := landSeries{"mortality", "North", "All", "male", "all"}
	t.Run("one series", func(t *testing.T) {
		buildReport(t, landWith("analyses: [{dataset: d, country: North, site: Lung, sex: male}]")).says("index.html",
			`Lung, males, North, ages 60–79: about \S+ deaths a year are projected for 2020`, `It is assumed to be about \S+ per 100,000 in 2020`, "ageing of the population", `1 in \d+`, "Deaths avoided", "!no total", "!leading")
	})
	t.Run("no total", func(t *testing.T) {
		buildReport(t, landWith("analyses: [{dataset: d, country: North}]")).says("index.html",
			"no total of its cancer sites", "They may overlap", "Projected mortality by site", "!Share of", "!sites with the most")
	})
	t.Run("a group too small to be the total", func(t *testing.T) {
		buildReport(t, landWith("groups: {sites: {Two: [Lung, Skin]}}\nanalyses: [{dataset: d, country: North, sex: male, site: [Two, Lung, Skin, All, Prostate]}]")).
			says("index.html", "no total of its cancer sites", "!Share of")
	})
	t.Run("no total of the regions", func(t *testing.T) {
		buildReport(t, landWith(landTotal+"analyses: [{dataset: d, sex: male}]")).says("index.html",
			"All, males, North, ages 60–79: about", "All, males, South", "no total of its countries", "by site and country or region")
	})
	t.Run("a total that is fitted on its own", func(t *testing.T) {
		buildReport(t, landWith(landTotal+"suppress_below: 2\nanalyses: [{dataset: d, country: North, sex: male, site: [All, Prostate, Skin]}]")).says("index.html",
			"Not every total here is the sum of its rows", "Other – – – All", "Not ranked, as they have no figure for these years and ages: Lung", "!sites with the most deaths")
	})
	t.Run("sites without pages, one sex under both, and an overlapping group", func(t *testing.T) {
		p := buildReport(t, landWith(landTotal+`groups: {sites: {Two: [Prostate, Skin]}}
defaults: {methods: [ensemble], target_years: [2020], backtest: {origins: [2013]}}
analyses: [{dataset: d, country: North, sex: both, site: [All, Skin, Two]}, {dataset: d, country: North, sex: male, site: Prostate}]`))
		both := north
		both.sex = "both"
		cases := func(s landSeries) float64 { return p.projected(s, 2020, "cases")[0] }
		rest := cases(both) - cases(both.of("Skin")) - cases(north.of("Prostate"))
		p.says("index.html", `2020 are Lung \(about \S+; no range or grade`, "Prostate rates among males "+withCommas(cases(north.of("Prostate"))),
			"Other "+withCommas(rest)+" – – All .* Two .* Rows below the total overlap", "!Two [123] ", "!Not every total")
	})
	t.Run("other years, ages and standards", func(t *testing.T) {
		buildReport(t, landWith(landTotal+`defaults: {methods: [present-rates], horizon: 4, standard: world}
analyses:
  - {dataset: d, country: North, sex: male, site: [All, Prostate]}
  - {dataset: d, country: North, sex: male, site: Lung, years: 2005-2014}
  - {dataset: d, country: North, sex: male, site: Skin, ages: 60-74, standard: european_2013}`)).says("index.html",
			"Lung projected for 2018, observed in 2010–2014", `Skin ages 60–74, Europe.{0,20} standard`, "!sites with the most deaths", "!leading sites")
	})
	t.Run("small counts", func(t *testing.T) {
		files := landWith(landTotal + "suppress_below: 45\nanalyses: [{dataset: d, site: [Skin, Lung], sex: male, age_groups: [60-69, 70-79]}]")
		p := buildReport(t, files)
		for name, want := range map[string][]string{"regions-skin-mortality-male-60-69": {"North", "withheld", "withheld"}, "sites-by-age-north-mortality-male": {"Skin", "withheld"}} {
			rows := testenv.ReadCSV(t, filepath.Join(p.dir, "data", "tables", name+".csv"))
			if !slices.ContainsFunc(rows, func(row []string) bool { return slices.Equal(row[:len(want)], want) }) {
				t.Errorf("%s has %q, and no row that begins %q", name, rows, want)
			}
		}
	})
}

func TestRatesAloneAndPeriodsGetAFrontPage(t *testing.T) {
	t.Parallel()
	rates, counts := "site,year,age,rate\n", "site,year,age,deaths,population\n"
	for cell := range 2 * 5 * 2 {
		start := fmt.Sprintf("%s,%d-%d,%s", []string{"=1+1", markupSite}[cell%2], 1991+5*(cell/4), 1995+5*(cell/4), []string{"65-69", "70-74"}[cell/2%2])
		rates += start + ",80\n"
		counts += fmt.Sprintf("%s,%d,100000\n", start, 500-50*(cell/4))
	}
	const config = "datasets: {d: {file: d.csv, measure: mortality}}\nanalyses: [{dataset: d, methods: [last-rates], target_years: [2023]}]"
	buildReport(t, map[string]string{"site.yaml": config, "d.csv": rates}).says("index.html",
		`no trend in the mortality rate is projected. It is assumed to be about 80 per 100,000 in 2021–2025`, `Risk .* 1 in 126`, `Change in rate from 2011–2015 .* =1\+1 80.0 \S+ to \S+ 0% `, "!deaths a year", "!Deaths avoided")

	p := buildReport(t, map[string]string{"site.yaml": config, "d.csv": counts})
	// The four later periods had 2 × (50 + 100 + 150 + 200) fewer deaths than the first.
	p.says("index.html", "deaths a year are projected for 2021–2025", "on the 120 a year observed in 2011–2015", `=1\+1 1991–1995\* 1,000 `, regexp.QuoteMeta(markupSite+" 1991"))
	if table := p.read("data/tables/avoided-sites-mortality.csv"); !strings.Contains(table, "\n'=1+1,") {
		t.Errorf("a name could be run as a formula:\n%s", table)
	}
}

func TestAWrongShortcodeForATableIsExplained(t *testing.T) {
	t.Parallel()
	faults := [][2]string{
		{"table sites", `the report has no total to take; choose with an option such as country="North"`},
		{"table regions site=Lugn", `did you mean "Lung"`},
		{"table sites country=North year=2019", "other years must be listed under target_years"},
		{"table regions site=Lung ages=60-64", "other ages must be listed under age_groups"},
		{"chart leading country=North top=0", "top must be a whole number from 1 to 100"},
		{"chart drivers year=2020", `unknown option "year"`},
		{"table avoided site=Lung country=North", "and not both"},
		{"table regions site=Prostate sex=female", `no analysis has site="Prostate" sex="female"`},
		{"table leadin", `did you mean "leading"`},
	}
	files := landWith("analyses: [{dataset: d}]")
	for _, fault := range faults {
		files["content/a.md"] += "{{< " + fault[0] + " >}}\n\n"
	}
	command := exec.CommandContext(t.Context(), "oncocast", "check")
	command.Dir = testenv.WriteFiles(t, files)
	output, _ := command.CombinedOutput()
	for i, fault := range faults {
		if !regexp.MustCompile(fmt.Sprintf(`a\.md:%d:\S* error: .*%s`, 2*i+1, regexp.QuoteMeta(fault[1]))).Match(output) {
			t.Errorf("%s: want %q in\n%s", fault[0], fault[1], output)
		}
	}
}

func TestTheNationalExampleSaysOnEveryPageThatItIsSimulated(t *testing.T) {
	t.Parallel()
	p := project{t, t.TempDir()}
	oncocastIn(t, p.dir, "init", "again", "--example", "national")
	oncocastIn(t, p.dir, "init", "--example", "national")
	if first, second := fmt.Sprint(p.digests("datasets")), fmt.Sprint(p.digests("again/datasets")); first != second {
		t.Errorf("the data differ between runs:\n%s\n%s", first, second)
	}
	// One quick method keeps the test short.
	p.edit("site.yaml", "[ensemble, present-rates]", "[present-rates]\n  backtest: {origins: [2019]}")
	p.build("Done", "--strict", "--no-cache")
	pages := slices.Concat(p.glob("public/*.html"), p.glob("public/*/*.html"))
	for _, page := range pages {
		data, err := os.ReadFile(page)
		p.must(err)
		if !strings.Contains(string(data), "simulated") {
			t.Errorf("%s does not say that its data are simulated", page)
		}
	}
	if len(pages) < 234 {
		t.Errorf("there are only %d pages", len(pages))
	}
	published{T: t, dir: p.path("public")}.says("index.html", "All cancers, both sexes, Exampleland: about", "The leading sites", "Deaths avoided")
}
