package compute

import (
	"math"
	"testing"

	"oncocast/compute/internal/stages/project"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// largeTwoAges has a million cases a year, so that Poisson noise is a tenth of a percent. Its population stands still, and is given to a year.
func largeTwoAges(country string, peopledTo int) series.Series {
	whole := testenv.Table(testenv.Bands(55, 5, 2), testenv.Periods(2000, 1, peopledTo-1999), func(series.AgeBand, series.Period) (float64, float64) { return 5e5, 1e8 })
	counted := func(p series.Period) bool { return p.To < 2010 }
	return series.Series{
		Key: series.Key{Country: country}, Observed: whole.Where(counted),
		Future: whole.Where(func(p series.Period) bool { return !counted(p) }).PopulationOnly(),
	}
}

// deviation is that of the logarithm, less Poisson noise.
func deviation(r Range) float64 {
	all := math.Log(r.Upper95/r.Lower95) / (2 * project.Normal95)
	return math.Sqrt(max(0, all*all-1/math.Abs(r.Value)))
}

func TestAnExtendedPopulationWidensCountsAndNoRates(t *testing.T) {
	// At these ages only migration counts.
	const perYear = 0.0027
	older := series.AgeBand{From: 60, To: 64}
	build := func(peopledTo int) *Result {
		settings := DefaultSettings()
		projecting(500, 500)(&settings)
		settings.AgeGroups = []series.AgeBand{older}
		a, err := Prepare(largeTwoAges("A", peopledTo), settings)
		if err != nil {
			t.Fatal(err)
		}
		halved := Scenario{Name: "Halved", Changes: []Assumption{{Ages: series.AllAges, From: 2015, RateRatio: 0.5}}}
		reach, _ := a.Reach(halved, []int{0}, series.Period{}, series.Table{})
		if err := a.Assume(halved, reach); err != nil {
			t.Fatal(err)
		}
		a.HoldCases()
		return a.Run()
	}
	supplied, extended := build(2019), build(2013)
	ask := func(r *Result, q Quantity, ages series.AgeBand, year int) Range {
		figure, _ := r.Answer(0, Question{Quantity: q, Ages: ages, Year: year})
		return figure
	}
	ofScenario := func(q Quantity, year int) Range {
		figure, _ := extended.ScenarioAnswer(0, Question{Quantity: q, Ages: series.AllAges, Year: year})
		return figure
	}
	last := extended.ByAge(extended.Methods[0].Projection.Predictions[9])[1]
	near := testenv.Tolerance{Relative: 0.01}
	for name, figure := range map[string]Range{
		"all ages": ask(extended, Cases, series.AllAges, 2019), "an age group": ask(extended, Cases, older, 2019), "a five-year group": last.Cases,
		"a scenario": ofScenario(Cases, 2019), "averted": ofScenario(Averted, 2019), "a goal": extended.Needs[0].Projected,
	} {
		near.Check(t, name, deviation(figure), 6*perYear)
	}
	near.Check(t, "ten years together", deviation(ask(extended, Cumulative, series.AllAges, 2019)), (1+2+3+4+5+6)*perYear/10)
	for name, pair := range map[string][2]Range{
		"a supplied year":        {ask(extended, Cases, series.AllAges, 2013), ask(supplied, Cases, series.AllAges, 2013)},
		"the crude rate":         {ask(extended, Crude, series.AllAges, 2019), ask(supplied, Crude, series.AllAges, 2019)},
		"the standardised rate":  {ask(extended, Standardised, older, 2019), ask(supplied, Standardised, older, 2019)},
		"a five-year rate":       {last.Rate, supplied.ByAge(supplied.Methods[0].Projection.Predictions[9])[1].Rate},
		"a scenario yet to come": {ofScenario(Cases, 2014), ask(extended, Cases, series.AllAges, 2014)},
		"nothing averted yet":    {ofScenario(Averted, 2014), {}},
	} {
		if pair[0] != pair[1] {
			t.Errorf("%s: %v against %v", name, pair[0], pair[1])
		}
	}
}

func TestAScenariosOwnPopulationHasNoErrorOfExtension(t *testing.T) {
	settings := DefaultSettings()
	projecting(500, 500)(&settings)
	prepare := func(peopledTo int) *Analysis {
		a, err := Prepare(largeTwoAges("A", peopledTo), settings)
		if err != nil {
			t.Fatal(err)
		}
		return a
	}
	extended := prepare(2013)
	official := Scenario{Name: "Official", Changes: []Assumption{{Ages: series.AllAges, PopulationFiles: []string{"official.csv"}}}}
	reach, err := extended.Reach(official, []int{0}, series.Period{}, largeTwoAges("A", 2019).Future)
	if err != nil {
		t.Fatal(err)
	}
	if err := extended.Assume(official, reach); err != nil {
		t.Fatal(err)
	}
	question := Question{Quantity: Cases, Ages: series.AllAges, Year: 2019}
	got, _ := extended.Run().ScenarioAnswer(0, question)
	if want, _ := prepare(2019).Run().Answer(0, question); got != want {
		t.Errorf("the scenario has %v, and the same population in the data set gives %v", got, want)
	}
}
