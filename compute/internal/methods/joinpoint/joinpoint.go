// Package joinpoint projects each age group's counts from the last segment of a
// joinpoint regression, as in Carioli's thesis.
package joinpoint

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/glm"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

var allLinks = []glm.Link{glm.Identity, glm.Log{}, glm.Power5, glm.Sqrt}

// The six methods differ only in their links, and in how they combine several.
var (
	Identity = method("identity", false, glm.Identity)
	Log      = method("log", false, glm.Log{})
	Power5   = method("power5", false, glm.Power5)
	Sqrt     = method("sqrt", false, glm.Sqrt)
	Hybrid   = method("hybrid", true, allLinks...)
	Average  = method("average", false, allLinks...)
)

func method(id string, leastAIC bool, links ...glm.Link) forecast.Method {
	return forecast.Method{
		ID:     "joinpoint-" + id,
		Needs:  forecast.Needs{Years: yearsToEnd + 1, Periods: fewestPoints},
		Traits: forecast.Traits{ProjectsCounts: true},
		New: func() forecast.Model {
			return &model{links: links, leastAIC: leastAIC, search: search{selection: byBIC, maxJoinpoints: 5, permutations: 999}}
		},
	}
}

type model struct {
	search
	links    []glm.Link
	leastAIC bool // or else the links are averaged
}

func (m *model) Options() []forecast.Option {
	return []forecast.Option{
		forecast.Single("selection", &m.selection, forecast.OneOf(byBIC, byPermutation)),
		forecast.Single("max_joinpoints", &m.maxJoinpoints, forecast.Whole(0, 5)),
		forecast.Single("permutations", &m.permutations, forecast.Whole(99, 99_999)),
	}
}

func (m *model) Fit(task *forecast.Task) (forecast.Fitted, error) {
	return forecast.InFiveYearAges(task, m.fitGroups)
}

func (m *model) fitGroups(task *forecast.Task) (forecast.Fitted, error) {
	segments, err := forecast.Shared(&task.Memo, fmt.Sprintf("joinpoint %+v", m.search), func() ([]*segment, error) { return m.lastSegments(task) })
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(segments, func(s *segment) bool { return s != nil }) {
		return nil, forecast.Skip{Reason: note.Revealing("few_cases_a_year", note.Whole("cases", sparseCases))}
	}
	groups := make([]group, len(segments))
	for a, s := range segments {
		if s == nil {
			continue
		}
		curves, err := m.curves(task, s)
		if err != nil {
			return nil, err
		}
		groups[a] = group{s, curves}
	}
	yearly := task.History.PerYear()
	return fitted{
		Groups: groups, Yearly: forecast.NewLevel(forecast.Pool(yearly, sparseYears)),
		TrendError: forecast.NewTrendError(yearly, forecast.SameSlope), Detail: m.describe(groups, yearly.Ages),
	}, nil
}

// curves returns the curves whose mean is the projection for one age group.
func (m *model) curves(task *forecast.Task, s *segment) ([]curve, error) {
	curves := make([]curve, len(m.links))
	aic := make([]float64, len(m.links))
	for i, link := range m.links {
		c, err := forecast.Shared(&task.Memo, s.key(link.String()), func() (curve, error) { return s.curve(link) })
		if err != nil {
			return nil, err
		}
		curves[i], aic[i] = c, c.aic
	}
	if m.leastAIC {
		return curves[floats.MinIdx(aic):][:1], nil
	}
	return curves, nil
}

func (m *model) describe(groups []group, ages []series.AgeBand) note.Note {
	var starts []note.Note
	var sparse []string
	for a, g := range groups {
		switch {
		case g.Segment == nil:
			sparse = append(sparse, ages[a].String())
		case m.leastAIC:
			starts = append(starts, note.New("segment_and_link", note.Text("ages", ages[a]), note.Text("year", g.Segment.FirstYear), note.Text("link", g.Curves[0].Link)))
		default:
			starts = append(starts, note.New("segment", note.Text("ages", ages[a]), note.Text("year", g.Segment.FirstYear)))
		}
	}
	detail := note.New("last_segments", note.Nested("selection", m.selection.label()), note.Nested("segments", note.Join(", ", starts...)))
	if len(sparse) == 0 {
		return detail
	}
	return note.Clauses(detail, note.New("ages_held_at_mean", note.Whole("years", sparseYears), note.Text("ages", strings.Join(sparse, ", "))))
}
