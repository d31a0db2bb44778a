package render

import (
	"slices"

	"oncocast/compute"
	"oncocast/render/internal/format"
)

type homeView struct {
	Narrative section
	Rows      []homeRow
	// Extended says that some row's count rests on an extended population.
	Extended bool
	Datasets []Dataset
}

type homeRow struct {
	Path, Title, Scope     string
	Observed, ObservedWhen string
	Projected              figure
	ProjectedWhen, Method  string
	Extended, RatesOnly    bool
	RateObserved           string
	RateProjected          figure
	Standard               string
}

func newHomeView(analyses []analysis, narrative section) homeView {
	view := homeView{Narrative: narrative}
	titles := map[string]int{}
	for _, a := range analyses {
		titles[a.title()+a.events()]++
	}
	for _, a := range analyses {
		row := newHomeRow(a)
		if titles[a.title()+a.events()] > 1 {
			row.Scope = joinKnown(row.Scope, a.Dataset.Name)
		}
		view.Rows, view.Extended = append(view.Rows, row), view.Extended || row.Extended
		if !slices.Contains(view.Datasets, a.Dataset) {
			view.Datasets = append(view.Datasets, a.Dataset)
		}
	}
	return view
}

func newHomeRow(a analysis) homeRow {
	row := homeRow{
		RatesOnly: a.result.RatesOnly, Path: a.path, Title: a.title(), Scope: joinKnown(capitalise(a.events()), describeAges(a.result.Ages)),
		Observed: format.Unknown, RateObserved: format.Unknown, RateProjected: figure{Value: format.Unknown},
		Standard: joinKnown(a.result.Standard, describeAges(a.result.StandardAges)),
	}
	if row.RatesOnly {
		row.Scope = joinKnown(capitalise(string(a.Dataset.Measure))+" rates", describeAges(a.result.Ages))
	}
	if latest, ok := a.latest(); ok {
		row.Observed, row.ObservedWhen, row.RateObserved = observedCount(latest), format.Span(latest.Period), format.Rate(latest.Standardised.Value)
	}
	if headline := a.headline(); headline != nil {
		end := len(a.result.Future) - 1
		last := headline.Projection.Predictions[end]
		row.Projected, row.ProjectedWhen, row.Method = projectedFigure(last, compute.Cases), format.Span(last.Period), headline.Method.Name
		row.RateProjected = projectedFigure(last, compute.Standardised)
		row.Extended = a.result.Future[end].Population == compute.Extended
	}
	return row
}
