package build

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// The steady country has rates that never change, so present-rates projects them exactly. Its old grow by 2% a year after 2019.
var (
	steadyAges  = []string{"0-49", "50-74", "75+"}
	steadyRates = map[string][]float64{"Lung": {0.0001, 0.002, 0.004}, "Bowel": {0.0002, 0.001, 0.003}}
	middleAged  = series.AgeBand{From: 50, To: 74}
	steadyLung  = series.Key{Site: "Lung", Sex: "male"}
	exactly     = testenv.Tolerance{Relative: 1e-9, Absolute: 1e-9}
)

func steadyPeople(year, age int) float64 {
	return []float64{1e6, 5e5, 1e5 * math.Pow(1.02, float64(max(0, year-2019)))}[age]
}

// steadyCases sums a year's cases over the ages, each times a factor.
func steadyCases(site string, year int, factor func(age int) float64) (cases float64) {
	for age, rate := range steadyRates[site] {
		cases += rate * steadyPeople(year, age) * factor(age)
	}
	return cases
}

func always(factor float64) func(int) float64 { return func(int) float64 { return factor } }

func atMiddleAge(factor float64) func(int) float64 {
	return func(age int) float64 { return []float64{1, factor, 1}[age] }
}

func steadyPopulation(from, to int, factor func(year, age int) float64) string {
	var text strings.Builder
	text.WriteString("sex,year,age,population\n")
	for year := from; year <= to; year++ {
		for age, band := range steadyAges {
			for _, sex := range []string{"male", "female"} {
				fmt.Fprintf(&text, "%s,%d,%s,%.8f\n", sex, year, band, steadyPeople(year, age)*factor(year, age))
			}
		}
	}
	return text.String()
}

func highVariant(year, age int) float64 { return 1 + 0.01*float64((year-2019)*(age-1)) }

// steadyPlan has data in periods of so many years. The rest of site.yaml starts on line 5.
func steadyPlan(t *testing.T, years int, rest string) (*Plan, *problem.List) {
	t.Helper()
	var counts, rates strings.Builder
	for from := 2000; from < 2020; from += years {
		period := series.Period{From: from, To: from + years - 1}
		for _, site := range []string{"Lung", "Bowel"} {
			for age, band := range steadyAges {
				for _, sex := range []string{"male", "female"} {
					fmt.Fprintf(&counts, "%s,%s,%v,%s,%.0f\n", site, sex, period, band, steadyRates[site][age]*steadyPeople(from, age)*float64(years))
					fmt.Fprintf(&rates, "%s,%s,%v,%s,%g\n", site, sex, period, band, steadyRates[site][age]*1e5)
				}
			}
		}
	}
	same := func(int, int) float64 { return 1 }
	config := "groups: {sites: {Two: [Lung, Bowel]}}\n" +
		"defaults: {methods: [present-rates], target_years: [2029], age_groups: [50-74], standard: {0-49: 7, 50-74: 2, 75+: 1}, backtest: {origins: []}}\n"
	if !strings.Contains(rest, "datasets:") {
		config += "datasets: {d: {file: cases.csv, population: people.csv}}\nanalyses: [{dataset: d, site: [Lung, Bowel, Two], sex: [male, both]}]\n"
	}
	dir := testenv.WriteFiles(t, map[string]string{
		"site.yaml": config + rest, "cases.csv": "site,sex,year,age,cases\n" + counts.String(), "rates.csv": "site,sex,year,age,rate\n" + rates.String(),
		"people.csv": steadyPopulation(2000, 2029, same), "high.csv": steadyPopulation(2020, 2029, highVariant), "late.csv": steadyPopulation(2025, 2029, highVariant),
		"short.csv": steadyPopulation(2020, 2025, same), "thousands.csv": steadyPopulation(2020, 2029, func(int, int) float64 { return 0.001 }),
		"men.csv": "sex,year,age,population\nmale,2029,0-49,1000000\nmale,2029,50-74,500000\nmale,2029,75+,100000\n",
	})
	problems := new(problem.List)
	return NewPlan(filepath.Join(dir, "site.yaml"), "test", problems), problems
}

