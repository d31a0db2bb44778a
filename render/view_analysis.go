package render

import (
	"fmt"
	"slices"

	"oncocast/compute"
	"oncocast/render/internal/format"
)

type analysisView struct {
	Scope              string
	Dataset            Dataset
	CountLabel, Events string
	PeriodLabel        string
	Standard           string
	Summary            homeRow
	Narratives         []section
	Headline           *compute.Method
	// Cautions are what a reader must know before trusting the headline.
	Cautions       []string
	PopulationNote string
	Chart          chartView
	Projection     []projectionRow
	Accuracy       accuracyView
	Trends         []trendRow
	Joinpoint      joinpointView
	Observed       []observedRow
	AgeRates       []ageRow
	Methods        []methodRow
	Notes          []string
}

type projectionRow struct {
	Period              string
	Cases, Standardised figure
}

type trendRow struct {
	Years  string
	Change figure
}

type observedRow struct {
	Period, Cases       string
	Excluded            bool
	Crude, Standardised figure
}

type ageRow struct {
	Ages, Cases, PersonYears string
	Rate                     figure
}

type methodRow struct {
	compute.Method
	Outcomes []string
}

func newAnalysisView(a analysis) analysisView {
	r := a.result
	view := analysisView{
		Scope:   "Cancer " + string(a.Dataset.Measure) + ", " + describeAges(r.Ages),
		Dataset: a.Dataset, CountLabel: a.countLabel(), Events: a.events(), PeriodLabel: "Year",
		Standard: r.Standard + " standard population, " + describeAges(r.StandardAges),
		Summary:  newHomeRow(a), Narratives: a.narratives,
		Cautions: a.cautions(), PopulationNote: a.populationNote(),
		Chart: newChartView(a), Accuracy: newAccuracyView(a), Joinpoint: newJoinpointView(r.Joinpoint),
		Notes: a.notes(), Methods: a.methodRows(),
	}
	if a.inPeriods() {
		view.PeriodLabel = "Period"
	}
	if headline := a.headline(); headline != nil {
		view.Headline = &headline.Method
		for _, p := range headline.Projection.Predictions {
			view.Projection = append(view.Projection, projectionRow{format.Span(p.Period), projectedFigure(p, compute.Cases), projectedFigure(p, compute.Standardised)})
		}
	}
	for _, t := range r.Trends {
		view.Trends = append(view.Trends, trendRow{format.Span(t.Years), changeFigure(t.Change)})
	}
	for _, o := range slices.Backward(r.Observed) {
		view.Observed = append(view.Observed, observedRow{format.Span(o.Period), observedCount(o), o.Excluded, rateFigure(o.Rate), rateFigure(o.Standardised)})
	}
	latest, _ := a.latest()
	for g, cell := range latest.ByAge {
		view.AgeRates = append(view.AgeRates, ageRow{format.Span(r.AgeGroups[g]), format.Count(cell.Cases), format.Fixed(cell.PersonYears, 0), rateFigure(cell.Rate)})
	}
	return view
}

func (a analysis) cautions() []string {
	var cautions []string
	headline := a.headline()
	if headline == nil {
		return []string{"No method gave a projection for this series. The reasons are under “What each method did”."}
	}
	if i := a.result.PassedOver; i >= 0 {
		first := a.result.Methods[i]
		cautions = append(cautions, fmt.Sprintf("%s is shown, because %s gave no projection (%s).", headline.Method.Name, first.Method.Name, first.Projection.Detail))
	}
	if caution := headline.Projection.Caution; caution != "" {
		cautions = append(cautions, headline.Method.Name+": "+caution+".")
	}
	return cautions
}

func (a analysis) notes() []string {
	var notes, excluded []string
	for _, note := range a.Notes {
		notes = append(notes, capitalise(note)+".")
	}
	for _, o := range a.result.Observed {
		if o.Excluded {
			excluded = append(excluded, format.Span(o.Period))
		}
	}
	if a.result.RatesOnly {
		notes = append(notes, "The data are rates without a population, so there are no counts, crude rates or confidence intervals.")
	}
	if len(excluded) > 0 {
		notes = append(notes, "Drawn, but neither fitted nor scored: "+format.List(excluded)+".")
	}
	return notes
}

func (a analysis) methodRows() []methodRow {
	var rows []methodRow
	for _, m := range a.result.Methods {
		outcome := capitalise(fitDetail(m.Projection)) + "."
		if m.Projection.Status != compute.OK {
			outcome = fmt.Sprintf("No projection (%s): %s.", m.Projection.Status, m.Projection.Detail)
		}
		row := methodRow{m.Method, []string{outcome}}
		for _, fit := range m.Backtests {
			if fit.Status != compute.OK {
				row.Outcomes = append(row.Outcomes, fmt.Sprintf("Backtest from %d %s: %s.", fit.Origin, fit.Status, fit.Detail))
			} else if fit.Caution != "" {
				row.Outcomes = append(row.Outcomes, fmt.Sprintf("Backtest from %d: %s.", fit.Origin, fit.Caution))
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func fitDetail(fit compute.Fit) string { return withCaution(fit.Detail, fit.Caution) }

func withCaution(detail, caution string) string {
	if caution != "" {
		return detail + "; caution: " + caution
	}
	return detail
}
