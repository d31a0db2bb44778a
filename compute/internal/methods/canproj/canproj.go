// Package canproj chooses a model and projects with it as the R package canproj
// does. Its users compare figures, so the package's quirks are kept.
package canproj

import (
	"encoding/gob"
	"slices"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/present"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// Method is the selector behind Canadian Cancer Statistics.
var Method = forecast.Method{
	ID:    "canproj",
	Needs: forecast.Needs{Years: 15, Periods: 15},
	New:   func() forecast.Model { return &model{request: automatic} },
}

const (
	// level is the significance level of every test that is not forced.
	level = 0.05
	// cutPerYear is how fast trends fade.
	cutPerYear   = 0.04
	longestYears = 30
	// Under rareCases a year in all, no model is fitted.
	rareCases = 3
)

// request is a value of the package's methods argument.
type request string

const (
	automatic    request = "auto"
	adpcPoisson  request = "nordpred"
	adpcNegBin   request = "adpc-nb"
	acPoisson    request = "ac-poi"
	acNegBin     request = "ac-nb"
	ageTrends    request = "age-trd-poi"
	ageTrendsNB  request = "age-trd-nb"
	commonTrend  request = "com-trd"
	ageOnly      request = "age-only"
	fiveYearMean request = "ave5"
)

// levels are the thresholds of the tests for trend and of fit. Forcing a model only moves them.
type levels struct{ trend, fit float64 }

func (r request) levels() levels {
	switch r {
	case adpcPoisson, acPoisson, ageTrends:
		return levels{1, 0}
	case adpcNegBin, acNegBin, ageTrendsNB:
		return levels{1, 1}
	case commonTrend:
		return levels{0, 1}
	case ageOnly:
		return levels{0, 0}
	default:
		return levels{level, level}
	}
}

type model struct{ request request }

func (m *model) Options() []forecast.Option {
	return []forecast.Option{forecast.Single("model", &m.request, forecast.OneOf(
		automatic, adpcPoisson, adpcNegBin, acPoisson, acNegBin, ageTrends, ageTrendsNB, commonTrend, ageOnly, fiveYearMean))}
}

func (m *model) Fit(task *forecast.Task) (forecast.Fitted, error) {
	history := task.History
	if history.Years() > len(history.Periods) {
		return nil, forecast.Skipped("needs_single_years")
	}
	fit := func(task *forecast.Task) (forecast.Fitted, error) {
		chosen, c, err := m.run(task)
		if err != nil {
			return nil, err
		}
		return fitted{chosen, history.Last().To, c.describe()}, nil
	}
	// The package keeps 85-89 apart from 90+.
	if !slices.ContainsFunc(history.Ages, func(band series.AgeBand) bool { return band.Width() < 5 }) {
		return fit(task)
	}
	return forecast.InFiveYearAges(task, fit)
}

func init() {
	gob.Register(fitted{})
	gob.Register(cohortRule{})
	gob.Register(trendRule{})
}

// fitted is the chosen model, under the package's limit on the horizon.
type fitted struct {
	Chosen   forecast.Fitted
	LastYear int
	Detail   note.Note
}

func (f fitted) Project(future *forecast.Future) (forecast.Forecast, error) {
	years := future.Last().To - f.LastYear
	if years > longestYears {
		return forecast.Forecast{}, forecast.Skipped("horizon_too_long", note.Whole("most", longestYears), note.Whole("wanted", years))
	}
	result, err := f.Chosen.Project(future)
	result.Detail = f.Detail
	return result, err
}

func (m *model) run(task *forecast.Task) (forecast.Fitted, *choices, error) {
	s := &selector{task: task, levels: m.request.levels(), choices: &choices{}}
	var fit func() (forecast.Fitted, error)
	switch m.request {
	case automatic:
		fit = s.selected
	case adpcPoisson, adpcNegBin:
		fit = s.ageDriftPeriodCohort
	case acPoisson, acNegBin:
		fit = s.ageCohort
	case fiveYearMean:
		fit = s.average
	default:
		fit = s.hybrid
	}
	chosen, err := fit()
	return chosen, s.choices, err
}

// selector runs one task, and records what it chooses.
type selector struct {
	task   *forecast.Task
	levels levels
	*choices
}

// scaled gives a threshold for incidence, or three fifths of it for mortality.
func (s *selector) scaled(threshold float64) float64 {
	if s.task.Measure == series.Mortality {
		return threshold * 3 / 5
	}
	return threshold
}

// cuts are nothing for the first uncut blocks, and then grow to the whole slope.
func cuts(width, uncut int) []float64 {
	all := make([]float64, uncut)
	for cut := 0.0; cut < 1; {
		cut += cutPerYear * float64(width)
		all = append(all, min(1, cut))
	}
	return all
}

func (s *selector) isRare() bool {
	yearly := forecast.NewLevel(forecast.Pool(s.task.History.PerYear(), 10))
	total := 0.0
	for a := range s.task.History.Ages {
		total += yearly.Rate(a)
	}
	return total < rareCases
}

func (s *selector) average() (forecast.Fitted, error) {
	s.model = averageModel
	return present.Rates.New().Fit(s.task)
}