func steadyResults(t *testing.T, years int, rest string) results {
	t.Helper()
	plan, problems := steadyPlan(t, years, rest)
	if problems.Errors() > 0 {
		t.Fatal(problems.String())
	}
	all := results{}
	for _, analysis := range plan.analyses {
		r := analysis.Run()
		all[r.Key] = r
	}
	return all
}

func under(t *testing.T, r *compute.Result, name string, q compute.Quantity, ages series.AgeBand, year int) compute.Range {
	t.Helper()
	at := slices.IndexFunc(r.Scenarios, func(s compute.ScenarioResult) bool { return s.Name == name })
	if at < 0 {
		t.Fatalf("%v lacks the scenario %s", r.Key, name)
	}
	figures, known := r.ScenarioAnswer(at, compute.Question{Quantity: q, Ages: ages, Year: year})
	if !known {
		t.Fatalf("%v, %s: %s in %d is not known", r.Key, name, q, year)
	}
	return figures
}

func TestEveryKindOfScenarioMatchesItsClosedForm(t *testing.T) {
	t.Parallel()
	since := func(first, year int) float64 { return float64(max(0, year-first+1)) }
	const smoking = "risk_factor: {name: Smoking, source: Made up, lag: 3, levels: {" +
		"Never: {now: 0.5, planned: 0.6, relative_risk: 1}, Former: {now: 0.2, planned: 0.3, relative_risk: 4}, Current: {now: 0.3, planned: 0.1, relative_risk: 10}}}"
	kinds := map[string]struct {
		keys       string
		rate       func(year, age int) float64
		population func(year, age int) float64
	}{
		"at once":  {keys: "{from: 2024, rate_ratio: 0.8}", rate: func(year, _ int) float64 { return 1 - 0.2*min(1, since(2024, year)) }},
		"limits":   {keys: "{from: 2024, rate_ratio: 0.8, rate_ratio_limits: [0.5, 1.1]}", rate: func(year, _ int) float64 { return 1 - 0.2*min(1, since(2024, year)) }},
		"on top":   {keys: "{from: 2022, annual_change: -2}", rate: func(year, _ int) float64 { return math.Pow(0.98, since(2022, year)) }},
		"in place": {keys: "{annual_change_from_baseline: 1.5}", rate: func(year, _ int) float64 { return math.Pow(1.015, float64(year-2017)) }},
		"later":    {keys: "{from: 2025, annual_change_from_baseline: -3}", rate: func(year, _ int) float64 { return math.Pow(0.97, since(2025, year)) }},
		"phased": {keys: "{from: 2022, rate_ratio: 0.6, phase_in: 4, ages: 50-74}",
			rate: func(year, age int) float64 { return atMiddleAge(1 - 0.1*min(4, since(2022, year)))(age) }},
		// The mean relative risk falls from 4.3 to 2.8.
		"exposure":   {keys: "{from: 2021, phase_in: 2, " + smoking + "}", rate: func(year, _ int) float64 { return 1 - 1.5/4.3*min(2, since(2024, year))/2 }},
		"population": {keys: "{population: high.csv}", population: highVariant},
		"late population": {keys: "{population: late.csv}",
			population: func(year, age int) float64 { return 1 + (highVariant(year, age)-1)*min(1, since(2025, year)) }},
		"combined": {keys: "[{population: high.csv, annual_change_from_baseline: -1}, {from: 2023, rate_ratio: 1.2, annual_change: 1, ages: 50-74}]", population: highVariant,
			rate: func(year, age int) float64 {
				return math.Pow(0.99, float64(year-2017)) * atMiddleAge((1+0.2*min(1, since(2023, year)))*math.Pow(1.01, since(2023, year)))(age)
			}},
	}
	var config strings.Builder
	for name, kind := range kinds {
		fmt.Fprintf(&config, "  %s: %s\n", name, kind.keys)
	}
	r := steadyResults(t, 1, "scenarios:\n"+config.String())[steadyLung]
	for name, kind := range kinds {
		one := func(int, int) float64 { return 1 }
		rate, population := kind.rate, kind.population
		if rate == nil {
			rate = one
		}
		if population == nil {
			population = one
		}
		total, averted := 0.0, 0.0
		for year := 2020; year <= 2029; year++ {
			check := func(q compute.Quantity, ages series.AgeBand, want float64) {
				exactly.Check(t, fmt.Sprint(name, ": ", q, " at ", ages, " in ", year), under(t, r, name, q, ages, year).Value, want)
			}
			factor := func(age int) float64 { return rate(year, age) * population(year, age) }
			cases := steadyCases("Lung", year, factor)
			lost := steadyCases("Lung", year, always(1)) - cases
			total, averted = total+cases, averted+lost
			people := 0.0
			for age := range steadyAges {
				people += steadyPeople(year, age) * population(year, age)
			}
			check(compute.Cases, series.AllAges, cases)
			check(compute.Cumulative, series.AllAges, total)
			check(compute.Averted, series.AllAges, lost)
			check(compute.CumulativeAverted, series.AllAges, averted)
			check(compute.Crude, series.AllAges, 1e5*cases/people)
			check(compute.Standardised, series.AllAges, 0.7*10*rate(year, 0)+0.2*200*rate(year, 1)+0.1*400*rate(year, 2))
			check(compute.Risk74, series.AllAges, 100*(1-math.Exp(-50*0.0001*rate(year, 0)-25*0.002*rate(year, 1))))
			check(compute.Averted, middleAged, 1000*(1-factor(1)))
			check(compute.Standardised, middleAged, 200*rate(year, 1))
		}
	}
}

