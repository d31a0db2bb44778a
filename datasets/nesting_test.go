package datasets

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

func likelyTotals(t *testing.T, path string, sites ...string) string {
	t.Helper()
	var problems problem.List
	d := Read(Source{Files: []string{path}}, &problems)
	keys := slices.DeleteFunc(d.Keys(), func(key series.Key) bool { return sites != nil && !slices.Contains(sites, key.Site) })
	countries, totals := d.LikelyTotals(keys)
	var found []string
	for _, total := range append(countries, totals...) {
		found = append(found, total.Name+": "+strings.Join(total.Parts, ", "))
	}
	return strings.Join(found, "; ") + problems.String()
}

// The lung is larger than the bowel in every cell, and yet does not hold it.
func TestASiteThatHoldsOthersIsToldFromALargerOne(t *testing.T) {
	for seed := range uint64(5) {
		rng, lines := rand.New(rand.NewPCG(seed, 1)), []string{"site,year,age,cases,population"}
		for cell := range 30 * 8 {
			draw := func(mean float64) float64 { return distuv.Poisson{Lambda: mean, Src: rng}.Rand() }
			colon, rectum, lung := draw(200), draw(100), draw(600)
			for site, cases := range map[string]float64{"Colon": colon, "Bowel": colon + rectum, "Lung": lung, "Alle": colon + rectum + lung + draw(3000)} {
				lines = append(lines, fmt.Sprintf("%s,%d,%d,%g,100000", site, 1980+cell/8, 60+cell%8, cases))
			}
		}
		dir := testenv.WriteFiles(t, map[string]string{"table.csv": strings.Join(lines, "\n")})
		if got, want := likelyTotals(t, filepath.Join(dir, "table.csv")), "Alle: Lung, Bowel; Bowel: Colon"; got != want {
			t.Errorf("seed %d: got %s, want %s", seed, got, want)
		}
	}
}

func TestNordcansNestedSitesAreFound(t *testing.T) {
	got := likelyTotals(t, testenv.Shared(t, "data/panels/nordcan-incidence.csv"), "All sites", "Colorectal", "Colon", "Rectum and anus", "Lung", "Larynx", "Prostate")
	if want := "All sites: Colorectal, Prostate, Lung, Larynx; Colorectal: Colon, Rectum and anus"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// The AIHW has cases of unknown age. Once they are shared out, the parts exceed their total in a few cells.
func TestPartsMayOverfillAnAgeGroupAsInARemainder(t *testing.T) {
	var problems problem.List
	d := Read(Source{
		Files: []string{testenv.Shared(t, "data/formats/aihw/acimcombinedcounts.csv")}, Measure: series.Mortality,
		PopulationFiles: []string{testenv.Shared(t, "data/formats/aihw/pop_hist.csv")},
		Selects: func(key series.Key) bool {
			return slices.Contains([]string{"", "Bowel cancer", "Colon cancer", "Rectal cancer"}, key.Site)
		},
	}, &problems)
	if _, sites := d.LikelyTotals(d.Keys()); len(sites) != 1 || !slices.Equal(sites[0].Parts, []string{"Colon cancer", "Rectal cancer"}) {
		t.Errorf("got %v\n%s", sites, &problems)
	}
}
