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
		{Values: record.Counts, YearlyMeans: true, Layout: layout.Layout{BareAges: layout.Codes}},
	}
	for i, seed := range []string{
		long, matrix, turned, "age,n\n1,2\n", wppPackage, wppDownload, wppSheet,
		"X58.62 X63.67\n0 1 2\n5 1 2\n10 1 2\n", ",Males,,Females,\nAge,2000,2001,2000,2001\n0+,1,2,3,4\nPopulation\n0+,1,2,3,4\n",
		"year;age;race;type;value\n2000;47,5;White;Deaths;1.234\n;;Black;Rate;*\nSource: x\n",
		"Taux pour 100 000\nedad;casos_H;casos_M;año\n0-4;1,5;2;2010/11\n5;3;4;2011/12\nTotal;2;3;2011/12\n",
		",Pop ; Male ; 0,Pop ; Male ; 1,Pop ; Male ; 2+\nUnit,a,a,a\nID,b,c,d\n2020-06-01,1,2,3\n", "year,n0,n1,n2,n3,n4\n2000,26,5,6,7,8\n",
		"Mean of 2010-2014\n,Lung,,Breast,\n,Sexo,Total,C50,pop\n1519,H,1,2,3\n,M,1,2,3\n2024,H,1,2,3\n", "Lung\nage,2000\n0+,1\nBreast\n0+,2\n",
		"mujer,year,age,factor,cases\n0,2010-07,1,thousands,2\n1,2011-07,2,units,3\n",
		",Men,,Women\nAge,2019,Age,2019\n0+,1,0+,3\n", "Unit: thousands\nAge,平成22年,2011 (partial)\nMales,3,3\n0~,1,1\n5~,1,1\n10~,1,1\n",
		"Prevalence in men\nedad;casos\n2010;9\n0-49;998\n50-59;1.146\n60-69;2.140\n70+;1.201\n",
	} {
		f.Add(seed, uint8(i))
		f.Add(seed, uint8(0))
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
				Parse(file, want, &table, new(problem.List))
				if table.Len() != c.kept*900 {
					b.Fatal(table.Len())
				}
			}
		})
	}
}
