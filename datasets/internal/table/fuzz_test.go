package table

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Any text gives sound rows, and problems that name the file.
func FuzzTable(f *testing.F) {
	wants := []record.Want{
		{}, {PopulationOnly: true}, where("sex", "male"),
		{Layout: layout.Layout{Columns: byRole{"cases": "n"}, Constants: byRole{"year": "2000"}, Relabel: newLabels{"age": {"1": "0-4"}}, Scale: 1000}},
	}
	for i, seed := range []string{
		long, matrix, turned, "age,n\n1,2\n", wppPackage, wppDownload, wppSheet,
		"X58.62 X63.67\n0 1 2\n5 1 2\n10 1 2\n", ",Males,,Females,\nAge,2000,2001,2000,2001\n0+,1,2,3,4\nPopulation\n0+,1,2,3,4\n",
		"year;age;race;type;value\n2000;47,5;White;Deaths;1.234\n;;Black;Rate;*\nSource: x\n",
	} {
		f.Add(seed, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		var table record.Table
		var problems problem.List
		Parse(input.FromText("popM.txt", text), wants[int(choice)%len(wants)], &table, &problems)
		for _, p := range problems.All() {
			if p.At.File != "popM.txt" {
				t.Errorf("%v names no file", p)
			}
		}
		for _, r := range table.All() {
			isSound := func(value float64) bool { return series.IsMissing(value) || value >= 0 && !math.IsInf(value, 0) }
			if !isSound(r.Cases) || !isSound(r.Population) || !isSound(r.Rate) || r.Age.From > r.Age.To || r.Period.From > r.Period.To || !series.AllYears.Contains(r.Period) {
				t.Errorf("%+v", r)
			}
		}
	})
}

// A series has 50 years of 18 age groups. A column without a role costs a second pass.
func BenchmarkLongTable(b *testing.B) {
	for _, c := range []struct {
		series, kept int
		extra        string
	}{{500, 500, ""}, {5000, 5000, ""}, {5000, 10, ""}, {5000, 5000, ",C34"}} {
		b.Run(fmt.Sprintf("series=%d,kept=%d%s", c.series, c.kept, c.extra), func(b *testing.B) {
			var text strings.Builder
			text.WriteString("site,year,age,cases,population" + c.extra + "\n")
			for row := range c.series * 900 {
				fmt.Fprintf(&text, "%04d,%d,%d-%d,%d,%d%s\n", row/900, 1970+row/18%50, row%18*5, row%18*5+4, row%97, 100_000+row%9973, c.extra)
			}
			file := input.FromText("a.csv", text.String())
			want := record.Want{Selects: func(key series.Key) bool { return key.Site < fmt.Sprintf("%04d", c.kept) }}
			b.SetBytes(int64(text.Len()))
			b.ReportAllocs()
			for b.Loop() {
				var table record.Table
				if Parse(file, want, &table, new(problem.List)); table.Len() != c.kept*900 {
					b.Fatal(table.Len())
				}
			}
		})
	}
}
