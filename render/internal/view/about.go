package view

import (
	"slices"
	"strings"

	"oncocast/internal/series"
	"oncocast/render/internal/chart"
)

// figure completes a figure of this analysis. It is nil if no view has anything to show.
func (a Analysis) figure(f chart.Figure) *chart.Figure {
	labels := a.labels
	if labels == nil {
		labels = a.figureLabels()
	}
	about := labels.about
	f.Subject, f.Source, f.About = labels.subject, labels.source, &about
	if a.uncut != nil {
		about.Years = a.yearsCovered()
	}
	return unlessEmpty(f)
}

// figureLabels are what all the figures of an analysis say of themselves.
type figureLabels struct {
	subject, source string
	about           chart.About
}

func (a Analysis) figureLabels() *figureLabels {
	about := chart.About{
		Measure: a.word("name"), Sex: a.sex(a.Sex), Ages: a.ages(a.Result.Ages), Standard: a.standard(),
		Years: a.yearsCovered(), Notes: slices.Clip(nonEmpty(a.populationNote(), a.withheldNote())),
	}
	for _, caution := range a.withAllHistory().cautionsAway() {
		about.Cautions = append(about.Cautions, chart.Caution{Text: caution})
	}
	about.Cautions = slices.Clip(about.Cautions)
	return &figureLabels{a.Title(), a.credit(a.Dataset), about}
}

// cautionsAway are for a figure that is seen apart from its page: the page's cautions, and that a flat trend is only assumed.
func (a Analysis) cautionsAway() []string {
	if a.headline() == nil {
		return []string{a.Text("document.no_projection")}
	}
	return append(a.cautions(), nonEmpty(a.provisos().noTrend)...)
}

// historyFigure is figure for one that has no part of the headline's projection.
func (a Analysis) historyFigure(f chart.Figure) *chart.Figure {
	complete := a.figure(f)
	if complete != nil {
		complete.About.Years = a.Text("document.observed", "years", a.Years(observedYears(a.Result)))
		complete.About.Notes = nonEmpty(a.withheldNote())
	}
	return complete
}

func unlessEmpty(f chart.Figure) *chart.Figure {
	if !slices.ContainsFunc(f.Views, func(v chart.View) bool { return len(v.Series) > 0 }) {
		return nil
	}
	return &f
}

func (a Analysis) yearsCovered() string {
	r, headline := a.Result, a.headline()
	observed := a.Years(observedYears(r))
	if headline == nil {
		return a.Text("document.observed", "years", observed)
	}
	future := series.Period{From: r.Future[0].Period.From, To: r.Future[len(r.Future)-1].Period.To}
	return a.Text("document.observed_projected", "years", observed, "future", a.Years(future), "method", a.nameOf(headline.Method))
}

// aboutHistories lists what several analyses are of, and the years that they were observed in.
func (l Language) aboutHistories(digests []*Digest) *chart.About {
	each := func(fact func(*Digest) string) string {
		var facts []string
		for _, d := range digests {
			facts = appendNew(facts, fact(d))
		}
		return strings.Join(nonEmpty(facts...), "; ")
	}
	return &chart.About{
		Measure:  each(func(d *Digest) string { return l.measureWord(d.Dataset.Measure, "name") }),
		Sex:      each(func(d *Digest) string { return l.sex(d.Sex) }),
		Ages:     each(func(d *Digest) string { return l.ages(d.ages) }),
		Standard: each(func(d *Digest) string { return d.standard }),
		Years:    l.Text("document.observed", "years", l.Years(yearsObserved(digests))),
	}
}

// aboutProjections adds their projected years, and their cautions under the names that the figure gives them.
func (l Language) aboutProjections(digests []*Digest, name func(*Digest) string) *chart.About {
	about := l.aboutHistories(digests)
	var future series.Period
	var methods []string
	for _, d := range digests {
		for _, caution := range d.cautions {
			about.Cautions = append(about.Cautions, chart.Caution{Text: caution, Of: name(d), Key: d.key()})
		}
		for _, p := range d.track(d.mainQuantity()).projected {
			future = spanning(future, p.period)
		}
		if d.headline == "" {
			continue
		}
		methods = appendNew(methods, l.knownMethod(d.headline))
		if d.extended {
			about.Notes = appendNew(about.Notes, l.Text("annual.extended"))
		}
	}
	if len(methods) > 0 {
		about.Years = l.Text("document.observed_projected", "years", l.Years(yearsObserved(digests)), "future", l.Years(future), "method", l.List(methods))
	}
	return about
}

// aboutBlock is for a chart of the projected period of a block.
func (y Yearbook) aboutBlock(b block, digests []*Digest) *chart.About {
	about := y.aboutProjections(digests, func(d *Digest) string { return d.title })
	about.Ages, about.Years = y.ages(b.footing.ages), sentence(y.projectedLabel(b))
	if b.shows.baseline {
		about.Years = sentence(y.observedLabel(b)) + " " + about.Years
	}
	return about
}

func (l Language) credits(digests []*Digest) string {
	var credits []string
	for _, d := range digests {
		credits = appendNew(credits, l.credit(d.Dataset))
	}
	return strings.Join(nonEmpty(credits...), " ")
}

func yearsObserved(digests []*Digest) (years series.Period) {
	for _, d := range digests {
		years = spanning(spanning(years, d.periods[0]), d.periods[len(d.periods)-1])
	}
	return years
}

// spanning widens a span, which may be zero, to hold a period.
func spanning(span, period series.Period) series.Period {
	if span == (series.Period{}) {
		return period
	}
	return series.Period{From: min(span.From, period.From), To: max(span.To, period.To)}
}
