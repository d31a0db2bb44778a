package render

import (
	"slices"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
)

const (
	observedColour  = "#1d2733"
	projectedColour = "#0b63a8"
	trendColour     = "#b0246b"
	gridColour      = "#e4e8ec"
	labelColour     = "#55616e"
	// noValue is how ECharts is told of a gap.
	noValue = "-"
)

// chartView is embedded as JSON for assets/chart.js, where it has the type ChartData.
type chartView struct {
	Methods []chartMethod `json:"methods"`
	Panels  []chartPanel  `json:"panels"`
	// FirstFuture is the position on the time axis at which projections start.
	FirstFuture int  `json:"firstFuture"`
	HasExcluded bool `json:"-"`
}

type chartMethod struct {
	Name     string `json:"name"`
	Headline bool   `json:"-"`
}

// chartPanel is the chart of one quantity.
type chartPanel struct {
	Label   string `json:"-"`
	IsCount bool   `json:"isCount"`
	// Option has the history. The script fills its empty series from Projections.
	Option map[string]any `json:"option"`
	// Projections are indexed [method][period], each a value and its 80% and 95% limits.
	Projections [][][5]float64 `json:"projections"`
}

func newChartView(a analysis) chartView {
	axis := timeAxis(a.result)
	view := chartView{Methods: []chartMethod{}, FirstFuture: len(axis) - len(a.result.Future)}
	view.HasExcluded = slices.ContainsFunc(a.result.Observed, func(o compute.Observation) bool { return o.Excluded })
	var projected []compute.Fit
	for i, m := range a.result.Methods {
		if m.Projection.Status == compute.OK {
			view.Methods = append(view.Methods, chartMethod{m.Method.Name, i == a.result.Headline})
			projected = append(projected, m.Projection)
		}
	}
	for _, p := range []struct {
		quantity    compute.Quantity
		label, unit string
	}{
		{compute.Cases, capitalise(a.events()), a.countLabel()},
		{compute.Standardised, "Standardised rate", "Standardised rate per 100,000"},
		{compute.Crude, "Crude rate", "Crude rate per 100,000"},
	} {
		if !slices.Contains(quantities(a.result), p.quantity) {
			continue
		}
		panel := chartPanel{Label: p.label, IsCount: p.quantity == compute.Cases, Projections: [][][5]float64{}, Option: chartOption(a.result, axis, p.quantity, p.unit)}
		for _, fit := range projected {
			panel.Projections = append(panel.Projections, chartRows(fit, p.quantity))
		}
		view.Panels = append(view.Panels, panel)
	}
	return view
}

// timeAxis fills gaps in the history, as the axis must be of categories for bands to stack.
func timeAxis(r *compute.Result) []series.Period {
	var axis []series.Period
	for i, o := range r.Observed {
		if i > 0 {
			for from := r.Observed[i-1].Period.To + 1; from < o.Period.From; from += o.Period.Years() {
				axis = append(axis, series.Period{From: from, To: min(from+o.Period.Years(), o.Period.From) - 1})
			}
		}
		axis = append(axis, o.Period)
	}
	for _, f := range r.Future {
		axis = append(axis, f.Period)
	}
	return axis
}

// chartRows stops at the first figure that is not known.
func chartRows(fit compute.Fit, q compute.Quantity) [][5]float64 {
	rows := [][5]float64{}
	for _, p := range fit.Predictions {
		r := p.Of(q)
		row := [5]float64{r.Value, r.Lower80, r.Upper80, r.Lower95, r.Upper95}
		if slices.ContainsFunc(row[:], series.IsMissing) {
			break
		}
		for i, value := range row {
			row[i] = format.Significant(shown(value, q, p.Period), 6)
		}
		rows = append(rows, row)
	}
	return rows
}

