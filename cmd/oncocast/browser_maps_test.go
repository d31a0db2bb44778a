package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"oncocast/internal/testenv"
	"oncocast/internal/testenv/browser"
)

// mappedReport has level rates, one country with small counts, and one name without a shape.
func mappedReport(t *testing.T) string {
	t.Helper()
	var data strings.Builder
	data.WriteString("country,site,sex,year,age,cases,population\n")
	for country, cases := range map[string]int{"Spain": 55, "France": 12, "Italy": 2, markupSite: 30} {
		for year := 2003; year <= 2012; year++ {
			fmt.Fprintf(&data, "%s,Lung,male,%d,60-64,%d,100000\n", country, year, cases)
		}
	}
	dir := testenv.WriteFiles(t, map[string]string{
		"site.yaml": "{suppress_below: 5, datasets: {d: {file: d.csv}}, analyses: [{dataset: d, methods: [present-rates]}]}", "d.csv": data.String(),
	})
	oncocastIn(t, dir, "build")
	return filepath.Join(dir, "public")
}

func TestAMapWorksInABrowser(t *testing.T) {
	t.Parallel()
	testenv.Program(t, "chromium", "chromium-browser", "google-chrome")
	axe := readAxe(t)
	root := onDisk(mappedReport(t))
	chromium := browser.OpenChromium(t, root, "data:")
	b := tab{t, chromium}
	const (
		reading = `$(".map .reading").textContent.split(" (")[0]`
		shown   = `[".sheets", ".table"].map((part) => $(".map " + part).offsetHeight > 0)`
		lowest  = `getComputedStyle($(".map g.heat-1")).fill`
	)
	b.open(root + "sites/lung.html")
	b.expect(shown, "true,false")
	b.expect(`$(".unmatched li").textContent.split(" (nearest")[0]`, markupSite)
	b.audit(axe)

	b.press(".map input:checked", browser.Tab)
	for _, want := range []string{"Spain: 55.0", "France: 12.0", "Italy: withheld", "Spain: 55.0"} {
		b.must(chromium.Type(browser.ArrowRight))
		b.expect(reading+` + $$(".chosen").length`, want+"1")
	}
	b.click(".map g.heat-1")
	b.expect(reading, "France: 12.0")

	light := b.text(lowest)
	b.click("button.scheme")
	b.click(".map input[value=table]")
	b.must(chromium.Reload())
	b.expect(`location.search + " " + `+shown, "?incidence-male-map.view=table false,true")
	if row := b.text(`$(".map tbody tr").innerText`); !strings.HasPrefix(row, "Spain\t55.0") || b.text(lowest) == light {
		b.Errorf("the table begins %q, and the dark colour is %s", row, light)
	}
	b.audit(axe)

	b.must(chromium.Emulate("print"))
	b.expect(lowest, light)
}
