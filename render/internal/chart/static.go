package chart

import (
	"fmt"
	"html"
	"html/template"
	"math"
	"slices"
	"strconv"
	"strings"

	"oncocast/render/internal/format"
)

// plane maps data to a drawing whose origin is at the top left.
type plane struct{ left, right, bottom, top, width, height float64 }

func (p plane) x(value float64) float64 { return p.width * (value - p.left) / (p.right - p.left) }
func (p plane) y(value float64) float64 { return p.height * (p.top - value) / (p.top - p.bottom) }

// step adds a command of a path, with the point that it goes to.
func (p plane) step(path []byte, command byte, x, y float64) []byte {
	path = strconv.AppendInt(append(path, command), int64(math.Round(p.x(x))), 10)
	return strconv.AppendInt(append(path, ' '), int64(math.Round(p.y(y))), 10)
}

func (p plane) dot(path []byte, x, y float64) []byte { return append(p.step(path, 'M', x, y), "h0"...) }

const usualPath = 1024

// line breaks where a value is not known. A lone value becomes a dot.
func (p plane) line(xs, ys Values) string {
	path := make([]byte, 0, usualPath)
	for i, y := range ys {
		switch {
		case !known(y):
		case i > 0 && known(ys[i-1]):
			path = p.step(path, 'L', xs[i], y)
		default:
			path = p.dot(path, xs[i], y)
		}
	}
	return string(path)
}

func (p plane) dots(xs, ys Values) string {
	path := make([]byte, 0, usualPath)
	for i, y := range ys {
		if known(y) {
			path = p.dot(path, xs[i], y)
		}
	}
	return string(path)
}

// band goes out along the upper limits, and back along the lower.
func (p plane) band(xs, lower, upper Values) string {
	var drawn []int
	for i := range min(len(lower), len(upper)) {
		if known(lower[i]) && known(upper[i]) {
			drawn = append(drawn, i)
		}
	}
	if len(drawn) == 0 {
		return ""
	}
	path := p.step(make([]byte, 0, usualPath), 'M', xs[drawn[0]], upper[drawn[0]])
	for _, i := range drawn[1:] {
		path = p.step(path, 'L', xs[i], upper[i])
	}
	for _, i := range slices.Backward(drawn) {
		path = p.step(path, 'L', xs[i], lower[i])
	}
	return string(append(path, 'Z'))
}

// opened puts a projection's start before its positions and before one of its lists of values.
func (s Series) opened(x, values Values) (xs, ys Values) {
	if len(s.Start) == 0 {
		return x[s.From:], values
	}
	return slices.Concat(s.Start[:1], x[s.From:]), slices.Concat(s.Start[1:], values)
}

// RoundStep is 1, 2 or 5 times a power of ten, and divides the span into at most that many parts.
func RoundStep(span, parts float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(span / parts))))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power*parts >= span {
			return multiple * power
		}
	}
	return 10 * power
}

// Fan draws a view's observations and the projection with the given key, as SVG.
// Text is placed by percentages, so that it keeps its size at any width.
func Fan(v View, lead, description string, numbers format.Numbers) template.HTML {
	series := slices.DeleteFunc(slices.Clone(v.Series), func(s Series) bool { return s.Key != "" && s.Key != lead })
	highest := 0.0
	for _, s := range series {
		highest = max(highest, largest(s.Values, s.Upper95))
	}
	if highest == 0 || len(v.X) == 0 {
		return ""
	}
	step := RoundStep(highest, 6)
	p := plane{left: v.X[0] - 0.5, right: v.X[len(v.X)-1] + 0.5, top: step * math.Ceil(highest/step), width: 1000, height: 1000}

	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg class="static" role="img" aria-label="%s">`, html.EscapeString(description))
	decimals := max(0, -int(math.Floor(math.Log10(step))))
	for tick := 0.0; tick*step <= p.top+step/2; tick++ {
		y := p.y(tick*step) / 10
		fmt.Fprintf(&svg, `<line class="rule" x2="100%%" y1="%.1f%%" y2="%.1[1]f%%"/><text x="-8" y="%.1[1]f%%" dy="4" text-anchor="end">%s</text>`,
			y, html.EscapeString(numbers.Fixed(tick*step, decimals)))
	}
	years := max(1, RoundStep(p.right-p.left, 7))
	for year := years * math.Ceil(p.left/years); year <= p.right; year += years {
		fmt.Fprintf(&svg, `<text x="%.1f%%" y="100%%" dy="20" text-anchor="middle">%.0f</text>`, p.x(year)/10, year)
	}
	for _, m := range v.Marks {
		p.writeMark(&svg, m)
	}
	svg.WriteString(`<svg viewBox="0 0 1000 1000" preserveAspectRatio="none">`)
	for _, s := range series {
		p.writeSeries(&svg, v.X, s)
	}
	return template.HTML(svg.String() + "</svg></svg>")
}

func (p plane) writeMark(svg *strings.Builder, m Mark) {
	from, to := max(0, p.x(m.From)/10), min(100, p.x(m.To)/10)
	label := html.EscapeString(m.Label)
	if m.Kind == MarkFuture {
		fmt.Fprintf(svg, `<rect class="future" x="%.1f%%" width="%.1f%%" height="100%%"/><text x="100%%" y="-8" text-anchor="end">%s</text>`, from, to-from, label)
		return
	}
	if m.Kind == MarkEvent {
		fmt.Fprintf(svg, `<line class="event" x1="%.1f%%" x2="%.1[1]f%%" y2="100%%"/>`, from)
	} else {
		fmt.Fprintf(svg, `<rect class="left-out" x="%.1f%%" width="%.1f%%" height="100%%"/>`, from, to-from)
	}
	fmt.Fprintf(svg, `<svg x="%.1f%%" y="100%%"><text transform="rotate(-90)" x="6" y="-4">%s</text></svg>`, from, label)
}

func (p plane) writeSeries(svg *strings.Builder, x Values, s Series) {
	path := func(class, shape string) { fmt.Fprintf(svg, `<path class="%s" d="%s"/>`, class, shape) }
	xs, ys := s.opened(x, s.Values)
	switch s.Role {
	case Projected:
		for _, limits := range [][2]Values{{s.Lower95, s.Upper95}, {s.Lower80, s.Upper80}} {
			_, lower := s.opened(x, limits[0])
			_, upper := s.opened(x, limits[1])
			path("band", p.band(xs, lower, upper))
		}
		path("projected", p.line(xs, ys))
	case Excluded:
		path("excluded", p.dots(xs, ys))
	default:
		path("observed", p.line(xs, ys))
	}
}

// Sparkline draws a history and its projection on an axis that starts at zero. It is a decoration beside the figures.
func Sparkline(x Values, observed, projected Series) template.HTML {
	highest := largest(observed.Values, projected.Values)
	if highest == 0 || len(x) < 2 {
		return ""
	}
	p := plane{left: x[0], right: x[len(x)-1], top: highest, width: 200, height: 60}
	return template.HTML(`<svg class="spark" viewBox="0 0 200 60" aria-hidden="true"><path class="observed" d="` +
		p.line(observed.opened(x, observed.Values)) + `"/><path class="projected" d="` + p.line(projected.opened(x, projected.Values)) + `"/></svg>`)
}
