package view

import (
	"cmp"
	"slices"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/chart"
)

// timeline is the periods along an axis, in order.
type timeline []series.Period

// newTimeline adds periods where the given ones leave a gap, so that lines break there.
func newTimeline(periods []series.Period) timeline {
	periods = slices.Clone(periods)
	slices.SortFunc(periods, byMiddle)
	periods = slices.Compact(periods)
	t := make(timeline, 0, len(periods))
	for _, period := range periods {
		for len(t) > 0 && t[len(t)-1].To+1 < period.From {
			last := t[len(t)-1]
			t = append(t, series.Period{From: last.To + 1, To: min(last.To+last.Years(), period.From-1)})
		}
		t = append(t, period)
	}
	return t
}

func byMiddle(a, b series.Period) int { return cmp.Or(cmp.Compare(a.Mid(), b.Mid()), a.Compare(b)) }

func middle(period series.Period) float64 { return float64(period.From+period.To) / 2 }

func (t timeline) inYears() bool {
	return !slices.ContainsFunc(t, func(period series.Period) bool { return period.Years() > 1 })
}

// overlaps reports whether series with different periods share the axis.
func (t timeline) overlaps() bool {
	for i := 1; i < len(t); i++ {
		if t[i].From <= t[i-1].To {
			return true
		}
	}
	return false
}

func (t timeline) heading(l Language) string {
	if t.inYears() {
		return l.Text("column.year")
	}
	return l.Text("column.period")
}

func (t timeline) view(l Language, key, unit string, numbers chart.Format) chart.View {
	v := chart.View{Key: key, Kind: chart.Lines, Unit: unit, Format: numbers, XLabel: t.heading(l), Timeline: true}
	inYears := t.inYears()
	v.X = slices.Grow(v.X, len(t))
	for _, period := range t {
		v.X = append(v.X, middle(period))
		if !inYears || l.IsFiscal() {
			v.Labels = append(v.Labels, l.Years(period))
		}
	}
	return v
}

// point is a figure for a period. Its limits may be zero where they are not drawn.
type point struct {
	period series.Period
	compute.Range
	withheld bool
	// text is empty unless tables write the value in a way of its own.
	text string
}

// limits is the number of intervals that a series carries.
type limits int

const (
	noLimits limits = iota
	outerLimits
	bothLimits
)

// series lays points, which are in order, along the axis.
func (t timeline) series(role chart.Role, points []point, with limits) chart.Series {
	s := chart.Series{Role: role}
	if len(points) == 0 {
		return s
	}
	s.From = t.position(points[0].period, 0)
	length := t.position(points[len(points)-1].period, s.From+len(points)-1) - s.From + 1
	blank := chart.Blank(length * (1 + 2*int(with)))
	list := func(i int) chart.Values { return blank[i*length : (i+1)*length : (i+1)*length] }
	s.Values = list(0)
	if with >= outerLimits {
		s.Lower95, s.Upper95 = list(1), list(2)
	}
	if with == bothLimits {
		s.Lower80, s.Upper80 = list(3), list(4)
	}
	at := -1
	for i := range points {
		p := &points[i]
		at = t.position(p.period, s.From+at+1) - s.From
		s.Values[at] = p.Value
		if with >= outerLimits {
			s.Lower95[at], s.Upper95[at] = p.Lower95, p.Upper95
		}
		if with == bothLimits {
			s.Lower80[at], s.Upper80[at] = p.Lower80, p.Upper80
		}
		if p.withheld {
			s.Withheld = append(s.Withheld, s.From+at)
		}
		if p.text != "" {
			s.Texts = append(s.Texts, make([]string, at-len(s.Texts))...)
			s.Texts = append(s.Texts, p.text)
		}
	}
	return s
}

// position searches only if the period is not at the likely one.
func (t timeline) position(period series.Period, likely int) int {
	if likely < len(t) && t[likely] == period {
		return likely
	}
	at, _ := slices.BinarySearchFunc(t, period, byMiddle)
	return at
}

// startOf returns the observation just before a projection, for it to open from, or nil.
func startOf(projected, observed []point) chart.Values {
	for _, o := range slices.Backward(observed) {
		if len(projected) > 0 && o.period.To+1 == projected[0].period.From && !series.IsMissing(o.Value) {
			return chart.Values{middle(o.period), o.Value}
		}
	}
	return nil
}

func formatOf(q compute.Quantity) chart.Format {
	if q == compute.Cases {
		return chart.Count
	}
	return chart.Rate
}
