package datasets

import (
	"path/filepath"
	"strings"
	"testing"

	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

func TestPublishersFilesAccountForTheirRowsAndColumns(t *testing.T) {
	const hmd = "Utopia, Deaths (period 1x1)\n\nYear Age Female Male Total\n2000 0+ 1.00 2.00 3.00\n# revised\n2001 0+ 1.00 2.00 3.00\n"
	eurostat := sourceFiles(t, "eurostat.csv")
	eurostat["eurostat.csv"] += "ESTAT:DEMO_PJAN(1.0),01/01/25 11:00:00,A,PC,Y1,F,AT,2020,10,\n"
	for name, c := range map[string]struct {
		files  map[string]string
		source Source
		want   []string
	}{
		"WHO": {files: sourceFiles(t, "who"), want: []string{
			`"IM_Frmat", "IM_Deaths1"`, "1 row of causes that belong to no site; 1 row for a part of a country", `the column "Lb"`,
		}},
		"WHO's chosen series": {
			files:  sourceFiles(t, "who"),
			source: Source{Selects: func(key series.Key) bool { return key.Site != "All causes" }, Layout: Layout{Where: []Filter{{Column: "year", Values: []string{"1969-1994"}}}}},
			want:   []string{"1 row of sites or places that are not needed", "2 rows left out by a filter"},
		},
		"GBD": {files: sourceFiles(t, "gbd.csv"), source: Source{Measure: series.Mortality}, want: []string{
			`"cause_id", "upper", "lower"`, `1 row of "Deaths" as "Percent"`, `1 row of "DALYs`, "1 row of standardised rates", "1 row of ages in days or months", "the figures for incidence",
		}},
		"Eurostat":  {files: eurostat, want: []string{`the columns "DATAFLOW", "LAST UPDATE"`, `1 row of "PC"`}},
		"WONDER":    {files: sourceFiles(t, "wonder.txt"), want: []string{`"Race Code", "Crude Rate"`, "2 rows of totals"}},
		"CI5":       {files: sourceFiles(t, "ci5-2019"), want: []string{`the column "TOTAL"`, "1 row of zeros for a cancer"}},
		"SEER*Stat": {files: sourceFiles(t, "seerstat"), want: []string{`the column "Crude Rate"`, "1 row outside the session's selection"}},
		"HMD": {
			files:  map[string]string{"Deaths_1x1.txt": hmd, "Deaths_5x1.txt": strings.Replace(hmd, "1x1", "5x1", 1)},
			source: Source{Layout: Layout{Where: []Filter{{Column: "year", Values: []string{"2000"}}, {Column: "sex", Values: []string{"male"}}}}},
			want:   []string{`the columns "Female", "Total"`, "1 row of notes; 1 row left out by a filter", "it only sums the file by single ages and years"},
		},
		"NCI": {files: map[string]string{"a.csv": "Start Year: 1990\nStart Age: 50\nInterval (Years): 5\n1,900,2,950\n# provisional\n"}, want: []string{"1 row of notes"}},
	} {
		c.source.Files = []string{filepath.Clean(testenv.WriteFiles(t, c.files))}
		var said []string
		for _, r := range Read(c.source, new(problem.List)).Readings(0) {
			said = append(said, r.PassedOver...)
		}
		for _, want := range c.want {
			if got := strings.Join(said, "; "); !strings.Contains(got, want) {
				t.Errorf("%s: want %s\ngot  %s", name, want, got)
			}
		}
	}
}
