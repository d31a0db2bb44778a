package view

import (
	"slices"

	"oncocast/compute"
	"oncocast/internal/series"
)

// figure is a number that has passed disclosure control. Its value is NaN if it is withheld or not known.
type figure struct {
	compute.Range
	withheld bool
}

func exact(value float64) figure {
	none := series.Missing()
	return figure{Range: compute.Range{Value: value, Lower80: none, Upper80: none, Lower95: none, Upper95: none}}
}

func unknown() figure { return exact(series.Missing()) }

func (f figure) known() bool { return !series.IsMissing(f.Value) }

// changeFrom is in percent.
func (f figure) changeFrom(before figure) figure {
	if !(before.Value > 0) {
		return unknown()
	}
	percent := func(value float64) float64 { return 100 * (value/before.Value - 1) }
	change := exact(percent(f.Value))
	change.Lower95, change.Upper95 = percent(f.Lower95), percent(f.Upper95)
	return change
}

// answer is what the tables of a whole report say of one series, in one age group and target year. Counts are a year's.
type answer struct {
	year int
	// asked is series.AllAges or an age group of the settings, and covered the part of it that is analysed.
	asked, covered      series.AgeBand
	period              series.Period
	cases, rate         figure
	lastCases, lastRate figure
	baseline            figure
	// The rest are for all ages alone.
	risk                                            figure
	avoidedObserved, avoidedProjected, avoidedInAll figure
}

func noAnswer() answer {
	none := unknown()
	return answer{
		cases: none, rate: none, lastCases: none, lastRate: none, baseline: none,
		risk: none, avoidedObserved: none, avoidedProjected: none, avoidedInAll: none,
	}
}

// yearly is the part of a digest that those tables are made from.
type yearly struct {
	// answers begin with all ages in the lead year.
	answers    []answer
	last, peak series.Period
	// peakIsFirst says that the data begin with the peak, and gaps that years since it are left out.
	peakIsFirst, gaps bool
	onlySex           string
	addsUp            bool
	// bySite has the lead year's cases of a sum of sites, whether they have pages or not.
	bySite map[string]float64
}

func (a Analysis) yearly() yearly {
	r := a.Result
	y := yearly{last: r.Last, peak: r.Peak.Period, gaps: r.Peak.Gaps, onlySex: r.OnlySex, addsUp: r.Sum.AddsUp}
	y.peakIsFirst = len(r.Observed) > 0 && r.Observed[0].Period == r.Peak.Period
	if sites, cases := subtotals(r.Sum.Parts, func(key series.Key) string { return key.Site }); len(sites) > 1 {
		y.bySite = cases
	}
	for _, year := range slices.Compact(append([]int{r.LeadYear()}, r.TargetYears...)) {
		y.answers = append(y.answers, a.allAges(year))
		for _, asked := range r.AskedAges {
			group := a.projectedIn(year, asked.Ages, asked.Covered)
			group.baseline, group.lastCases, group.lastRate = a.screened(asked.BaselineCases), a.screened(asked.LastCases), a.screened(asked.LastStandardised)
			y.answers = append(y.answers, group)
		}
	}
	return y
}

// screened takes a missing figure for a withheld one, in a result that has any.
func (a Analysis) screened(value float64) figure {
	f := exact(value)
	f.withheld = !f.known() && a.Result.WithheldBelow > 0
	return f
}

func (a Analysis) answered(r compute.Range, ok bool) figure {
	return figure{r, ok && a.screened(r.Value).withheld}
}

func (a Analysis) ask(q compute.Quantity, ages series.AgeBand, year int) figure {
	return a.answered(a.Result.Answer(a.Result.Headline, compute.Question{Quantity: q, Ages: ages, Year: year}))
}

func (a Analysis) projectedIn(year int, asked, covered series.AgeBand) answer {
	an := noAnswer()
	an.year, an.asked, an.covered, an.period = year, asked, covered, a.Result.Future[a.Result.PeriodOf(year)].Period
	an.cases, an.rate = a.ask(compute.Cases, asked, year), a.ask(compute.Standardised, asked, year)
	return an
}

func (a Analysis) allAges(year int) answer {
	r := a.Result
	an := a.projectedIn(year, series.AllAges, r.Ages)
	an.baseline, an.risk = a.screened(r.Baseline.Cases), a.ask(compute.Risk74, series.AllAges, year)
	if last, ok := r.Observation(r.Last); ok {
		an.lastCases, an.lastRate = a.screened(perYear(last.Cases, compute.Cases, last.Period)), a.screened(last.Standardised.Value)
	}
	if avoided, ok := r.Avoided(an.period.To); ok || r.Peak.Withheld {
		an.avoidedObserved, an.avoidedProjected, an.avoidedInAll = a.screened(avoided.Observed), a.answered(avoided.Projected, true), a.answered(avoided.Total, true)
	}
	return an
}

// answer takes zero for the lead year. Without figures for the choice, its period is zero.
func (d *Digest) answer(c Choice) answer {
	for _, an := range d.answers {
		if an.asked == c.Ages && (c.Year == 0 || c.Year == an.year) {
			return an
		}
	}
	return noAnswer()
}
