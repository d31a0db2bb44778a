package build

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// everySeries has all that is needed to follow the nation's total down to its leaves, by sex, site and region.
var everySeries = []string{
	"country: [Nation, A, B, North], site: [All, Lung, Bowel, Prostate, Cervix, Other, Smoking, Pelvic], sex: [male, female, both]",
	"country: [C, D, East, Other], site: [Lung, Smoking], sex: [female, both]",
	"country: [C, D, Other], site: All, sex: both",
}

var (
	countryParts = map[string][]string{"Nation": {"A", "B", "C", "D", "Other"}, "North": {"A", "B"}, "East": {"B", "C", "D"}}
	siteParts    = map[string][]string{"All": {"Lung", "Bowel", "Prostate", "Cervix", "Other"}, "Smoking": {"Lung", "Cervix"}, "Pelvic": {"Bowel", "Prostate", "Cervix"}}
)

// splits lists the ways in which a series is a sum of others that all have results.
func (all results) splits(key series.Key) (splits [][]*compute.Result) {
	try := func(names []string, with func(*series.Key, string)) {
		var parts []*compute.Result
		for _, name := range names {
			part := key
			with(&part, name)
			switch {
			case !hasSite(part):
			case all[part] == nil:
				return
			default:
				parts = append(parts, all[part])
			}
		}
		if parts != nil {
			splits = append(splits, parts)
		}
	}
	try(countryParts[key.Country], func(k *series.Key, name string) { k.Country = name })
	try(siteParts[key.Site], func(k *series.Key, name string) { k.Site = name })
	if key.Sex == "both" {
		try([]string{"male", "female"}, func(k *series.Key, name string) { k.Sex = name })
	}
	return splits
}

// figures names every count of the ensemble that must add up. A series that is no sum also gives the counts that it has observed.
func figures(r *compute.Result) map[string]float64 {
	all := map[string]float64{}
	for _, o := range r.Observed {
		if r.Sum.Count == 0 && o.Period.To > origin {
			all[fmt.Sprint("cases in ", o.Period)] = o.Cases
		}
	}
	for _, p := range r.Methods[0].Projection.Predictions {
		all[fmt.Sprint("cases in ", p.Period)] = p.Cases.Value
		for g, ages := range r.AgeGroups {
			all[fmt.Sprint("cases at ", ages, " in ", p.Period)] = p.ByAge[g].Value
		}
		for _, asked := range r.AskedAges {
			cases, _ := r.Answer(0, compute.Question{Quantity: compute.Cases, Ages: asked.Ages, Year: p.Period.To})
			all[fmt.Sprint("cases at ", asked.Ages, " in ", p.Period)] = cases.Value
		}
	}
	for _, p := range r.Methods[0].Backtests[0].Predictions {
		all[fmt.Sprint("backtest of ", p.Period)] = p.Cases.Value
	}
	return all
}

func checkSums(t *testing.T, all results) {
	t.Helper()
	exact, compared := testenv.Tolerance{Relative: 1e-9}, map[string]int{}
	for key, sum := range all {
		for _, parts := range all.splits(key) {
			ofParts, found := map[string]float64{}, map[string]int{}
			for _, part := range parts {
				for name, value := range figures(part) {
					ofParts[name], found[name] = ofParts[name]+value, found[name]+1
				}
			}
			for name, value := range figures(sum) {
				if found[name] == len(parts) {
					exact.Check(t, fmt.Sprint(key, ": ", name, ", from ", parts[0].Key), value, ofParts[name])
					compared[name]++
				}
			}
		}
		ofAges, whole := 0.0, figures(sum)
		for _, asked := range sum.AskedAges {
			ofAges += whole[fmt.Sprint("cases at ", asked.Ages, " in 2014")]
		}
		exact.Check(t, fmt.Sprint(key, ": the age groups"), ofAges, whole["cases in 2014"])
	}
	for _, name := range []string{"cases in 2012", "cases at 50-74 in 2014", "cases at 80+ in 2013", "backtest of 2010"} {
		if compared[name] < 80 {
			t.Errorf("%s was compared only %d times", name, compared[name])
		}
	}
}

// gapped takes a year out of one region, ends another early, and ends one site early for one sex.
func gapped(seed uint64) world {
	rng := rand.New(rand.NewPCG(seed, 3))
	regions := rng.Perm(4)
	hole, short := string(rune('A'+regions[0])), string(rune('A'+regions[1]))
	year, site := firstYear+2+rng.IntN(8), worldSites[rng.IntN(2)]
	return world{seed: seed, lacks: func(key series.Key, y int) bool {
		return key.Country == hole && y == year || key.Country == short && y == lastYear || key.Site == site && key.Sex == "female" && y == lastYear
	}}
}

