package drawing

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"

	"oncocast/render/internal/chart"
)

const plotHeight vg.Length = 190

// lines draws series along an axis, with their intervals as bands.
type lines struct{ scene }

func (lines) height() vg.Length { return plotHeight }

func (l lines) legend() (keys []key) {
	traces := slices.Clone(l.traces)
	rank := func(t trace) int {
		if t.Key == "" || t.leading {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(traces, func(a, b trace) int { return cmp.Compare(rank(a), rank(b)) })
	for _, t := range traces {
		k := key{t.label, lineShape, t.stroke}
		if t.Role == chart.Excluded {
			k.shape = ringShape
		} else if t.Dots {
			k.shape = dotShape
		}
		keys = withKey(keys, k)
		if rank(t) > 0 || !t.banded {
			continue
		}
		outer := mix(paper, t.colour, bandStrength)
		if len(t.Lower80) > 0 {
			keys = withKey(keys, key{l.intervalLabel("80"), areaShape, stroke{colour: mix(outer, t.colour, bandStrength)}})
		}
		if len(t.Lower95) > 0 {
			keys = withKey(keys, key{l.intervalLabel("95"), areaShape, stroke{colour: outer}})
		}
	}
	if l.log && slices.ContainsFunc(traces, func(t trace) bool { return slices.Contains(t.Values, 0) }) {
		keys = append(keys, key{l.Words.Text("script.zero_on_log"), zeroShape, stroke{colour: muted}})
	}
	return keys
}

func (l lines) valueAxis() axis {
	var values []float64
	for _, t := range l.traces {
		values = append(values, t.Values...)
		if t.banded {
			values = slices.Concat(values, t.Lower95, t.Upper95)
		}
	}
	if l.view.Target != nil {
		values = append(values, l.view.Target.Value)
	}
	if l.log {
		return logAxis(values)
	}
	return linearAxis(values, l.view.Free, 6)
}

func (l lines) footAxis() axis {
	var used []float64
	for at, x := range l.view.X {
		if l.view.Timeline || slices.ContainsFunc(l.traces, func(t trace) bool { return known(t.at(t.Values, at)) }) {
			used = append(used, x)
		}
	}
	if len(used) == 0 {
		return axis{most: 1}
	}
	first, last := used[0], used[len(used)-1]
	room := max(0.5, (last-first)/60)
	a := axis{least: first - room, most: last + room}
	a.ticks = multiples(max(1, chart.RoundStep(a.most-a.least, 9)), a.least, a.most)
	return a
}

func (l lines) draw(p pen, area vg.Rectangle) {
	x, y := l.footAxis(), l.valueAxis()
	frame := l.frame(area, normal.widest(l.tickTexts(y)))
	x.from, x.to = frame.Min.X, frame.Max.X
	y.from, y.to = frame.Min.Y, frame.Max.Y
	var labels []footLabel
	for _, tick := range x.ticks {
		labels = append(labels, footLabel{l.plainNumber(tick), x.place(tick)})
	}
	l.shadeMarks(p, frame, x.place)
	l.drawValues(p, frame, y)
	l.drawFoot(p, frame, labels)
	l.labelMarks(p, frame, x.place)
	on := plane{l.view.X, x, y}
	for _, t := range l.traces {
		if t.banded {
			on.drawBand(p, t, t.Lower95, t.Upper95)
			on.drawBand(p, t, t.Lower80, t.Upper80)
		}
	}
	traces := slices.Clone(l.traces)
	slices.SortStableFunc(traces, func(a, b trace) int { return cmp.Compare(a.width, b.width) })
	for _, t := range traces {
		on.drawLine(p, t)
	}
}

// plane puts the values of a view on paper.
type plane struct {
	positions chart.Values
	x, y      axis
}

// stretches gives a list's points, broken where drawn says that there is a gap.
func (on plane) stretches(t trace, list chart.Values, drawn func(index int) bool) [][]vg.Point {
	runs := [][]vg.Point{nil}
	if len(t.Start) == 2 && known(t.Start[1]) {
		runs[0] = []vg.Point{pt(on.x.place(t.Start[0]), on.y.place(t.Start[1]))}
	}
	for i, value := range list {
		last := len(runs) - 1
		if drawn(i) {
			runs[last] = append(runs[last], pt(on.x.place(on.positions[t.From+i]), on.y.place(value)))
		} else if !t.Sparse || t.isWithheld(t.From+i) {
			runs = append(runs, nil)
		}
	}
	return slices.DeleteFunc(runs, func(run []vg.Point) bool { return len(run) == 0 })
}

func (on plane) drawBand(p pen, t trace, lower, upper chart.Values) {
	if len(lower) == 0 || len(lower) != len(upper) {
		return
	}
	drawn := func(i int) bool { return known(lower[i]) && known(upper[i]) }
	below := on.stretches(t, lower, drawn)
	for i, above := range on.stretches(t, upper, drawn) {
		// A single period has no area, and is drawn as a bar.
		if len(above) == 1 {
			p.box(translucent(t.colour), above[0].X-3, below[i][0].Y, above[0].X+3, above[0].Y)
			continue
		}
		slices.Reverse(below[i])
		p.fill(translucent(t.colour), polygon(slices.Concat(above, below[i])...))
	}
}

func (on plane) drawLine(p pen, t trace) {
	drawn := func(i int) bool { return known(t.Values[i]) && (t.Values[i] > 0 || !on.y.log) }
	for i, value := range t.Values {
		if value == 0 && on.y.log {
			p.zero(t.colour, pt(on.x.place(on.positions[t.From+i]), on.y.from))
		}
	}
	for _, run := range on.stretches(t, t.Values, drawn) {
		switch {
		case t.Role == chart.Excluded:
			p.rings(t.colour, run...)
		case t.Dots || len(run) == 1:
			p.fill(t.colour, circles(1.8, run...))
		case t.Role == chart.Observed && t.Key == "":
			p.line(t.stroke, run...)
			p.fill(t.colour, circles(1.3, run...))
		default:
			p.line(t.stroke, run...)
		}
	}
}
