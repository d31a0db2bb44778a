package render

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"oncocast/internal/problem"
	"oncocast/internal/testenv"
)

func TestAReportReplacesPartsOfTheTheme(t *testing.T) {
	report := Report{
		Presentation: Presentation{
			Title: "Kræft", Edition: "2026", Date: "2026-03-01", Language: "da", Accent: "#ffff00",
			ThousandsSeparator: ".", DecimalSeparator: ",", BaseURL: "https://example.org/a&b/",
		},
		Pages: []Page{page(t, "X", "Lung")},
	}
	files := build(t, report, 1, map[string]string{
		"templates/words.yaml":      "month: {march: marts}\nsummary.count_compared: Cirka {count} i {when}.\nscript: {table: Tabel}\nmethod: {present-rates: {name: Nuværende rater}}",
		"templates/own.html":        `{{define "footer"}}<footer>{{word "nav.home"}} i bunden</footer>{{end}}`,
		"templates/groups.html":     `{{range .Body.Links}}[{{.Text}}]{{end}}`,
		"templates/styles/own.css":  "h1 { color: red; }",
		"templates/assets/icon.svg": "<svg/>",
	})
	checkContains(t, files[lungPath], `<html lang="da">`, "Cirka 40 i 2014.", "Nuværende rater", "Overview i bunden", "0,0%",
		`<meta property="og:url" content="https://example.org/a&amp;b/`+lungPath)
	checkContains(t, files["index.html"], "Edition 2026", "1 marts 2026")
	checkContains(t, files["methods.html"], "Kræft. Edition 2026. 1 marts 2026.", "Talbäck M")
	checkContains(t, files["sites/index.html"], "[Lung]")
	checkContains(t, files["assets/report.js"], `"table":"Tabel"`, `"decimal":","`)
	// Yellow is too pale for text on white, and needs no change on a dark page.
	checkContains(t, files["assets/style.css"], "h1 { color: red; }", "--brand: #ffff00; --accent: light-dark(#6b6b00, #ffff00);")
	checkContains(t, files["assets/icon.svg"], "<svg/>")
	checkContains(t, files["sitemap.xml"], "<loc>https://example.org/a&amp;b/"+lungPath+"</loc>")
	checkContains(t, files["404.html"], `href="https://example.org/a&amp;b/index.html"`)
	if _, ok := files[".nojekyll"]; !ok {
		t.Error(".nojekyll is missing")
	}
}

func TestFaultsInAThemeNameFileAndLine(t *testing.T) {
	dir := testenv.WriteFiles(t, map[string]string{
		"words.yaml":   "nav:\n  hom: Forside\nsummary:\n  count: Cirka {antal}.\n",
		"home.html":    "\n\n{{if}}",
		"analyse.html": "text",
		"style.css":    "",
	})
	var problems problem.List
	NewSite(Report{ThemeDir: dir}, filepath.Join(dir, "content"), &problems)
	checkContains(t, problems.String(),
		`words.yaml:2:3: error: unknown key "nav.hom"; did you mean "nav.home"?`, "words.yaml:4:10: error: count: there is no {antal} here",
		"home.html:3: error: missing value for if", "analyse.html: warning: this file is not used", "style.css: warning: this file is not used")
}

func TestEveryWordThatTheCodeAsksForExists(t *testing.T) {
	words := NewSite(Report{}, t.TempDir(), new(problem.List)).words
	for _, source := range []struct{ files, call, section string }{
		{"render/internal/view/*.go", `\.(?:Text|say)\("([a-z_]+\.[a-z_0-9]+)"[,)]`, ""},
		{"templates/*.html", `\{\{word "([^"]+)"`, ""},
		{"templates/scripts/*.js", `word\("([^"]+)"`, "script."},
	} {
		files, _ := filepath.Glob(testenv.Repo(source.files))
		var text strings.Builder
		for _, file := range files {
			data, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			text.Write(data)
		}
		calls := regexp.MustCompile(source.call).FindAllStringSubmatch(text.String(), -1)
		if len(calls) == 0 {
			t.Errorf("%s ask for no words", source.files)
		}
		for _, call := range calls {
			if !words.Has(source.section + call[1]) {
				t.Errorf("%s: words.yaml lacks %s", source.files, call[1])
			}
		}
	}
}