func TestCasesAddUpOverSexesSitesAndRegions(t *testing.T) {
	for seed, w := range []world{{seed: 1}, gapped(2)} {
		all := resultsOf(t, w.plan(t, everySeries...), 1+seed)
		checkSums(t, all)
		for key, r := range all {
			if r.Sum.Count > 0 && !r.Sum.AddsUp {
				t.Errorf("%v: %s", key, r.Methods[0].Projection.Detail)
			}
		}
	}
}

func TestRatesFollowFromTheSummedCases(t *testing.T) {
	all := resultsOf(t, gapped(2).plan(t, "country: [A, B, North], site: [Smoking, Prostate], sex: [male, female, both]"), 1)
	people := func(country, site, sex string, ages series.AgeBand) float64 {
		r := all[series.Key{Country: country, Site: site, Sex: sex}]
		cases, _ := r.Answer(0, compute.Question{Quantity: compute.Cases, Ages: ages, Year: 2014})
		rate, _ := r.Answer(0, compute.Question{Quantity: compute.Crude, Ages: ages, Year: 2014})
		return cases.Value / rate.Value
	}
	exact := testenv.Tolerance{Relative: 1e-9}
	for _, ages := range []series.AgeBand{series.AllAges, {From: 50, To: 74}} {
		exact.Check(t, "both sexes", people("A", "Smoking", "both", ages), people("A", "Smoking", "male", ages)+people("A", "Smoking", "female", ages))
		exact.Check(t, "regions", people("North", "Smoking", "both", ages), people("A", "Smoking", "both", ages)+people("B", "Smoking", "both", ages))
		exact.Check(t, "men alone", people("North", "Prostate", "both", ages), people("North", "Prostate", "male", ages))
	}
	if r := all[series.Key{Country: "North", Site: "Prostate", Sex: "both"}]; r.OnlySex != "male" {
		t.Errorf("prostate cancer is said to be of %q", r.OnlySex)
	}
}

var sameFits = cmp.Options{cmpopts.EquateNaNs(), cmpopts.IgnoreUnexported(compute.Method{})}

func TestAResultDoesNotDependOnWhatElseIsListed(t *testing.T) {
	w := gapped(4)
	filters := []string{
		"country: B, site: Lung, sex: male", "country: Nation, site: Pelvic, sex: both", "country: Other, site: Other, sex: female",
		"country: East, site: All, sex: male", "country: A, site: Cervix, sex: both",
	}
	together := resultsOf(t, w.plan(t, filters...), 1)
	slices.Reverse(filters)
	if diff := cmp.Diff(together, resultsOf(t, w.plan(t, filters...), 3), sameFits); diff != "" || len(together) != len(filters) {
		t.Errorf("of %d series in another order: %s", len(together), diff)
	}
	for _, filter := range filters {
		for key, alone := range resultsOf(t, w.plan(t, filter), 1) {
			if diff := cmp.Diff(together[key], alone, sameFits); diff != "" {
				t.Errorf("%v alone: %s", key, diff)
			}
		}
	}
}

func TestNoLaterCountOfAnySeriesChangesABacktest(t *testing.T) {
	filter := "country: [Nation, A, East, Other], site: [All, Lung, Other], sex: [female, both]"
	honest, tampered := gapped(5), gapped(5)
	tampered.afterOrigin = 1
	after := resultsOf(t, tampered.plan(t, filter), 1)
	for key, r := range resultsOf(t, honest.plan(t, filter), 1) {
		before, now := r.Methods[0].Backtests[0], after[key].Methods[0].Backtests[0]
		if diff := cmp.Diff(before, now, sameFits, cmpopts.IgnoreFields(compute.Totals{}, "Marks")); diff != "" || before.Status != compute.OK {
			t.Errorf("%v: %s %s", key, before.Detail, diff)
		}
		if before.Predictions[0].Marks.Cases == now.Predictions[0].Marks.Cases {
			t.Errorf("%v: the later counts did not change", key)
		}
	}
}

func TestRegionsFollowTheFitOfTheirLargestGroup(t *testing.T) {
	w := world{seed: 6}
	filter := "  - {dataset: d, country: Nation, site: Lung, sex: male}\n"
	undeclared, _ := planOf(t, worldSettings+filter, w.csv())
	summed, _ := planOf(t, worldSums+worldSettings+filter, w.csv())
	direct, added := undeclared.analyses[0].Run(), summed.analyses[0].Run()
	if added.Sum.Count != 5 || direct.Sum.Count != 0 {
		t.Fatalf("there are %d and %d parts", added.Sum.Count, direct.Sum.Count)
	}
	// In a backtest both have the same population.
	for p, prediction := range direct.Methods[0].Backtests[0].Predictions {
		testenv.Tolerance{Relative: 1e-9}.Check(t, "cases", added.Methods[0].Backtests[0].Predictions[p].Cases.Value, prediction.Cases.Value)
	}
}

