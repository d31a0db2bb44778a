package config

import (
	"oncocast/internal/problem"
	"oncocast/internal/yamlnode"
)

// Publication is what may be published, and what was published before.
type Publication struct {
	// SuppressBelow is the least observed count that may be shown. Zero shows all.
	SuppressBelow int
	// Previous is the path of the last edition's projections.csv, or empty.
	Previous   string
	PreviousAt problem.Position
}

func (c *Config) publicationFields() []yamlnode.Field {
	const highestThreshold = 1000
	return []yamlnode.Field{
		yamlnode.Optional("suppress_below", func(n yamlnode.Node) { c.Publication.SuppressBelow, _ = n.Whole(0, highestThreshold) }),
		checkedText("previous", func(n yamlnode.Node, name string) {
			if name == "" {
				n.Mismatch("the path of the last edition's projections.csv")
				return
			}
			c.Publication.Previous, c.Publication.PreviousAt = c.path(name), n.At()
		}),
	}
}
