package disclose

import (
	"slices"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/stages/disclose/rounding"
	"oncocast/compute/internal/stages/disclose/suppress"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/scenario"
	"oncocast/compute/internal/stages/result"
	"oncocast/internal/series"
)

// whatIfScreen judges scenarios and goals against a result that has otherwise passed the gate.
type whatIfScreen struct {
	*result.Result
	threshold float64
	// lost says that the headline that they were taken from is withheld, and repeats that it carries observed figures forward.
	lost, repeats bool
	// recent is what was withheld in the years whose mean a method may hold, and inBaseline what was in the baseline.
	recent, inBaseline window
	// inDoubt are the periods in which the counts of a part must stay undetermined, though they need not be small.
	inDoubt []series.Period
	// exact is the result before the gate, and doubt that of its counts.
	exact *result.Result
	doubt Doubt
}

// screenWhatIf replaces the scenarios and goals of safe, which is the copy of r that may be published.
func (g *Gate) screenWhatIf(r, safe *result.Result, pattern suppress.Pattern) {
	if r.Headline < 0 || len(r.Scenarios)+len(r.Needs) == 0 {
		return
	}
	headline := r.Methods[r.Headline]
	w := whatIfScreen{
		Result: safe, threshold: g.threshold, lost: safe.Headline != r.Headline, repeats: repeatsObserved(headline),
		recent: lookBack(safe, headline.Projection.Origin, heldYears), inBaseline: withheldIn(safe, safe.Baseline.Years), inDoubt: pattern.InDoubt,
		exact: r, doubt: pattern.Alternatives,
	}
	safe.Scenarios, safe.Needs = slices.Clone(r.Scenarios), slices.Clone(r.Needs)
	for i, s := range safe.Scenarios {
		safe.Scenarios[i] = w.scenario(s)
	}
	for i, n := range safe.Needs {
		safe.Needs[i] = w.need(n)
	}
}

// sensitive reports whether a scenario reaches, within some ages, counts that are small or withheld.
func (w whatIfScreen) sensitive(s result.Scenario, ages series.AgeBand) bool {
	baseline := w.baselineOf(s)
	partsHidden := s.LeastObserved < w.threshold || s.ByPart && slices.ContainsFunc(w.inDoubt, func(p series.Period) bool {
		return p.To > w.Last.To-heldYears || s.ReplacesTrend() && (s.Baseline == series.Period{} || s.Baseline.Overlap(p) > 0)
	})
	return slices.ContainsFunc(s.Changes, func(c scenario.Change) bool {
		shared := series.AgeBand{From: max(c.Ages.From, ages.From), To: min(c.Ages.To, ages.To)}
		hidden := withheldWithin(w.Result, w.recent.ages, shared) || c.Trend == scenario.InPlace && withheldWithin(w.Result, baseline.ages, shared)
		return c.Ages.Overlap(ages) > 0 && (hidden || partsHidden)
	})
}

// baselineOf takes any year for that of a baseline if the parts have different ones.
func (w whatIfScreen) baselineOf(s result.Scenario) window {
	if s.ReplacesTrend() && s.Baseline == (series.Period{}) {
		return withheldIn(w.Result, series.AllYears)
	}
	return withheldIn(w.Result, s.Baseline)
}

