package main

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"oncocast/internal/testenv"
	"oncocast/internal/testenv/browser"
)

// whatIfData has a common site, and a rare one with 3 cases a year under the age of 50.
func whatIfData() string {
	var data strings.Builder
	data.WriteString("site,sex,year,age,cases,population\n")
	for year := 2000; year <= 2019; year++ {
		for a, age := range []string{"40-44", "45-49", "50-54", "55-59", "60-64"} {
			rare := []int{3, 3, 40, 60, 90}[a] + a/2*(year*year%7)
			fmt.Fprintf(&data, "Common,male,%d,%s,%d,%d\n", year, age, 300*(a+1)+9*(year-2000)+year*year%11, 100000+700*a*(year-2000))
			fmt.Fprintf(&data, "Rare,male,%d,%s,%d,%d\n", year, age, rare, 100000+700*a*(year-2000))
		}
	}
	return data.String()
}

const whatIfConfig = `datasets: {d: {file: d.csv}}
groups: {sites: {Both: [Common, Rare]}}
defaults: {methods: [ensemble, present-rates], target_years: [2030], age_groups: [40-49, 50-64], backtest: {origins: [2014], horizon: 5}}
`

func whatIfProject(t *testing.T, rest string) project {
	t.Parallel()
	return project{t, testenv.WriteFiles(t, map[string]string{"site.yaml": whatIfConfig + rest, "d.csv": whatIfData(), "content/scenarios.md": "My own page."})}
}

// scenarioValues gives the values of scenarios.csv by scenario, site, ages, year and quantity. One that is withheld is empty.
func (p project) scenarioValues() map[string]string {
	values := map[string]string{}
	for _, row := range testenv.ReadCSV(p.T, p.path("public/data/scenarios.csv")) {
		values[strings.Join([]string{row[13], row[2], row[5], row[6], row[7]}, " ")] = row[8]
	}
	return values
}

func (p project) read(name string) string {
	data, err := os.ReadFile(p.path(name))
	p.must(err)
	return string(data)
}

func TestAScenarioRefitsNothingAndChangesNoReleasedTable(t *testing.T) {
	p := whatIfProject(t, "analyses: [{dataset: d, site: [Common, Both]}]\n")
	p.build("Done")
	models := func() []string {
		return slices.Concat(p.glob(".oncocast-cache/*.fit"), p.glob(".oncocast-cache/*.part"))
	}
	before, fitted := p.digests("public/data"), models()
	if len(fitted) == 0 || len(p.glob("public/scenarios/*")) > 0 || strings.Contains(p.read("public/analyses/common-male-incidence.html"), "whatIf") {
		t.Fatalf("a report without scenarios shows some, or stored no models: %v", fitted)
	}

	p.edit("site.yaml", "analyses:", "scenarios: {'=s': {site: Common, from: 2025, rate_ratio: 0.5}}\ngoals: {g: {fall: 10, by: 2030}}\nanalyses:")
	p.must(os.WriteFile(p.path("content/index.md"), []byte(`A {{< number averted scenario="=s" site=Both decimals=2 >}}, B {{< number cases site=Common decimals=2 >}},
C {{< number cases scenario="=s" site=Common decimals=2 >}}, D {{< number needed_change goal=g site=Both decimals=2 >}}. [All](scenarios/index.html)

{{< table scenarios site=Both >}}

{{< chart scenarios site=Both >}}`), 0o644))
	for _, ratio := range []float64{0.5, 0.75} {
		p.edit("site.yaml", "rate_ratio: 0.5", fmt.Sprint("rate_ratio: ", ratio))
		p.build("Done")
		if !slices.Equal(models(), fitted) {
			t.Errorf("the stored models changed from %v to %v", fitted, models())
		}
		var averted, projected, assumed, needed float64
		_, text, _ := strings.Cut(strings.NewReplacer(",", "", "−", "-", "\n", " ").Replace(p.read("public/index.html")), "<p>A ")
		_, err := fmt.Sscanf(text, "%f B %f C %f D %f", &averted, &projected, &assumed, &needed)
		p.must(err)
		rounded := testenv.Tolerance{Absolute: 0.01}
		rounded.Check(t, "averted in the group", averted, (1-ratio)*projected)
		rounded.Check(t, "cases", assumed, ratio*projected)
		rounded.Check(t, "averted in the table", testenv.Number(t, p.scenarioValues()["'=s Both all 2030 averted"]), averted)
		if needed >= 0 {
			t.Errorf("rising cases need a change of %v%% to fall", needed)
		}
	}
	after := p.digests("public/data")
	for name, digest := range before {
		if after[name] != digest && name != "tables.xlsx" {
			t.Errorf("%s changed", name)
		}
	}
	if !strings.Contains(p.read("public/scenarios.html"), "My own page.") {
		t.Error("the page of content/scenarios.md is gone")
	}
	for _, page := range []string{"report.html", "scenarios/index.html", "analyses/both-male-incidence.html"} {
		if text := p.read("public/" + page); !strings.Contains(text, "The rates are multiplied by 0.75, from 2025.") || !strings.Contains(text, "10% fewer new cases in 2030") {
			t.Errorf("%s lacks the assumption or the goal", page)
		}
	}
	p.checkPublic(p.reference())
}

