package assemble

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// damagedRows are a small sound table, with rows lost, changed and added at random.
func damagedRows(random *rand.Rand, key series.Key, table *record.Table, ofPopulation bool) {
	open := series.OpenEnd
	ages := oneOf(random, [][2]int{{0, 59}, {60, 74}, {75, 79}, {80, open}}, [][2]int{{0, 59}, {60, open}}, [][2]int{{60, 74}, {75, 79}})
	numbers, step, damage := random.IntN(6), oneOf(random, 1, 1, 2), oneOf(random, 15, 40, 200)
	for year := 2000 + random.IntN(2); year < 2005; year += step {
		for _, age := range ages {
			for range oneOf(random, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 2) {
				row := record.Blank(key, series.Period{From: year, To: year}, series.AgeBand{From: age[0], To: age[1]}, problem.Position{File: "a", Line: table.Len() + 1})
				if !ofPopulation && numbers != 0 {
					row.Cases = float64(age[0])
				}
				if !ofPopulation && numbers < 2 {
					row.Rate = float64(age[0])
				}
				if ofPopulation || numbers > 2 {
					row.Population = 5000
				}
				switch random.IntN(damage) {
				case 0:
					row.Cases, row.Suppressed = series.Missing(), random.IntN(2) == 0
				case 1:
					row.Population = oneOf(random, 0, series.Missing())
				case 2:
					row.UnknownAge = true
				case 3:
					row.Age = oneOf(random, series.AllAges, series.AgeBand{From: 50, To: 69}, series.AgeBand{From: 75, To: open})
				case 4:
					row.Period = oneOf(random, series.AllYears, series.Period{From: year, To: year + 2})
				case 5:
					row.Stratum = oneOf(random, record.NewStratum("a"), record.NewStratum("b"), record.NewStratum("a", record.Total))
				}
				table.Add(row)
			}
		}
	}
}

func checkSound(t *testing.T, r Result) {
	t.Helper()
	if r.Failed() {
		return
	}
	s := r.Series
	known := series.JoinPopulations(s.Observed, s.Future)
	sound := len(s.Observed.Periods) > 0 && series.CheckBands(known.Ages) == nil && !slices.ContainsFunc(known.Population, floats.HasNaN)
	for p := 1; p < len(known.Periods); p++ {
		sound = sound && known.Periods[p].From > known.Periods[p-1].To
	}
	if !sound {
		t.Fatalf("%+v", r)
	}
}

func FuzzAnyRowsGiveASoundSeriesOrAnError(f *testing.F) {
	f.Add(uint64(1))
	f.Fuzz(func(t *testing.T, seed uint64) {
		random := rand.New(rand.NewPCG(seed, 0))
		for range 200 {
			var counts, populations record.Table
			for _, sex := range []string{"male", "female", record.UnknownSex} {
				damagedRows(random, withSex(lungInMen, sex), &counts, false)
				if random.IntN(2) == 0 {
					damagedRows(random, series.Key{Sex: sex}, &populations, true)
				}
			}
			set := NewSet(&counts, &populations, Options{
				oneOf(random, UnknownShare, UnknownDrop), oneOf(random, AbsentError, AbsentZero, AbsentMissing), StrataAuto, oneOf(random, GapsError, GapsInterpolate),
				oneOf(random, FutureCheck, FutureRebase),
			})
			scope := oneOf(random, Everything(), Scope{Ages: series.AgeBand{From: 60, To: 79}, Years: series.Period{From: 2001, To: 2003}})
			var members []Result
			for _, key := range set.Keys() {
				set.Display(key)
				members = append(members, set.Series(key, scope).Judged(scope))
				checkSound(t, members[len(members)-1])
			}
			if len(members) > 0 {
				checkSound(t, SumCountries(lungInMen, members, scope, problem.Position{}))
				checkSound(t, SumSites(lungInMen, members, scope, problem.Position{}).Judged(scope))
				checkSound(t, set.SumSexes(lungInMen, members, []string{"Lung"}, scope, problem.Position{}).Judged(scope))
			}
		}
	})
}
