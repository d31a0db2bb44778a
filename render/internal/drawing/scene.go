package drawing

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"

	"oncocast/render/internal/chart"
)

// scene is one view of a figure, with the series that are shown at first. templates/scripts/scene.js follows the same rules.
type scene struct {
	Style
	view   chart.View
	traces []trace
	// positions are the indices of the view's X or Labels that are shown.
	positions []int
	log       bool
	accent    color.NRGBA
	// cautions go on a drawing that stands alone.
	cautions []string
}

// trace is a series with its looks.
type trace struct {
	chart.Series
	stroke
	label string
	// banded traces are drawn with their intervals, and a leading one has them in the legend.
	banded, leading bool
}

var dashes = [][]vg.Length{nil, {5, 3}, {1.5, 2}, {7, 2, 1.5, 2}}

func newScene(figure *chart.Figure, style Style) scene {
	s := scene{Style: style, view: chosenView(figure.Views, style.Show), accent: parseColour(cmp.Or(style.Accent, defaultAccent))}
	s.log = figure.Scale == chart.Log && s.view.Kind == chart.Lines
	s.view.Unit = fullUnit(figure, s.view)
	s.cautions = s.cautionsOf(cmp.Or(s.view.About, figure.About))
	picker := figure.Picker
	isShown := func(key string) bool {
		return key == "" || picker == nil || key == picker.Lead || slices.Contains(picker.Shown, key)
	}
	plain := 0
	for _, series := range s.view.Series {
		switch {
		case !isShown(series.Key):
		case series.Key != "" && picker != nil:
			s.traces = append(s.traces, s.picked(series, picker))
		default:
			s.traces = append(s.traces, s.own(series, plain))
		}
		if series.Role == "" {
			plain++
		}
	}
	for at := range max(len(s.view.Labels), len(s.view.X)) {
		if at >= len(s.view.Keys) || isShown(s.view.Keys[at]) {
			s.positions = append(s.positions, at)
		}
	}
	return s
}

func (s scene) cautionsOf(about *chart.About) (cautions []string) {
	if about == nil {
		return nil
	}
	for _, c := range about.Cautions {
		if c.Of != "" {
			c.Text = s.Words.Text("script.caution_of", "names", c.Of, "caution", c.Text)
		}
		cautions = append(cautions, c.Text)
	}
	return cautions
}

func chosenView(views []chart.View, show string) chart.View {
	filled := slices.DeleteFunc(slices.Clone(views), func(v chart.View) bool { return len(v.Series) == 0 })
	if len(filled) == 0 {
		return chart.View{}
	}
	at := slices.IndexFunc(filled, func(v chart.View) bool { return slices.Contains(strings.Fields(v.Key), show) })
	return filled[max(0, at)]
}

// fullUnit adds the settings of the switches, which paper lacks, unless the unit alone tells the view from the others.
func fullUnit(figure *chart.Figure, view chart.View) string {
	parts := []string{view.Unit}
	if !slices.ContainsFunc(figure.Views, func(other chart.View) bool { return other.Key != view.Key && other.Unit == view.Unit }) {
		return view.Unit
	}
	for i, value := range strings.Fields(view.Key) {
		for _, option := range figure.Switches[i].Options {
			if option.Value == value {
				parts = append(parts, option.Label)
			}
		}
	}
	return strings.Join(parts, " · ")
}

// nth uses dashes to tell series apart once the colours run out.
func nth(index int) stroke {
	return stroke{colour: seriesColours[index%len(seriesColours)], dash: dashes[index/len(seriesColours)%len(dashes)], width: 1.3}
}

// picked gives a series the colour of its option. Dashes tell apart the options that share one.
func (s scene) picked(series chart.Series, picker *chart.Picker) trace {
	t := trace{Series: series, label: series.Name, banded: true}
	at := slices.IndexFunc(picker.Options, func(o chart.Option) bool { return o.Value == series.Key })
	option, twins := picker.Options[at], 0
	for _, other := range picker.Options[:at] {
		if other.Colour == option.Colour && slices.Contains(picker.Shown, other.Value) {
			twins++
		}
	}
	t.label, t.stroke = option.Label, stroke{colour: s.accent, dash: dashes[twins%len(dashes)], width: 1.3}
	if option.Colour != chart.Accent {
		t.colour = seriesColours[option.Colour-1]
	}
	switch {
	case series.Key == picker.Lead:
		t.dash, t.width, t.leading = nil, 2, true
		return t
	case picker.Lead != "":
		t.dash, t.width, t.banded = dashes[(int(option.Colour)+twins+len(dashes)-1)%len(dashes)], 1, false
		return t
	case picker.Ordered:
		t.colour, t.dash = shades.at(option.Shade, chart.LastShade+1), nil
	}
	if series.Role == chart.Projected {
		t.dash = []vg.Length{3, 2}
	}
	return t
}

// own styles a series that no picker chooses. index counts those without a role.
func (s scene) own(series chart.Series, index int) trace {
	t := trace{Series: series, label: series.Name, banded: true}
	if t.label == "" && series.Role != "" {
		t.label = s.Words.Text("script." + string(series.Role))
	}
	plain := len(slices.DeleteFunc(slices.Clone(s.view.Series), func(other chart.Series) bool { return other.Role != "" }))
	switch {
	case series.Role == chart.Observed || series.Role == chart.Excluded:
		t.stroke, t.banded = stroke{colour: ink, width: 1}, false
		if s.view.Kind != chart.Lines {
			t.colour = mix(paper, neutral, 0.55)
		}
	case series.Role == chart.Projected:
		t.stroke, t.leading = stroke{colour: s.accent, width: 2}, true
	case series.Role == chart.Earlier:
		t.stroke = stroke{colour: seriesColours[1], dash: dashes[1], width: 1.3}
	case series.Role == chart.Assumed:
		t.stroke, t.banded = assumed(series.Scenario), false
	case plain > len(seriesColours):
		t.stroke = stroke{colour: orderedRamp.at(index, plain), width: 1.3}
	default:
		t.stroke = nth(index)
	}
	return t
}

// assumed takes colours from the last, as the accent and the other methods have the first ones.
func assumed(index int) stroke {
	return stroke{colour: seriesColours[len(seriesColours)-1-index%(len(seriesColours)-1)], dash: dashes[1+index%(len(dashes)-1)], width: 1.3}
}

// at is one of a trace's lists at a position of the view. It is NaN where the list has nothing.
func (t trace) at(list chart.Values, position int) float64 {
	index := position - t.From
	if index < 0 || index >= len(list) {
		return math.NaN()
	}
	return list[index]
}

func (t trace) isWithheld(position int) bool { return slices.Contains(t.Withheld, position) }

func (s scene) labelAt(position int) string {
	if position < len(s.view.Labels) {
		return s.view.Labels[position]
	}
	return s.plainNumber(s.view.X[position])
}

// plainNumber has no thousands separator, as it may be a year.
func (s scene) plainNumber(value float64) string {
	return strings.Replace(strconv.FormatFloat(value, 'g', 9, 64), ".", s.Numbers.Decimal, 1)
}

func known(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }
