package main

import (
	"bytes"
	"encoding/csv"
	"io"
	"io/fs"
	"mime"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"oncocast/internal/testenv"
	"oncocast/internal/testenv/browser"
)

// tab is a page in any browser. Its methods end the test if the browser cannot do as asked.
type tab struct {
	*testing.T
	driver browser.Driver
}

func (b tab) must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b tab) open(address string) {
	b.Helper()
	b.must(b.driver.Navigate(address))
}

// approach scrolls to an element, and waits until the charts that this brings into view have stopped moving it.
func (b tab) approach(selector string) {
	b.Helper()
	b.await(`document.fonts.status === "loaded" && (window.echarts || !$("figure.chart"))`)
	b.text(`(async (target) => {
		for (let still = 0; still < 3; ) {
			target.scrollIntoView({block: "center"});
			const {top} = target.getBoundingClientRect();
			await new Promise(requestAnimationFrame);
			still = top === target.getBoundingClientRect().top ? still + 1 : 0;
		}
	})($(` + strconv.Quote(selector) + `))`)
}

func (b tab) click(selector string) {
	b.Helper()
	b.approach(selector)
	if err := b.driver.Click(selector); err != nil {
		b.Fatalf("%s: %v", selector, err)
	}
}

// press sends keys to an element.
func (b tab) press(selector, keys string) {
	b.Helper()
	b.text(`$(` + strconv.Quote(selector) + `).focus()`)
	b.must(b.driver.Type(keys))
}

// text evaluates an expression, in which $ and $$ find one element and all of them.
func (b tab) text(expression string) string {
	b.Helper()
	value, err := b.driver.Run(`(async ($, $$) => String(await (` + expression + `)))((s) => document.querySelector(s), (s) => [...document.querySelectorAll(s)])`)
	if err != nil {
		b.Fatalf("%.200s: %v", expression, err)
	}
	return value
}

func (b tab) expect(expression, want string) {
	b.Helper()
	if got := b.text(expression); got != want {
		b.Errorf("on %s, %.200s is\n%s\nwant\n%s", b.text("location.href"), expression, got, want)
	}
}

// await waits until a condition holds.
func (b tab) await(condition string) {
	b.Helper()
	b.expect(`(async () => {
		for (let tries = 0; tries < 1000 && !(`+condition+`); tries++) await new Promise((next) => setTimeout(next, 20));
		return Boolean(`+condition+`);
	})()`, "true")
}

// travel goes back or forward among the addresses of one page.
func (b tab) travel(steps int) {
	b.Helper()
	b.text(`new Promise((arrived) => { addEventListener("popstate", arrived, {once: true}); history.go(` + strconv.Itoa(steps) + `); })`)
}

// reveal scrolls to a figure, and waits until it is drawn.
func (b tab) reveal(id string) {
	b.Helper()
	b.text(`$("#` + id + ` .plot").scrollIntoView()`)
	b.await(`$("#` + id + ` .plot[_echarts_instance_] svg")`)
}

// tooltip gives what a line chart says of a year, on one line.
func (b tab) tooltip(id string, year int) string {
	b.Helper()
	return b.text(`{
		chart: echarts.getInstanceByDom($("#` + id + ` .plot")),
		toString() {
			this.chart.dispatchAction({type: "showTip", x: this.chart.convertToPixel({xAxisIndex: 0}, ` + strconv.Itoa(year) + `), y: 100});
			return $("#` + id + ` .tooltip").innerText.replace(/\s+/g, " ");
		},
	}`)
}

// saved is the file that a figure gives for "csv" or "image".
func (b tab) saved(id, kind string) browser.File {
	b.Helper()
	button := "#" + id + " [name=" + kind + "]"
	b.approach(button)
	file, err := b.driver.Download(button)
	b.must(err)
	return file
}

func (b tab) rowsOf(data []byte) [][]string {
	b.Helper()
	rows, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(data, []byte("\ufeff")))).ReadAll()
	b.must(err)
	return rows
}

// drawAll unfolds the page and draws its charts, and then looks for sideways scroll.
func (b tab) drawAll() {
	b.Helper()
	b.text(`$$("section > details, main > details").forEach((details) => (details.open = true))`)
	for id := range strings.FieldsSeq(b.text(`$$("figure:has(.plot:not([hidden]))").map((figure) => figure.id).join(" ")`)) {
		b.reveal(id)
	}
	b.expect(`innerWidth <= 500 && document.documentElement.scrollWidth <= document.documentElement.clientWidth`, "true")
	b.expect(`document.images.length - $$(".brand img, .title-page img").length`, "0")
}

// audit draws the whole page, and looks for serious faults of accessibility.
func (b tab) audit(axe string) {
	b.Helper()
	b.drawAll()
	_, err := b.driver.Run(axe + `;""`)
	b.must(err)
	b.expect(`axe.run({exclude: [".plot svg"]}, {preload: false, resultTypes: ["violations"]}).then(({violations, passes}) => passes.some(({id}) => id === "color-contrast") + violations
		.filter(({impact}) => impact === "serious" || impact === "critical").map(({id, nodes}) => id + ": " + nodes[0].html.slice(0, 150)))`, "true")
}

func readAxe(t *testing.T) string {
	t.Helper()
	axe, err := os.ReadFile(testenv.Repo("node_modules/axe-core/axe.min.js"))
	if err != nil && os.Getenv("ONCOCAST_REQUIRE_ALL") == "" {
		t.Skip("needs axe-core, which npm ci installs")
	} else if err != nil {
		t.Fatal(err)
	}
	return string(axe)
}

func onDisk(public string) string {
	return (&url.URL{Scheme: "file", Path: filepath.ToSlash(public) + "/"}).String()
}

// missingFolder is the one place in a served report where a test may ask for what is not there.
const missingFolder = "2019/"

// host serves a report under a sub-path, with its 404 page, and returns its address. A script's error fails the test, as does a missing file.
func host(t *testing.T, public string) string {
	const subPath = "/a/report/"
	const watcher = `<head><script>for (const kind of ["error", "unhandledrejection"])
		addEventListener(kind, (event) => navigator.sendBeacon("` + subPath + `", event.message ?? event.reason));</script>`
	files := os.DirFS(public)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodPost {
			fault, _ := io.ReadAll(r.Body)
			t.Errorf("on %s: %s", r.Referer(), fault)
			return
		}
		name, status := strings.TrimPrefix(r.URL.Path, subPath), http.StatusOK
		data, err := fs.ReadFile(files, name)
		if err != nil {
			if !strings.HasPrefix(name, missingFolder) && name != "/favicon.ico" {
				t.Error(err)
			}
			name, status = "404.html", http.StatusNotFound
			data, _ = fs.ReadFile(files, name)
		}
		if path.Ext(name) == ".html" {
			data = bytes.Replace(data, []byte("<head>"), []byte(watcher), 1)
		}
		w.Header().Set("Content-Type", mime.TypeByExtension(path.Ext(name)))
		w.Header().Set("Cache-Control", "max-age=600")
		w.WriteHeader(status)
		_, _ = w.Write(data)
	}))
	t.Cleanup(server.Close)
	return server.URL + subPath
}
