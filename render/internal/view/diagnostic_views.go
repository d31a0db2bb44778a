package view

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"oncocast/compute"
	"oncocast/internal/note"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/format"
)

func (a Analysis) diagnosticView(d compute.Diagnostic) chart.View {
	v := chart.View{
		Kind: chart.Lines, Unit: a.note(d.Heading), Format: chart.Number, Free: true,
		XLabel: a.Or("axis."+d.XLabel, d.XLabel), X: d.X, Timeline: d.XLabel == "year",
	}
	if v.Timeline {
		v.Marks = slices.DeleteFunc(a.marks(a.wholeTimeline()), func(m chart.Mark) bool {
			return len(d.X) == 0 || m.From < d.X[0]-1 || m.From > d.X[len(d.X)-1]
		})
	}
	if isSurface(d) {
		return a.asSurface(v, d)
	}
	v.Labels = a.positionNames(d.XLabel, d.X)
	for _, line := range d.Lines {
		values := chart.Rounded(line.Values)
		// Limits belong to the last line before them.
		last := &chart.Series{}
		if len(v.Series) > 0 {
			last = &v.Series[len(v.Series)-1]
		}
		switch {
		case line.Role == compute.Lower95:
			last.Lower95 = values
		case line.Role == compute.Upper95:
			last.Upper95 = values
		case line.Label.Key == "line_lower80":
			last.Lower80 = values
		case line.Label.Key == "line_upper80":
			last.Upper80 = values
		default:
			v.Add(chart.Series{Name: a.lineName(line.Label, line.Name), Values: values, Dots: line.Role == compute.Outliers})
		}
	}
	if len(v.Series) == 1 {
		v.Series[0].Name = v.Unit
	}
	return v
}

// lineName falls back on the name of a line that is a year. Symbols such as k(t) keep their case, and ages get their dash.
func (l Language) lineName(label note.Note, name string) string {
	name = cmp.Or(l.note(label), name)
	if strings.HasPrefix(label.Key, "line_") {
		return capitalise(name)
	}
	return strings.ReplaceAll(name, "-", "–")
}

// positionNames are the age groups or periods that a diagnostic has the middles of, or else the values to one decimal.
// They are nil where the values need no names.
func (a Analysis) positionNames(axis string, x []float64) []string {
	var middles []float64
	var names []string
	switch axis {
	case "age":
		middles = a.Result.MidAges()
		for _, group := range a.Result.AgeGroups {
			names = append(names, format.Span(group))
		}
	case "year":
		v := a.wholeTimeline().view(a.Language, "", "", chart.Number)
		middles, names = v.X, v.Labels
	}
	// Methods differ by half a year in where they put a middle.
	near := func(value, middle float64) bool { return math.Abs(value-middle) <= 0.5 }
	for first := range len(names) - len(x) + 1 {
		if slices.EqualFunc(x, middles[first:first+len(x)], near) {
			return names[first : first+len(x)]
		}
	}
	if !slices.ContainsFunc(x, func(value float64) bool { return value != math.Round(value) }) {
		return nil
	}
	names = make([]string, len(x))
	for i, value := range x {
		names[i] = a.position(value)
	}
	return names
}

// position has no thousands separator, as it may be a year.
func (l Language) position(value float64) string {
	return strings.Replace(strconv.FormatFloat(math.Round(10*value)/10, 'f', -1, 64), ".", l.Decimal, 1)
}

// asSurface puts years along the axis if each line is one, and else leaves a row for each line.
func (a Analysis) asSurface(v chart.View, d compute.Diagnostic) chart.View {
	v.Kind = chart.Heat
	all := make([]float64, 0, len(d.Lines)*len(d.X))
	var years chart.Values
	for _, line := range d.Lines {
		all = append(all, line.Values...)
		if line.Year != 0 {
			years = append(years, line.Year)
		}
	}
	rough, names := chart.Rough(all), a.positionNames(d.XLabel, d.X)
	if len(years) < len(d.Lines) {
		v.Labels = names
		v.Reserve(len(d.Lines))
		for i, line := range d.Lines {
			v.Add(chart.Series{Name: cmp.Or(a.lineName(line.Label, line.Name), strconv.Itoa(i+1)), Values: rough[i*len(d.X) : (i+1)*len(d.X)]})
		}
		return v
	}
	v.X, v.Labels, v.XLabel, v.Timeline = years, a.positionNames("year", years), a.Text("axis.year"), true
	v.Reserve(len(d.X))
	for row, x := range d.X {
		s := chart.Series{Name: a.position(x), Values: make(chart.Values, len(d.Lines))}
		if names != nil {
			s.Name = names[row]
		}
		for i := range d.Lines {
			s.Values[i] = rough[i*len(d.X)+row]
		}
		v.Add(s)
	}
	return v
}
