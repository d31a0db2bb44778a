package project

import (
	"slices"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// A projection is absurd if it lies further from "no trend" than real series do.
const (
	// The allowed multiple starts at baseMultiple and grows with the lead, up to largestMultiple.
	baseMultiple    = 2
	multiplePerYear = 0.4
	largestMultiple = 4
	// upperLimitMultiple is how much further out the upper 95% limit may lie.
	upperLimitMultiple = 10
	// A fall to under smallestShare is absurd where at least collapseCases were expected.
	smallestShare = 0.02
	collapseCases = 100
	// spareCases keep a rise from one case to three from counting as absurd.
	spareCases = 3
)

// noTrendLevel is what a period would hold without a trend: with the rates of the
// last five years, or with their counts.
type noTrendLevel struct {
	fewestCases, mostCases, highestRate float64
	lead                                float64
}

func (s *Simulator) withoutTrend(history series.Table) []noTrendLevel {
	sameRates := forecast.NewLevel(forecast.Pool(history, 5))
	sameCounts := forecast.NewLevel(forecast.Pool(history.PerYear(), 5))
	all := make([]noTrendLevel, len(s.future.Periods))
	for p, period := range s.future.Periods {
		byRates, byCounts := make([]float64, len(history.Ages)), make([]float64, len(history.Ages))
		spare := spareCases / float64(len(history.Ages))
		for a, personYears := range s.future.Population[p] {
			byRates[a] = sameRates.Rate(a)*personYears + spare
			byCounts[a] = sameCounts.Rate(a)*float64(period.Years()) + spare
		}
		cases1, rate1, _ := s.moments(p, byRates)
		cases2, rate2, _ := s.moments(p, byCounts)
		all[p] = noTrendLevel{min(cases1, cases2), max(cases1, cases2), max(rate1, rate2), period.Mid() - float64(history.Last().To+1)}
	}
	return all
}

func (s *Simulator) checkPlausible(outlooks []Outlook) error {
	for p, o := range outlooks {
		u, year := s.noTrend[p], note.Text("year", s.future.Periods[p])
		allowed := min(largestMultiple, baseMultiple+multiplePerYear*u.lead)
		times := func(value, usual float64) note.Arg { return note.FromCounts("times", "%.3g", value/usual) }
		cases, rate := o.CasesRange, o.StandardisedRange
		switch {
		case cases.Value > allowed*u.mostCases:
			return note.New("implausible_count", year, times(cases.Value, u.mostCases))
		case cases.Upper95 > upperLimitMultiple*allowed*u.mostCases:
			return note.New("unstable_count", year, times(cases.Upper95, u.mostCases))
		case rate.Value > allowed*u.highestRate:
			return note.New("implausible_rate", year, times(rate.Value, u.highestRate))
		case rate.Upper95 > upperLimitMultiple*allowed*u.highestRate:
			return note.New("unstable_rate", year, times(rate.Upper95, u.highestRate))
		case u.fewestCases >= collapseCases && o.Cases.Value < smallestShare*u.fewestCases:
			return note.New("implausible_fall", year, note.FromCounts("cases", "%.0f", o.Cases.Value), note.FromCounts("usual", "%.0f", u.fewestCases))
		}
	}
	return nil
}

// CheckKnown returns a forecast.Skip if the future has people at ages of which the history says nothing. No method can project those.
func CheckKnown(history, future series.Table) error {
	_, atRisk := forecast.Pool(history, 1)
	groups := series.FiveYearBands(history.Ages)
	known := series.Table{Ages: history.Ages, Population: series.Grid{atRisk}}.Regroup(groups).Population[0]
	for a, g := range series.BandIndex(history.Ages, groups) {
		// A single age at which nobody lived before takes the rate of its five-year group. One whose counts are blank cannot.
		blank := slices.ContainsFunc(history.Cases, func(row []float64) bool { return series.IsMissing(row[a]) })
		needed := slices.ContainsFunc(future.Population, func(row []float64) bool { return row[a] > 0 })
		if needed && atRisk[a] == 0 && (blank || known[g] == 0) {
			return forecast.Skipped("ages_unknown", note.Text("ages", history.Ages[a]))
		}
	}
	return nil
}
