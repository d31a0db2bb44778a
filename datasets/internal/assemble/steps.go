package assemble

import (
	"math"
	"slices"

	"oncocast/internal/cohort"
	"oncocast/internal/series"
)

// watched is an age range, with the largest population step that gives no warning: a fixed share, plus a share for each year between the two periods.
type watched struct {
	ages           series.AgeBand
	limit, perYear float64
}

// The limits are beyond nearly all that real estimates do from year to year; see docs/series.md.
var watchedAges = []watched{
	{series.AllAges, 0.012, 0.002},
	{series.AgeBand{From: 0, To: 19}, 0.04, 0.012},
	{series.AgeBand{From: 20, To: 44}, 0.03, 0.008},
	{series.AgeBand{From: 45, To: 64}, 0.025, 0.005},
	{series.AgeBand{From: 65, To: series.OpenEnd}, 0.025, 0.005},
	{series.AgeBand{From: 80, To: series.OpenEnd}, 0.06, 0.012},
}

// oneBand has the limits of each five-year group by itself.
var oneBand = watched{limit: 0.15, perYear: 0.03}

// grossStep is the multiple of the limits that holds within a five-yearly forecast, where a wave of migrants
// looks like a step, and between two lone periods, which show no trend.
const grossStep = 10

// seams is an observed population and its future, in five-year groups or wider ones.
type seams struct {
	series.Table
	// first is the index of the first future period.
	first   int
	watched []watched
}

// newSeams watches only the ages that are analysed.
func newSeams(observed, future series.Table, analysed series.AgeBand) seams {
	s := seams{Table: series.JoinPopulations(observed, future), first: len(observed.Periods)}
	s.Table = s.Regroup(series.FiveYearBands(s.Ages))
	bands := Scope{Ages: analysed}.bands(s.Ages)
	for _, w := range watchedAges {
		within := slices.DeleteFunc(slices.Clone(bands), func(band series.AgeBand) bool { return band.From < w.ages.From || band.From > w.ages.To })
		// The limit of all ages is too tight for a part of them.
		if len(within) > 0 && (w.ages != series.AllAges || len(within) == len(s.Ages) && s.Ages[0].From == 0) {
			w.ages = series.Table{Ages: within}.AgeRange()
			s.watched = append(s.watched, w)
		}
	}
	for _, band := range bands {
		s.watched = append(s.watched, watched{band, oneBand.limit, oneBand.perYear})
	}
	return s
}

// populationSteps looks at every future period, since estimates often run on for some years after the last count.
func populationSteps(observed, future series.Table, analysed series.AgeBand) (steps []series.PopulationStep) {
	if len(future.Periods) == 0 {
		return nil
	}
	s := newSeams(observed, future, analysed)
	for p := s.first; p < len(s.Periods); p++ {
		least := 1.0
		if len(s.Periods) == 2 || s.isSparse(p) && (len(steps) > 0 || !s.isEarly(p)) {
			least = grossStep
		}
		if step, clarity := s.stepAt(p, least); clarity > least {
			steps = append(steps, step)
			// Otherwise the same step, carried on by the ageing cohorts, would be found again in later periods.
			takeOut(step, s.Table)
		}
	}
	return steps
}

// isEarly reports whether a forecast may well take over at a period.
func (s seams) isEarly(p int) bool {
	const firstYears = 10
	return s.Periods[p-1].To < s.Periods[s.first-1].To+firstYears
}

// isSparse reports whether a period and the two before it are years apart.
func (s seams) isSparse(p int) bool { return p > 1 && min(s.apart(p), s.apart(p-1)) > 2 }

// apart is the number of years from the period before.
func (s seams) apart(p int) float64 { return s.Periods[p].Mid() - s.Periods[p-1].Mid() }

// clearestEarly has the clearest early step, however small. It is empty if the population is smooth.
func (s seams) clearestEarly() (clearest []series.PopulationStep) {
	const roundingOnly = 0.01
	most := roundingOnly
	for p := s.first; p < len(s.Periods) && s.isEarly(p); p++ {
		if p > s.first && s.isSparse(p) {
			continue
		}
		if step, clarity := s.stepAt(p, most); clarity > most {
			clearest, most = []series.PopulationStep{step}, clarity
		}
	}
	return clearest
}

