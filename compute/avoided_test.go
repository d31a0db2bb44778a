package compute_test

import (
	"math"
	"slices"
	"testing"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// deathsResult has two ages, 60-64 and 65-69, from 2001. The young stay at 10,000, and the old are 10,000 in
// 2001 and 2002 and then 20,000. The last rates are carried forward for two periods, with 30,000 old people.
func deathsResult(t *testing.T, years int, deaths [][2]float64, change func(*compute.Settings)) *compute.Result {
	t.Helper()
	ages := testenv.Bands(60, 5, 2)
	fill := func(band series.AgeBand, period series.Period) (count, people float64) {
		age, p := (band.From-60)/5, (period.From-2001)/years
		people = 10_000
		switch {
		case age == 1 && p >= len(deaths):
			people = 30_000
		case age == 1 && p >= 2:
			people = 20_000
		}
		return deaths[min(p, len(deaths)-1)][age] * float64(years), people * float64(years)
	}
	s := series.Series{
		Measure: series.Mortality, Observed: testenv.Table(ages, testenv.Periods(2001, years, len(deaths)), fill),
		Future: testenv.Table(ages, testenv.Periods(2001+years*len(deaths), years, 2), fill).PopulationOnly(),
	}
	settings := compute.DefaultSettings()
	settings.Horizon = 2 * years
	settings.Methods = slices.DeleteFunc(compute.Methods(), func(m compute.Method) bool { return m.ID != "last-rates" })
	change(&settings)
	analysis, err := compute.Prepare(s, settings)
	if err != nil {
		t.Fatal(err)
	}
	return analysis.Run()
}

// pastItsPeak has its highest rates in 2002: 4 and 10 in 1,000. The most deaths are in 2003.
var pastItsPeak = [][2]float64{{30, 90}, {40, 100}, {35, 180}, {30, 160}, {20, 140}}

func asGiven(*compute.Settings) {}

func TestDeathsAvoidedAreThoseWorkedOutByHand(t *testing.T) {
	// At the rates of 2002, each later year would have 40 + 200 deaths, and has 215, 190 and 160.
	// Each future year would have 40 + 300, and has 20 + 210 at the last rates.
	for _, c := range []struct {
		why                 string
		years, through      int
		change              func(*compute.Settings)
		peak                int
		observed, projected float64
	}{
		{"one year ahead", 1, 2006, asGiven, 2002, 25 + 50 + 80, 110},
		{"two years ahead", 1, 2007, asGiven, 2002, 155, 220},
		{"an excluded year is not counted", 1, 2007, func(s *compute.Settings) { s.Exclude = []int{2004} }, 2002, 25 + 80, 220},
		// The rates of 2003 are 3.5 and 9, and give 215 in each later year and 305 in a future one.
		{"nor is it the peak", 1, 2006, func(s *compute.Settings) { s.Exclude = []int{2002} }, 2003, 25 + 55, 75},
		{"seven years into periods of five", 5, 2032, asGiven, 2006, 5 * 155, 7 * 110},
	} {
		r := deathsResult(t, c.years, pastItsPeak, c.change)
		got, ok := r.Avoided(c.through)
		wrong := func(got, want float64) bool { return !(math.Abs(got-want) < 1e-9) }
		if !ok || r.Peak.Period.From != c.peak || wrong(got.Observed, c.observed) || wrong(got.Projected.Value, c.projected) || wrong(got.Total.Value, c.observed+c.projected) {
			t.Errorf("%s: since %v, %+v; want %v and %v since %d", c.why, r.Peak.Period, got, c.observed, c.projected, c.peak)
		}
		if !(got.Total.Lower95 < got.Total.Lower80 && got.Total.Lower80 < got.Total.Value && got.Total.Value < got.Total.Upper95) {
			t.Errorf("%s: the limits are out of order: %+v", c.why, got.Total)
		}
	}
}

func TestNoDeathsAreAvoidedWhileTheRateStillRises(t *testing.T) {
	r := deathsResult(t, 1, [][2]float64{{30, 90}, {40, 100}, {45, 220}}, asGiven)
	if got, ok := r.Avoided(2004); ok {
		t.Errorf("got %+v", got)
	}
}

func passed(r *compute.Result) *compute.Result {
	return compute.NewGate(5, make([]compute.GateSeries, 1)).Pass(0, r)
}

func TestDeathsAvoidedGiveNoSmallCountAway(t *testing.T) {
	if r := passed(deathsResult(t, 1, [][2]float64{{30, 90}, {40, 100}, {1, 2}, {30, 160}, {20, 140}}, asGiven)); !r.Peak.Withheld || !math.IsNaN(r.Peak.Avoided) || r.Peak.Expected != nil {
		t.Errorf("the other years and %+v would give the total of 2003", r.Peak)
	}
	// With the peak's total of 143, the exact figures would tell 3 + 140 from 4 + 139, as an old person weighs more.
	peakOf := func(young float64) compute.Peak {
		return passed(deathsResult(t, 1, [][2]float64{{30, 60}, {young, 143 - young}, {35, 120}, {30, 110}, {20, 100}}, asGiven)).Peak
	}
	// One death adds 6 to the three observed years, and 3 and 6 to the future ones, so the steps are 10, 5 and 10.
	// Exactly, 3 × 283 − 415 = 434 are avoided, and 423 and 846 expected.
	// The nearest steps would leave only 3: with 2 deaths 437 are avoided, and with 4 deaths 421 are expected.
	if got := peakOf(3); got.Avoided != 440 || !slices.Equal(got.Expected, []float64{425, 850}) {
		t.Errorf("got %+v", got)
	}
}

func TestObservedAgeGroupsGiveNoSmallCountAway(t *testing.T) {
	grouped := func(s *compute.Settings) { s.AgeGroups = testenv.Bands(60, 5, 2) }
	open := deathsResult(t, 1, [][2]float64{{30, 90}, {40, 100}, {35, 180}, {3, 160}}, grouped)
	if young := open.AskedAges[0]; young.LastCases != 3 || math.Abs(young.LastStandardised-30) > 1e-9 {
		t.Errorf("3 deaths among 10,000 give %+v", young)
	}
	for _, group := range passed(open).AskedAges {
		if !math.IsNaN(group.LastCases) || !math.IsNaN(group.LastStandardised) {
			t.Errorf("%+v was published", group)
		}
	}

	// No five-year band is small, but ages 60-65 less the published 60-64 would give the one death at 65.
	single := testenv.Table(testenv.Bands(60, 1, 10), testenv.Periods(2001, 1, 6), func(age series.AgeBand, _ series.Period) (float64, float64) {
		if age.From == 65 {
			return 1, 1e4
		}
		return 20, 1e4
	})
	settings := compute.DefaultSettings()
	settings.AgeGroups = []series.AgeBand{{From: 60, To: 65}}
	analysis, err := compute.Prepare(series.Series{Measure: series.Mortality, Observed: single}, settings)
	if err != nil {
		t.Fatal(err)
	}
	if group := passed(analysis.Outline()).AskedAges[0]; !math.IsNaN(group.LastCases) || !math.IsNaN(group.BaselineCases) {
		t.Errorf("%+v was published", group)
	}
}
