package audit

import (
	"archive/zip"
	"cmp"
	"encoding/json"
	"encoding/xml"
	"html"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"oncocast/internal/testenv"
)

func (r *reader) must(err error) {
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *reader) text(path string) string {
	data, err := os.ReadFile(path)
	r.must(err)
	return string(data)
}

// workbook reads the sheets that are laid out like the tables.
func (r *reader) workbook() {
	book, err := excelize.OpenFile(filepath.Join(r.dir, "data", "tables.xlsx"))
	r.must(err)
	for _, sheet := range book.GetSheetList() {
		rows, err := book.GetRows(sheet, excelize.Options{RawCellValue: true})
		r.must(err)
		switch {
		case len(rows) == 0 || !slices.Contains(rows[0], "dataset"):
		case slices.Contains(rows[0], "withheld"):
			r.observed(records(rows), "workbook")
		default:
			r.derived(records(rows), "the sheet "+sheet, "workbook")
		}
	}
	r.must(book.Close())
}

var (
	chartData = regexp.MustCompile(`(?s)<script type="application/json">(.*?)</script>`)
	pageTitle = regexp.MustCompile(`(?s)<title>(.*?)</title>`)
	htmlTable = regexp.MustCompile(`(?s)<table.*?</table>`)
	wordTable = regexp.MustCompile(`(?s)<w:tbl>.*?</w:tbl>`)
	words     = regexp.MustCompile(`\pL+`)
	// These are in the words of the report, or in the name of a file.
	observedIn = regexp.MustCompile(`Observed, (\d{4}(?:–\d{4})?)`)
	someAges   = regexp.MustCompile(`\b\d\d?(?:[–-]\d\d\b|\+|-plus)`)
	someYears  = regexp.MustCompile(`\b(19|20)\d\d\b`)
)

// named finds the analysis that some texts name, the nearest first. It is nil unless just one fits.
func (r *reader) named(texts ...string) *analysis {
	fitting := slices.Clone(r.analyses)
	plain := func(text string) string {
		return " " + strings.Join(words.FindAllString(strings.ToLower(text), -1), " ") + " "
	}
	for _, part := range []func(*analysis) string{
		func(a *analysis) string { return a.site }, func(a *analysis) string { return a.country }, func(a *analysis) string { return a.sex },
	} {
		for _, text := range texts {
			said, longest := strings.NewReplacer(" men ", " male ", " women ", " female ").Replace(plain(text)), ""
			for _, a := range r.analyses {
				if len(part(a)) > len(longest) && strings.Contains(said, plain(part(a))) {
					longest = part(a)
				}
			}
			if longest != "" {
				fitting = slices.DeleteFunc(fitting, func(a *analysis) bool { return part(a) != longest })
				break
			}
		}
	}
	if len(fitting) != 1 {
		return nil
	}
	return fitting[0]
}

type chartView struct {
	Key, Kind string
	Timeline  bool
	X         []float64
	Series    []struct {
		Name, Role string
		Values     []*float64
	}
}

// charts reads the observed lines and the heat map of each analysis page.
func (r *reader) charts() {
	for _, path := range r.glob("analyses/*.html") {
		page := r.text(path)
		a := r.named(html.UnescapeString(pageTitle.FindStringSubmatch(page)[1]))
		for _, data := range chartData.FindAllStringSubmatch(page, -1) {
			var chart struct{ Views []chartView }
			r.must(json.Unmarshal([]byte(data[1]), &chart))
			for _, view := range chart.Views {
				if a != nil && view.Timeline {
					r.chartView(a, view, filepath.Base(path))
				}
			}
		}
	}
}

func (r *reader) chartView(a *analysis, view chartView, where string) {
	for _, line := range view.Series {
		quantity, ages := view.Key, a.ages
		if band, byAge := parseSpan(line.Name); byAge && view.Kind == "heat" {
			quantity, ages = "age-specific", band
		} else if line.Role != "observed" || !slices.Contains([]string{"cases", "crude", "asr"}, quantity) {
			continue
		}
		for i, value := range line.Values {
			// Charts have five digits.
			if year := (span{int(view.X[i]), int(view.X[i])}); value != nil && slices.Contains(a.periods, year) {
				r.observe(a, quantity, year, ages, *value, 1e-4**value, "charts", where)
			}
		}
	}
}

// exhibit is a table for people to read, whose headings are repeated over the columns that they span.
type exhibit struct {
	caption string
	rows    [][]string
}

