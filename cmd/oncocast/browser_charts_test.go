package main

import (
	"fmt"
	"strings"

	"oncocast/internal/testenv/browser"
)

// These readings are about what charts show.

func (b tab) switchesAndDownloads(root string) {
	const figure = "#projection-chart "
	b.open(root + lungPage)
	b.reveal("projection-chart")
	b.expect(`$$("#heatmap-chart svg, #backtest-chart svg").length`, "0")
	b.expect(`["Excluded", "Intervention", "Projection"].filter((mark) => !$("`+figure+`svg").textContent.includes(mark))`, "")
	cells := strings.Split(b.text(`[...$("#projection-table tbody tr:last-child").cells].map((cell) => cell.innerText).join("|")`), "|")
	for i, quantity := range []string{"cases", "asr"} {
		b.click(figure + "input[value=" + quantity + "]")
		want := fmt.Sprintf(" %s 80%% interval %s 95%% interval %s Present rates ", cells[1+3*i], cells[2+3*i], cells[3+3*i])
		if got := b.tooltip("projection-chart", 2017); !strings.Contains(got, want) {
			b.Errorf("the chart says %q, and the table %q", got, want)
		}
	}
	b.click(figure + "input[name=log]")
	b.click(figure + "summary")
	b.click(figure + "input[value=present-rates]")
	b.must(b.driver.Type(browser.Escape))
	b.expect(`echarts.getInstanceByDom($("`+figure+`.plot")).getOption().yAxis[0].type`, "log")
	b.click(figure + "input[value=table]")
	b.expect(`location.search`, "?projection-chart.show=asr&projection-chart.scale=log&projection-chart.with=naive-counts&projection-chart.view=table")

	b.must(b.driver.Reload())
	b.expect(`$$("`+figure+`:is(input:checked)").map((input) => input.name + "=" + input.value)`, "show=asr,with=naive-counts,log=on,view=table")
	b.expect(`[...$("`+figure+`tbody tr:last-child").cells].slice(3, 6).map((cell) => cell.innerText).join("|")`, strings.Join(cells[4:], "|"))
	b.click(figure + "input[value=cases]")
	b.savesTheCases()
	b.click(figure + "input[value=chart]")
}

func (b tab) keepsNamesAsText(root string) {
	b.open(root + "countries/aland.html")
	b.reveal("incidence-male-trends-chart")
	if got := b.tooltip("incidence-male-trends-chart", 2000); !strings.Contains(got, markupSite) {
		b.Errorf("the tooltip is %q", got)
	}
	b.expect(`$$("main img").length`, "0")
	file := b.saved("incidence-male-trends-chart", "csv")
	heading := strings.Join(b.rowsOf(file.Data)[0], "|")
	if file.Name != "aland-incidence-male-trends-chart-cases.csv" || !strings.Contains(heading, "|'=1+1, Observed|") || !strings.Contains(heading, "|"+markupSite+", Observed|") {
		b.Errorf("%s begins %q", file.Name, heading)
	}
}

// colourOf is that of the first line whose name begins so.
func (b tab) colourOf(id, name string) string {
	b.Helper()
	b.reveal(id)
	return b.text(`echarts.getInstanceByDom($("#` + id + ` .plot")).getOption().series.find(({name}) => name?.startsWith("` + name + `")).lineStyle.color`)
}

func (b tab) keepsColours(root string) {
	colours := map[string]string{}
	look := func(id string, names ...string) {
		b.Helper()
		taken := map[string]bool{}
		for _, name := range names {
			colour := b.colourOf(id, name)
			if before, seen := colours[name]; seen && before != colour || taken[colour] {
				b.Errorf("%s is %s in %s; so far the colours were %v", name, colour, id, colours)
			}
			colours[name], taken[colour] = colour, true
		}
	}
	b.open(root + lungPage)
	look("projection-chart", "Short", "Present rates", "Present counts")
	look("ages-chart", "50–54", "60–64", "70–74")
	b.open(root + lungPage + "?projection-chart.method=naive-counts&projection-chart.with=short-base&cohorts-chart.with=60,70")
	look("projection-chart", "Short", "Present counts")
	look("cohorts-chart", "60–64", "70–74")
	b.open(root + "comparison.html")
	look("horizon-chart", "Short", "Present rates", "Present counts")
	b.open(root + "countries/aland.html")
	look("incidence-male-trends-chart", "Lung", "3/4", "=1+1")
	b.open(root + "countries/norway.html")
	look("incidence-female-trends-chart", "Lung", "3/4")
}

func (b tab) roundsAsTheTablesDo(root string) {
	b.open(root + "countries/aland.html?incidence-male-ranking-chart.view=table")
	inChart := b.text(`$$("#incidence-male-ranking-chart tbody tr").map(({cells}) => cells[2].textContent + " 2017: " + cells[3].textContent)`)
	b.expect(`$$("#incidence-male-table td.projected").map((cell) => cell.textContent.replace("*", ""))`, inChart)
}

func (b tab) marksZerosOnALogScale(root string) {
	const (
		said   = `$("#ages-chart .legend").textContent.includes("Zero, which a log scale cannot show")`
		marked = `echarts.getInstanceByDom($("#ages-chart .plot")).getOption().series.filter(({symbol}) => symbol === "triangle").map(({data}) => data.map(([year]) => year))`
	)
	b.open(root + rarePage)
	b.reveal("ages-chart")
	b.expect(`[`+said+`, `+marked+`]`, "true,1998,2001,2004,2007,2010")
	b.click("#ages-chart input[name=log]")
	b.expect(`[`+said+`, `+marked+`]`, "false,")
}
