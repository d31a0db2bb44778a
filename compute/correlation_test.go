package compute

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute/internal/stages/fit"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/sums"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// miss is an error of the ensemble as a normal score, with the share of its standard deviation that is not Poisson noise.
type miss struct{ score, signal float64 }

func missesOf(c contest) (misses []miss) {
	for _, p := range c.fits[0].Predictions {
		chance := min(max((p.Marks.Cases.Below+p.Marks.Cases.UpTo)/2, 0.001), 0.999)
		deviation := (p.Cases.Upper80 - p.Cases.Lower80) / (2 * distuv.UnitNormal.Quantile(0.9))
		misses = append(misses, miss{distuv.UnitNormal.Quantile(chance), math.Sqrt(max(0, 1-p.Cases.Value/(deviation*deviation)))})
	}
	return misses
}

// correlation estimates that of two errors without their noise, as a weighted ratio of moments.
type correlation struct{ products, squares float64 }

func (c *correlation) add(a, b miss) {
	weight := a.signal * b.signal
	c.products += weight * a.score * b.score
	c.squares += weight * weight * (a.score*a.score + b.score*b.score) / 2
}

func (c *correlation) value() float64 { return c.products / c.squares }

func (c *correlation) String() string { return fmt.Sprintf("%.2f", c.value()) }

// kin has the correlations of the errors of two series at one origin, by what they have in common.
type kin struct{ country, site, countryAndSite correlation }

func (k *kin) String() string {
	return fmt.Sprintf("sites of a country %v, a site in two countries %v, men and women %v", &k.country, &k.site, &k.countryAndSite)
}

func kinOf(contests []contest, misses [][]miss) *kin {
	var k kin
	for i, a := range contests {
		for j, b := range contests[:i] {
			var into *correlation
			switch {
			case a.origin != b.origin || nested(a.Site) || nested(b.Site):
				continue
			case a.Country == b.Country && a.Site == b.Site:
				into = &k.countryAndSite
			case a.Country == b.Country:
				into = &k.country
			case a.Site == b.Site && strings.Fields(a.Country)[0] != strings.Fields(b.Country)[0]:
				into = &k.site
			default:
				continue
			}
			for year := range misses[i] {
				into.add(misses[i][year], misses[j][year])
			}
		}
	}
	return &k
}

func overYears(misses [][]miss) map[[2]int]*correlation {
	byLeads := map[[2]int]*correlation{{1, 2}: {}, {1, 5}: {}, {1, 10}: {}, {3, 10}: {}, {5, 10}: {}, {9, 10}: {}}
	for leads, c := range byLeads {
		for _, series := range misses {
			c.add(series[leads[0]-1], series[leads[1]-1])
		}
	}
	return byLeads
}

// takenByAge regresses the log error in each of reportAges on that in all ages, for the sums that have 500 cases a year or more.
func takenByAge(trials []trial, run []contest) []float64 {
	slopes, squares := make([]float64, len(reportAges)), 0.0
	for _, sum := range trials {
		ages := sum.parts[0].Observed.Ages
		predicted, observed := series.NewGrid(10, len(ages)), series.NewGrid(10, len(ages))
		for _, part := range sum.parts {
			c := run[slices.IndexFunc(run, func(c contest) bool { return c.Key == part.Key && c.origin == sum.origin })]
			for year, p := range c.fits[0].Predictions {
				floats.Add(observed[year], c.observed(p.Period))
				for a, marks := range p.Marks.Ages {
					predicted[year][a] += float64(marks.Predicted)
				}
			}
		}
		for year, cases := range predicted {
			miss := func(band series.AgeBand) float64 {
				return math.Log((project.Within(band, ages, observed[year]) + 0.5) / (project.Within(band, ages, cases) + 0.5))
			}
			if floats.Sum(cases) >= 500 {
				squares += miss(series.AllAges) * miss(series.AllAges)
				for g, band := range reportAges {
					slopes[g] += miss(series.AllAges) * miss(band)
				}
			}
		}
	}
	floats.Scale(1/squares, slopes)
	return slopes
}

