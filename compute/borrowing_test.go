package compute

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/fit"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

// league is some series at one origin, declared as groups by site and sex.
type league struct {
	// scored are the members whose projections are judged, and groups the sums of all the members.
	scored   []contest
	groups   []trial
	declared map[series.Key]*Analysis
	// years are those that yearly scores.
	years series.Period
}

// newLeague takes the members' groups from their countries. It leaves out those that have no data at the origin.
func newLeague(t *testing.T, all map[series.Key]series.Series, origin int, groupOf func(country string) string, scored func(contest) bool) league {
	t.Helper()
	l := league{declared: map[series.Key]*Analysis{}, years: series.Period{From: origin + 1, To: origin + 10}}
	var members []contest
	for _, key := range slices.SortedFunc(maps.Keys(all), series.Key.Compare) {
		c := contest{Series: all[key], origin: origin}
		if groupOf(key.Country) == "" || strings.HasPrefix(key.Site, "All ") || c.Observed.Periods[0].To > origin {
			continue
		}
		members, l.declared[key] = append(members, c), prepareUntil(t, c.Series, origin)
		if scored(c) {
			l.scored = append(l.scored, c)
		}
	}
	l.groups = l.within(summing(members, func(key series.Key) series.Key {
		key.Country = groupOf(key.Country)
		return key
	}))
	for _, g := range l.groups {
		group := Group{Name: groupOf(g.parts[0].Country)}
		for _, part := range g.parts {
			group.Members = append(group.Members, l.declared[part.Key])
		}
		Follow(group)
	}
	return l
}

func (l league) within(trials []trial) []trial {
	for i := range trials {
		trials[i].declared = l.declared
	}
	return trials
}

// yearly adds the hits of the members' yearly cases: as they borrow, and each by itself.
func (l league) yearly(t *testing.T, models Store, borrowing, alone *hits) {
	t.Helper()
	var mutex sync.Mutex
	inParallel(l.scored, func(_ int, c contest) {
		later := c.Observed.Where(l.years.Contains)
		for into, a := range map[*hits]*Analysis{borrowing: l.declared[c.Key], alone: prepareUntil(t, c.Series, c.origin)} {
			if into == nil {
				continue
			}
			run := a.newProjector(c.origin, later.PopulationOnly(), &fit.Library{Store: models}).project(a.settings.Methods[0], nil, false)
			if run.Status != OK {
				t.Errorf("%v from %d: %s", c.Key, c.origin, run.Detail)
			}
			mutex.Lock()
			for p, prediction := range run.Predictions {
				into.add(prediction.Cases, floats.Sum(later.Cases[p]))
			}
			mutex.Unlock()
		}
	})
}

// checkBorrowing takes the most error that borrowing may have, as a share of that alone, if that was scored.
func checkBorrowing(t *testing.T, name string, borrowing, alone hits, most float64) {
	t.Helper()
	if alone.n > 0 && borrowing.aard() > most*alone.aard() {
		t.Errorf("%s: the AARD is %.2f, against %.2f alone", name, borrowing.aard(), alone.aard())
	}
	if *printCoverage {
		fmt.Printf("| %s | %.2f | %.2f | %.3f | %.0f / %.1f |\n", name, alone.aard(), borrowing.aard(), borrowing.aard()/alone.aard(),
			100*borrowing.in80/borrowing.n, 100*borrowing.in95/borrowing.n)
	}
}

func checkCovered(t *testing.T, h hits) {
	t.Helper()
	if share := h.in95 / h.n; share < 0.92 || share > 0.975 {
		t.Errorf("the members' 95%% intervals cover %.1f%%", 100*share)
	}
}

// regionalLeague is panels/regions.yaml.
func regionalLeague(t *testing.T) league {
	t.Helper()
	nation := func(country string) string { return strings.Fields(country)[0] }
	return newLeague(t, readPanel(t, "regions-incidence"), 2000, nation, func(contest) bool { return true })
}

// The errors of commit 53a92c5, which fitted each region and each group by itself.
const releasedOfRegions, releasedOfGroups = 22.49, 11.245

func TestRegionsGainByBorrowing(t *testing.T) {
	var borrowing, alone hits
	l := regionalLeague(t)
	if *printCoverage {
		l.yearly(t, newMemory(), &borrowing, &alone)
	} else {
		l.yearly(t, newMemory(), &borrowing, nil)
	}
	checkBorrowing(t, "regions", borrowing, alone, 1)
	checkCovered(t, borrowing)
	if borrowing.aard() > 0.93*releasedOfRegions {
		t.Errorf("the AARD is %.2f", borrowing.aard())
	}
}

func TestGroupsOfRegionsLoseNoAccuracy(t *testing.T) {
	all := coverageOf(t, regionalLeague(t).groups, newMemory())
	checkCoverage(t, "regions, their four groups", all, 0, 1, 2, 3, 4)
	if all[0].aard() >= releasedOfGroups {
		t.Errorf("the AARD is %.3f", all[0].aard())
	}
}

