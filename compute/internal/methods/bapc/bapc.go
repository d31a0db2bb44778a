// Package bapc is the Bayesian age-period-cohort model of Riebler and Held (2017), fitted by
// a nested Laplace approximation (Rue, Martino and Chopin 2009).
package bapc

import (
	"math"
	"slices"
	"strings"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

const (
	// A second-order walk has its first step at the third period, and its size is learnt from the later ones.
	fewestPeriods = 3
	wantedPeriods = 5
	fewestCases   = 10
)

// Method is BAPC with the package's default priors.
var Method = forecast.Method{
	ID:    "bapc",
	Needs: forecast.Needs{Years: 5, Periods: fewestPeriods},
	New:   func() forecast.Model { return &model{window: 15} },
}

type model struct{ window int }

func (m *model) Options() []forecast.Option {
	return []forecast.Option{forecast.Single("window", &m.window, forecast.Whole(wantedPeriods, 100))}
}

func (m *model) Fit(task *forecast.Task) (forecast.Fitted, error) {
	return forecast.InFiveYearAges(task, m.fitGroups)
}

func (m *model) fitGroups(task *forecast.Task) (forecast.Fitted, error) {
	training := trainingWindow(task.History, m.window)
	err := checkEstimable(training)
	if err != nil {
		return nil, err
	}
	l := newLaplace(newDesign(training))
	peaks := l.findPeaks()
	mixture, err := l.integrate(peaks)
	if err != nil {
		return nil, err
	}
	return fitted{Training: training, Tree: newSearchTree(peaks, mixture), mixture: mixture}, nil
}

// trainingWindow keeps the latest periods that have a count, until they cover the years and are enough.
func trainingWindow(history series.Table, years int) series.Table {
	var kept []series.Period
	for p, period := range slices.Backward(history.Periods) {
		if len(kept) >= wantedPeriods && period.Years()/2 >= years {
			break
		}
		for a := range history.Ages {
			if history.Informative(p, a) {
				kept, years = append(kept, period), years-period.Years()
				break
			}
		}
	}
	return history.Where(func(p series.Period) bool { return slices.Contains(kept, p) })
}

// checkEstimable makes sure of a proper posterior. The level and the slopes by age and period
// have flat priors, so the cells with cases must fix a plane, or for one age group a line.
func checkEstimable(training series.Table) error {
	if n := len(training.Periods); n < fewestPeriods {
		return forecast.Skipped("needs_known_counts", note.Whole("needed", fewestPeriods), note.Whole("has", n))
	}
	type place struct{ period, age int }
	var withCases []place
	total := 0.0
	for p, row := range training.Cases {
		for a, cases := range row {
			if training.Informative(p, a) && cases > 0 {
				withCases, total = append(withCases, place{p, a}), total+cases
			}
		}
	}
	years := note.Text("years", training.YearRange())
	if total < fewestCases {
		return forecast.Skip{Reason: note.Revealing("few_cases_in", note.Whole("needed", fewestCases), years, note.Count("has", "%g", math.Floor(total)))}
	}
	first, last := withCases[0], withCases[len(withCases)-1]
	if first.period == last.period {
		return forecast.Skip{Reason: note.Revealing("cases_in_one_period", years)}
	}
	offLine := func(c place) bool {
		return (c.period-first.period)*(last.age-first.age) != (c.age-first.age)*(last.period-first.period)
	}
	if len(training.Ages) > 1 && !slices.ContainsFunc(withCases, offLine) {
		return forecast.Skip{Reason: note.Revealing("cases_in_few_ages", years)}
	}
	return nil
}

func describe(training series.Table, mixture []component) note.Note {
	var sd hyper
	for _, c := range mixture {
		for k := range sd {
			sd[k] += c.weight * math.Exp(-c.at[k]/2)
		}
	}
	return note.New("walk_deviations", note.Text("years", training.YearRange()),
		note.Number("age", "%.2g", sd[ageEffect]), note.Number("period", "%.2g", sd[periodEffect]),
		note.Number("cohort", "%.2g", sd[cohortEffect]), note.Number("cell", "%.2g", sd[cellEffect]))
}

// unseenAges warns of ages whose rates the model can only infer from their neighbours.
func unseenAges(training, future series.Table) note.Note {
	_, atRisk := forecast.Pool(training, 1)
	var unseen []string
	for a, band := range training.Ages {
		if atRisk[a] == 0 && slices.ContainsFunc(future.Population, func(row []float64) bool { return row[a] > 0 }) {
			unseen = append(unseen, band.String())
		}
	}
	if unseen == nil {
		return note.Note{}
	}
	return note.New("ages_inferred", note.Text("ages", strings.Join(unseen, ", ")), note.Text("years", training.YearRange()))
}
