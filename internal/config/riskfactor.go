package config

import (
	"math"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/yamlnode"
)

func readRiskFactor(mapping yamlnode.Node, problems *problem.List) (f compute.RiskFactor) {
	mapping.Fields(
		yamlnode.Required("name", wordsInto(&f.Name)),
		yamlnode.Required("levels", func(n yamlnode.Node) { f.Levels = readLevels(n, problems) }),
		yamlnode.Optional("lag", func(n yamlnode.Node) { f.Lag, _ = n.Whole(0, LongestDelay) }),
		yamlnode.Required("source", wordsInto(&f.Source)),
	)
	return f
}

func wordsInto(target *string) func(yamlnode.Node) {
	return func(n yamlnode.Node) {
		words, ok := nameOf(n)
		if ok && words.text == "" {
			n.Mismatch("some words")
		}
		*target = words.text
	}
}

func readLevels(mapping yamlnode.Node, problems *problem.List) (levels []compute.ExposureLevel) {
	before := problems.Errors()
	names, values := namedEntries(mapping, "level")
	for i, value := range values {
		level := compute.ExposureLevel{Name: names[i]}
		value.Fields(
			yamlnode.Required("now", func(n yamlnode.Node) { level.Now = readPrevalence(n) }),
			yamlnode.Required("planned", func(n yamlnode.Node) { level.Planned = readPrevalence(n) }),
			yamlnode.Required("relative_risk", func(n yamlnode.Node) { level.RelativeRisk = readRatio(n) }),
		)
		levels = append(levels, level)
	}
	if problems.Errors() == before {
		sumToOne(mapping, "now", levels, func(l *compute.ExposureLevel) *float64 { return &l.Now })
		sumToOne(mapping, "planned", levels, func(l *compute.ExposureLevel) *float64 { return &l.Planned })
	}
	return levels
}

func readPrevalence(n yamlnode.Node) float64 {
	return readNumber(n, "a share from 0 to 1, such as 0.25 for 25%", func(share float64) bool { return 0 <= share && share <= 1 })
}

// sumToOne allows for shares that were rounded to a tenth of a percent, and scales them, as what is left over would pass for a change in risk.
func sumToOne(mapping yamlnode.Node, key string, levels []compute.ExposureLevel, share func(*compute.ExposureLevel) *float64) {
	const rounding = 0.0011
	sum := 0.0
	for i := range levels {
		sum += *share(&levels[i])
	}
	if math.Abs(sum-1) > rounding {
		mapping.Errorf("the prevalences under %s sum to %.6g, and must sum to 1; list every level, the unexposed too", key, sum)
		return
	}
	for i := range levels {
		*share(&levels[i]) /= sum
	}
}
