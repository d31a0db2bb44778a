package render

import (
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/templates"
)

// counting has so many cases or deaths in each of twelve years.
func counting(t testing.TB, dataset, site string, measure series.Measure, count float64) Page {
	t.Helper()
	table := testenv.Table(testenv.Bands(60, 5, 1), testenv.Periods(2000, 1, 12), func(series.AgeBand, series.Period) (float64, float64) { return count, 1e4 })
	key := series.Key{Country: "X", Site: site, Sex: "male"}
	analysis, err := compute.Prepare(series.Series{Key: key, Measure: measure, Observed: table}, presentRates())
	if err != nil {
		t.Fatal(err)
	}
	return Page{Key: key, Dataset: Dataset{Name: dataset, Measure: measure}, Analysis: analysis}
}

// problemsOf is what check says of a report whose folder holds the given files.
func problemsOf(t *testing.T, report Report, folder map[string]string) string {
	t.Helper()
	dir := testenv.WriteFiles(t, folder)
	report.ThemeDir = filepath.Join(dir, "templates")
	var problems problem.List
	NewSite(report, filepath.Join(dir, "content"), &problems)
	return filepath.ToSlash(strings.ReplaceAll(problems.String(), dir+string(filepath.Separator), ""))
}

func TestTheNameOfACountChoosesItsMeasure(t *testing.T) {
	report := Report{Pages: []Page{counting(t, "c", "Lung", series.Incidence, 50), counting(t, "d", "Lung", series.Mortality, 30)}}
	const both = "[{{< number cases year=latest >}} {{< number deaths year=latest >}}"
	files := build(t, report, 1, map[string]string{
		"content/index.md": both + "]",
		"content/lung.md":  "---\nsex: all\n---\n" + both + " {{< number count year=latest >}}]",
	})
	checkContains(t, files["index.html"], "[50 30]")
	checkContains(t, files[lungPath], "[50 30 50]")
	checkContains(t, files["analyses/x-lung-male-mortality.html"], "[50 30 30]")
}

func TestACountUnderTheWrongNameGetsAWarning(t *testing.T) {
	report := Report{Pages: []Page{
		counting(t, "c", "Lung", series.Incidence, 50), counting(t, "d", "Skin", series.Mortality, 30),
		counting(t, "eye", "", series.Incidence, 5), counting(t, "ear", "", series.Incidence, 6), counting(t, "nose", "", series.Mortality, 7),
	}}
	const onLung, givesCases = "---\nsite: Lung\nsex: male\n---\n", `warning: this asks for deaths, but gives cases, as the data set "c" is of incidence`
	for text, want := range map[string]string{
		onLung + "{{< number deaths >}}":                     "5: " + givesCases,
		onLung + "{{< number change of=deaths >}}":           "5: " + givesCases,
		"{{< number deaths site=Lung >}}":                    "1: " + givesCases,
		"{{< number deaths dataset=c >}}":                    "1: " + givesCases,
		"{{< number cases site=Skin >}}":                     "1: warning: this asks for cases, but gives deaths",
		"---\ndataset: eye\n---\n{{< number deaths >}}":      `4: warning: this asks for deaths, but gives cases, as the data set "eye"`,
		"---\ntitle: A {{< number deaths site=Lung >}}\n---": "2:8: " + givesCases,
	} {
		got := problemsOf(t, report, map[string]string{"content/a.md": text})
		if !strings.HasPrefix(got, "content/a.md:"+want) || strings.Count(got, "\n") != 1 {
			t.Errorf("%q: got %q, want %s", text, got, want)
		}
	}
}

func TestNumbersInTitlesAreFilledIn(t *testing.T) {
	report := Report{Pages: []Page{counting(t, "c", "Lung", series.Incidence, 50), counting(t, "c", "Skin", series.Incidence, 30)}}
	files := build(t, report, 1, map[string]string{
		"content/outlook.md": "---\ntitle: A & B to {{< number year site=Lung >}}, not \\{{< x >}}\n---\nText",
		"content/each.md":    "---\nsex: all\ntitle: \"{{< number cases year=latest >}} in {{< number year year=latest >}}\"\n---\nText",
	})
	const title = "A &amp; B to 2014, not {{&lt; x &gt;}}"
	checkContains(t, files["outlook.html"], "<title>"+title, "<h1>"+title)
	checkContains(t, files["index.html"], `outlook.html">`+title)
	checkContains(t, files[lungPath], "<h2>50 in 2011</h2>")
	checkContains(t, files["analyses/x-skin-male-incidence.html"], "<h2>30 in 2011</h2>")
	checkContains(t, files["report.html"], title, "50 in 2011", "30 in 2011")
	for name, text := range files {
		if strings.Contains(text, "&lt; number") {
			t.Errorf("%s shows a shortcode", name)
		}
	}

	for title, want := range map[string]string{
		"{{< chart ages site=Lung >}}": "a title can hold a number, but no chart",
		"{{< number year site=Lng >}}": `unknown site "Lng"`,
		"{{< number year":              "a shortcode begins with",
	} {
		checkContains(t, problemsOf(t, report, map[string]string{"content/a.md": "---\ntitle: A " + title + "\n---\n"}), "content/a.md:2:8: error: "+want)
	}
	report.Presentation.Subtitle = "To {{< number year >}}"
	checkContains(t, problemsOf(t, report, nil), `warning: "To {{< number year >}}" is printed as it is`)
}