func (w whatIfScreen) scenario(s result.Scenario) result.Scenario {
	figures := s.Figures
	screened := s
	screened.Figures, screened.LeastObserved = project.Contrasts{}, 0
	screened.Obstacle = s.Obstacle.Screened(int(w.threshold))
	if figures.ByAges == nil {
		return screened
	}
	sensitive, anyWithheld := w.sensitive(s, series.AllAges), slices.Contains(w.recent.ages, true)
	// Such figures are observed counts times known numbers. Only those of a whole series hide each count among many.
	exposed := sensitive && (w.repeats || s.ReplacesTrend())
	selective := s.ByPart || slices.ContainsFunc(s.Changes, func(c scenario.Change) bool { return !c.Ages.Contains(w.Ages) })
	tooFew := func(c project.Contrast) bool { return c.LeastReached < w.threshold }
	screened.Withheld = w.lost || exposed && (selective || w.baselineOf(s).whole) || sensitive && selective && tooFew(figures.ByAges[0])
	if screened.Withheld {
		return screened
	}
	step := 0.0
	switch {
	case exposed || anyWithheld && w.repeats:
		step = rounding.StepAbove(w.threshold)
	case sensitive || anyWithheld:
		step = ageStep
	}
	screened.Screened = step > 0 || w.WithheldBelow > 0
	answers := w.Methods[w.Headline].Projection.Answers
	allAges := roundContrast(figures.ByAges[0], w.allAges(), step)
	if rates := w.ratesOf(s); exposed && rates.periods != nil {
		centred := newHeld(rates, w.exact, w.doubt).centre(figures.ByAges[0], w.Future, s.ReplacesTrend(), step)
		allAges = roundContrastLike(centred, w.allAges(), step, figures.ByAges[0].Cases[0].Value)
	}
	screened.Figures.ByAges = []project.Contrast{allAges}
	for g, c := range figures.ByAges[1:] {
		reference := answers.AgeGroups[g]
		if w.sensitive(s, w.AskedAges[g].Ages) && (exposed || tooFew(c)) {
			reference = blankGroup(reference)
		}
		screened.Figures.ByAges = append(screened.Figures.ByAges, roundContrast(c, reference, step))
	}
	screened.Figures.Risk74 = blankLike(roundLike(figures.Risk74, step/figures.ByAges[0].Cases[0].Value), answers.Risk74)
	if exposed {
		screened.Figures.Risk74 = blankAll(figures.Risk74)
	}
	return screened
}

// ratesOf is the observed periods whose rates a scenario rests on, if any.
func (w whatIfScreen) ratesOf(s result.Scenario) pool {
	if s.ReplacesTrend() {
		return w.baselineOf(s).pool
	}
	headline := w.exact.Methods[w.exact.Headline]
	return lookBack(w.Result, headline.Projection.Origin, repeatedYears(methods.Traits(headline.Method), expectedValues(headline.Projection))).pool
}

func (w whatIfScreen) allAges() project.AgeAnswers {
	return w.Methods[w.Headline].Projection.AllAges()
}

// roundContrast rounds cases to the step and rates likewise. It withholds whatever the reference does.
func roundContrast(c project.Contrast, reference project.AgeAnswers, step float64) project.Contrast {
	return roundContrastLike(c, reference, step, c.Cases[0].Value)
}

// roundContrastLike takes the rates' step from some first year's cases.
func roundContrastLike(c project.Contrast, reference project.AgeAnswers, step, firstCases float64) project.Contrast {
	counts := func(figures, like []result.Range) []result.Range { return blankLike(roundAll(figures, step), like) }
	rates := func(figures, like []result.Range) []result.Range {
		return blankLike(roundLike(figures, step/firstCases), like)
	}
	return project.Contrast{
		AgeAnswers: project.AgeAnswers{
			Cases: counts(c.Cases, reference.Cases), Cumulative: counts(c.Cumulative, reference.Cumulative),
			Crude: rates(c.Crude, reference.Crude), Standardised: rates(c.Standardised, reference.Standardised),
		},
		Averted: counts(c.Averted, reference.Cases), CumulativeAverted: counts(c.CumulativeAverted, reference.Cumulative),
	}
}

// blankLike changes figures in place.
func blankLike(figures, reference []result.Range) []result.Range {
	for p := range figures {
		if series.IsMissing(reference[p].Value) {
			figures[p] = project.Unknown()
		}
	}
	return figures
}

// need withholds a goal for ages that have a withheld cell, as the total of those ages is published nowhere else.
func (w whatIfScreen) need(n scenario.Need) scenario.Need {
	const percentStep = 0.1
	hidden := withheldWithin(w.Result, w.recent.ages, n.Ages) || withheldWithin(w.Result, w.inBaseline.ages, n.Ages)
	period := w.PeriodOf(n.By)
	if w.lost || hidden && (w.inBaseline.whole || !n.Ages.Contains(w.Ages)) || series.IsMissing(w.allAges().Cases[period].Value) {
		none := series.Missing()
		return scenario.Need{
			Goal: n.Goal, Period: n.Period, Withheld: true,
			BaselineCases: none, TargetCases: none, Projected: project.Unknown(), InPlace: none, OnTop: project.Unknown(),
		}
	}
	if hidden {
		n.Projected, _ = w.Answer(w.Headline, result.Question{Quantity: result.Cases, Ages: series.AllAges, Year: n.By})
		n.InPlace, n.OnTop = rounding.Nearest(n.InPlace, percentStep), rounding.Range(n.OnTop, percentStep)
	}
	return n
}
