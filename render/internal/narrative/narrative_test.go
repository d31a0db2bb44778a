package narrative

import (
	"fmt"
	"html/template"
	"path/filepath"
	"strings"
	"testing"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/render/internal/format"
	"oncocast/render/internal/shortcode"
)

// report has lung cancer in X and Y, and colon cancer in Y. Its theme has the anchor "trend" on analyses.
func report() Report {
	r := Report{
		Catalogue: shortcode.Catalogue{Charts: []string{"projection"}, Tables: []string{"observed"}},
		Pages:     []string{"index.html", "sites/lung.html", "sites/colon.html", "countries/x.html", "countries/y.html"},
		Downloads: []string{"data/fits.csv"},
		SitePages: map[string]string{"Lung": "sites/lung.html", "Colon": "sites/colon.html"}, CountryPages: map[string]string{"X": "countries/x.html", "Y": "countries/y.html"},
		MayHaveAnchor: func(path string, _ bool, anchor string) bool {
			return strings.HasPrefix(path, "analyses/") && anchor == "trend"
		},
		Slugs: func(names, _ []string) []string { return names },
	}
	for _, key := range []series.Key{{Country: "X", Site: "Lung"}, {Country: "Y", Site: "Lung"}, {Country: "Y", Site: "Colon"}} {
		path := strings.ToLower("analyses/" + key.Country + "-" + key.Site + ".html")
		r.Pages, r.Analyses = append(r.Pages, path), append(r.Analyses, shortcode.Analysis{Subject: shortcode.Subject{Dataset: "d", Key: key}, Path: path})
	}
	return r
}

// live has observed 1,000 cases in the first analysis, 2,000 in the second, and so on.
var live = shortcode.Live{
	Numbers: format.English,
	Result: func(i int) (*compute.Result, error) {
		return &compute.Result{Observed: []compute.Observation{{Period: series.Period{From: 2000, To: 2000}, Cell: compute.Cell{Cases: float64(1000 * (i + 1))}}}}, nil
	},
	Chart: func(i int, name string) (template.HTML, error) {
		return template.HTML(fmt.Sprintf("<figure>%s %d</figure>", name, i)), nil
	},
}

func load(t *testing.T, files map[string]string) (content *Content, problems string) {
	t.Helper()
	dir := testenv.WriteFiles(t, files)
	var list problem.List
	content = Load(dir, report(), &list)
	return content, strings.ReplaceAll(list.String(), dir+string(filepath.Separator), "")
}

func checkPage(t *testing.T, c *Content, path string, wanted ...string) {
	t.Helper()
	sections, err := c.Render(path, live)
	text := fmt.Sprint(sections)
	for _, want := range wanted {
		if absent, negated := strings.CutPrefix(want, "not "); err != nil || strings.Contains(text, absent) == negated {
			t.Errorf("%s: want %s in\n%s %v", path, want, text, err)
		}
	}
}

func TestNarrativesReachTheirPages(t *testing.T) {
	c, problems := load(t, map[string]string{
		"index.md":       "Home",
		"about-us.md":    "Ages 5~9 and 10~14, p<0.05. <!-- draft --> <img src=x onerror=alert(1)> [a](javascript:alert(1))",
		"z.md":           "---\norder: 1\n---\n# Fish &amp; *chips*\n\n### Deep\n\n# Top",
		"sites/lung.md":  "\ufeff---\r\nsite: Lung\r\ntitle: Smoking\r\n---\r\n# Pipes",
		"y.md":           "---\ncountry: [Y]\n---\nAbout Y.",
		"one.md":         "---\ncountry: Y\nsite: Lung\n---\nOnly here.",
		".drafts/old.md": "---\nsite: Nothing\n---",
	})
	if got := fmt.Sprint(c.Free); problems != "" || got != "[{z.html Fish & chips} {about-us.html About us}]" {
		t.Fatal(got, problems)
	}
	checkPage(t, c, "index.html", "<p>Home</p>")
	checkPage(t, c, "about-us.html", "Ages 5~9 and 10~14, p&lt;0.05.", "not draft", "not <img", "not javascript:")
	checkPage(t, c, "z.html", `<h2 id="deep">`, `<h2 id="top">`, "not chips")
	checkPage(t, c, "sites/lung.html", `{Smoking <h3 id="pipes">`)
	checkPage(t, c, "countries/y.html", "About Y.")
	checkPage(t, c, "analyses/y-lung.html", "Only here.", "not Smoking", "not About Y.")
	checkPage(t, c, "analyses/x-lung.html", "not Only here.")
}

