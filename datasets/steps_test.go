package datasets

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// withBoom is the size of a five-year group under constant mortality, with a large cohort that turns 65 just as the counts end.
func withBoom(year, age int) (people float64) {
	last := age + 4
	if age == 85 {
		last = 800
	}
	for a := age; a <= last; a++ {
		births := 20_000.0
		if year-a == 1945 {
			births = 45_000
		}
		people += births * math.Exp(-0.03*float64(a))
	}
	return people
}

// forecastTable has counts for 2000-2009, and a population that runs on in some later years, times a factor.
func forecastTable(later []int, factor func(year, age int) float64) string {
	var text strings.Builder
	text.WriteString("year,age,cases,population\n")
	for _, year := range slices.Concat(yearsFrom(2000, 2009, 1), later) {
		for age := 0; age <= 85; age += 5 {
			label, cases := fmt.Sprintf("%d-%d", age, age+4), "20"
			if age == 85 {
				label = "85+"
			}
			if year > 2009 {
				cases = ""
			}
			fmt.Fprintf(&text, "%d,%s,%s,%.6f\n", year, label, cases, withBoom(year, age)*factor(year, age))
		}
	}
	return text.String()
}

func yearsFrom(first, last, step int) (years []int) {
	for year := first; year <= last; year += step {
		years = append(years, year)
	}
	return years
}

var yearly, fiveYearly = yearsFrom(2010, 2020, 1), yearsFrom(2015, 2030, 5)

var steppedForecasts = []struct {
	later  []int
	factor func(year, age int) float64
	says   string
}{
	{yearly, func(y, a int) float64 { return when(y >= 2010 && a >= 65, 1.35) }, "a.csv:182: warning: the series: the population aged 65+ steps by +35.0% from 2009 to 2010"},
	{yearly, func(y, _ int) float64 { return when(y >= 2010, 1.026) }, "the population steps by +2.6% from 2009 to 2010"},
	{yearly, func(y, a int) float64 { return when(y >= 2010 && a == 85, 0.75) }, "steps by -"},
	{yearly, func(y, a int) float64 { return when(y >= 2010 && a == 50, 1.3) }, "the population aged 50-54 steps by +30.0%"},
	{yearly, func(y, _ int) float64 { return when(y >= 2013, 0.95) }, "the population steps by -5.0% from 2012 to 2013"},
	{yearly, func(y, _ int) float64 { return when(y >= 2010, 2) }, "the population steps by +100.0% from 2009 to 2010"},
	{fiveYearly, func(y, _ int) float64 { return when(y >= 2010, 1.06) }, "the population steps by +6.0% from 2009 to 2015"},
	{yearsFrom(2010, 2030, 5), func(y, _ int) float64 { return when(y >= 2030, 2) }, "the population steps by +100.0% from 2025 to 2030"},
}

func TestAStepIntoTheForecastGetsOneWarningUnlessItIsKept(t *testing.T) {
	for _, c := range steppedForecasts {
		s, text := sample{table: forecastTable(c.later, c.factor)}.part(t)
		if !strings.Contains(text, c.says) || !strings.Contains(text, "future_population: rebase") || strings.Count(text, "warning") != 1 || len(s.PopulationSteps) != 1 {
			t.Errorf("want %s\ngot  %s, with %d steps", c.says, text, len(s.PopulationSteps))
		}
		s, text = sample{table: forecastTable(c.later, c.factor), source: Source{FuturePopulation: FutureKeep}}.part(t)
		if !strings.Contains(text, "steps by") || strings.Contains(text, "warning") || len(s.PopulationSteps) != 1 {
			t.Errorf("kept: got %s, with %d steps", text, len(s.PopulationSteps))
		}
	}
}

func TestRebasingRecoversThePopulationWithoutItsStep(t *testing.T) {
	slight := steppedForecasts[1]
	slight.factor = func(y, _ int) float64 { return when(y >= 2012, 1.008) }
	for _, c := range append(slices.Clone(steppedForecasts), slight) {
		s, text := sample{table: forecastTable(c.later, c.factor), source: Source{FuturePopulation: FutureRebase}}.part(t)
		if !strings.Contains(text, "the population forecast is scaled by age") || strings.Contains(text, "warning") || s.PopulationSteps != nil {
			t.Errorf("%s: got %s, with the steps %v", c.says, text, s.PopulationSteps)
		}
		for p, period := range s.Future.Periods {
			for a, band := range s.Future.Ages {
				// Cohort-change ratios are exact for this population. Across a gap, its sizes are interpolated.
				testenv.Tolerance{Relative: 1e-6}.Check(t, fmt.Sprint(c.says, period, band), s.Future.Population[p][a], withBoom(period.From, band.From))
			}
		}
	}
}

func TestALargeCohortLaterMigrantsAndAgesThatAreNotAnalysedAreNoStep(t *testing.T) {
	for name, c := range map[string]sample{
		"yearly":         {table: forecastTable(yearly, func(_, _ int) float64 { return 1 })},
		"five-yearly":    {table: forecastTable(fiveYearly, func(_, _ int) float64 { return 1 })},
		"later migrants": {table: forecastTable(fiveYearly, func(y, _ int) float64 { return when(y >= 2025, 1.06) })},
		"other ages":     {table: forecastTable(yearly, steppedForecasts[0].factor), request: Request{Ages: series.AgeBand{From: 20, To: 64}}},
	} {
		if s, text := c.part(t); text != "" || s.PopulationSteps != nil {
			t.Errorf("%s: %s %v", name, text, s.PopulationSteps)
		}
	}
}

