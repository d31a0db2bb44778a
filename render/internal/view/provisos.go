package view

import (
	"math"
	"slices"
	"strconv"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
)

// assumed is the direction of a rate that the headline does not project.
const assumed compute.Direction = "assumed"

// assumesNoTrend reports whether the headline's change in rate is an assumption.
func (a Analysis) assumesNoTrend() bool { return a.Result.AssumesNoTrend(a.Result.Headline) }

// stepCautions have one for each break in the future population, and then say what those do to the count.
func (a Analysis) stepCautions() (cautions []string) {
	for _, step := range a.Result.PopulationSteps {
		key := "caution.population_group_step"
		if step.Ages == series.AllAges {
			key = "caution.population_step"
		}
		cautions = append(cautions, a.Text(key, "ages", a.ages(step.Ages), "size", format.Signed(a.Percent(step.Size, 1)), "before", a.Years(step.Before), "when", a.Years(step.After)))
	}
	const noticeable = 0.005
	effect := a.Result.StepEffect()
	if math.Abs(effect) >= noticeable {
		when := a.Years(a.Result.Future[a.lead()].Period)
		cautions[len(cautions)-1] += " " + a.say("caution.step_effect", "size", a.WholeChange(100*effect), "when", when)
	}
	return cautions
}

// beyondTested is empty unless the projection runs further than has been checked.
func (a Analysis) beyondTested() string {
	last := a.Result.LastTestedYear()
	if a.Result.Future[len(a.Result.Future)-1].Period.From <= last && a.Result.LeadYear() <= last {
		return ""
	}
	return a.Text("caution.beyond_tested", "year", strconv.Itoa(last), "years", a.whole(compute.TestedYears))
}

// provisos are caveats that go with the headline's figures in tables of several series. They name none, so that a table says each once.
type provisos struct {
	step, beyondTested, noTrend, unscored string
	// fellBack says that the author did not ask for a method without a trend. Tables and maps then give no change in rate.
	fellBack bool
}

func (a Analysis) provisos() (p provisos) {
	if a.headline() == nil {
		return p
	}
	p.beyondTested, p.fellBack = a.beyondTested(), a.Result.FellBackToNoTrend()
	p.unscored = a.unscoredProviso()
	if len(a.Result.PopulationSteps) > 0 {
		p.step = a.Text("proviso.population_step", "when", a.Years(a.Result.PopulationSteps[0].After))
	}
	if a.assumesNoTrend() {
		p.noTrend = a.Text("proviso.no_trend")
	}
	return p
}

// appendTo adds those that the notes lack.
func (p provisos) appendTo(notes []string) []string {
	for _, text := range nonEmpty(p.step, p.beyondTested, p.noTrend, p.unscored) {
		notes = appendNew(notes, text)
	}
	return notes
}

// withStep keeps a split of the change from crediting ageing with a step in the population.
func (l Language) withStep(split string, p provisos) string {
	if split == "" || p.step == "" {
		return split
	}
	return sentences(split, l.Text("proviso.split_step"))
}

// interventionNotes tell the years that a model could use from those after the data.
func (a Analysis) interventionNotes() (notes []string) {
	var past, idle []int
	for _, year := range a.Result.Interventions {
		if slices.ContainsFunc(a.Result.Observed, func(o compute.Observation) bool { return !o.Excluded && o.Period.To >= year }) {
			past = append(past, year)
		} else {
			idle = append(idle, year)
		}
	}
	if past != nil {
		notes = append(notes, a.Text("notes.interventions", "years", a.years(past)))
	}
	if idle != nil {
		notes = append(notes, a.Text("notes.idle_interventions", "years", a.years(idle)))
	}
	return notes
}

// rateChangeSinceLast is from the last observed year, unless the rate is only assumed.
func rateChangeSinceLast(d *Digest, an answer) figure {
	if d.provisos.fellBack {
		return unknown()
	}
	return an.rate.changeFrom(an.lastRate)
}

// leadBeyondTested is the proviso for a figure of the lead year alone.
func (d *Digest) leadBeyondTested() string {
	if d.reliability.Ungraded != compute.TooFar {
		return ""
	}
	return d.provisos.beyondTested
}
