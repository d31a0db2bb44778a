package nciapc

import (
	"fmt"
	"strings"
	"testing"

	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

const sample = "Title: Made-up mortality,,,\n\"Description: two periods, two groups\",,,\nStart Year: 1990,,,\nStart Age: 60,,,\nInterval (Years): 2,,,\n10,5000,20,6000\n30,4000.5,40,4500\n"

func parse(text string) (rows, problems string) {
	var table record.Table
	var list problem.List
	Parse(input.FromText("a.csv", text), record.Want{}, &table, &list)
	for _, r := range table.All() {
		rows += fmt.Sprintln(r.Measure, r.Period, r.Age, r.Cases, r.Population)
	}
	return rows, list.String()
}

func changed(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(sample) }

func TestLayoutsGiveTheSameRows(t *testing.T) {
	const want = "mortality 1990-1991 60-61 10 5000\nmortality 1992-1993 60-61 20 6000\nmortality 1990-1991 62-63 30 4000.5\nmortality 1992-1993 62-63 40 4500\n"
	for name, text := range map[string]string{
		"as published":  sample,
		"not padded":    changed(",,,", ""),
		"values apart":  changed(": ", ":,"),
		"semicolons":    changed(",", ";", "4000.5", "4.000,5", "5000", "5.000"),
		"tabs":          changed(",", "\t"),
		"spaces":        changed(",,,", "", ",", "  "),
		"margin":        "," + changed("\n", "\n,"),
		"blanks, notes": changed("\n10", "\n# Exported today\n\n10") + ",,,\nSource: the registry\n",
	} {
		if got, problems := parse(text); got != want || strings.Contains(problems, "error") || !Recognise(input.FromText("a.csv", text)) {
			t.Errorf("%s:\n%s%s", name, got, problems)
		}
	}
}

func TestAnEmptyCellIsMissing(t *testing.T) {
	rows, problems := parse(changed("\n10,", "\n,", ",4500", ","))
	if !strings.Contains(rows, "1990-1991 60-61 NaN 5000") || !strings.Contains(rows, "1992-1993 62-63 40 NaN") || problems != "" {
		t.Error(rows, problems)
	}
}

func TestFaultsNameLineAndCause(t *testing.T) {
	for want, text := range map[string]string{
		`a.csv:3: error: Start Year: "90" is not a whole number`:  changed("1990", "90"),
		`a.csv:1: error: the line "Interval (Years):" is missing`: changed("Interval (Years): 2,,,\n", ""),
		"a.csv:7: error: the row has 3 numbers":                   changed(",4500", ""),
		"a.csv:7: error: -30 is negative":                         changed("30", "-30"),
		"a.csv:5: error: there are no rows":                       changed("10,5000,20,6000\n30,4000.5,40,4500\n", ""),
	} {
		if _, problems := parse(text); !strings.Contains(problems, want) {
			t.Errorf("want %s\ngot  %s", want, problems)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Add(changed(",", ";", "10", "*"))
	f.Fuzz(func(t *testing.T, text string) {
		if rows, problems := parse(text); rows == "" && !strings.Contains(problems, "error") || strings.Contains(rows, " -") {
			t.Error(rows, problems)
		}
	})
}
