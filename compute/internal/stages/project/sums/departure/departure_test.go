package departure

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

const lastYear = 2019

// truth is a member's log rate ratio, at a time that counts from the last year.
type truth func(member int, time, age float64) float64

// simulated has twenty years of members that each have about so many cases a year. Their common rates leap, as with a new test.
func simulated(members int, yearlyCases float64, logRatio truth) Group {
	var ages []series.AgeBand
	for from := 0; from < 85; from += 5 {
		ages = append(ages, series.AgeBand{From: from, To: from + 4})
	}
	ages = append(ages, series.AgeBand{From: 85, To: series.OpenEnd})
	blank := func() series.Table {
		table := series.Table{Ages: ages, Cases: series.NewGrid(20, len(ages)), Population: series.NewGrid(20, len(ages))}
		for year := lastYear - 19; year <= lastYear; year++ {
			table.Periods = append(table.Periods, series.Period{From: year, To: year})
		}
		return table
	}
	g, source := Group{Pool: blank()}, rand.NewPCG(1, uint64(members))
	for m := range members {
		history := blank()
		for p, row := range history.Cases {
			time, common := float64(p-19), 1+0.4*float64(p/14)
			for a := range row {
				age := float64(5*a) + 2.5
				mean := yearlyCases * 0.2 * math.Exp((age-87.5)/22) * common * math.Exp(logRatio(m, time, age))
				row[a], history.Population[p][a] = distuv.Poisson{Lambda: mean, Src: source}.Rand(), 1e5
			}
		}
		g.Pool.Cases.Add(history.Cases)
		g.Pool.Population.Add(history.Population)
		g.Members = append(g.Members, Member{history, true})
	}
	return g
}

// ahead fits a group, and projects the one year of that lead.
func ahead(t *testing.T, g Group, prior Prior, lead int) (*Model, []Projection) {
	t.Helper()
	m, ok := Fit(g, prior)
	if !ok {
		t.Fatal("the fit broke down")
	}
	return m, m.Project([]series.Period{{From: lastYear + lead, To: lastYear + lead}})
}

// between is the projected log ratio of two members, in the band of an age.
func between(all []Projection, a, b, age int) float64 {
	return math.Log(all[a].Ratios[0][age/5] / all[b].Ratios[0][age/5])
}

// With one cell and a level alone, the estimate is the root of the penalised binomial score, and its variance the inverse of the curvature.
func TestALevelIsThePosteriorMode(t *testing.T) {
	const size, cases, all, share = 0.3, 30.0, 70.0, 0.25
	table := func(cases, people float64) series.Table {
		return series.Table{
			Ages: []series.AgeBand{series.AllAges}, Periods: []series.Period{{From: lastYear, To: lastYear}},
			Cases: series.Grid{{cases}}, Population: series.Grid{{people}},
		}
	}
	prior := Chosen
	prior.Sizes, prior.Weight, prior.Convergence = [terms]float64{size, 1e-6, 1e-6, 1e-6, 1e-6, 1e-6, 1e-6, 1e-6}, 1e12, 0
	g := Group{Pool: table(all, 1), Members: []Member{{table(cases, share), true}, {table(all-cases, 1-share), true}}}
	_, projected := ahead(t, g, prior, 1)

	// The difference of two members has twice the variance of one.
	low, high, p := 0.0, 2.0, 0.0
	for range 50 {
		middle := (low + high) / 2
		p = share * math.Exp(middle) / (share*math.Exp(middle) + 1 - share)
		if cases-all*p > middle/(2*size*size) {
			low = middle
		} else {
			high = middle
		}
	}
	// The cell's noise takes 0.6% from its precision.
	near := testenv.Tolerance{Relative: 0.005}
	near.Check(t, "log ratio", between(projected, 0, 1, 0), low)
	near.Check(t, "ratio to the pool", projected[0].Ratios[0][0], p/share)
	near.Check(t, "error", projected[0].Errors.Total[0], (1-share)/math.Sqrt(all*p*(1-p)+1/(2*size*size)))
}

func TestTheMembersDecideHowFarALevelIsShrunk(t *testing.T) {
	// The first member is the same in both groups, with 40 cases in all.
	kept := func(spread float64) float64 {
		g := simulated(40, 200, func(m int, _, _ float64) float64 { return spread * float64(m%2*2-1) })
		small := simulated(1, 2, func(int, float64, float64) float64 { return 0.5 }).Members[0].History
		for _, row := range small.Population {
			for a := range row {
				row[a] /= 100
			}
		}
		g.Members[0].Pooled, g.Members = true, append([]Member{{History: small}}, g.Members...)
		m, projected := ahead(t, g, Chosen, 1)
		if spread > 0 {
			testenv.Tolerance{Relative: 0.1}.Check(t, "size of the levels", math.Sqrt(m.variances[level]), spread)
		}
		return math.Log(projected[0].Past[len(projected[0].Past)-1] * math.Cosh(spread))
	}
	if alike, diverse := kept(0), kept(0.5); alike > 0.1 || diverse < 0.35 {
		t.Errorf("of a log ratio of 0.5 it keeps %.2f among members that are alike, and %.2f among diverse ones", alike, diverse)
	}
}

