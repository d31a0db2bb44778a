package chart

import (
	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
)

// Frames are the ECharts options that all charts of a kind share. A report holds
// them once, and its script adds each figure's data and the reader's colours.
func Frames() map[Kind]map[string]any {
	lines, heat, bars, columns, boxes := charts.NewLine(), charts.NewHeatMap(), charts.NewBar(), charts.NewBar(), charts.NewBoxPlot()
	return map[Kind]map[string]any{
		Lines:   frame(&lines.RectChart, "value", "value", "axis"),
		Heat:    frame(&heat.RectChart, "category", "category", "item"),
		Bars:    frame(&bars.RectChart, "value", "category", "axis"),
		Columns: frame(&columns.RectChart, "category", "value", "axis"),
		Boxes:   frame(&boxes.RectChart, "value", "category", "axis"),
	}
}

func frame(c *charts.RectChart, xType, yType, trigger string) map[string]any {
	label := func() *opts.AxisLabel {
		return &opts.AxisLabel{Show: opts.Bool(true), FontSize: 12, HideOverlap: opts.Bool(true)}
	}
	c.SetGlobalOptions(
		charts.WithAnimation(false),
		charts.WithLegendOpts(opts.Legend{Show: opts.Bool(false)}),
		charts.WithTooltipOpts(opts.Tooltip{Show: opts.Bool(true), Trigger: trigger}),
		charts.WithGridOpts(opts.Grid{Left: "6", Right: "18", Top: "26", Bottom: "6", ContainLabel: opts.Bool(true)}),
		charts.WithXAxisOpts(opts.XAxis{Type: xType, NameLocation: "middle", NameGap: 28, AxisLabel: label()}),
		charts.WithYAxisOpts(opts.YAxis{Type: yType, AxisLabel: label()}),
	)
	c.Validate()
	return c.JSON()
}
