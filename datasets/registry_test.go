package datasets

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

func TestARegistryIsTheCountrysOtherSeriesWhateverIsSelected(t *testing.T) {
	var text strings.Builder
	text.WriteString(header)
	for name, in2020 := range map[string]int{"A,Lung,male": 500, "A,Lung,female": 900, "A,Lung,both": 1400, "A,Bowel,male": 900, "B,Bowel,male": 1500} {
		for year := 2010; year <= 2021; year++ {
			cases := 1000
			if year == 2020 {
				cases = in2020
			}
			fmt.Fprintf(&text, "%s,%d,0+,%d,1000000\n", name, year, cases)
		}
	}
	text.WriteString("A,Faulty,male,2020,0+,-5,1000000\n")
	file := filepath.Join(testenv.WriteFiles(t, map[string]string{"a.csv": text.String()}), "a.csv")
	lung := series.Key{Country: "A", Site: "Lung", Sex: "male"}
	registry := func(selects func(series.Key) bool) []series.Departure {
		var problems problem.List
		s, _, ok := Read(Source{Files: []string{file}, Selects: selects}, &problems).Series(lung, &problems)
		if !ok || problems.Errors() > 0 {
			t.Fatal(problems.String())
		}
		return s.Registry
	}
	all := registry(func(key series.Key) bool { return key.Site != "Faulty" })
	testenv.Tolerance{Absolute: 1e-3}.CheckAll(t, "departures", []float64{all[0].LogRatio, all[1].LogRatio}, []float64{math.Log(0.9), 0})
	alone := registry(func(key series.Key) bool {
		return (key.Country == "" || key.Country == "A") && (key.Site == "" || key.Site == "Lung") && key.Sex != "female"
	})
	if diff := cmp.Diff(all, alone); diff != "" {
		t.Error(diff)
	}
}