func TestAPeriodTakesTheMeanOfItsYears(t *testing.T) {
	t.Parallel()
	r := steadyResults(t, 5, "scenarios: {s: {from: 2023, rate_ratio: 0.5, annual_change: -10, ages: 50-74}}\ngoals: {g: {ages: 50-74, fall: 20, by: 2027}}")[steadyLung]
	first, second := (3+0.5*(0.9+0.81))/5, 0.5*(0.729+0.6561+0.59049+0.531441+0.4782969)/5
	exactly.Check(t, "cases in 2020-2024", under(t, r, "s", compute.Cases, middleAged, 2021).Value, 1000*first)
	exactly.Check(t, "averted to 2029", under(t, r, "s", compute.CumulativeAverted, series.AllAges, 2029).Value, 5000*(2-first-second))
	reached := 0.0
	for years := 6; years <= 10; years++ {
		reached += 1000 * math.Pow(1+r.Needs[1].OnTop.Value/100, float64(years)) / 5
	}
	exactly.Check(t, "the cases of 2025-2029 at the change that the goal needs", reached, 800)
}

func TestRatesAloneHaveScenariosWithoutCases(t *testing.T) {
	t.Parallel()
	r := steadyResults(t, 1, "datasets: {d: {file: rates.csv}}\nanalyses: [{dataset: d, site: Lung, sex: male}]\nscenarios: {s: {from: 2025, rate_ratio: 0.5, ages: 50-74}}")[steadyLung]
	exactly.Check(t, "the rate", under(t, r, "s", compute.Standardised, series.AllAges, 2029).Value, 7+20+40)
	if _, known := r.ScenarioAnswer(0, compute.Question{Quantity: compute.Averted, Ages: series.AllAges, Year: 2029}); known || r.Needs != nil {
		t.Errorf("there are cases averted (%v) or goals (%v)", known, r.Needs)
	}
}