func TestShortcodesForScenariosAreChecked(t *testing.T) {
	p := whatIfProject(t, "analyses: [{dataset: d}]\nscenarios: {Screening: {site: Common, from: 2025, rate_ratio: 0.5}}\ngoals: {Fewer: {fall: 10, by: 2030}}\n")
	faults := [][2]string{
		{"averted site=Common", "say under which scenario"},
		{"cases site=Common scenario=Screning", `did you mean "Screening"`},
		{"cases site=Rare scenario=Screening", "no scenario reaches Rare"},
		{"cases site=Common scenario=Screening year=2010", "a scenario is for projected years"},
		{"asr site=Common scenario=Screening method=present-rates", "leave out method"},
		{"needed_change site=Rare goal=Fewr", `did you mean "Fewer"`},
	}
	var text strings.Builder
	for _, fault := range faults {
		fmt.Fprintf(&text, "{{< number %s >}}\n", fault[0])
	}
	p.must(os.WriteFile(p.path("content/index.md"), []byte(text.String()), 0o644))
	command, messages := p.command("oncocast", "check")
	if command.Run() == nil {
		t.Error("the check passed")
	}
	for i, fault := range faults {
		_, message, _ := strings.Cut(messages.String(), fmt.Sprintf("index.md:%d:", i+1))
		message, _, _ = strings.Cut(message, "\n")
		if !strings.Contains(message, fault[1]) {
			t.Errorf("%s gives %q, want %q", fault[0], message, fault[1])
		}
	}
}

func TestScenariosRevealNoSmallCount(t *testing.T) {
	p := whatIfProject(t, `suppress_below: 5
analyses: [{dataset: d, site: [Rare, Both]}]
scenarios:
  cell: {site: Rare, ages: 40-44, annual_change_from_baseline: 0}
  half: {site: Rare, ages: 40-44, from: 2020, rate_ratio: 0.5}
  rest: {site: Common, ages: 40-44, annual_change_from_baseline: 0}
  older: {site: Rare, ages: 50-64, annual_change_from_baseline: 0}
  level: {annual_change_from_baseline: 0}
goals: {young: {ages: 40-44, fall: 0, by: 2030}}
`)
	check := func(withheld, published []string) {
		t.Helper()
		p.build("Done")
		values := p.scenarioValues()
		for _, key := range slices.Concat(withheld, published) {
			if value, listed := values[key]; !listed || (value == "") != slices.Contains(withheld, key) {
				t.Errorf("%s is %q, and listed is %v", key, value, listed)
			}
		}
	}
	check([]string{"cell Rare all 2030 cases", "cell Rare 40-49 2020 averted", "half Rare all 2030 averted", "half Both all 2030 cases", "level Rare 40-49 2030 cases"},
		[]string{"older Rare all 2030 averted", "level Rare all 2030 cases", "level Rare 50-64 2030 cases"})
	if cases := testenv.Number(t, p.scenarioValues()["level Rare all 2030 cases"]); math.Mod(cases, 5) != 0 {
		t.Errorf("the baseline's rates give %v cases, which is not rounded to 5", cases)
	}
	for _, row := range testenv.ReadCSV(t, p.path("public/data/goals.csv")) {
		if row[2] == "Rare" && row[13] == "young" && row[8] != "" {
			t.Errorf("goals.csv has %v", row)
		}
	}
	if page := p.read("public/analyses/rare-male-incidence.html"); strings.Contains(page, `"Scenario: cell"`) || !strings.Contains(page, `"Scenario: older"`) {
		t.Error("the charts draw a scenario that is withheld, or lack one that is not")
	}
	// The group has no small count of its own, and the rare site now has no page to show that it has.
	p.edit("site.yaml", "site: [Rare, Both]", "site: Both")
	check([]string{"cell Both all 2030 cases", "rest Both all 2030 cases", "half Both 40-49 2030 averted"}, []string{"older Both all 2030 averted", "level Both 40-49 2030 cases"})
	p.edit("site.yaml", "  rest:", "# rest:")
	p.edit("site.yaml", "site: Both}", "site: Rare, headline: present-rates}")
	check([]string{"half Rare all 2030 averted", "level Rare all 2030 cumulative"}, []string{"level Rare all 2030 cases"})
}

