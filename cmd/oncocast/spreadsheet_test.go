package main

import (
	"fmt"
	"math"
	"net/url"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"oncocast/internal/testenv"
)

// steadyDeaths has 500 deaths in each of two ages and five periods of five years, so 200 a year.
func steadyDeaths(t *testing.T) string {
	t.Helper()
	counts := []byte("country,site,year,age,deaths,population\n")
	for cell := range 5 * 2 {
		counts = fmt.Appendf(counts, "España,=1+1,%d-%d,%s,500,100000\n", 1991+5*(cell/2), 1995+5*(cell/2), []string{"5-9", "10-14"}[cell%2])
	}
	dir := testenv.WriteFiles(t, map[string]string{
		"d.csv":     string(counts),
		"site.yaml": "datasets: {d: {file: d.csv, measure: mortality}}\nanalyses: [{dataset: d, methods: [last-rates], age_groups: [5-9, 10-14], backtest: {origins: [2010]}}]",
	})
	oncocastIn(t, dir, "build")
	return dir
}

// recordsByName reads a CSV file into a map for each row.
func recordsByName(t *testing.T, path string) (records []map[string]string) {
	t.Helper()
	table := testenv.ReadCSV(t, path)
	for _, row := range table[1:] {
		record := map[string]string{}
		for c, cell := range row {
			record[table[0][c]] = cell
		}
		records = append(records, record)
	}
	return records
}

func TestTablesTellDeathsFromCasesAndTotalsFromYearlyFigures(t *testing.T) {
	t.Parallel()
	data := filepath.Join(steadyDeaths(t), "public", "data")
	tables, _ := filepath.Glob(filepath.Join(data, "*.csv"))
	byAge, _ := filepath.Glob(filepath.Join(data, "by-age", "*.csv"))
	for _, path := range slices.Concat(tables, byAge) {
		for _, row := range recordsByName(t, path) {
			if row["dataset"] != "" && row["measure"] != "mortality" {
				t.Fatalf("%s does not say that it holds deaths: %v", path, row)
			}
		}
	}
	for _, table := range []struct {
		path, quantity, count, unit string
		yearly                      float64
	}{
		{filepath.Join(data, "projections.csv"), "cases", "value", "period_total", 200},
		{filepath.Join(data, "backtest.csv"), "cases", "observed", "period_total", 200},
		{filepath.Join(data, "rates.csv"), "crude", "cases", "", 200},
		{byAge[0], "cases", "value", "", 100},
	} {
		rows := recordsByName(t, table.path)
		row := rows[slices.IndexFunc(rows, func(row map[string]string) bool { return row["quantity"] == table.quantity })]
		if yearly := testenv.Number(t, row[table.count]) / testenv.Number(t, row["period_years"]); yearly != table.yearly || row["unit"] != table.unit {
			t.Errorf("%s has %v deaths a year in %v", table.path, yearly, row)
		}
	}
	for _, row := range recordsByName(t, filepath.Join(data, "projections.csv")) {
		if (row["unit"] == "per_100000") != (row["quantity"] != "cases") {
			t.Errorf("the unit of %v", row)
		}
	}
}

func TestLibreOfficeCalcReadsTheWorkbookAsTheTablesHaveIt(t *testing.T) {
	t.Parallel()
	calc := testenv.Program(t, "localc")
	dir := steadyDeaths(t)
	profile := url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(dir, "profile"))}
	// Commas, quotes, UTF-8, values as they are stored, and a file for every sheet.
	const filter = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,false,false,false,-1"
	convert := exec.CommandContext(t.Context(), calc, "-env:UserInstallation="+profile.String(), "--headless", "--convert-to", filter, "public/data/tables.xlsx")
	convert.Dir = dir
	if output, err := convert.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for sheet, table := range map[string]string{
		"Projections": "projections", "Summary": "summary", "Change": "change", "Observed": "rates", "Trends": "trends",
		"Joinpoints": "joinpoints", "Accuracy": "accuracy", "Comparison": "comparison",
	} {
		got, want := testenv.ReadCSV(t, filepath.Join(dir, "tables-"+sheet+".csv")), testenv.ReadCSV(t, filepath.Join(dir, "public", "data", table+".csv"))
		if len(got) < 2 {
			t.Errorf("%s has no rows", sheet)
		}
		// A sheet may leave rows out, but changes none.
		for _, row := range got {
			if !slices.ContainsFunc(want, func(line []string) bool { return slices.EqualFunc(row, line, sameCell) }) {
				t.Errorf("%s has the row %q, which %s.csv lacks", sheet, row, table)
			}
		}
	}
	summary := recordsByName(t, filepath.Join(dir, "tables-Summary.csv"))
	if !slices.ContainsFunc(summary, func(row map[string]string) bool {
		return row["country"] == "España" && row["site"] == "=1+1" && row["ages"] == "5-9" && row["quantity"] == "cases" && row["value"] == "100"
	}) {
		t.Errorf("the summary lacks 100 deaths a year at ages 5-9: %v", summary)
	}
}

// sameCell allows for the apostrophe that keeps a CSV file's text from being a formula, and for Calc's way with truth values.
func sameCell(inSheet, inFile string) bool {
	shown, shownErr := strconv.ParseFloat(inSheet, 64)
	written, writtenErr := strconv.ParseFloat(inFile, 64)
	if shownErr == nil && writtenErr == nil {
		return math.Abs(shown-written) <= 1e-12*max(1, math.Abs(written))
	}
	return strings.EqualFold(inSheet, strings.TrimPrefix(inFile, "'"))
}