func TestAHeadlineThatDoesNotAddUpIsSharedAmongItsParts(t *testing.T) {
	t.Parallel()
	all := steadyResults(t, 1, "scenarios: {s: {site: Bowel, sex: female, from: 2020, rate_ratio: 0.9}, p: {site: Lung, population: high.csv}}")
	total := all[series.Key{Site: "Two", Sex: "both"}]
	exactly.Check(t, "averted", under(t, total, "s", compute.Averted, series.AllAges, 2029).Value, steadyCases("Bowel", 2029, always(0.1)))
	exactly.Check(t, "averted in men", under(t, all[steadyLung], "s", compute.Averted, series.AllAges, 2029).Value, 0)
	added := 2 * steadyCases("Lung", 2029, func(age int) float64 { return highVariant(2029, age) - 1 })
	exactly.Check(t, "averted by a population", under(t, total, "p", compute.Averted, series.AllAges, 2029).Value, -added)
	if rate := under(t, total, "p", compute.Crude, series.AllAges, 2029); !total.Scenarios[0].Shared || !math.IsNaN(rate.Value) {
		t.Errorf("shared is %v, and sites with two populations have the rate %v", total.Scenarios[0].Shared, rate)
	}
}

func TestGoalsMatchTheirClosedForms(t *testing.T) {
	t.Parallel()
	r := steadyResults(t, 1, "goals: {third: {ages: 50+, fall: 25, by: 2027, from: 2023}}")[steadyLung]
	hold, third := r.Needs[0], r.Needs[1]
	ratio := 1500 / steadyCases("Lung", 2029, always(1))
	exactly.Check(t, "holding, from the middle of 2015-2019", hold.InPlace, 100*(math.Pow(ratio, 1.0/12)-1))
	exactly.Check(t, "holding, on top", hold.OnTop.Value, 100*(math.Pow(ratio, 1.0/10)-1))
	exactly.Check(t, "its lower limit", hold.OnTop.Lower95, 100*(math.Pow(1500/hold.Projected.Upper95, 1.0/10)-1))
	ratio = 0.75 * 1400 / (steadyCases("Lung", 2027, always(1)) - 100)
	exactly.Check(t, "a quarter fewer, from the baseline", third.InPlace, 100*(math.Pow(ratio, 1.0/10)-1))
	exactly.Check(t, "a quarter fewer, on top", third.OnTop.Value, 100*(math.Pow(ratio, 1.0/5)-1))
}

func TestBadScenariosAreErrorsWithTheirLine(t *testing.T) {
	t.Parallel()
	levels := func(now, planned string) string {
		return "from: 2025, risk_factor: {name: X, source: Y, levels: {a: {now: 0.5, planned: 0.5, relative_risk: 1}, b: {now: " + now + ", planned: " + planned + ", relative_risk: 2}}}"
	}
	for keys, want := range map[string]string{
		"site: Lugn, from: 2025, rate_ratio: 0.9":                          `did you mean "Lung"`,
		"dataset: e, from: 2025, rate_ratio: 0.9":                          `unknown data set "e"`,
		"from: 2019, rate_ratio: 0.9":                                      "from: 2019 is not in the future, as the data run to 2019",
		"from: 2025, rate_ratio: 0.9, ages: 50-69":                         "ages: 50-69 cuts through 50-74",
		"from: 2025, rate_ratio: 0":                                        "rate_ratio: expected a ratio above zero",
		"from: 2025, rate_ratio: -0.5":                                     "rate_ratio: expected a ratio above zero",
		"from: 2025, rate_ratio: nan":                                      "rate_ratio: expected a ratio above zero",
		"from: 2025, annual_change: -100":                                  "annual_change: expected a percentage from -50 to 50",
		"from: 2025, rate_ratio: 0.9, rate_ratio_limits: [0.92, 0.99]":     "does not hold the rate ratio",
		"from: 2025, annual_change: 1, annual_change_from_baseline: 1":     "give either",
		"from: 2025, annual_change: 1, phase_in: 3":                        "there is neither",
		"rate_ratio: 0.9":                                                  `the key "from" is required`,
		"site: Lung":                                                       "changes nothing",
		levels("0.4", "0.5"):                                               "the prevalences under now sum to 0.9",
		levels("0.5", "0.6"):                                               "the prevalences under planned sum to 1.1",
		levels("50", "0.5"):                                                "now: expected a share from 0 to 1",
		"population: short.csv":                                            "population: it ends in 2025, and the projection runs to 2029",
		"population: thousands.csv":                                        "is it of other people, or in thousands?",
		"population: men.csv":                                              "no population by age for this country and sex",
		"population: absent.csv":                                           `no file matches "absent.csv"`,
		"population: high.csv, from: 2025":                                 "starts where its file does",
		"annual_change_from_baseline: 1}, {annual_change_from_baseline: 2": "replaces the trend at these ages already",
	} {
		_, problems := steadyPlan(t, 1, "scenarios:\n  s: [{"+keys+"}]")
		if text := problems.String(); problems.Errors() != 1 || !strings.Contains(text, "site.yaml:6:") || !strings.Contains(text, want) {
			t.Errorf("%s gives\n%s\nwant one error on line 6, with %q", keys, text, want)
		}
	}
	const lungAlone = "datasets: {d: {file: cases.csv, population: people.csv}}\nanalyses: [{dataset: d, site: Lung, ages: 0-74}]\n"
	for rest, want := range map[string]string{
		"scenarios: {s: {site: Bowel, from: 2025, rate_ratio: 0.9}}": `the scenario "s" matches no series`,
		"scenarios: {s: {ages: 75+, from: 2025, rate_ratio: 0.9}}":   `the scenario "s" matches no series`,
		"scenarios: {s: {from: 2035, rate_ratio: 0.9}}":              "warning: from: 2035 is after the last projected year, 2029",
		"goals: {g: {site: Bowel, fall: 10, by: 2025}}":              `the goal "g" matches no series`,
		"goals: {g: {fall: 10, by: 2030}}":                           "by: 2030 is not among the projected years, 2020-2029",
		"goals: {g: {fall: 10, by: 2025, ages: 30-69}}":              "ages: 30-69 cuts through 0-49",
	} {
		_, problems := steadyPlan(t, 1, lungAlone+rest)
		if text := problems.String(); !strings.Contains(text, "site.yaml:5:") || !strings.Contains(text, want) {
			t.Errorf("%s gives\n%s\nwant line 5, with %q", rest, text, want)
		}
	}
}

