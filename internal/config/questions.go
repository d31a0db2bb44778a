package config

import (
	"slices"

	"oncocast/internal/series"
	"oncocast/internal/yamlnode"
)

func (s *Settings) readTargetYears(list yamlnode.Node) {
	s.TargetYears = nil
	for _, item := range list.Items() {
		year, ok := item.Whole(series.AllYears.From, series.AllYears.To)
		if ok && slices.Contains(s.TargetYears, year) {
			item.Errorf("%d is listed twice", year)
		} else if ok {
			s.TargetYears = append(s.TargetYears, year)
		}
	}
}

// readBaseline takes "latest" for the default, so that an analysis can undo that of the defaults.
func (s *Settings) readBaseline(n yamlnode.Node) {
	if n.Is("latest") {
		s.Baseline = series.Period{}
		return
	}
	s.Baseline, _ = parsed(n, series.ParsePeriod)
}

func (s *Settings) readAgeGroups(list yamlnode.Node) {
	s.AgeGroups = nil
	for _, item := range list.Items() {
		group, ok := parsed(item, series.ParseAgeBand)
		if !ok {
			continue
		}
		err := series.CheckApart(append(slices.Clone(s.AgeGroups), group))
		switch {
		case group == series.AllAges:
			item.Errorf("%v is all ages, which are always given", group)
		case err != nil:
			item.Errorf("%v", err)
		default:
			s.AgeGroups = append(s.AgeGroups, group)
		}
	}
}