func TestTheReadersControlAgreesWithSiteYAML(t *testing.T) {
	testenv.Program(t, "chromium", "chromium-browser", "google-chrome")
	p := whatIfProject(t, "analyses: [{dataset: d, site: Common}]\nscenarios: {'"+markupSite+"': {from: 2023, annual_change: -2, rate_ratio: 0.85, phase_in: 4}}\n")
	p.build("Done")
	root := onDisk(p.path("public"))
	b := tab{t, browser.OpenChromium(t, root, "blob:", "data:")}
	b.open(root + "analyses/common-male-incidence.html")
	b.reveal("projection-chart")

	// Tab selects what a field holds, so typing replaces it.
	b.text(`$(".trial summary").focus()`)
	b.must(b.driver.Type(browser.Enter + browser.Tab + "-2" + browser.Tab + "0.85" + browser.Tab + "2022" + browser.ArrowUp + browser.Tab + "4"))
	const address = "?projection-chart.annual_change=-2&projection-chart.rate_ratio=0.85&projection-chart.from=2023&projection-chart.phase_in=4"
	b.expect(`[...new URLSearchParams(location.search)].sort().join() == [...new URLSearchParams("`+address+`")].sort().join()`, "true")

	values := p.scenarioValues()
	of := func(year int, quantity string) float64 {
		return testenv.Number(t, values[fmt.Sprint(markupSite, " Common all ", year, " ", quantity)])
	}
	for _, quantity := range []string{"cases", "crude", "asr"} {
		b.open(root + "analyses/common-male-incidence.html" + address + "&projection-chart.show=" + quantity)
		b.reveal("projection-chart")
		b.click("#projection-chart .scenarios summary")
		b.click("#projection-chart .scenarios input")
		for _, line := range []string{"your own assumption", markupSite} {
			drawn := strings.Fields(b.text(`echarts.getInstanceByDom($("#projection-chart .plot")).getOption().series
				.find(({name}) => name == "Scenario: ` + line + `").data.slice(1).map(([, y]) => y).join(" ")`))
			if len(drawn) != 11 {
				t.Fatalf("%s has the values %v", line, drawn)
			}
			for i, value := range drawn {
				// A page holds five significant digits.
				testenv.Tolerance{Relative: 1e-4}.Check(t, fmt.Sprint(line, ", ", quantity, " in ", 2020+i), testenv.Number(t, value), of(2020+i, quantity))
			}
		}
	}
	threeDigits := func(value float64) string { return fmt.Sprintf("%.0f", testenv.Number(t, fmt.Sprintf("%.2e", value))) }
	b.expect(`$(".trial output").textContent.replaceAll(",", "").match(/about (\d+).* is (\d+) fewer/).slice(1)`, threeDigits(of(2030, "cases"))+","+threeDigits(of(2030, "cumulative_averted")))

	b.must(b.driver.Reload())
	b.reveal("projection-chart")
	b.expect(`$$("#projection-chart .legend li").filter((key) => key.textContent.startsWith("Scenario")).length`, "2")
	b.text(`$(".trial input[name=rate_ratio]").select()`)
	b.must(b.driver.Type("0"))
	b.expect(`$(".trial output").textContent + $("#projection-chart .legend").textContent.includes("your own")`, "Rate ratio: give a number from 0.01 to 10.false")

	axe, err := os.ReadFile(testenv.Repo("node_modules/axe-core/axe.min.js"))
	if err != nil && os.Getenv("ONCOCAST_REQUIRE_ALL") == "" {
		t.Skip("the rest needs axe-core, which npm ci installs")
	}
	p.must(err)
	b.audit(string(axe))
	b.open(root + "scenarios/index.html")
	b.audit(string(axe))
}
