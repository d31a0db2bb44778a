package main

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"oncocast/internal/testenv"
)

// These readings are about the files that a chart saves.

func (b tab) savesTheCases() {
	const name = "aland-lung-male-incidence-projection-chart-cases"
	file := b.saved("projection-chart", "csv")
	// In 1998, 6 × (50 + 55 + 60 + 65 + 70) = 1,800 and the remainders 8, 1, 7, 0 and 6.
	if rows := b.rowsOf(file.Data); file.Name != name+".csv" || len(rows) != 21 || rows[1][0] != "1998" || rows[1][1] != "1822" {
		b.Errorf("%s has %d rows, and begins %q", file.Name, len(rows), rows[:2])
	}
	file = b.saved("projection-chart", "image")
	if size, err := png.DecodeConfig(bytes.NewReader(file.Data)); err != nil || file.Name != name+".png" || size.Width != 1800 || size.Height < 1000 {
		b.Errorf("%s is %d by %d (%v)", file.Name, size.Width, size.Height, err)
	}
}

// wordsOnImage are those that are written while a figure is saved as an image.
func (b tab) wordsOnImage(id string) string {
	b.Helper()
	b.text(`(window.written = [], window.fillText ??= CanvasRenderingContext2D.prototype.fillText,
		CanvasRenderingContext2D.prototype.fillText = function (...parts) { written.push(parts[0].trim()); fillText.apply(this, parts); })`)
	b.saved(id, "image")
	return b.text(`written.join(" ")`)
}

func (b tab) saysWhatIsSaved(root string) {
	const incomplete = "The count for 2012 is well below those before it"
	facts := []string{"Mortality", "females", "0–14", "World (Segi) standard population", "1998–2012", "2013–2017", incomplete, "Kreftregisteret på Montebello"}
	for _, figure := range []struct{ page, id string }{{rarePage, "heatmap-chart"}, {"countries/norway.html", "mortality-female-trends-chart"}} {
		b.open(root + figure.page)
		rows := b.rowsOf(b.saved(figure.id, "csv").Data)
		last, image := strings.Join(rows[len(rows)-1], " "), b.wordsOnImage(figure.id)
		for _, fact := range facts {
			if !strings.Contains(last, fact) || !strings.Contains(image, fact) {
				b.Errorf("%s: %q is not in both the row\n%s\nand the image\n%s", figure.id, fact, last, image)
			}
		}
		column := max(0, slices.Index(rows[0], "Observed or projected"))
		status := map[string]string{}
		for _, row := range rows {
			status[row[0]] = row[column]
		}
		if got := strings.Join([]string{status["2003"], status["2012"], status["2013"]}, "|"); got != "Observed, Excluded|Observed|Projected" {
			b.Errorf("%s: 2003, 2012 and 2013 are marked %q", figure.id, got)
		}
	}
	// Every kind of chart says what it is of.
	for _, page := range []string{lungPage, "countries/aland.html", "comparison.html"} {
		b.open(root + page)
		b.expect(`$$("figure.chart script").map((script) => JSON.parse(script.textContent))
			.filter(({about, views}) => !views.every((view) => ["measure", "sex", "ages", "standard", "years"].every((fact) => (view.about ?? about)?.[fact]))).map(({title}) => title)`, "")
	}
}

// sheet is what LibreOffice made of a CSV file, as it saves it in its own flat format.
type sheet struct {
	Rows []struct {
		Cells []struct {
			Type    string `xml:"urn:oasis:names:tc:opendocument:xmlns:office:1.0 value-type,attr"`
			Formula string `xml:"formula,attr"`
			Text    string `xml:"p"`
		} `xml:"table-cell"`
	} `xml:"body>spreadsheet>table>table-row"`
}

func (b tab) opensInASpreadsheet(root string) {
	calc := testenv.Program(b, "localc")
	b.open(root + rarePage)
	files := map[string]string{"ages.csv": string(b.saved("curves-chart", "csv").Data)}
	b.open(root + "countries/aland.html")
	files["names.csv"] = string(b.saved("incidence-male-ranking-chart", "csv").Data)
	dir := testenv.WriteFiles(b, files)
	profile := url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(dir, "profile"))}
	// The filter names no encoding, which the file must declare, and has "Detect special numbers" on, which finds dates.
	// With no filter at all, LibreOffice 7.4's command line loses accents; --infilter=CSV:44,34,76 keeps them.
	convert := exec.CommandContext(b.Context(), calc, "-env:UserInstallation="+profile.String(), "--headless",
		"--infilter=CSV:44,34,,1,,1033,false,true", "--convert-to", "fods", "ages.csv", "names.csv")
	convert.Dir = dir
	if output, err := convert.CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, output)
	}
	for name, want := range map[string][]string{"ages": {"Age", "0–4", "5–9", "10–14"}, "names": {"Cancer site", "'3/4", markupSite, "'=1+1", "Lung"}} {
		data, err := os.ReadFile(filepath.Join(dir, name+".fods"))
		b.must(err)
		var opened sheet
		b.must(xml.Unmarshal(data, &opened))
		var labels []string
		for i, row := range opened.Rows {
			label, figure := row.Cells[0], row.Cells[1]
			labels = append(labels, label.Text)
			if label.Type != "string" || label.Formula != "" || i > 0 && figure.Type != "float" {
				b.Errorf("%s: row %d begins %+v, %+v", name, i+1, label, figure)
			}
		}
		if !slices.Equal(labels, want) || !bytes.Contains(data, []byte("Kreftregisteret på")) && !bytes.Contains(data, []byte("Åland")) {
			b.Errorf("%s: the rows are %q, want %q, or the accents are lost", name, labels, want)
		}
	}
}
