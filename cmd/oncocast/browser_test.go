package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"oncocast/internal/testenv"
	"oncocast/internal/testenv/browser"
)

const (
	markupSite = "</script><img src=x onerror=alert(1)>"
	lungPage   = "analyses/aland-lung-male-incidence.html"
	rarePage   = "analyses/norway-eye-female-mortality.html"
)

// browsedReport builds a small report with every kind of page, and returns its folder.
func browsedReport(t *testing.T) string {
	t.Helper()
	const heading = "country,site,sex,year,age,cases,population\n"
	var data, rare strings.Builder
	keys := []string{"Åland,Lung,male", "Åland,=1+1,male", "Åland," + markupSite + ",male", "Norway,Lung,female", "Åland,3/4,male", "Norway,3/4,female"}
	for s, key := range keys {
		for year := 1998; year <= 2012; year++ {
			for age := 50; age < 75; age += 5 {
				fmt.Fprintf(&data, "%s,%d,%d-%d,%d,100000\n", key, year, age, age+4, (s+1)*(6*age+5*(year-1998))+year*age%13)
			}
		}
	}
	// A rare cancer of children, with no deaths at 5-9 in every third year, and whose last year looks incomplete.
	for year := 1998; year <= 2012; year++ {
		deaths := []int{90, year % 3 * 30, 80}
		if year == 2012 {
			deaths = []int{10, 5, 10}
		}
		for g, count := range deaths {
			fmt.Fprintf(&rare, "Norway,Eye,female,%d,%d-%d,%d,200000\n", year, 5*g, 5*g+4, count)
		}
	}
	dir := testenv.WriteFiles(t, map[string]string{
		"site.yaml": `{title: Trial, edition: 2, accent: "#ffcc00", logo: logo.svg, number_format: "1.234,5", previous: last.csv,
			datasets: {d: {file: d.csv}, rare: {file: rare.csv, measure: mortality, source: Kreftregisteret på Montebello}}, analyses: [{dataset: d}, {dataset: rare}],
			defaults: {methods: [short-base, present-rates, naive-counts], headline: short-base, standard: world, horizon: 5, exclude: [2003], interventions: [2001], backtest: {origins: [2007, 2009]}}}`,
		"d.csv":            heading + data.String(),
		"rare.csv":         strings.Replace(heading, "cases", "deaths", 1) + rare.String(),
		"logo.svg":         `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><rect width="1" height="1"/></svg>`,
		"last.csv":         "dataset,country,site,sex,method,year,quantity,value,lower80,upper80,lower95,upper95\nd,Åland,Lung,male,short-base,2012,cases,2100,2050,2150,2000,2200\nd,Åland,Lung,male,short-base,2013,cases,2150,2100,2200,2050,2250\n",
		"content/about.md": "About this report.",
	})
	oncocastIn(t, dir, "build")
	return filepath.Join(dir, "public")
}

// readings are what every browser is put through. Each takes the address of browsedReport.
var readings = []struct {
	name string
	read func(b tab, root string)
}{
	{"searches and sorts", tab.searchesAndSorts},
	{"finds plain words", tab.findsPlainWords},
	{"switches and downloads", tab.switchesAndDownloads},
	{"goes back", tab.goesBack},
	{"keeps names as text", tab.keepsNamesAsText},
	{"keeps colours", tab.keepsColours},
	{"rounds as the tables do", tab.roundsAsTheTablesDo},
	{"says what is saved", tab.saysWhatIsSaved},
	{"marks zeros on a log scale", tab.marksZerosOnALogScale},
	{"lists the contents", tab.listsTheContents},
	{"leads home from a missing page", tab.leadsHomeFromAMissingPage},
}

func (b tab) readsAll(root string) {
	for _, reading := range readings {
		b.Run(reading.name, func(t *testing.T) { reading.read(tab{t, b.driver}, root) })
	}
}

func TestAReportWorksInABrowser(t *testing.T) {
	t.Parallel()
	public := browsedReport(t)
	t.Run("Chromium", func(t *testing.T) {
		t.Parallel()
		axe, served, disk := readAxe(t), host(t, public), onDisk(public)
		chromium := browser.OpenChromium(t, served, disk, "blob:", "data:")
		b := tab{t, chromium}
		b.readsAll(served)
		t.Run("opens in a spreadsheet", func(t *testing.T) { tab{t, chromium}.opensInASpreadsheet(served) })
		t.Run("from disk", func(t *testing.T) {
			b := tab{t, chromium}
			b.searchesAndSorts(disk)
			b.switchesAndDownloads(disk)
			b.audit(axe)
			b.printsEveryChart(disk)
		})
		t.Run("is accessible", func(t *testing.T) {
			b := tab{t, chromium}
			b.auditsEveryPage(served, axe)
			b.readsTheDocument(chromium, disk, axe)
		})
		b.standsWithoutScripts(chromium, disk)
	})
	for name, open := range map[string]func(*testing.T) browser.Driver{"Firefox": browser.OpenFirefox, "WebKit": browser.OpenWebKit} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			served := host(t, public)
			b := tab{t, open(t)}
			b.readsAll(served)
			for _, page := range []string{lungPage, "comparison.html"} {
				b.open(served + page)
				b.drawAll()
			}
		})
	}
}

func (b tab) auditsEveryPage(root, axe string) {
	for _, page := range []string{"countries/aland.html", "sites/index.html", "comparison.html", "editions.html", "methods.html", "404.html", "index.html"} {
		b.open(root + page)
		if page == "comparison.html" {
			b.click(`#groups-panels input[value=sex]`)
			b.expect(`location.search + $$("#groups-panels [data-key]:not([hidden]) thead th").map((th) => th.innerText)`, "?groups-panels.by=sexMethod,Males,Females")
			// The choice is stored, so the pages after this one are dark too.
			b.click("button.scheme")
		}
		b.audit(axe)
	}
	b.expect(`getComputedStyle(document.body).backgroundColor`, "rgb(20, 26, 33)")
}

func (b tab) printsEveryChart(root string) {
	b.open(root + lungPage)
	b.reveal("projection-chart")
	b.text(`dispatchEvent(new Event("beforeprint"))`)
	b.expect(`$$("section > figure:not(:has(svg))").length + " " + $("#notes").open`, "0 true")
}

func (b tab) standsWithoutScripts(chromium *browser.Chromium, root string) {
	b.must(chromium.DisableScripts())
	b.open(root + lungPage)
	visible, err := chromium.Run(`String([".summary", "svg.static", "#projection-table", "#accuracy-table", "#ages-chart", ".scheme"]
		.map((selector) => document.querySelector(selector).getBoundingClientRect().height > 0))`)
	if want := "true,true,true,true,false,false"; err != nil || visible != want {
		b.Errorf("without scripts, what is visible is %s (%v), want %s", visible, err, want)
	}
}
