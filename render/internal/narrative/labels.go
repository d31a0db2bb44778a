package narrative

import (
	"maps"
	"slices"

	"oncocast/internal/problem"
	"oncocast/render/internal/shortcode"
)

// checkLabels reports an id that is given twice, and a reference to one that is not given.
func checkLabels(all []*narrative, problems *problem.List) {
	var calls []shortcode.Call
	for _, n := range all {
		calls = append(calls, n.shortcodes...)
	}
	given := map[string]problem.Position{}
	for _, call := range calls {
		first, repeated := given[call.Label]
		if repeated {
			problems.Errorf(call.At, "the id %q is already given at %v", call.Label, first)
		} else if call.Label != "" {
			given[call.Label] = call.At
		}
	}
	for _, call := range calls {
		if _, known := given[call.Name]; call.IsReference() && !known {
			problems.Errorf(call.At, "%s (give a chart or table the option id=%s)", problem.Unknown("id", call.Name, slices.Sorted(maps.Keys(given))), call.Name)
		}
	}
}

// NeedsNumbers reports whether a page shows the number of any table or figure of the document.
func (c *Content) NeedsNumbers(path string) bool {
	on := c.pages[path]
	return on != nil && slices.ContainsFunc(on.placements, func(p *placement) bool {
		return slices.ContainsFunc(p.shortcodes, func(call shortcode.Call) bool { return call.IsReference() || call.Label != "" })
	})
}