// TestCorrelationsOfErrors prints the figures from which lexis takes its persistence, and package sums its
// shared errors. It then judges each panel's sums with the shares that the other three give.
func TestCorrelationsOfErrors(t *testing.T) {
	needCoverageFlag(t)
	names := append(slices.Clone(testenv.Panels), "regions")
	contests, kins := make([][]contest, len(names)), make([]*kin, len(names))
	for i, panel := range names {
		if panel == "regions" {
			contests[i] = regionalContests(t)
		} else {
			contests[i] = benchmarkContests(t, panel)
		}
		var misses [][]miss
		for _, c := range runContests(t, contests[i], methodsByID(t, "ensemble")) {
			misses = append(misses, missesOf(c))
		}
		fmt.Printf("%s: ages %v take %.2f of an error in the total\n", panel, reportAges, takenByAge(sumsOfSites(contests[i]), contests[i]))
		kins[i] = kinOf(contests[i], misses)
		fmt.Printf("%s: %v; over years %v\n", panel, kins[i], overYears(misses))
	}
	defer func(shipped sums.ErrorShares) { sums.Shared = shipped }(sums.Shared)
	for i, panel := range names {
		var country, sexes float64
		for _, k := range slices.Delete(slices.Clone(kins), i, i+1) {
			country, sexes = country+k.country.value()/3, sexes+k.countryAndSite.value()/3
		}
		sums.Shared.Country, sums.Shared.CountrySite = country, sexes-country-sums.Shared.Site
		name, models := fmt.Sprintf("%s held out (%.2f, %.2f)", panel, country, sexes), newMemory()
		checkCoverage(t, name+", both sexes", coverageOf(t, sumsOfSexes(contests[i]), models), 0)
		checkCoverage(t, name+", sums of sites", coverageOf(t, sumsOfSites(contests[i]), models), 0)
	}
}

func column(grid series.Grid, index int) (values []float64) {
	for _, row := range grid {
		values = append(values, row[index])
	}
	return values
}

// departureMisses are the errors of the members' shares of their groups. usual is about the size of those that are not noise.
func (l league) departureMisses(t *testing.T) (contests []contest, misses [][]miss) {
	t.Helper()
	const usual = 0.1
	for _, g := range l.groups {
		var predicted, observed series.Grid
		for _, part := range g.parts {
			later, a := part.Observed.Where(l.years.Contains), l.declared[part.Key]
			run, err := a.sum.Project(&sums.Request{Method: a.settings.Methods[0], Origin: g.origin, Periods: later.Periods, Models: new(fit.Library)}, later.Ages)
			if err != nil {
				t.Fatal(err)
			}
			predicted, observed = append(predicted, run.ByPart[0]), append(observed, column(later.Regroup([]series.AgeBand{series.AllAges}).Cases, 0))
		}
		for m, part := range g.parts {
			var own []miss
			for year, cases := range observed[m] {
				share := predicted[m][year] / floats.Sum(column(predicted, year))
				due := share*floats.Sum(column(observed, year)) + 0.01
				deviation := math.Sqrt(usual*usual + (1-share)/due)
				own = append(own, miss{(cases/due - 1) / deviation, usual / deviation})
			}
			contests, misses = append(contests, contest{Series: part, origin: g.origin}), append(misses, own)
		}
	}
	return contests, misses
}

func TestCorrelationsOfDepartures(t *testing.T) {
	needCoverageFlag(t)
	k := kinOf(regionalLeague(t).departureMisses(t))
	fmt.Printf("departures of regions: sites of a region %v, men and women %v\n", &k.country, &k.countryAndSite)
	near := testenv.Tolerance{Absolute: 0.1}
	near.Check(t, "the share of a region", sums.Shared.Region, k.country.value())
	near.Check(t, "the share of a region's site", sums.Shared.Region+sums.Shared.RegionSite, k.countryAndSite.value())
}