func TestCheckFindsWhatWouldStopATemplate(t *testing.T) {
	report := Report{Pages: []Page{page(t, "X", "Lung")}}
	const footer = `{{define "footer"}}`
	for text, want := range map[string]string{
		"{{.Report.Titel}}":                                          `unknown field "Titel"; did you mean "Title"?`,
		"{{range .Body.KeyFigures}}{{.Lable}}{{end}}":                `unknown field "Lable"; did you mean "Label"?`,
		"{{range $i, $k := .Body.Downloads}}{{$k.URL}}{{end}}":       `unknown field "URL"`,
		"{{with .Body.Analyses}}{{else}}{{.Caption}}{{end}}":         `unknown field "Caption"`,
		"{{$r := .Report}}{{if .Title}}{{$r.Name}}{{end}}":           `unknown field "Name"`,
		"{{(index .Navigation 0).Label}}":                            `unknown field "Label"`,
		"{{.Body.Charts}}":                                           `unknown field "Charts"`,
		"{{.Title.Text}}":                                            `unknown field "Text"; what stands before it has no fields`,
		"{{range .Title}}{{end}}":                                    "range needs a list",
		`{{if eq .Report.Edition 2026}}{{end}}`:                      "eq cannot compare text with a number",
		`{{word "nav.hom"}}`:                                         `words.yaml has no key "nav.hom"`,
		`{{word "frame.edition" "edition" 5}}`:                       "word takes a key",
		`{{template "foter" .}}`:                                     `there is no template or part named "foter"`,
		footer + "{{.Body.KeyFigures}}{{end}}" + `{{.Title}}`:        `unknown field "KeyFigures"`,
		`{{if .Title}}<a href="{{end}}`:                              "{{if}} branches end in different contexts",
		`{{template "own" .Report}}{{define "own"}}{{.Root}}{{end}}`: `unknown field "Root"`,
	} {
		got := problemsOf(t, report, map[string]string{"templates/home.html": "\n" + text})
		if !strings.HasPrefix(got, "templates/home.html:2: error: "+want) || strings.Count(got, "\n") != 1 {
			t.Errorf("%s: got %q, want %s", text, got, want)
		}
	}
	checkContains(t, problemsOf(t, report, map[string]string{"templates/home.html": `<a href="`}), "home.html, or a part that it uses, leaves a tag")
}

func TestCheckPassesTemplatesThatWork(t *testing.T) {
	report := Report{Pages: []Page{page(t, "X", "Lung")}}
	copied := map[string]string{}
	names, _ := fs.Glob(templates.Files, "*.html")
	for _, name := range names {
		text, _ := templates.Files.ReadFile(name)
		copied["templates/"+name] = string(text)
	}
	everything := report
	everything.Goals, everything.Publication.Previous = []string{"g"}, "last.csv"
	copied["content/a.md"] = "Text"
	if got := problemsOf(t, everything, copied); strings.Contains(got, "templates/") {
		t.Errorf("the default templates have the faults\n%s", got)
	}
	files := build(t, report, 1, map[string]string{
		"templates/scenarios.html": "{{.NotBuilt}}",
		"templates/own.html": `{{define "footer"}}{{if eq .Path "methods.html"}}[{{.Body.Seeds}}]{{end}}{{if eq .Path "editions.html"}}{{.Body.Dropped}}{{end}}` +
			`{{and (eq .Path "index.html") .Body.Downloads | not}}{{$x := .Report}}{{if .Root}}{{$x = $}}{{$x.Root}}{{end}}{{range 2}}{{.}}{{end}}{{end}}`,
	})
	checkContains(t, files["methods.html"], "[1]")
}

