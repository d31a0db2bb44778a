// Package forecast defines what a projection method is, and holds what methods share.
//
// A Model is fitted to a history, and gives a Fitted. That can be stored, and asked for a Forecast of any Future.
package forecast

import (
	"math/rand/v2"

	"oncocast/internal/note"
	"oncocast/internal/series"
)

// Method is one entry in the table of methods. Its name, summary and source are under "method" in words.yaml.
type Method struct {
	ID    string
	Needs Needs
	// Traits cover every choice of options. A model that is an Optioned narrows them.
	Traits Traits
	// New returns a model with the default options.
	New func() Model
}

// Needs is the least history that a method works on, after exclusions.
type Needs struct {
	Years int
	// Periods counts the single years or longer periods that have data.
	Periods int
	// RatesSuffice says that the method also works on rates without counts.
	RatesSuffice bool
}

// Check returns a Skip if the task falls short.
func (n Needs) Check(task *Task) error {
	years, periods := task.History.Years(), len(task.History.Periods)
	switch {
	case task.RatesOnly && !n.RatesSuffice:
		return Skipped("needs_counts")
	case years < n.Years:
		return Skipped("needs_years", note.Whole("needed", n.Years), note.Whole("has", years))
	case periods < n.Periods:
		return Skipped("needs_periods", note.Whole("needed", n.Periods), note.Whole("has", periods))
	}
	return nil
}

// Traits are what the later stages must know of a method, in place of its id.
type Traits struct {
	// RepeatsYears is how many of the last years' observed figures the method can carry forward as they are.
	RepeatsYears int
	// ProjectsCounts says that the method continues counts, whatever the population does.
	ProjectsCounts bool
	// AssumesNoTrend says that the method holds rates or counts where they were, whatever they have done.
	AssumesNoTrend bool
	// Calibrated says that the method's limits were fitted to its errors on real data, so that a grade can rely on them.
	Calibrated bool
	// AddsUp says that the method projects a sum of series as the sum of their projections.
	AddsUp bool
}

// Model is a method with its options set.
type Model interface {
	Options() []Option
	// Fit returns a Skip if the method does not apply, and another error if it breaks.
	Fit(*Task) (Fitted, error)
}

// Optioned is a Model whose traits depend on its options.
type Optioned interface{ Traits() Traits }

// Fitted is all that a method keeps of a history. It passes through encoding/gob, so its
// type is registered there and its fields are exported. Project does not change it.
type Fitted interface {
	// Project returns a Skip if the method does not apply to this future, and another error if it breaks.
	Project(*Future) (Forecast, error)
}

// Forecast is a method's answer, by future period and age.
type Forecast struct {
	Expected series.Grid
	// Draw fills means with the next path of the Poisson means. A path holds parameter error and
	// future variation, correlated over years and ages. Shared code adds the Poisson noise.
	Draw func(rng *rand.Rand, means series.Grid)
	// Detail says what the method chose.
	Detail note.Note
	// Caution, if not zero, is a reason to doubt the figures.
	Caution note.Note
	// Diagnostics may be nil. It is called for the projection alone, not for backtests.
	Diagnostics func() []Diagnostic
}

// Skip is the reason that a method does not apply to a series.
type Skip struct{ Reason note.Note }

func (s Skip) Error() string { return s.Reason.String() }

func (s Skip) Unwrap() error { return s.Reason }

// Skipped is a Skip with a phrase of words.yaml.
func Skipped(key string, args ...note.Arg) error { return Skip{note.New(key, args...)} }