// stepAt measures the change into a period twice: against the trend on both sides, which a large cohort upsets, and
// against the earlier cohorts carried forward, which an earlier revision upsets. The smaller counts. Clarity is the
// greatest step as a multiple of its limit. One that is no clearer than least is not worked out, and has none.
func (s seams) stepAt(p int, least float64) (step series.PopulationStep, clarity float64) {
	var continued []float64
	for _, w := range s.watched {
		limit, byTrend := w.limit+w.perYear*s.apart(p), s.beyondTrend(w.ages, p)
		if !(math.Abs(byTrend) > least*limit) {
			continue
		}
		if continued == nil {
			continued = s.continued(p)
		}
		byCohorts := math.Log(s.size(w.ages, p) / s.within(w.ages, continued))
		own := min(math.Abs(byTrend), math.Abs(byCohorts)) / limit
		if byTrend*byCohorts > 0 && own > max(clarity, least) {
			clarity, step.Ages, step.Size = own, w.ages, math.Expm1(byCohorts)
		}
	}
	if clarity > 0 {
		step.Before, step.After, step.Bands, step.Ratios = s.Periods[p-1], s.Periods[p], s.Ages, s.ratios(p, continued)
	}
	return step, clarity
}

// beyondTrend is the part of the log change into a period that lies outside the growth just before and just after.
// It is zero for a population too small to judge.
func (s seams) beyondTrend(ages series.AgeBand, p int) float64 {
	earlier, later := s.size(ages, p-1), s.size(ages, p)
	if max(earlier, later) < 5*fewestPeople {
		return 0
	}
	var before, after float64
	if p > 1 {
		before = math.Log(earlier/s.size(ages, p-2)) / s.apart(p-1)
		after = before
	}
	if p+1 < len(s.Periods) {
		after = math.Log(s.size(ages, p+1)/later) / s.apart(p+1)
	}
	across := math.Log(later/earlier) / s.apart(p)
	return (across - max(min(before, after), min(max(before, after), across))) * s.apart(p)
}

// size is the mean number of people.
func (s seams) size(ages series.AgeBand, p int) float64 {
	return s.within(ages, s.Population[p]) / float64(s.Periods[p].Years())
}

func (s seams) within(ages series.AgeBand, values []float64) (sum float64) {
	for a, band := range s.Ages {
		if ages.Contains(band) {
			sum += values[a]
		}
	}
	return sum
}

// continued is the size of each band in a period, if the population before it is extended.
func (s seams) continued(p int) []float64 {
	line := cohort.NewTimeline(series.Table{Ages: s.Ages, Periods: s.Periods[:p], Population: s.Population[:p]})
	line.Extend(s.Periods[p-1].To+1, s.Periods[p].To)
	return line.At(s.Periods[p].Mid())
}

func (s seams) ratios(p int, continued []float64) []float64 {
	ratios := slices.Repeat([]float64{1}, len(s.Ages))
	unborn := s.Periods[p].To - s.Periods[p-1].To
	for a, band := range slices.Backward(s.Ages) {
		size := s.size(band, p)
		switch {
		case band.From-s.Ages[0].From < unborn && a+1 < len(ratios) && band.Width() <= 5:
			// Only the forecast knows of later births, so the youngest are taken to step as the next older do.
			ratios[a] = ratios[a+1]
		case size > 0 && continued[a] > 0:
			ratios[a] = size / continued[a]
		}
	}
	return ratios
}

// takeOut divides the periods from a step on by its ratios, in place.
func takeOut(step series.PopulationStep, table series.Table) {
	for a, band := range table.Ages {
		ratio := step.RatioAt(band)
		for p, period := range table.Periods {
			if period.From >= step.After.From {
				table.Population[p][a] /= ratio
			}
		}
	}
}