func TestCheckFindsAReferenceToWhatTheDocumentLeavesOut(t *testing.T) {
	report := Report{Pages: []Page{page(t, "X", "Lung"), page(t, "X", "Skin")}}
	const chart = "{{< chart ages site=Lung id=a >}}"
	for _, c := range []struct {
		document Document
		text     string
		leftOut  bool
	}{
		{Document{}, chart, false},
		{Document{Contents: []Name{{Text: "b.md"}}}, chart, false},
		{Document{Contents: []Name{{Text: "results"}}}, chart, true},
		{Document{}, "---\nsite: all\n---\n" + chart, true},
		{Document{Analyses: []int{0}}, "---\nsite: Lung\nsex: male\n---\n" + chart, false},
		{Document{Analyses: []int{1}}, "---\nsite: Lung\nsex: male\n---\n" + chart, true},
	} {
		report.Document = c.document
		got := problemsOf(t, report, map[string]string{"content/a.md": "{{< ref a >}}", "content/b.md": c.text})
		if strings.HasPrefix(got, `content/a.md:1: error: "a" has no number`) != c.leftOut || !c.leftOut && got != "" {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestAFigureFileHasItsPagesCaution(t *testing.T) {
	p := page(t, "X", "Lung")
	p.ShortEnd = series.Period{From: 2011, To: 2011}
	files := build(t, Report{Pages: []Page{p}, Document: Document{SVG: true}}, 1, nil)
	lettering := strings.Join(strings.Fields(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(files["figures/figure-1.svg"], " ")), " ")
	checkContains(t, lettering, "Lung, males, X (Incidence, ages 60–69)", "Observed in 2000–2011, and projected for 2012–2014", "World (Segi)", "The count for 2011 is well below")
}

func pagesOfText(count int) map[string]string {
	files := map[string]string{}
	for i := range count {
		files[fmt.Sprintf("content/p%04d.md", i)] = fmt.Sprintf("# Page %d\n\n## Part\n\nSee [the next](p%04d.md#part).", i, (i+1)%count)
	}
	return files
}

func TestManyPagesOfTextAreListedOnOne(t *testing.T) {
	report := Report{Pages: []Page{page(t, "X", "Lung")}, Document: Document{Off: true}}
	few, many := build(t, report, 1, pagesOfText(mostFreeLinks)), build(t, report, 1, pagesOfText(2*mostFreeLinks))
	if strings.Count(few["index.html"], ">Page ") != mostFreeLinks || few[freeIndexPath] != "" {
		t.Error("the masthead lacks some of a few pages")
	}
	if len(many["p0001.html"]) > len(few["p0001.html"]) {
		t.Error("a page grows with the number of pages")
	}
	checkContains(t, many["index.html"], `<a href="pages/index.html">More pages</a>`)
	if listed := strings.Count(many[freeIndexPath], `<li><a href="../p`); listed != 2*mostFreeLinks {
		t.Errorf("%d pages are listed", listed)
	}
}

type nowhere struct{ io.Writer }

func (nowhere) Close() error { return nil }

func (n nowhere) Create(string) (io.WriteCloser, error) { return n, nil }

// BenchmarkText builds reports of two sizes, whose times should be in the ratio of the sizes.
func BenchmarkText(b *testing.B) {
	repeated := func(count int, text string) map[string]string {
		var all strings.Builder
		for i := range count {
			all.WriteString(strings.ReplaceAll(text, "N", fmt.Sprint(i)))
		}
		return map[string]string{"content/a.md": all.String()}
	}
	report := Report{Pages: []Page{counting(b, "c", "Lung", series.Incidence, 50)}}
	result := report.Pages[0].Analysis.Run()
	run := func(name string, size int, files map[string]string) {
		b.Run(fmt.Sprint(name, "=", size), func(b *testing.B) {
			dir := testenv.WriteFiles(b, files)
			for b.Loop() {
				var problems problem.List
				site := NewSite(report, filepath.Join(dir, "content"), &problems)
				err := site.Render(b.Context(), func(int) (*compute.Result, error) { return result, nil }, 1, nowhere{io.Discard})
				if err != nil || problems.Errors() > 0 {
					b.Fatal(err, problems.String())
				}
			}
		})
	}
	for _, times := range []int{1, 4} {
		run("pages", 2000*times, pagesOfText(2000*times))
		run("headings", 5000*times, repeated(5000*times, "## Same\n\n[Up](#same)\n\n"))
		run("footnotes", 1000*times, repeated(1000*times, "Text[^N]\n\n[^N]: A note.\n\n"))
	}
}