// The prior still closes a little of any difference, and damps a trend, so the estimates fall short of the truth.
func TestWhatManyCasesShowIsProjected(t *testing.T) {
	sign := func(m int) float64 { return float64(m%2*2 - 1) }
	step := func(time float64) float64 { return 1 + math.Copysign(1, time+4.5) }
	for name, c := range map[string]struct {
		truth         truth
		interventions []int
		// least is the share of the true log ratio of two members, ten years on, that must be projected.
		least float64
	}{
		"a lasting level":     {truth: func(m int, _, _ float64) float64 { return 0.3 * sign(m) }, least: 0.9},
		"a level that closes": {truth: func(m int, time, _ float64) float64 { return 0.3 * sign(m) * math.Exp(-0.03*time) }, least: 0.9},
		"a pattern by age":    {truth: func(m int, _, age float64) float64 { return 0.01 * sign(m) * (age - 65) }, least: 0.85},
		"a declared step":     {truth: func(m int, time, _ float64) float64 { return 0.1 * sign(m) * step(time) }, interventions: []int{lastYear - 4}, least: 0.85},
		// Today's ratio would give a half.
		"a trend": {truth: func(m int, time, _ float64) float64 { return 0.01 * sign(m) * (time + 10) }, least: 0.7},
	} {
		g := simulated(8, 20_000, c.truth)
		g.Interventions = c.interventions
		_, projected := ahead(t, g, Chosen, 10)
		for _, age := range []int{52, 77} {
			want := c.truth(1, 10, float64(age)+0.5) - c.truth(0, 10, float64(age)+0.5)
			if share := between(projected, 1, 0, age) / want; share < c.least || share > 1.05 {
				t.Errorf("%s: %.2f of it is projected at age %d", name, share, age)
			}
		}
	}
}

func TestALeapThatAllShareIsNoDeparture(t *testing.T) {
	_, projected := ahead(t, simulated(8, 20_000, func(int, float64, float64) float64 { return 0 }), Chosen, 10)
	for _, p := range projected {
		// The leap is 40%, and a year's count at that age has a standard error of 2%.
		testenv.Tolerance{Absolute: 0.02}.Check(t, "ratio", p.Ratios[0][14], 1)
	}
}

func TestADipInAnOddYearIsNotCarriedOn(t *testing.T) {
	g := simulated(8, 5000, func(m int, time, _ float64) float64 {
		if time == 0 {
			return -0.15 * float64(m%2)
		}
		return 0
	})
	_, ordinary := ahead(t, g, Chosen, 1)
	g.OddYears = []int{lastYear}
	_, odd := ahead(t, g, Chosen, 1)
	if with, without := between(odd, 1, 0, 72), between(ordinary, 1, 0, 72); math.Abs(with) > 0.03 || without > -0.05 {
		t.Errorf("of a dip of 0.15, %.3f is carried on, and %.3f if the year is taken as ordinary", with, without)
	}
}

func TestFewCasesSettleLessThanMany(t *testing.T) {
	wavy := func(m int, time, _ float64) float64 { return 0.1 * math.Sin(time/4+float64(m)) }
	_, few := ahead(t, simulated(6, 5, wavy), Chosen, 1)
	_, many := ahead(t, simulated(6, 5000, wavy), Chosen, 1)
	if few[0].Known > 0.3 || many[0].Known < 0.8 || few[0].Errors.Total[0] < 2*many[0].Errors.Total[0] {
		t.Errorf("few cases give %.2f and %.3f, and many %.2f and %.3f", few[0].Known, few[0].Errors.Total[0], many[0].Known, many[0].Errors.Total[0])
	}
}

func TestAwkwardGroupsGiveFiniteFigures(t *testing.T) {
	level := func(first float64) truth {
		return func(m int, _, _ float64) float64 { return first * float64(1-min(m, 1)) }
	}
	blanks := simulated(3, 50, level(0))
	for p := range blanks.Pool.Cases {
		blanks.Pool.Cases[p][p%18], blanks.Members[0].History.Cases[p][p%18] = series.Missing(), series.Missing()
	}
	oneYear := simulated(3, 50, level(0))
	oneYear.Pool = oneYear.Pool.Where(func(p series.Period) bool { return p.To == lastYear })
	for name, g := range map[string]Group{
		"no case": simulated(3, 1e-9, level(0)), "a member with no case": simulated(3, 1000, level(-30)),
		"a member with all the cases": simulated(3, 1e-3, level(12)), "blank cells": blanks, "one year": oneYear,
	} {
		m, projected := ahead(t, g, Chosen, 40)
		for _, p := range projected {
			figures := slices.Concat(p.Ratios[0], p.Errors.Total, p.Errors.ByAge, p.Errors.Growth, p.Past, p.Latest, []float64{p.Known, m.Diversity()})
			if slices.ContainsFunc(figures, func(x float64) bool { return !(x >= 0) || x > 3.01 }) {
				t.Errorf("%s: %.3g", name, figures)
			}
		}
	}
}
