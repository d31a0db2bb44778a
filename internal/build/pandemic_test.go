package build

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// dipped has three regions with two sites and sexes, each with a level 2,000 cases a year, times a factor.
func dipped(last int, factor func(key series.Key, year int) float64) string {
	lines := []string{"country,site,sex,year,age,cases,population"}
	for i := range 12 {
		key := series.Key{Country: string(rune('A' + i/4)), Site: worldSites[i/2%2], Sex: series.Sexes[i%2]}
		for year := 2008; year <= last; year++ {
			for _, ages := range []string{"0-59", "60+"} {
				lines = append(lines, fmt.Sprintf("%s,%s,%s,%d,%s,%.0f,1e6", key.Country, key.Site, key.Sex, year, ages, 1000*factor(key, year)))
			}
		}
	}
	return strings.Join(lines, "\n")
}

func dipIn2020(_ series.Key, year int) float64 {
	if year == 2020 {
		return 0.88
	}
	return 1
}

func dippedResults(t *testing.T, data, origins, analyses string) results {
	t.Helper()
	plan, problems := planOf(t, "datasets: {d: {file: data.csv}}\ngroups: {countries: {North: [A, B, C]}}\n"+
		"defaults: {methods: [ensemble], horizon: 2, backtest: {origins: ["+origins+"]}}\nanalyses: ["+analyses+"]", data)
	if problems.Errors() > 0 {
		t.Fatal(problems.String())
	}
	return resultsOf(t, plan, 1)
}

func TestOtherSitesInformABacktestOfThePandemicOnlyUpToItsOrigin(t *testing.T) {
	for origin := 2019; origin <= 2021; origin++ {
		// Only the site that is not analysed changes, from a year on.
		backtests := func(from int) (fits []compute.Fit) {
			data := dipped(2023, func(key series.Key, year int) float64 {
				if key.Site == "Bowel" && year >= from {
					return 0.8
				}
				return dipIn2020(key, year)
			})
			all := dippedResults(t, data, fmt.Sprint(origin), "{dataset: d, site: Lung, country: [A, North], sex: both}")
			for _, country := range []string{"A", "North"} {
				fits = append(fits, all[series.Key{Country: country, Site: "Lung", Sex: "both"}].Methods[0].Backtests[0])
			}
			return fits
		}
		honest := backtests(math.MaxInt)
		if diff := cmp.Diff(honest, backtests(origin+1), sameFits); diff != "" || honest[0].Status != compute.OK {
			t.Errorf("from %d: %s %s", origin, honest[0].Detail, diff)
		}
		if origin >= 2020 && cmp.Equal(honest[0].Predictions, backtests(origin)[0].Predictions, cmpopts.EquateNaNs()) {
			t.Errorf("the other site's %d has no effect", origin)
		}
	}
}

func TestARegionsChoiceOverThePandemicIsNotImposedOnItsGroup(t *testing.T) {
	for _, choice := range []string{"pandemic: ignore", "interventions: [2020]"} {
		all := dippedResults(t, dipped(2020, dipIn2020), "2018",
			"{dataset: d, site: Lung, sex: male, country: A, "+choice+"}, {dataset: d, site: Lung, sex: male, country: [B, C, North]}")
		cases := func(country string) float64 {
			change, _ := all[series.Key{Country: country, Site: "Lung", Sex: "male"}].Change(0)
			return change.YearlyCases.Value
		}
		testenv.Tolerance{Relative: 0.02}.Check(t, choice+": another region", cases("B"), 2000)
		testenv.Tolerance{Relative: 1e-9}.Check(t, choice+": the group", cases("North"), cases("A")+cases("B")+cases("C"))
		if cases("A") > 0.97*cases("B") {
			t.Errorf("with %s the region has %.0f cases, and another %.0f", choice, cases("A"), cases("B"))
		}
	}
}
