package national

import (
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

// trend is the level of a rate and its change. Its pairs are for men and women.
type trend struct {
	// level is the rate per 100,000 at age 70 in the year of the turn.
	level [2]float64
	// before and after are the changes in percent a year on either side of the turn.
	before, after [2]float64
	turn          float64
}

type site struct {
	// name is empty for the sites that are counted in the total alone.
	name string
	// steepness is the power of age with which the rate rises.
	steepness     float64
	smoking       bool
	cases, deaths trend
}

func sameTrend(men, women, before, after, turn float64) trend {
	return trend{[2]float64{men, women}, [2]float64{before, before}, [2]float64{after, after}, turn}
}

// sites have figures of a plausible size that are those of no country.
var sites = []site{
	{"Bladder", 5, true, sameTrend(110, 30, 0.2, -0.8, 2008), sameTrend(30, 10, 0.3, -1.2, 2006)},
	{"Bowel", 4.2, false, sameTrend(260, 175, 0.8, -1.2, 2010), sameTrend(100, 62, 0.8, -2.2, 2005)},
	{"Breast", 1.6, false, sameTrend(0, 370, 1.2, 0.5, 2010), sameTrend(0, 80, 0.7, -1.9, 2004)},
	{"Cervix", 0.2, false, sameTrend(0, 19, -0.5, -2.4, 2012), sameTrend(0, 9, 0.6, -2.6, 2004)},
	{"Kidney", 3, false, sameTrend(70, 35, 1.8, 0.8, 2012), sameTrend(24, 11, 0.8, -1, 2008)},
	{"Leukaemia", 2.6, false, sameTrend(48, 29, 0.4, 0.2, 2010), sameTrend(26, 15, 0.5, -1.3, 2005)},
	{"Liver", 3.8, false, sameTrend(45, 17, 2.8, 2, 2014), sameTrend(36, 15, 2.4, 1.5, 2014)},
	{"Lung", 4.8, true,
		trend{[2]float64{330, 190}, [2]float64{-0.5, 2.4}, [2]float64{-2, 0.2}, 2010},
		trend{[2]float64{255, 140}, [2]float64{0.2, 2}, [2]float64{-2.7, -0.8}, 2008}},
	{"Lymphoma", 2.8, false, sameTrend(72, 52, 1, 0.3, 2009), sameTrend(26, 17, 0.7, -1.8, 2005)},
	{"Melanoma", 2, false, sameTrend(85, 62, 3.6, 2.5, 2013), sameTrend(15, 9, 1.6, -2.5, 2014)},
	{"Pancreas", 4.4, false, sameTrend(66, 52, 0.7, 0.7, 2010), sameTrend(60, 46, 0.5, 0.4, 2010)},
	{"Prostate", 5.2, false, sameTrend(520, 0, 2, -0.3, 2008), sameTrend(92, 0, 0.9, -1.8, 2006)},
	{"Stomach", 4.2, false, sameTrend(62, 27, -2.2, -2.4, 2010), sameTrend(42, 18, -2.8, -3, 2010)},
	{"", 3, false, sameTrend(330, 320, 0.3, 0.1, 2010), sameTrend(190, 160, 0.3, -0.8, 2006)},
}

// rate is per person. It levels off in old age, and its trend bends over a few years.
func (s site) rate(c trend, r region, sex, year, band int) float64 {
	const bend, levellingAge, onset = 1.5, 82, 24
	age := (float64(band) + 0.5) * bandWidth
	shape := func(age float64) float64 {
		levelled := age / math.Pow(1+math.Pow(age/levellingAge, 8), 1.0/8)
		return math.Pow(levelled, s.steepness) / (1 + math.Exp((onset-age)/4))
	}
	since := float64(year) - c.turn
	trend := c.before[sex]*since + (c.after[sex]-c.before[sex])*bend*math.Log1p(math.Exp(since/bend))
	rate := c.level[sex] / 1e5 * shape(age) / shape(70) * math.Exp(trend/100) * r.risk
	if s.smoking {
		return rate * r.smoking
	}
	return rate
}

// countTable draws Poisson counts around rates that wander a little, alike in every region.
func countTable(heading string, trendOf func(site) trend, random *rand.Rand) []byte {
	const yearlyWander = 0.006
	table := []byte("region,site,sex,year,age," + heading + "\n")
	wander := make([]float64, len(sites))
	for year := firstYear; year <= lastYear; year++ {
		for i := range wander {
			wander[i] += yearlyWander * random.NormFloat64()
		}
		for _, r := range regions {
			for sex := range sexes {
				for band := range bands {
					people, total := r.people(sex, year, band), 0.0
					row := func(site string, count float64) {
						table = fmt.Appendf(table, "%s,%s,%s,%d,%s,%.0f\n", r.name, site, sexes[sex], year, bandName(band), count)
					}
					for i, s := range sites {
						mean := people * s.rate(trendOf(s), r, sex, year, band) * math.Exp(wander[i])
						if mean == 0 {
							continue
						}
						count := distuv.Poisson{Lambda: mean, Src: random}.Rand()
						total += count
						if s.name != "" {
							row(s.name, count)
						}
					}
					row("All cancers", total)
				}
			}
		}
	}
	return table
}
