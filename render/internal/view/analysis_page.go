package view

import (
	"html/template"
	"strconv"
	"strings"

	"oncocast/compute"
	"oncocast/internal/edition"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/format"
	"oncocast/render/internal/table"
)

// AnalysisPage is the data of analysis.html. A chart or table is nil where the series cannot give it.
type AnalysisPage struct {
	Scope string
	// Site and Country are nil where the data do not name them.
	Site, Country             *Link
	DatasetNote               string
	Cautions, Summary         []string
	KeyFigures                []KeyFigure
	Charts                    AnalysisCharts
	Tables                    AnalysisTables
	TrendSummary, TestSummary string
	// PartsSummary is empty unless the series is a sum.
	PartsSummary string
	// WhatIf is nil unless a scenario or a goal concerns the series.
	WhatIf *WhatIf
	// Edition is nil unless the last edition had this analysis.
	Edition   *AnalysisEdition
	Fits      []Fit
	Notes     []string
	ByAgePath string
}

// AnalysisCharts are the charts of an analysis.
type AnalysisCharts struct {
	Projection, Ages, Cohorts, Curves, Heatmap, Joinpoint, Change, Backtest, Effects, Diagnostics *chart.Figure
}

// AnalysisTables are the tables of an analysis.
type AnalysisTables struct {
	Projection, Ages, Joinpoint, Change, Accuracy, Observed, Targets, AgeGroups, Parts *table.Table
}

// Fit says what a method chose, or why it gave no figures.
type Fit struct {
	ID, Name string
	Outcomes []string
}

// FitList is Fits as the entries of a description list, with links that lead through root.
// It is many times as quick as a template's loop over them.
func (p AnalysisPage) FitList(root string) template.HTML {
	var list strings.Builder
	for _, fit := range p.Fits {
		list.WriteString("\n<dt><a href=\"" + format.HTML(root+"methods.html#method-"+fit.ID) + `">` + format.HTML(fit.Name) + "</a></dt><dd>")
		for _, outcome := range fit.Outcomes {
			list.WriteString(format.HTML(outcome) + " ")
		}
		list.WriteString("</dd>")
	}
	return template.HTML(list.String())
}

// Page makes the whole page. previous is nil unless the last edition had this analysis.
func (a Analysis) Page(previous *edition.Comparison) AnalysisPage {
	a.labels = a.figureLabels()
	page := AnalysisPage{
		Scope: a.scope(), DatasetNote: a.Dataset.Note, Cautions: a.cautions(), Summary: a.summary(), KeyFigures: a.keyFigures(),
		Charts: AnalysisCharts{
			Projection: a.ProjectionChart(), Ages: a.AgesChart(), Cohorts: a.CohortsChart(), Curves: a.CurvesChart(), Heatmap: a.HeatmapChart(),
			Joinpoint: a.JoinpointChart(), Change: a.ChangeChart(), Backtest: a.BacktestChart(), Effects: a.EffectsChart(), Diagnostics: a.DiagnosticsChart(),
		},
		Tables: AnalysisTables{
			Projection: a.ProjectionTable(), Ages: a.AgesTable(), Joinpoint: a.JoinpointTable(),
			Change: a.ChangeTable(), Accuracy: a.AccuracyTable(), Observed: a.ObservedTable(),
			Targets: a.TargetsTable(), AgeGroups: a.AgeGroupsTable(), Parts: a.PartsTable(),
		},
		TrendSummary: a.trendSummary(), TestSummary: a.testSummary(), PartsSummary: a.partsSummary(), Edition: a.edition(previous),
		Fits: a.fits(), Notes: a.notes(), ByAgePath: a.ByAgePath, WhatIf: a.WhatIf(),
	}
	c := page.Charts
	chart.Finish(c.Projection, c.Ages, c.Cohorts, c.Curves, c.Heatmap, c.Joinpoint, c.Change, c.Effects)
	if a.SitePath != "" {
		page.Site = &Link{Text: a.Name(a.Site), Path: a.SitePath}
	}
	if a.CountryPath != "" {
		page.Country = &Link{Text: a.Name(a.Country), Path: a.CountryPath}
	}
	return page
}

// Lighter takes the analysis and its page to the next weight. Light changes only three parts, and keeps the others.
func (a Analysis) Lighter(page AnalysisPage, previous *edition.Comparison) (Analysis, AnalysisPage) {
	a.Weight++
	if a.Weight > Light {
		return a, a.Page(previous)
	}
	page.Charts.Backtest, page.Charts.Diagnostics, page.Fits = a.BacktestChart(), a.DiagnosticsChart(), a.fits()
	return a, page
}

func (a Analysis) fits() []Fit {
	var fits []Fit
	for _, m := range a.Result.Methods {
		outcomes := nonEmpty(sentence(a.note(m.Projection.DetailNote)), sentence(a.note(m.Projection.CautionNote)))
		if m.Projection.Status != compute.OK {
			outcomes = []string{a.Text("fit."+string(m.Projection.Status), "reason", a.note(m.Projection.DetailNote))}
		}
		for _, fit := range m.Backtests {
			origin := strconv.Itoa(fit.Origin)
			if fit.Status != compute.OK && fit.Detail != m.Projection.Detail {
				outcomes = append(outcomes, a.Text("fit.test_"+string(fit.Status), "origin", origin, "reason", a.note(fit.DetailNote)))
			} else if fit.Caution != "" && a.Weight == Full {
				outcomes = append(outcomes, a.Text("fit.test_caution", "origin", origin, "reason", a.note(fit.CautionNote)))
			}
		}
		fits = append(fits, Fit{m.Method.ID, a.nameOf(m.Method), outcomes})
	}
	return fits
}

func (a Analysis) withheldNote() string { return a.withheldBelow(a.Result.WithheldBelow) }

func (l Language) withheldBelow(threshold int) string {
	if threshold == 0 {
		return ""
	}
	return l.Text("notes.withheld", "threshold", l.whole(threshold))
}

func (a Analysis) notes() []string {
	r := a.Result
	var notes, excluded []string
	for _, note := range a.Notes {
		notes = append(notes, sentence(note))
	}
	notes = append(notes, a.sumNotes()...)
	if r.RatesOnly {
		notes = append(notes, a.Text("notes.rates_only"))
	}
	for _, o := range r.Observed {
		if o.Excluded {
			excluded = append(excluded, a.Years(o.Period))
		}
	}
	if len(excluded) > 0 {
		notes = append(notes, a.Text("notes.excluded", "years", a.List(excluded)))
	}
	for _, revision := range r.Revisions {
		notes = append(notes, a.Text("notes.revision", "year", strconv.Itoa(revision.Year), "name", a.term(revision.Name)))
	}
	notes = append(notes, a.interventionNotes()...)
	return append(notes, nonEmpty(a.withheldNote(), a.populationNote(), a.Text("notes.standard", "standard", a.standard()), a.credit(a.Dataset))...)
}
