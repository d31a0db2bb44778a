package config

import (
	"maps"
	"strconv"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/yamlnode"
)

// Settings are the keys that both defaults and an analysis take.
type Settings struct {
	compute.Settings
	// HeadlineOnly publishes the scores of the other methods, but not their figures.
	HeadlineOnly bool
	at           map[string]problem.Position
}

// Where returns the place at which a key was set, if it was.
func (s *Settings) Where(key string) (problem.Position, bool) {
	at, ok := s.at[key]
	return at, ok
}

func (s *Settings) clone() Settings { return Settings{s.Settings, s.HeadlineOnly, maps.Clone(s.at)} }

// fields leave a setting as it was if its value is bad.
func (s *Settings) fields() []yamlnode.Field {
	field := func(name string, read func(yamlnode.Node)) yamlnode.Field {
		return yamlnode.Optional(name, func(n yamlnode.Node) {
			s.at[name] = n.At()
			read(n)
		})
	}
	return []yamlnode.Field{
		field("horizon", horizonInto(&s.Horizon)),
		field("target_years", s.readTargetYears),
		field("baseline", s.readBaseline),
		field("age_groups", s.readAgeGroups),
		field("standard", s.readStandard),
		field("methods", s.readMethods),
		field("headline", s.readHeadline),
		field("detail", switchInto(&s.HeadlineOnly, "all", "headline")),
		field("ages", rangeInto(&s.Ages, series.AllAges, series.ParseAgeBand)),
		field("years", rangeInto(&s.Years, series.AllYears, series.ParsePeriod)),
		field("exclude", func(n yamlnode.Node) { s.Exclude = readExclusions(n) }),
		field("interventions", func(n yamlnode.Node) { s.Interventions = readYears(n) }),
		field("pandemic", switchInto(&s.IgnorePandemic, "auto", "ignore")),
		field("backtest", func(n yamlnode.Node) {
			n.Fields(yamlnode.Optional("origins", s.readOrigins), yamlnode.Optional("horizon", horizonInto(&s.BacktestHorizon)))
		}),
		field("trend", s.readTrend),
	}
}

// readTrend changes only the options that are named, so an analysis keeps the rest from the defaults.
func (s *Settings) readTrend(mapping yamlnode.Node) {
	var fields []yamlnode.Field
	for _, name := range s.Trend.OptionNames() {
		fields = append(fields, yamlnode.Optional(name, func(n yamlnode.Node) {
			if options, ok := parsed(n, func(text string) (compute.TrendOptions, error) { return s.Trend.With(name, text) }); ok {
				s.Trend = options
			}
		}))
	}
	mapping.Fields(fields...)
}

// switchInto reads one of two words, which stand for false and true.
func switchInto(target *bool, off, on string) func(yamlnode.Node) {
	return func(n yamlnode.Node) {
		if !n.Is(off) && !n.Is(on) {
			n.Mismatch(off + " or " + on)
			return
		}
		*target = n.Is(on)
	}
}

func horizonInto(target *int) func(yamlnode.Node) {
	return func(n yamlnode.Node) {
		if years, ok := n.Whole(1, compute.LongestHorizon); ok {
			*target = years
		}
	}
}

func rangeInto[T any](target *T, all T, parse func(string) (T, error)) func(yamlnode.Node) {
	return func(n yamlnode.Node) {
		if n.Is("all") {
			*target = all
		} else if value, ok := parsed(n, parse); ok {
			*target = value
		}
	}
}

func parsed[T any](n yamlnode.Node, parse func(string) (T, error)) (value T, ok bool) {
	text, ok := n.Text()
	if !ok {
		return value, false
	}
	value, err := parse(text)
	if err != nil {
		n.Errorf("%v", err)
	}
	return value, err == nil
}

func readExclusions(list yamlnode.Node) []int {
	var years []int
	for _, item := range list.Items() {
		if period, ok := parsed(item, series.ParsePeriod); ok {
			for year := period.From; year <= period.To; year++ {
				years = append(years, year)
			}
		}
	}
	return years
}

func (s *Settings) readOrigins(list yamlnode.Node) {
	if list.IsEmpty() {
		list.Mismatch("a list of years, or [] for no backtest")
		return
	}
	s.Origins = readYears(list)
}

// readYears is never nil.
func readYears(list yamlnode.Node) []int {
	years := []int{}
	for _, item := range list.Items() {
		if year, ok := item.Whole(series.AllYears.From, series.AllYears.To); ok {
			years = append(years, year)
		}
	}
	return years
}

func (s *Settings) readStandard(n yamlnode.Node) {
	switch {
	case n.IsList():
		n.Mismatch("a name, or weights by age such as {0-14: 31, 15-64: 62, 65+: 7}")
	case n.IsMapping():
		s.readWeights(n)
	default:
		if standard, ok := parsed(n, compute.NamedStandard); ok {
			s.Standard = standard
		}
	}
}

func (s *Settings) readWeights(mapping yamlnode.Node) {
	weights := map[series.AgeBand]float64{}
	entries := mapping.Entries()
	for _, entry := range entries {
		band, bandOK := parsed(entry.Key, series.ParseAgeBand)
		text, ok := entry.Value.Text()
		weight, err := strconv.ParseFloat(text, 64)
		_, repeated := weights[band]
		switch {
		case !ok || !bandOK:
		case err != nil || weight < 0:
			entry.Value.Mismatch("a weight of zero or more")
		case repeated:
			entry.Key.Errorf("ages %v already have a weight", band)
		default:
			weights[band] = weight
		}
	}
	if len(weights) < len(entries) {
		return
	}
	if standard, err := compute.CustomStandard(weights); err != nil {
		mapping.Errorf("%v", err)
	} else {
		s.Standard = standard
	}
}