func TestIntervalsOfRegionsAndTheirSumsCover(t *testing.T) {
	needCoverageFlag(t)
	l, models := regionalLeague(t), newMemory()
	checkCoverage(t, "regions, single series", coverageOf(t, l.within(singly(l.scored)), models), 0, 1, 2, 3, 4)
	checkCoverage(t, "regions, both sexes", coverageOf(t, l.within(sumsOfSexes(l.scored)), models), 0, 1, 2, 3, 4)
	checkCoverage(t, "regions, sums of sites", coverageOf(t, l.within(sumsOfSites(l.scored)), models), 0, 1, 2, 3, 4)
	checkCoverage(t, "regions in no group, sums of sites", coverageOf(t, sumsOfSites(l.scored), models), 0, 1, 2, 3, 4)
}

// ninePopulations are the CI5plus panel as one group, at each origin of the benchmark, whose tasks are scored.
func ninePopulations(t *testing.T) map[int]league {
	t.Helper()
	const panel = "ci5plus-incidence"
	byOrigin, leagues := map[int][]series.Key{}, map[int]league{}
	for _, task := range testenv.BenchmarkTasks(t, panel) {
		byOrigin[task.Origin] = append(byOrigin[task.Origin], task.Key)
	}
	for origin, keys := range byOrigin {
		leagues[origin] = newLeague(t, readPanel(t, panel), origin, func(string) string { return "nine" }, func(c contest) bool { return slices.Contains(keys, c.Key) })
	}
	return leagues
}

func TestNinePopulationsGainAsOneGroup(t *testing.T) {
	var borrowing, alone hits
	for _, l := range ninePopulations(t) {
		l.yearly(t, newMemory(), &borrowing, &alone)
	}
	checkBorrowing(t, "nine populations", borrowing, alone, 0.97)
	checkCovered(t, borrowing)
}

func TestBorrowingHoldsForTwentyYears(t *testing.T) {
	needCoverageFlag(t)
	var borrowing, alone hits
	l := ninePopulations(t)[1992]
	l.years = series.Period{From: 2003, To: 2012}
	l.yearly(t, newMemory(), &borrowing, &alone)
	checkBorrowing(t, "nine populations, years 11 to 20", borrowing, alone, 1)
	if share := borrowing.in95 / borrowing.n; share < 0.92 {
		t.Errorf("the members' 95%% intervals cover %.1f%%", 100*share)
	}
}

func needCoverageFlag(t *testing.T) {
	t.Helper()
	if !*printCoverage {
		t.Skip("takes long; run with -coverage")
	}
}

// These are in no panel. Series with ten cases a year or more are scored, for as many of ten years as they have.
func TestOtherRegistriesLoseNothingByBorrowing(t *testing.T) {
	needCoverageFlag(t)
	europe := testdataset.Read(t, testenv.Shared(t, "data/formats/ci5plus"))
	var together hits
	var sumsOfFresh []trial
	for _, g := range []struct {
		name    string
		origin  int
		members []string
		// seen says that constants were chosen with it in view.
		seen bool
	}{
		{"England", 2002, []string{"England"}, false},
		{"Spain", 2001, []string{"Albacete", "Canary-Islands", "Cuenca", "Girona"}, false},
		{"Italy", 2002, []string{"Biella", "Ferrara", "Naples", "Veneto"}, false},
		{"Alps and Saarland", 2002, []string{"Saarland", "Ticino", "Tyrol", "Valais", "Vorarlberg"}, false},
		{"Eight countries", 2002, []string{"Croatia", "Iceland", "Ireland", "Lithuania", "Malta", "Netherlands", "Slovenia"}, true},
		{"Five registries far apart", 2002, []string{"Austria", "Bulgaria", "Cyprus", "Hamburg", "Kielce"}, false},
	} {
		groupOf := func(country string) string {
			if slices.ContainsFunc(g.members, func(name string) bool {
				return strings.HasSuffix(country, name) || strings.HasPrefix(country, "UK "+name)
			}) {
				return g.name
			}
			return ""
		}
		large := func(c contest) bool {
			cases, _ := forecast.Pool(c.Observed.Where(func(p series.Period) bool { return p.To <= c.origin }), 5)
			return floats.Sum(cases) >= 5*10
		}
		var borrowing, alone hits
		l := newLeague(t, europe, g.origin, groupOf, large)
		l.yearly(t, newMemory(), &borrowing, &alone)
		if !g.seen {
			sumsOfFresh = append(sumsOfFresh, l.within(sumsOfSites(l.scored))...)
		}
		checkBorrowing(t, g.name, borrowing, alone, 1.01)
		together.n, together.in95 = together.n+borrowing.n, together.in95+borrowing.in95
	}
	// The members of a group share their errors, so one group says little of coverage.
	checkCovered(t, together)
	checkCoverage(t, "other registries, sums of sites", coverageOf(t, sumsOfFresh, newMemory()))
}