// worldVariant has the regions' and the nation's future in fewer age groups than the counts.
func worldVariant(data string) string {
	people := map[string]float64{}
	for line := range strings.Lines(data) {
		var size float64
		cells := strings.Split(strings.TrimSpace(line), ",")
		if _, err := fmt.Sscan(cells[6], &size); err != nil || cells[1] != "Lung" || cells[3] != "2009" {
			continue
		}
		age := map[string]string{"0-44": "0-54", "45-54": "0-54"}[cells[4]]
		if age == "" {
			age = cells[4]
		}
		for year := 2010; year <= 2014; year++ {
			people[fmt.Sprintf("%s,%s,%d,%s", cells[0], cells[2], year, age)] += size * (1 + 0.02*float64(year-2010))
		}
	}
	lines := []string{}
	for key, size := range people {
		lines = append(lines, fmt.Sprintf("%s,%.3f\n", key, size))
	}
	slices.Sort(lines)
	return "country,sex,year,age,population\n" + strings.Join(lines, "")
}

func TestScenariosAddUpAndLeaveTheProjectionAlone(t *testing.T) {
	t.Parallel()
	w := world{seed: 5, lacks: func(key series.Key, year int) bool { return key.Site == "Bowel" && year == lastYear }}
	config := worldSums + strings.Replace(worldSettings, "{origins: [2007], horizon: 3}", "{origins: []}", 1) +
		"  - {dataset: d, country: [A, B, North], site: [Lung, Cervix, Smoking], sex: [male, female, both]}\n" +
		"  - {dataset: d, country: [Nation, A, B, C, D, Other], site: All, sex: both}\n"
	const scenarios = `scenarios:
  one site: {site: Lung, country: A, sex: female, ages: 45-69, from: 2013, rate_ratio: 0.7, rate_ratio_limits: [0.6, 0.9]}
  a group: {site: Smoking, country: East, sex: both, from: 2012, annual_change: -3}
  a total: {site: All, country: Nation, annual_change_from_baseline: -1}
  people: {population: variant.csv}
  nothing: {from: 2012, rate_ratio: 1}
`
	data := w.csv()
	run := func(config string) results {
		dir := testenv.WriteFiles(t, map[string]string{"site.yaml": config, "data.csv": data, "variant.csv": worldVariant(data)})
		problems := new(problem.List)
		plan := NewPlan(filepath.Join(dir, "site.yaml"), "test", problems)
		if problems.Errors() > 0 {
			t.Fatal(problems.String())
		}
		return resultsOf(t, plan, 1)
	}
	all, plain := run(config+scenarios), run(config)
	groups := []series.AgeBand{series.AllAges, {From: 0, To: 49}, middleAged, {From: 75, To: series.OpenEnd}}
	compared := 0
	for key, r := range all {
		if diff := cmp.Diff(plain[key].Methods[0].Projection.Predictions, r.Methods[0].Projection.Predictions, cmpopts.EquateNaNs()); diff != "" {
			t.Errorf("%v: scenarios changed the projection: %s", key, diff)
		}
		for _, ages := range groups {
			projected, _ := r.Answer(0, compute.Question{Quantity: compute.Cumulative, Ages: ages, Year: 2014})
			averted, total := under(t, r, "nothing", compute.CumulativeAverted, ages, 2014), under(t, r, "nothing", compute.Cumulative, ages, 2014)
			if averted != (compute.Range{}) || total != projected {
				t.Errorf("%v, %v: a ratio of 1 averts %v, and turns %v into %v", key, ages, averted, projected, total)
			}
		}
		for _, s := range r.Scenarios {
			averted := func(r *compute.Result, ages series.AgeBand) float64 {
				return under(t, r, s.Name, compute.Averted, ages, 2014).Value
			}
			exactly.Check(t, fmt.Sprint(key, ", ", s.Name, ": the age groups"), averted(r, groups[1])+averted(r, groups[2])+averted(r, groups[3]), averted(r, groups[0]))
			for _, parts := range all.splits(key) {
				for _, ages := range groups {
					cases, lost := 0.0, 0.0
					for _, part := range parts {
						cases, lost = cases+under(t, part, s.Name, compute.Cases, ages, 2014).Value, lost+averted(part, ages)
					}
					exactly.Check(t, fmt.Sprint(key, ", ", s.Name, ": cases at ", ages), cases, under(t, r, s.Name, compute.Cases, ages, 2014).Value)
					exactly.Check(t, fmt.Sprint(key, ", ", s.Name, ": averted at ", ages), lost, averted(r, ages))
					compared++
				}
			}
		}
	}
	site, nation := all[series.Key{Country: "A", Site: "Lung", Sex: "female"}], all[series.Key{Country: "Nation", Site: "All", Sex: "both"}]
	own, inTotal := under(t, site, "one site", compute.CumulativeAverted, series.AllAges, 2014), under(t, nation, "one site", compute.CumulativeAverted, series.AllAges, 2014)
	exactly.Check(t, "one site's cases averted, in the total", inTotal.Value, own.Value)
	// The two pages draw other paths of the same part, so the limits differ by the error of simulation.
	testenv.Tolerance{Relative: 0.1}.Check(t, "the width of their interval", inTotal.Upper95-inTotal.Lower95, own.Upper95-own.Lower95)
	if compared < 300 || own.Value <= 0 {
		t.Errorf("%d sums were compared, and one site averts %v", compared, own)
	}
}

func TestAScenariosPopulationIsListedOnceAmongTheFilesOfTheData(t *testing.T) {
	plan, problems := steadyPlan(t, 1, "scenarios: {a: {site: Lung, population: high.csv}, b: {population: high.csv}}")
	if problems.Errors() > 0 {
		t.Fatal(problems)
	}
	for _, page := range plan.pages {
		var names []string
		for _, file := range page.Dataset.Files {
			names = append(names, file.Name)
		}
		if want := []string{"cases.csv", "people.csv", "high.csv"}; !slices.Equal(names, want) {
			t.Errorf("%v lists %v, want %v", page.Key, names, want)
		}
	}
}
