package disclose

import (
	"slices"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/stages/disclose/rounding"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/result"
	"oncocast/internal/series"
)

// withheldWithin reports whether any of the marked age groups of a result overlaps some ages.
func withheldWithin(r *result.Result, marked []bool, ages series.AgeBand) bool {
	for g, band := range r.AgeGroups {
		if marked[g] && band.Overlap(ages) > 0 {
			return true
		}
	}
	return false
}

// screenAnswers follows screenAges. An age group is withheld if it has lately had small counts, and either its
// figures are small too or the method repeats what was observed. The others are rounded.
func screenAnswers(answers project.Answers, screen Screen, recent window, r *result.Result) project.Answers {
	if !slices.Contains(recent.ages, true) {
		return answers
	}
	repeats := screen.steps != nil
	safe := project.Answers{Cumulative: answers.Cumulative, Risk74: answers.Risk74}
	if repeats {
		safe.Cumulative, safe.Risk74 = blankAll(answers.Cumulative), blankAll(answers.Risk74)
	}
	for g, group := range answers.AgeGroups {
		small := slices.ContainsFunc(group.Cases, func(cases result.Range) bool { return cases.Value < float64(r.WithheldBelow) })
		if withheldWithin(r, recent.ages, r.AskedAges[g].Ages) && (repeats || small) {
			safe.AgeGroups = append(safe.AgeGroups, blankGroup(group))
			continue
		}
		first := group.Cases[0].Value
		safe.AgeGroups = append(safe.AgeGroups, project.AgeAnswers{
			Cases: roundAll(group.Cases, ageStep), Cumulative: roundAll(group.Cumulative, ageStep),
			Crude: roundLike(group.Crude, ageStep/first), Standardised: roundLike(group.Standardised, ageStep/first),
		})
	}
	return safe
}

func roundAll(figures []result.Range, step float64) []result.Range {
	figures = slices.Clone(figures)
	for i := range figures {
		figures[i] = rounding.Range(figures[i], step)
	}
	return figures
}

// roundLike rounds rates to about a share of the first.
func roundLike(figures []result.Range, share float64) []result.Range {
	if figures == nil {
		return nil
	}
	return roundAll(figures, rounding.StepAbove(share*figures[0].Value))
}

func blankAll(figures []result.Range) []result.Range {
	if figures == nil {
		return nil
	}
	return slices.Repeat([]result.Range{project.Unknown()}, len(figures))
}

func blankGroup(g project.AgeAnswers) project.AgeAnswers {
	return project.AgeAnswers{Cases: blankAll(g.Cases), Crude: blankAll(g.Crude), Standardised: blankAll(g.Standardised), Cumulative: blankAll(g.Cumulative)}
}

// screenParts keeps back what a sum's projection says of its parts' counts, which may be small or withheld though its own are not.
func (g *Gate) screenParts(r *result.Result, inDoubt []series.Period) {
	r.Future, r.Methods = slices.Clone(r.Future), slices.Clone(r.Methods)
	for p, future := range r.Future {
		r.Future[p].LeastObserved = 0
		if !future.PartlyObserved || future.LeastObserved >= g.threshold && !overlapsAny(future.Period, inDoubt) {
			continue
		}
		r.WithheldBelow = int(g.threshold)
		for i, m := range r.Methods {
			if methods.Traits(m.Method).AddsUp && m.Projection.Status == result.OK {
				r.Methods[i].Projection = blankPeriod(m.Projection, p)
			}
		}
		if p == r.PeriodOf(r.LeadYear()) {
			r.Sum.Cases, r.Sum.Parts = series.Missing(), nil
		}
	}
	// A published method may repeat a part's last count.
	if !r.Sum.AddsUp {
		r.Sum.Parts = nil
		if len(inDoubt) > 0 && r.Sum.Count > 0 && repeatsObserved(r.Methods[r.Headline]) {
			r.Sum.Cases = series.Missing()
		}
	}
	r.Sum.Obstacle, r.Sum.Mismatch = r.Sum.Obstacle.Screened(int(g.threshold)), r.Sum.Mismatch.Screened(int(g.threshold))
}

func overlapsAny(period series.Period, others []series.Period) bool {
	return slices.ContainsFunc(others, func(other series.Period) bool { return other.Overlap(period) > 0 })
}

// blankPeriod withholds a period's figures, and every cumulative one, as those hold it too.
func blankPeriod(fit result.Fit, p int) result.Fit {
	blankOne := func(figures []result.Range) []result.Range {
		figures = slices.Clone(figures)
		if figures != nil {
			figures[p] = project.Unknown()
		}
		return figures
	}
	none := project.Unknown()
	fit.Predictions = slices.Clone(fit.Predictions)
	fit.Predictions[p].Totals = result.Totals{Cases: none, Crude: none, Standardised: none, ByAge: blankAll(fit.Predictions[p].ByAge)}
	answers := project.Answers{Cumulative: blankAll(fit.Answers.Cumulative), Risk74: blankOne(fit.Answers.Risk74)}
	for _, group := range fit.Answers.AgeGroups {
		answers.AgeGroups = append(answers.AgeGroups, project.AgeAnswers{
			Cases: blankOne(group.Cases), Crude: blankOne(group.Crude), Standardised: blankOne(group.Standardised), Cumulative: blankAll(group.Cumulative),
		})
	}
	fit.Answers = answers
	return fit
}