func TestAMemberThatEndsEarlyGivesItsOwnProjection(t *testing.T) {
	w := world{seed: 7, lacks: func(key series.Key, year int) bool { return key.Country == "A" && year > 2009 }}
	config := "datasets: {d: {file: data.csv}}\ndefaults: {methods: [ensemble], target_years: [2014]}\nanalyses: [{dataset: d, site: Lung, sex: male, country: [A, B, North]}]\n"
	grouped, _ := planOf(t, config+"groups: {countries: {North: [A, B]}}", w.csv())
	want := 0.0
	for _, analysis := range grouped.analyses[:2] {
		change, _ := analysis.Run().Change(0)
		want += change.YearlyCases.Value
	}
	north := grouped.analyses[2].Run()
	change, _ := north.Change(0)
	testenv.Tolerance{Relative: 1e-9}.Check(t, "cases in 2014", change.YearlyCases.Value, want)
	for _, o := range north.Observed {
		if o.Filled != (o.Period.To > 2009) {
			t.Errorf("%v is marked wrongly", o.Period)
		}
	}
}

func TestAPublishedHeadlineIsSetBesideItsParts(t *testing.T) {
	config := "datasets: {d: {file: data.csv}}\ndefaults: {methods: [short-base]}\nanalyses: [{dataset: d, country: A, site: Lung, sex: [male, female, both]}]\n"
	plan, _ := planOf(t, config, world{seed: 8}.csv())
	all, ofParts := resultsOf(t, plan, 1), 0.0
	for _, sex := range []string{"male", "female"} {
		change, _ := all[series.Key{Country: "A", Site: "Lung", Sex: sex}].Change(0)
		ofParts += change.YearlyCases.Value
	}
	both := all[series.Key{Country: "A", Site: "Lung", Sex: "both"}]
	testenv.Tolerance{Relative: 1e-12}.Check(t, "the parts", both.Sum.Cases, ofParts)
	if change, _ := both.Change(0); both.Sum.AddsUp || math.Abs(change.YearlyCases.Value/ofParts-1) < 1e-4 {
		t.Errorf("the total of %v is not a fit of its own", change.YearlyCases.Value)
	}
}

// level has the same counts at two ages in each of twelve years, for rows such as "A,male,100,10000".
func level(rows ...string) string {
	lines := []string{"year,age,country,sex,cases,population"}
	for _, row := range rows {
		for year := 2000; year < 2012; year++ {
			lines = append(lines, fmt.Sprintf("%d,0-59,%s\n%[1]d,60+,%[2]s", year, row))
		}
	}
	return strings.Join(lines, "\n")
}

func TestASumSaysWhenItsPartsDoNotMakeItUp(t *testing.T) {
	for both, want := range map[string]string{
		"200": "true, , ", "206": "true, they hold 97.1% of its latest cases, ", "250": "false, , they hold 80.0% of its latest cases",
	} {
		plan, _ := planOf(t, "datasets: {d: {file: data.csv}}\nanalyses: [{dataset: d, sex: both, methods: [ensemble]}]", level("A,male,100,1e5", "A,female,100,1e5", "A,both,"+both+",2e5"))
		sum := plan.analyses[0].Run().Sum
		if got := fmt.Sprintf("%v, %v, %v", sum.AddsUp, sum.Mismatch, sum.Obstacle); got != want {
			t.Errorf("with %s cases: %s", both, got)
		}
	}
}

func TestWhatANationLeavesOver(t *testing.T) {
	const config = "datasets: {d: {file: data.csv}}\ntotals: {countries: {Nation: [A, B]}}\nanalyses: [{dataset: d, methods: [ensemble]}]"
	for nation, want := range map[string]string{
		"300,3e5": "no page", "350,4e5": "100 cases in 200000", "310,3e5": "20 cases in 600000",
		"290,3e5": "in 2000: they sum to 600, and the total is 580", "300,2e5": "in 2000: their population is 600000, and the total's is 400000",
	} {
		plan, problems := planOf(t, config, level("A,male,100,1e5", "B,male,200,2e5", "Nation,male,"+nation))
		got := problems.String()
		if problems.Errors() == 0 {
			all := resultsOf(t, plan, 1)
			got = "no page"
			if other := all[series.Key{Country: "Other", Sex: "male"}]; other != nil {
				got = fmt.Sprint(other.Observed[0].Cases, " cases in ", other.Observed[0].PersonYears)
			}
			whole := all[series.Key{Country: "Nation", Sex: "male"}]
			change, _ := whole.Change(0)
			testenv.Tolerance{Absolute: 0.01}.Check(t, "change in the nation's crude rate", change.Crude.Value, 0)
			if !whole.Sum.AddsUp {
				t.Error(whole.Sum.Obstacle)
			}
		}
		if !strings.Contains(got, want) {
			t.Errorf("of %s: got %s, want %s", nation, got, want)
		}
	}
}
