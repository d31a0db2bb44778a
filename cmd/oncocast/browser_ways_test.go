package main

import (
	"strconv"

	"oncocast/internal/testenv/browser"
)

// These readings are about finding one's way.

const (
	searchBox = "input[type=search]"
	rowsFound = `$$("#analyses-table tbody tr:not([hidden]) a").map((a) => a.textContent).join("|")`
)

func (b tab) searchesAndSorts(root string) {
	b.open(root + "index.html")
	b.press(searchBox, "lung")
	b.press("#analyses-table th:nth-child(4) button", browser.Enter)
	b.expect(`location.search`, "?analyses-table.search=lung&analyses-table.sort=-4")
	b.must(b.driver.Reload())
	b.expect(rowsFound, "Lung, females, Norway|Lung, males, Åland")
	b.press(searchBox, browser.End+" male aland")
	b.expect(rowsFound, "Lung, males, Åland")
}

func (b tab) findsPlainWords(root string) {
	b.open(root + "index.html")
	for query, want := range map[string]string{
		"lung cancer":                 "Lung, females, Norway|Lung, males, Åland",
		"lung canc":                   "Lung, females, Norway|Lung, males, Åland",
		"women":                       "3/4, females, Norway|Eye, females, Norway|Lung, females, Norway",
		"Cancer of the lung in men":   "Lung, males, Åland",
		"deaths":                      "Eye, females, Norway",
		"lung cancer deaths in women": "",
		"pancreatic cancer":           "",
	} {
		b.text(`Object.assign($("` + searchBox + `"), {value: ` + strconv.Quote(query) + `}).dispatchEvent(new Event("input"))`)
		if got := b.text(rowsFound + `.split("|").sort().join("|")`); got != want {
			b.Errorf("%q finds %q, want %q", query, got, want)
		}
	}
}

func (b tab) goesBack(root string) {
	const state = `[location.search + location.hash, $("#projection-chart [name=show]:checked").value, $("#projection-chart .unit").textContent,
		echarts.getInstanceByDom($("#projection-chart .plot")).getOption().series.find(({name}) => name === "Observed").data[0][1].toFixed(0)].join(" | ")`
	b.open(root + lungPage)
	b.reveal("projection-chart")
	b.click("#projection-chart input[value=asr]")
	standardised := b.text(state)
	b.text(`$(".contents a[href='#accuracy']").click()`)
	b.click("#projection-chart input[value=crude]")
	// In 1998 there were 1,822 cases among 500,000 men.
	const crude = "?projection-chart.show=crude#accuracy | crude | Crude rate per 100.000 | 364"
	b.expect(state, crude)
	b.travel(-1)
	b.expect(state, standardised)
	b.travel(1)
	b.expect(state, crude)

	b.open(root + "index.html")
	b.press(searchBox, "eye")
	b.text(`location.hash = "data"`)
	b.press(searchBox, browser.End+"x")
	b.travel(-1)
	b.expect(`$("`+searchBox+`").value + ": " + `+rowsFound, "eye: Eye, females, Norway")

	b.open(root + "comparison.html")
	b.text(`location.hash = "groups"`)
	b.click(`#groups-panels input[value=sex]`)
	b.travel(-1)
	b.expect(`[$("#groups-panels [name=by]:checked").value, $("#groups-panels [data-key]:not([hidden])").dataset.key]`, "site,site cases 5")
}

func (b tab) listsTheContents(root string) {
	for _, page := range []string{lungPage, "methods.html"} {
		b.open(root + page)
		b.expect(`$$(".contents .within a").map((a) => a.getBoundingClientRect()).map(({height, bottom}) => height >= 24 && bottom < $("section").getBoundingClientRect().top + 1)
			.reduce((all, shown) => all && shown)`, "true")
	}
}

func (b tab) leadsHomeFromAMissingPage(root string) {
	for _, address := range []string{missingFolder, missingFolder + "analyses/old/lung.html?x=1#ages"} {
		b.open(root + address)
		b.await(`$("main a").href === "` + root + `index.html"`)
	}
}