func chartOption(r *compute.Result, axis []series.Period, q compute.Quantity, unit string) map[string]any {
	labels := make([]string, len(axis))
	fitted, excluded := make([]opts.LineData, len(axis)), make([]opts.LineData, len(axis))
	for i, period := range axis {
		labels[i], fitted[i].Value, excluded[i].Value = format.Span(period), noValue, noValue
		if o, ok := r.Observation(period); ok && !series.IsMissing(o.Value(q)) {
			point := opts.LineData{Value: format.Significant(shown(o.Value(q), q, period), 7), Name: observedText(o, q)}
			if o.Excluded {
				excluded[i] = point
			} else {
				fitted[i] = point
			}
		}
	}
	chart := charts.NewLine()
	label := &opts.AxisLabel{Color: labelColour, FontSize: 13, HideOverlap: opts.Bool(true)}
	chart.SetGlobalOptions(
		charts.WithAnimation(false),
		charts.WithLegendOpts(opts.Legend{Show: opts.Bool(false)}),
		charts.WithTooltipOpts(opts.Tooltip{Show: opts.Bool(true), Trigger: "axis"}),
		charts.WithTitleOpts(opts.Title{Title: unit, TitleStyle: &opts.TextStyle{Color: labelColour, FontSize: 13, FontWeight: "normal"}}),
		charts.WithGridOpts(opts.Grid{Left: "4", Right: "16", Top: "40", Bottom: "4", ContainLabel: opts.Bool(true)}),
		charts.WithXAxisOpts(opts.XAxis{Type: "category", AxisLabel: label}),
		charts.WithYAxisOpts(opts.YAxis{Type: "value", Min: 0, AxisLabel: label, SplitLine: &opts.SplitLine{LineStyle: &opts.LineStyle{Color: gridColour}}}),
	)
	chart.SetXAxis(labels)
	addBand(chart, "95", 0.14)
	addBand(chart, "80", 0.22)
	addLine(chart, "projected", nil, opts.LineChart{Symbol: "none"}, opts.LineStyle{Color: projectedColour, Width: 2.5})
	addLine(chart, "observed", fitted, opts.LineChart{Symbol: "circle", SymbolSize: 4}, opts.LineStyle{Color: observedColour, Width: 1.5})
	addLine(chart, "excluded", excluded, opts.LineChart{Symbol: "emptyCircle", SymbolSize: 8}, opts.LineStyle{Color: labelColour, Opacity: opts.Float(0)})
	if q == compute.Standardised && r.Joinpoint.Status == compute.OK {
		addLine(chart, "trend", trendPoints(r, axis), opts.LineChart{Symbol: "none", ConnectNulls: opts.Bool(true)}, opts.LineStyle{Color: trendColour, Width: 2})
	}
	chart.Validate()
	return chart.JSON()
}

func observedText(o compute.Observation, q compute.Quantity) string {
	if q == compute.Cases {
		return observedCount(o)
	}
	rate := rateFigure(o.Rate)
	if q == compute.Standardised {
		rate = rateFigure(o.Standardised)
	}
	return rate.Value + " (95% CI " + rate.Interval95 + ")"
}

func addLine(chart *charts.Line, id string, data []opts.LineData, shape opts.LineChart, style opts.LineStyle, more ...charts.SeriesOpts) {
	chart.AddSeries(id, data, append(more,
		charts.WithSeriesId(id), charts.WithLineChartOpts(shape), charts.WithLineStyleOpts(style), charts.WithItemStyleOpts(opts.ItemStyle{Color: style.Color}))...)
}

// addBand stacks the interval's width on an invisible line at its lower limit.
func addBand(chart *charts.Line, level string, opacity float32) {
	shape, hidden := opts.LineChart{Symbol: "none", Stack: level}, opts.LineStyle{Opacity: opts.Float(0)}
	addLine(chart, "lower"+level, nil, shape, hidden)
	addLine(chart, "width"+level, nil, shape, hidden, charts.WithAreaStyleOpts(opts.AreaStyle{Color: projectedColour, Opacity: opts.Float(opacity)}))
}
