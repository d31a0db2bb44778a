package config

import (
	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/internal/yamlnode"
)

// Goal is an entry under goals.
type Goal struct {
	Choice
	compute.Goal
}

func (c *Config) readGoals(mapping yamlnode.Node) {
	names, values := namedEntries(mapping, "goal")
	for i, value := range values {
		g := &Goal{Goal: compute.Goal{Name: names[i], Ages: series.AllAges}}
		g.read(value, c,
			yamlnode.Optional("ages", rangeInto(&g.Ages, series.AllAges, series.ParseAgeBand)),
			yamlnode.Required("fall", func(n yamlnode.Node) {
				g.Fall = readNumber(n, "a percentage from 0 to under 100, such as 33.3 for a third fewer", func(percent float64) bool { return 0 <= percent && percent < 100 })
			}),
			yamlnode.Required("by", yearInto(&g.By)),
			yamlnode.Optional("from", yearInto(&g.From)),
		)
		c.Goals = append(c.Goals, g)
	}
}
