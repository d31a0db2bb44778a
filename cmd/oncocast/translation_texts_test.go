package main

import (
	"archive/zip"
	"encoding/json"
	"html"
	"io/fs"
	"iter"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"oncocast/internal/testenv"
)

// textsForReaders yields every piece of text that a report shows or reads out, with its file.
func textsForReaders(t *testing.T, public string) iter.Seq2[string, string] {
	t.Helper()
	return func(yield func(file, text string) bool) {
		err := fs.WalkDir(os.DirFS(public), ".", func(name string, _ fs.DirEntry, err error) error {
			for _, text := range textsOfFile(t, name, filepath.Join(public, filepath.FromSlash(name))) {
				if !yield(name, text) {
					return fs.SkipAll
				}
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func textsOfFile(t *testing.T, name, file string) []string {
	t.Helper()
	switch extension := path.Ext(name); {
	case extension == ".html", extension == ".svg":
		markup, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		return textsOfMarkup(t, string(markup))
	case extension == ".docx":
		return textsOfWordFile(t, file)
	case extension == ".xlsx":
		return textsOfWorkbook(t, file)
	case path.Dir(name) == "data/tables":
		return withoutBareNumbers(slices.Concat(testenv.ReadCSV(t, file)...))
	}
	return nil
}

var (
	chartData    = regexp.MustCompile(`(?s)<script type="application/json"[^>]*>(.*?)</script>`)
	unseen       = regexp.MustCompile(`(?s)<script.*?</script>|<style.*?</style>|<code.*?</code>|<w:instrText.*?</w:instrText>`)
	anyTag       = regexp.MustCompile(`<[^>]*>`)
	spokenValue  = regexp.MustCompile(`\s(?:alt|title|aria-label|placeholder|descr|name="description" content|w:tblCaption w:val)="([^"]*)"`)
	switchesData = regexp.MustCompile(` data-switches="([^"]*)"`)
	bareNumber   = regexp.MustCompile(`^-?[\d.]+(E-\d+)?$`)
)

func textsOfMarkup(t *testing.T, markup string) (texts []string) {
	t.Helper()
	for _, match := range chartData.FindAllStringSubmatch(markup, -1) {
		texts = append(texts, textsOfJSON(t, match[1])...)
	}
	for _, match := range switchesData.FindAllStringSubmatch(markup, -1) {
		texts = append(texts, textsOfJSON(t, html.UnescapeString(match[1]))...)
	}
	markup = unseen.ReplaceAllString(markup, "")
	for _, match := range spokenValue.FindAllStringSubmatch(markup, -1) {
		texts = append(texts, html.UnescapeString(match[1]))
	}
	for _, text := range anyTag.Split(markup, -1) {
		texts = append(texts, html.UnescapeString(strings.TrimSpace(text)))
	}
	return texts
}

// forScripts are the fields of a chart's data that hold identifiers.
var forScripts = strings.Fields("key keys kind role format value lead shown scale")

func textsOfJSON(t *testing.T, data string) (texts []string) {
	t.Helper()
	var root any
	if err := json.Unmarshal([]byte(data), &root); err != nil {
		t.Fatal(err)
	}
	var visit func(value any)
	visit = func(value any) {
		switch value := value.(type) {
		case string:
			texts = append(texts, value)
		case []any:
			for _, item := range value {
				visit(item)
			}
		case map[string]any:
			_, isSwitch := value["options"]
			for field, item := range value {
				if !slices.Contains(forScripts, field) && (!isSwitch || field != "name") {
					visit(item)
				}
			}
		}
	}
	visit(root)
	return texts
}

func textsOfWordFile(t *testing.T, file string) (texts []string) {
	t.Helper()
	archive, err := zip.OpenReader(file)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = archive.Close() }()
	for _, part := range []string{"word/document.xml", "word/footer.xml", "word/footnotes.xml", "docProps/core.xml"} {
		markup, err := fs.ReadFile(archive, part)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, textsOfMarkup(t, regexp.MustCompile(`<dc:language>[^<]*`).ReplaceAllString(string(markup), ""))...)
	}
	return texts
}

func textsOfWorkbook(t *testing.T, file string) []string {
	t.Helper()
	book, err := excelize.OpenFile(file)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = book.Close() }()
	texts := book.GetSheetList()
	for _, sheet := range book.GetSheetList() {
		rows, err := book.GetRows(sheet, excelize.Options{RawCellValue: true})
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, slices.Concat(rows...)...)
	}
	return withoutBareNumbers(texts)
}

// withoutBareNumbers leaves out the cells that a spreadsheet shows in its user's own format.
func withoutBareNumbers(cells []string) []string {
	return slices.DeleteFunc(cells, bareNumber.MatchString)
}
