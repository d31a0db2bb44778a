package compute

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

var tenYearAges = []series.AgeBand{
	{From: 0, To: 39}, {From: 40, To: 49}, {From: 50, To: 59}, {From: 60, To: 69}, {From: 70, To: 74}, {From: 75, To: series.OpenEnd},
}

// trueCases are the yearly cases of a region of size one, whose rates fall by 3% a year.
func trueCases(year int) float64 { return 63 * math.Exp(-0.03*float64(year-2010)) }

// region has the same true rates as any other.
func region(name string, size float64, years series.Period) series.Series {
	table, source := series.Table{Ages: tenYearAges}, rand.NewPCG(uint64(name[0]), 1)
	for year := years.From; year <= years.To; year++ {
		cases := make([]float64, len(tenYearAges))
		for a := range cases {
			cases[a] = distuv.Poisson{Lambda: size * trueCases(year) * math.Exp2(float64(a)) / 63, Src: source}.Rand()
		}
		table.Periods, table.Cases = append(table.Periods, series.Period{From: year, To: year}), append(table.Cases, cases)
		table.Population = append(table.Population, slices.Repeat([]float64{1e4 * size}, len(tenYearAges)))
	}
	return series.Series{Key: series.Key{Country: name}, Observed: table}
}

var twentyYears = series.Period{From: 1991, To: 2010}

// declare makes one group, on populations that stay as they are.
func declare(t *testing.T, horizon int, regions ...series.Series) (members []*Analysis) {
	t.Helper()
	for _, s := range regions {
		members = append(members, steady(t, s, horizon))
	}
	Follow(Group{"North", members})
	return members
}

func steady(t *testing.T, s series.Series, horizon int) *Analysis {
	t.Helper()
	s.Future = series.Table{Ages: s.Observed.Ages, Periods: s.Observed.PeriodsAfter(40)}
	s.Future.Population = slices.Repeat(s.Observed.Population[:1], 40)
	settings := DefaultSettings()
	settings.Methods, settings.Origins, settings.Horizon = methodsByID(t, "ensemble"), []int{}, horizon
	settings.Trend, _ = settings.Trend.With("max_joinpoints", "0")
	a, err := Prepare(s, settings)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func casesIn(a *Analysis, year int) Range {
	cases, _ := a.Run().Answer(0, Question{Quantity: Cases, Ages: series.AllAges, Year: year})
	return cases
}

// Alone, each of these has too few cases or years to show the fall.
func TestAnyKindOfMemberTakesTheTrendOfItsGroup(t *testing.T) {
	coarse := region("E", 0.3, twentyYears)
	coarse.Observed = coarse.Observed.Regroup([]series.AgeBand{{From: 0, To: 49}, {From: 50, To: 74}, {From: 75, To: series.OpenEnd}})
	others := []series.Series{region("A", 30, twentyYears), region("B", 30, twentyYears), region("C", 20, twentyYears)}
	perSize := casesIn(steady(t, added(others...), 10), 2020).Value / 80
	for name, s := range map[string]series.Series{
		"small": region("E", 0.3, twentyYears), "new": region("E", 0.3, series.Period{From: 2008, To: 2010}),
		"late": region("E", 0.3, series.Period{From: 1991, To: 2008}), "with wider ages": coarse,
	} {
		members := declare(t, 12, append([]series.Series{s}, others...)...)
		for i, size := range []float64{0.3, 30} {
			// Twice the standard error of five years' cases, but well under the decade's fall.
			chance := testenv.Tolerance{Relative: 0.01 + min(0.1, 2/math.Sqrt(5*size*trueCases(2010)))}
			chance.Check(t, name, casesIn(members[i], 2020).Value, size*perSize)
			if said := members[i].Run().Methods[0].Projection.Borrowed.String(); !strings.Contains(said, "borrows from the group North") {
				t.Errorf("%s: member %d says %q", name, i, said)
			}
		}
	}
}

func TestTheIntervalOfAWholeGroupIsThatOfItsPooledFit(t *testing.T) {
	regions := []series.Series{region("A", 100, twentyYears), region("B", 30, twentyYears), region("C", 10, twentyYears)}
	members := declare(t, 10, regions...)
	direct, summed := steady(t, added(regions...), 10), steady(t, added(regions...), 10)
	summed.AddUp(members...)
	got, want := casesIn(summed, 2020), casesIn(direct, 2020)
	testenv.Tolerance{Relative: 1e-9}.Check(t, "cases", got.Value, want.Value)
	// Each width has a simulation error of about 3%.
	testenv.Tolerance{Relative: 0.1}.Check(t, "width", got.Upper80-got.Lower80, want.Upper80-want.Lower80)
	if own := casesIn(members[2], 2020); own.Upper80/own.Lower80 < 1.05*want.Upper80/want.Lower80 {
		t.Errorf("a member has %v, and its group %v", own, want)
	}
}

func TestAMembersFiguresDoNotDependOnTheHorizon(t *testing.T) {
	regions := []series.Series{region("A", 1, twentyYears), region("B", 30, twentyYears), region("C", 10, twentyYears)}
	if short, long := casesIn(declare(t, 5, regions...)[0], 2015), casesIn(declare(t, 30, regions...)[0], 2015); short != long {
		t.Errorf("2015 has %v, or %v", short, long)
	}
}

func TestLessOfARegionsOwnDipIsCarriedOnInThePandemic(t *testing.T) {
	carriedOn := func(last int) float64 {
		years := series.Period{From: last - 19, To: last}
		regions := []series.Series{region("A", 10, years), region("B", 100, years), region("C", 100, years), region("D", 100, years)}
		ordinary := casesIn(declare(t, 5, regions...)[0], last+2).Value
		floats.Scale(0.85, regions[0].Observed.Cases[19])
		return (1 - casesIn(declare(t, 5, regions...)[0], last+2).Value/ordinary) / 0.15
	}
	if then, before := carriedOn(2020), carriedOn(2019); then > 0.2 || then > 0.75*before {
		t.Errorf("%.2f of a dip in 2020 is carried on, and %.2f of one in 2019", then, before)
	}
}

func TestAMemberWithNobodyToBorrowFromIsFittedAlone(t *testing.T) {
	ahead := region("A", 10, twentyYears)
	member := declare(t, 10, ahead, region("B", 10, series.Period{From: 1991, To: 2005}))[0]
	if got, want := casesIn(member, 2020), casesIn(steady(t, ahead, 10), 2020); got != want || !member.Run().Methods[0].Projection.Borrowed.IsZero() {
		t.Errorf("it has %v, and alone %v", got, want)
	}
}
