package assemble

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/note"
	"oncocast/internal/series"
)

// FuturePopulation is what becomes of a step between the observed population and its forecast.
type FuturePopulation string

// The choices, with the default first.
const (
	FutureCheck  FuturePopulation = "check"
	FutureRebase FuturePopulation = "rebase"
	FutureKeep   FuturePopulation = "keep"
)

// joinFuture checks that the future population carries on from the observed one, or makes it do so.
func (d *builder) joinFuture(s *series.Series, future layer) {
	switch {
	case d.display || d.failed() || s.RatesOnly || len(future) == 0:
	case d.set.futures != nil:
		d.rebaseLikeReference(s)
	case !d.inSameUnit(s, future):
	case d.Future == FutureRebase:
		d.rebase(s)
	default:
		for _, step := range populationSteps(s.Observed, s.Future, d.scope.Ages) {
			after, _ := future.find(step.After)
			if d.Future == FutureKeep {
				d.note(describeStep(step))
			} else {
				d.warnOfPopulation(after.at, note.Clauses(describeStep(step), note.New("population_step_remedy")))
			}
		}
	}
}

func describeStep(step series.PopulationStep) note.Note {
	size := note.Number("size", "%+.1f%%", 100*step.Size)
	if step.Ages == series.AllAges {
		return note.New("population_step", size, note.Text("before", step.Before), note.Text("years", step.After))
	}
	return note.New("population_group_step", note.Text("ages", step.Ages), size, note.Text("before", step.Before), note.Text("years", step.After))
}

// inSameUnit reports as an error a change that no population makes.
func (d *builder) inSameUnit(s *series.Series, future layer) bool {
	const impossibleFactor = 3
	before := s.Observed.Last()
	was := floats.Sum(s.Observed.Population[len(s.Observed.Periods)-1]) / float64(before.Years())
	for p, period := range s.Future.Periods {
		size := floats.Sum(s.Future.Population[p]) / float64(period.Years())
		// Years that only the scope has put into the future have counts to go with them.
		if period.From > d.lastCounted && min(was, size) > 0 && max(was/size, size/was) > impossibleFactor {
			d.errorf(future[p].at, "the population goes from %.0f in %v to %.0f in %v, so the two are not in the same unit; %s", was, before, size, period,
				unitRemedy(was/size, max(before.Years(), period.Years())))
			return false
		}
		before, was = period, size
	}
	return true
}

// unitRemedy takes the factor that the later population lacks, and the length of the longer period.
func unitRemedy(factor float64, years int) note.Note {
	near := func(to float64) bool { return math.Abs(math.Log(factor/to)) < math.Log(1.5) }
	scale := math.Pow(10, math.Round(math.Log10(factor)))
	switch {
	case years > 1 && (near(float64(years)) || near(1/float64(years))):
		return note.New("unit_of_period")
	case near(scale):
		return note.New("unit_scale", note.Number("scale", "%.10g", scale))
	}
	return note.New("unit_unknown")
}

// rebase takes out every step. If none in the first years is large enough for a warning, it takes the clearest there for the start of the forecast.
func (d *builder) rebase(s *series.Series) {
	d.rebased = populationSteps(s.Observed, s.Future, series.AllAges)
	all := newSeams(s.Observed, s.Future, series.AllAges)
	if len(d.rebased) == 0 || !all.isEarly(slices.Index(all.Periods, d.rebased[0].After)) {
		d.rebased = append(all.clearestEarly(), d.rebased...)
	}
	for _, step := range d.rebased {
		takeOut(step, s.Future)
		d.note(note.New("population_rebased", note.Text("years", step.After), note.Nested("step", describeStep(step))))
	}
}

// rebaseLikeReference scales a scenario's population as the data set's own is scaled, so that the two differ as their forecasts do.
func (d *builder) rebaseLikeReference(s *series.Series) {
	if d.Future != FutureRebase {
		return
	}
	reference := *d.set
	reference.futures = nil
	for _, step := range reference.Series(d.key, d.scope).rebased {
		takeOut(step, s.Future)
	}
}
