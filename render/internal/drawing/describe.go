package drawing

import (
	"cmp"
	"slices"
	"strings"

	"oncocast/render/internal/chart"
	"oncocast/render/internal/format"
)

// Description is the alternative text: the title, the unit and the main figures.
func (d Drawing) Description(title string) string {
	const most = 10
	clauses := d.body.describe()
	if len(clauses) > most {
		more := d.Words.Text("document.alt.more", "count", d.Numbers.Fixed(float64(len(clauses)-most), 0))
		clauses = append(clauses[:most], more)
	}
	return d.Words.Text("document.alt.whole", "title", title, "unit", d.Unit(), "figures", strings.Join(clauses, "; "))
}

// valueText is as exact as the page's table of the chart.
func (s scene) valueText(value float64, role chart.Role) string {
	switch s.view.Format {
	case chart.Count:
		if role == chart.Projected || role == chart.Earlier || role == chart.Assumed {
			return s.Numbers.ProjectedCount(value)
		}
		return s.Numbers.Count(value)
	case chart.Rate:
		return s.Numbers.Rate(value)
	case chart.Percent:
		return s.Numbers.Percent(value/100, 1)
	case chart.Change:
		return s.Numbers.Change(value)
	}
	return s.tickText(format.Significant(value, 3))
}

func (s scene) textAt(t trace, position int) string {
	if t.isWithheld(position) {
		return s.Words.Text("script.withheld")
	}
	if i := position - t.From; i >= 0 && i < len(t.Texts) && t.Texts[i] != "" {
		return t.Texts[i]
	}
	return s.valueText(t.at(t.Values, position), t.Role)
}

// fullName tells a projection from the history that shares its label.
func (s scene) fullName(t trace) string {
	switch {
	case t.Key != "" && t.Name != "":
		return t.label + ", " + t.Name
	case t.Key != "" && t.Role != "":
		return t.label + ", " + s.Words.Text("script."+string(t.Role))
	}
	return cmp.Or(t.label, s.view.Unit)
}

func (l lines) describe() (clauses []string) {
	for _, t := range l.traces {
		filled := slices.DeleteFunc(slices.Clone(l.positions), func(at int) bool { return !known(t.at(t.Values, at)) })
		if len(filled) == 0 {
			continue
		}
		first, last := filled[0], filled[len(filled)-1]
		clauses = append(clauses, l.Words.Text("document.alt.line", "name", l.fullName(t),
			"first", l.textAt(t, first), "from", l.labelAt(first), "last", l.textAt(t, last), "to", l.labelAt(last)))
	}
	return clauses
}

// describe goes by position, which suits all but lines and heat maps.
func (s scene) describe() (clauses []string) {
	for _, at := range s.positions {
		var values []string
		for _, t := range s.traces {
			value := s.textAt(t, at)
			if len(s.traces) > 1 {
				value = s.Words.Text("document.alt.value", "value", value, "name", s.fullName(t))
			}
			values = append(values, value)
		}
		clauses = append(clauses, s.Words.Text("document.alt.bar", "name", s.labelAt(at), "values", strings.Join(values, ", ")))
	}
	return clauses
}

func (h heat) describe() []string {
	values := h.knownValues()
	if len(values) == 0 {
		return []string{h.Words.Text("script.withheld")}
	}
	return []string{h.Words.Text("script.range", "lower", h.valueText(slices.Min(values), ""), "upper", h.valueText(slices.Max(values), ""))}
}
