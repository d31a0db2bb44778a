package datasets

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// sourceFixtures holds invented numbers in each publisher's layout.
const sourceFixtures = "testdata/sources"

// sourceFiles loads a fixture, or a folder of them, by base name.
func sourceFiles(t testing.TB, name string) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := filepath.WalkDir(filepath.Join(sourceFixtures, name), func(path string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() {
			return err
		}
		data, err := os.ReadFile(path)
		files[d.Name()] = string(data)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// sourceRows reads paths within dir as far as the rows, or all of dir if there are none.
func sourceRows(dir string, want record.Want, paths ...string) ([]record.Row, string) {
	full := []string{dir}
	if len(paths) > 0 {
		full = nil
	}
	for _, path := range paths {
		full = append(full, filepath.Join(dir, path))
	}
	var table record.Table
	var problems problem.List
	readFiles(full, want, &table, &problems)
	return table.All(), strings.ReplaceAll(problems.String(), dir+string(filepath.Separator), "")
}

// describeRows has a line for each row that says more than zero cases.
func describeRows(rows []record.Row) []string {
	var lines []string
	for _, row := range rows {
		age := row.Age.String()
		if row.UnknownAge {
			age = "unknown"
		}
		line := fmt.Sprintf("%v %v %s", row.Key, row.Period, age)
		if row.Stratum != "" {
			line += fmt.Sprint(" ", row.Stratum.Labels())
		}
		var numbers strings.Builder
		for _, q := range []record.Quantity{record.Counts, record.Population, record.Rates} {
			if value := *row.Number(q); !series.IsMissing(value) {
				fmt.Fprintf(&numbers, " %s=%.10g", q, value)
			}
		}
		if row.Suppressed {
			numbers.WriteString(" suppressed")
		}
		if numbers.String() != " counts=0" {
			lines = append(lines, strings.Join(strings.Fields(fmt.Sprint(line, ":", numbers.String(), " ", row.Measure, " ", row.Revision)), " "))
		}
	}
	slices.Sort(lines)
	return lines
}

func checkRows(t *testing.T, rows []record.Row, want ...string) {
	t.Helper()
	slices.Sort(want)
	if diff := cmp.Diff(want, describeRows(rows)); diff != "" {
		t.Error(diff)
	}
}

func sumRows(rows []record.Row, q record.Quantity, chosen func(record.Row) bool) (sum float64) {
	for _, row := range rows {
		if value := *row.Number(q); (chosen == nil || chosen(row)) && !series.IsMissing(value) {
			sum += value
		}
	}
	return sum
}

func withCounts(rows []record.Row) []record.Row {
	return slices.DeleteFunc(rows, func(row record.Row) bool { return series.IsMissing(row.Cases) && !row.Suppressed })
}

func zipOf(files map[string]string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for name, text := range files {
		member, _ := archive.Create("download/" + name)
		_, _ = member.Write([]byte(text))
	}
	_ = archive.Close()
	return packed.String()
}

// resaved writes each table's cells again. It does nothing to a SEER*Stat dictionary.
func resaved(files map[string]string, write func(rows [][]string) string) map[string]string {
	changed := map[string]string{}
	for name, text := range files {
		changed[name] = text
		if strings.HasSuffix(name, ".dic") {
			continue
		}
		reader := csv.NewReader(strings.NewReader(text))
		reader.FieldsPerRecord, reader.LazyQuotes = -1, true
		if strings.Contains(text, "\t") {
			reader.Comma = '\t'
		}
		rows, _ := reader.ReadAll()
		changed[name] = write(rows)
	}
	return changed
}

func asSemicolons(rows [][]string) string {
	var text strings.Builder
	writer := csv.NewWriter(&text)
	writer.Comma, writer.UseCRLF = ';', true
	for _, row := range rows {
		for c, value := range row {
			if _, err := strconv.ParseFloat(value, 64); err == nil {
				row[c] = strings.Replace(value, ".", ",", 1)
			}
		}
		_ = writer.Write(append(row, ""))
	}
	writer.Flush()
	return "\ufeff" + text.String() + ";;;\r\n"
}

// asWorkbook stores what looks like a number as one, so that codes lose their leading zeros.
func asWorkbook(rows [][]string) string {
	book := excelize.NewFile()
	for r, row := range rows {
		for c, text := range row {
			name, _ := excelize.CoordinatesToCellName(c+1, r+1)
			if value, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(text), ",", ""), 64); err == nil {
				_ = book.SetCellValue("Sheet1", name, value)
			} else {
				_ = book.SetCellValue("Sheet1", name, text)
			}
		}
	}
	_, _ = book.NewSheet("README")
	_ = book.SetCellValue("README", "A1", "Figures for 2020 are provisional")
	saved, _ := book.WriteToBuffer()
	return saved.String()
}