// exhibits reads the observed figures in the tables of the pages, of the document, and of their downloads.
func (r *reader) exhibits() {
	for _, path := range slices.Concat(r.glob("*.html"), r.glob("*/*.html")) {
		page := r.text(path)
		for _, markup := range htmlTable.FindAllString(page, -1) {
			r.exhibit(parseExhibit(markup), html.UnescapeString(pageTitle.FindStringSubmatch(page)[1]), "pages", filepath.Base(path))
		}
	}
	document, err := zip.OpenReader(filepath.Join(r.dir, "report.docx"))
	r.must(err)
	body, err := fs.ReadFile(document, "word/document.xml")
	r.must(cmp.Or(err, document.Close()))
	for _, markup := range wordTable.FindAllString(string(body), -1) {
		r.exhibit(parseExhibit(markup), "", "document", "report.docx")
	}
	for _, path := range r.glob("data/tables/*.csv") {
		r.exhibit(exhibit{filepath.Base(path), testenv.ReadCSV(r.t, path)}, "", "annual tables", filepath.Base(path))
	}
}

// parseExhibit takes HTML, or the XML of Word.
func parseExhibit(markup string) (e exhibit) {
	decoder := xml.NewDecoder(strings.NewReader(markup))
	decoder.Strict, decoder.AutoClose, decoder.Entity = false, xml.HTMLAutoClose, xml.HTMLEntity
	text, columns := "", 1
	for {
		token, err := decoder.Token()
		if err != nil {
			return e
		}
		switch token := token.(type) {
		case xml.CharData:
			text += string(token) + " "
		case xml.StartElement:
			switch token.Name.Local {
			case "tr":
				e.rows = append(e.rows, nil)
			case "td", "th", "tc":
				text, columns = "", 1
			}
			for _, attribute := range token.Attr {
				if attribute.Name.Local == "colspan" || token.Name.Local == "gridSpan" {
					columns, _ = strconv.Atoi(attribute.Value)
				} else if token.Name.Local == "tblCaption" {
					e.caption = attribute.Value
				}
			}
		case xml.EndElement:
			switch token.Name.Local {
			case "caption":
				e.caption = text
			case "td", "th", "tc":
				e.rows[len(e.rows)-1] = append(e.rows[len(e.rows)-1], slices.Repeat([]string{strings.TrimSpace(text)}, columns)...)
			}
		}
	}
}

func (r *reader) exhibit(e exhibit, title, kind, where string) {
	headings := map[int]string{}
	for _, row := range e.rows {
		isHeading := len(headings) == 0 || !slices.ContainsFunc(row[1:], func(cell string) bool { return !strings.ContainsAny(cell, "aeiou") || cell == "withheld" })
		for c, cell := range row {
			if isHeading {
				headings[c] += " " + cell
			} else if c > 0 && !hasOtherYears(row, headings) {
				r.exhibitCell(cell, row[0], headings[c], e.caption, title, kind, where)
			}
		}
	}
}

// hasOtherYears reports whether a row names years, which are then not those of the headings.
func hasOtherYears(row []string, headings map[int]string) bool {
	for c, cell := range row {
		if (c == 0 || strings.Contains(headings[c], "Remark")) && someYears.MatchString(cell) {
			return true
		}
	}
	return false
}

func (r *reader) exhibitCell(cell, label, heading, caption, title, kind, where string) {
	value, err := strconv.ParseFloat(strings.ReplaceAll(cell, ",", ""), 64)
	when, about := observedIn.FindStringSubmatch(heading), strings.ToLower(heading+label)
	if err != nil || when == nil || strings.Contains(about, "limit") {
		return
	}
	a := r.named(label, heading, caption, title)
	years, _ := parseSpan(when[1])
	if a == nil || years.to > a.end() {
		return
	}
	ages := a.ages
	if found := someAges.FindString(heading + " " + label + " " + caption); found != "" {
		ages, _ = parseSpan(strings.Replace(found, "-plus", "+", 1))
	}
	quantity, length, within := "cases", float64(years.to-years.from+1), math.Min(stepOf(value), 1)/2
	switch {
	case strings.Contains(about, "standardised"):
		quantity, length, within = "asr", 1, 2*stepOf(value)
	case strings.Contains(about, "rate"):
		quantity, length = "crude", 1
	}
	r.observe(a, quantity, years, ages, value*length, within*length, kind, where+", "+caption)
}