func TestAForecastInAnotherUnitIsAnErrorWhateverTheSetting(t *testing.T) {
	for factor, says := range map[float64]string{0.001: `"scale: 1000"`, 1000: `"scale: 0.001"`, 0.25: "of the same people"} {
		for _, setting := range []FuturePopulation{"", FutureRebase, FutureKeep} {
			table := forecastTable(yearly, func(y, _ int) float64 { return when(y >= 2010, factor) })
			sample{table: table, source: Source{FuturePopulation: setting}}.fails(t, "a.csv:182: error: the population goes from")
			sample{table: table, source: Source{FuturePopulation: setting}}.fails(t, says)
		}
	}
	sample{table: "year,age,cases,population; 2000-2004,0+,50,500000; 2005-2009,0+,50,500000; 2010-2014,0+,,100000"}.fails(t, "population_is")
}

func TestAScenariosPopulationIsRebasedLikeTheDataSetsOwn(t *testing.T) {
	own := steppedForecasts[0].factor
	higher := func(y, a int) float64 { return own(y, a) * when(y >= 2010, 1.05) }
	dir := testenv.WriteFiles(t, map[string]string{"a.csv": forecastTable(yearly, own), "high.csv": forecastTable(yearly, higher)})
	var problems problem.List
	data := Read(Source{Files: []string{filepath.Join(dir, "a.csv")}, FuturePopulation: FutureRebase}, &problems)
	future, err := data.ReadFutures([]string{filepath.Join(dir, "high.csv")}, Layout{}, &problems).Of(series.Key{}, Request{})
	if err != nil {
		t.Fatal(err)
	}
	for a, band := range future.Ages {
		testenv.Tolerance{Relative: 1e-6}.Check(t, band.String(), future.Population[5][a], 1.05*withBoom(2015, band.From))
	}
}

func TestJapansMenStepIntoTheForecastOfTheUN(t *testing.T) {
	source := Source{Files: []string{testenv.Shared(t, "data/panels/japan-mortality.csv")}}
	key := series.Key{Country: "Japan", Site: "Bladder", Sex: "male"}
	source.Selects = func(k series.Key) bool {
		return k.Country == "Japan" && (k.Site == "" || k.Site == key.Site) || k.Country == ""
	}
	for _, name := range []string{"popM.txt", "popMprojMed.txt"} {
		source.PopulationFiles = append(source.PopulationFiles, testenv.Shared(t, "data/formats/wpp/"+name))
	}
	growth := func(setting FuturePopulation) (float64, string) {
		var problems problem.List
		source.FuturePopulation = setting
		s, _, _ := Read(source, &problems).Series(key, &problems)
		return floats.Sum(s.Future.Population[0])/floats.Sum(s.Observed.Population[len(s.Observed.Periods)-1]) - 1, problems.String()
	}
	supplied, warnings := growth(FutureCheck)
	testenv.Tolerance{Absolute: 0.0005}.Check(t, "growth into 2020 as supplied", supplied, 0.026)
	if !strings.Contains(warnings, "from 2019 to 2020") {
		t.Errorf("got the warnings %q", warnings)
	}
	// The panel's men fell by 0.4% in its last year.
	rebased, warnings := growth(FutureRebase)
	testenv.Tolerance{Absolute: 0.003}.Check(t, "growth once rebased", rebased, -0.004)
	if strings.Contains(warnings, "steps by") {
		t.Errorf("got the warnings %q", warnings)
	}
}

// Each population is cut after ten years, so that all its later estimates serve as a forecast.
func TestRealPopulationsSeldomStep(t *testing.T) {
	for _, panel := range append(slices.Clone(testenv.Panels), "regions-incidence") {
		var problems problem.List
		selects := func(k series.Key) bool { return k.Site == "" || strings.EqualFold(k.Site, "Stomach") }
		data := Read(Source{Files: []string{testenv.Shared(t, "data/panels/"+panel+".csv")}, Selects: selects}, &problems)
		years, steps := 0, 0
		for _, key := range slices.DeleteFunc(data.Keys(), func(k series.Key) bool { return k.Sex == "both" }) {
			whole, _, _ := data.Series(key, &problems)
			first := whole.Observed.Periods[0].From
			s, _, _ := data.Part(key, Request{Years: series.Period{From: first, To: first + 9}}, &problems)
			years, steps = years+len(s.Future.Periods), steps+len(s.PopulationSteps)
		}
		t.Logf("%s: %d steps in %d years", panel, steps, years)
		if years == 0 || float64(steps) > 0.04*float64(years) {
			t.Errorf("%s has too many", panel)
		}
	}
}

func TestAGroupStepsWithAMember(t *testing.T) {
	ofCountry := func(name string, factor func(year, age int) float64) string {
		_, rows, _ := strings.Cut(forecastTable(yearly, factor), "\n")
		return name + "," + strings.ReplaceAll(strings.TrimSpace(rows), "\n", "\n"+name+",") + "\n"
	}
	s, text := sample{
		table:  "country,year,age,cases,population\n" + ofCountry("A", steppedForecasts[0].factor) + ofCountry("B", func(_, _ int) float64 { return 1 }),
		source: Source{CountryGroups: map[string][]string{"Both": {"A", "B"}}}, key: series.Key{Country: "Both"},
	}.part(t)
	if len(s.PopulationSteps) != 1 || strings.Count(text, "warning: A: the population aged 65+ steps by +35.0%") != 1 {
		t.Fatalf("got %v and %s", s.PopulationSteps, text)
	}
	testenv.Tolerance{Absolute: 1e-6}.Check(t, "the group's step", s.PopulationSteps[0].Size, 0.35/2)
}