func TestLinksFootnotesAndTables(t *testing.T) {
	const attached = "---\nsite: Lung\ndataset: d\n---\n"
	c, problems := load(t, map[string]string{
		"index.md":         "[a](notes/b.md#trend) [b](about.md#über-uns) [c](/data/fits.csv) [d](analyses/y-colon.html#trend) [e](about.md#about) [f](about.html#own)",
		"about.md":         "# About\n## Über uns\n## Other {#own}\n\n| A |\n|---|\n| 1 |\n\n`[^code]` [1][2] \\[^plain]",
		"a.md":             attached + "One[^1]\n\n## Causes\n\n[^1]: See [home](index.md).",
		"notes/b.md":       attached + "Two[^1] ![Map](<my map.png>) [up](#causes)\n\n## Trend\n## Causes\n\n[^1]: Other.",
		"notes/my map.png": "png", "unlinked.docx": "private",
	})
	if problems != "" {
		t.Fatal(problems)
	}
	c.Downloaded([]string{"data/fits.csv.gz"})
	checkPage(t, c, "index.html", `"analyses/x-lung.html#trend-1"`, `"about.html#%C3%BCber-uns"`, `"data/fits.csv.gz"`, `"about.html">e`, `"about.html#own"`)
	checkPage(t, c, "about.html", `id="über-uns"`, "<td>1</td>")
	checkPage(t, c, "analyses/y-lung.html", `id="n1-fn:1"`, `id="n2-fn:1"`, `href="#n2-fn:1"`, `href="../index.html"`,
		`src="../content/notes/my%20map.png"`, `id="causes"`, `id="causes-1"`, `href="#causes-1"`)

	for _, path := range append(report().Pages, "about.html") {
		sections, _ := c.Render(path, live)
		c.Saw(path, fmt.Append(nil, sections))
	}
	if err := c.Finish(nil); err == nil || !strings.HasSuffix(err.Error(), "index.md:1: analyses/y-colon.html has nothing with the anchor #trend") || strings.Contains(err.Error(), "\n") {
		t.Errorf("got %v for an anchor that the page turned out to lack", err)
	}
	c.Saw("analyses/y-colon.html", []byte(`<h2 id="trend">`))
	var copied []string
	if err := c.Finish(func(path, _ string) error { copied = append(copied, path); return nil }); err != nil || fmt.Sprint(copied) != "[content/notes/my map.png]" {
		t.Error(copied, err)
	}
}

func TestShortcodesFollowTheirPage(t *testing.T) {
	c, problems := load(t, map[string]string{
		"a.md": "---\ndataset: d\n---\nHere **{{< number cases year=latest >}}**, in Y {{< number cases\n  year=2000 country=“Y” >}}.\n{{< chart projection >}}\nAfter.\n\n" +
			"{{< chart projection site='Colon' country=Y >}}\n\n`{{< number x >}}` \\{{< typed >}} {{x}}\n\n| A |\n|-|\n| {{<number cases year=first>}} |",
	})
	if problems != "" {
		t.Fatal(problems)
	}
	checkPage(t, c, "analyses/x-lung.html", "<p>Here <strong>1,000</strong>, in Y 2,000.\n</p>\n<figure>projection 0</figure>\n<p>\nAfter.</p>\n<figure>projection 2</figure>\n<p><code>",
		"{{&lt; number x &gt;}}</code> {{&lt; typed &gt;}} {{x}}", "<td>1,000</td>")
	checkPage(t, c, "analyses/y-colon.html", "<strong>3,000</strong>, in Y 3,000.")
}

func TestWhatPointsNowhereIsReportedWithFileAndLine(t *testing.T) {
	for body, want := range map[string]string{
		"[a](data/fit.csv)":                        `"data/fit.csv" is neither a file in the content folder nor a page or table of the report; did you mean "data/fits.csv"?`,
		"[a](../secret.txt)":                       `"../secret.txt" is neither`,
		"![](map.png)":                             `there is no image "map.png"`,
		"![](index.html)":                          `there is no image "index.html"`,
		"[a](#heding)":                             `this page has no heading with the anchor #heding; did you mean "heading"?`,
		"[a](index.html#trend)":                    "index.html has no heading with the anchor #trend",
		"[a]()":                                    "this link or image has no address",
		`[a](C:/Users/me/a.pdf)`:                   "C:/Users/me/a.pdf is on this computer",
		"a[^1]":                                    `[^1] leads nowhere`,
		"[a][source]":                              `[a][source] leads nowhere, as no line begins with "[source]:"`,
		"{{< numbr asr >}}":                        `unknown shortcode "numbr"; did you mean "number"?`,
		"{{< number asr yaer=2000 >}}":             `number asr: unknown option "yaer"`,
		"{{< number asr site=Lung cancer >}}":      `"cancer" belongs to no option`,
		`{{< number asr site="Lung >}}`:            "cannot read",
		"{{< number asr site=Lung":                 "a shortcode begins with {{< and ends with >}}",
		"{{ number asr }}":                         "a shortcode begins with {{< and ends with >}}",
		"{{< chart >}}":                            "say which chart, as in {{< chart projection >}}",
		"{{< chart pie site=Colon >}}":             `unknown chart "pie"`,
		"{{< table observed site=Lnug >}}":         `unknown site "Lnug"; did you mean "Lung"?`,
		"{{< number asr site=Lung >}}":             `this could mean 2 analyses; choose one with options such as country="X"`,
		"{{< number asr site=Colon country=X >}}":  `no analysis has country="X" site="Colon"`,
		"*{{< chart projection site=Colon >}}*":    "a chart cannot stand in",
		"<div>{{< number asr site=Colon >}}</div>": "a shortcode cannot stand in HTML",
	} {
		if _, problems := load(t, map[string]string{"a.md": "---\ntitle: A\n---\n## Heading\n\nText\n" + body + "\n"}); !strings.HasPrefix(problems, "a.md:7: error: "+want) {
			t.Errorf("%s: got %q, want %s", body, problems, want)
		}
	}
	for text, want := range map[string]string{
		"---\nsite: Lnug\n---\n":              `a.md:2:7: error: unknown site "Lnug"`,
		"---\nsite: Colon\ncountry: X\n---\n": "a.md:1: error: no analysis has this combination",
		"---\nsite: Lung\n":                   "a.md:1: error: the front matter that begins here has no closing ---",
		// The only colon cancer is in Y, and must not be passed off as X's.
		"---\ncountry: X\n---\n{{< number asr site=Colon >}}": `a.md:4: error: no analysis has country="X" site="Colon"`,
	} {
		if _, problems := load(t, map[string]string{"a.md": text}); !strings.HasPrefix(problems, want) {
			t.Errorf("%q: got %q, want %s", text, problems, want)
		}
	}
}
