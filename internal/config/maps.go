package config

import (
	"oncocast/internal/problem"
	"oncocast/internal/yamlnode"
)

// Maps is the key maps. Its zero value draws countries from the built-in boundaries.
type Maps struct {
	Off bool
	// At is where the key stands. It is zero if there is none.
	At problem.Position
	// Boundaries is the path of a GeoJSON file, or empty.
	Boundaries, NameProperty, Credit string
	Ties                             []Tie
}

// Tie matches a country or region of the data to shapes. With none, it is left off the maps.
type Tie struct {
	At     problem.Position
	Name   string
	Shapes []string
}

func (c *Config) readMaps(n yamlnode.Node) {
	m := &c.Maps
	m.At, m.NameProperty = n.At(), "name"
	switch {
	case n.Is("false"):
		m.Off = true
	case n.Is("true"):
	case n.IsMapping() || n.IsEmpty():
		n.Fields(
			checkedText("boundaries", c.readBoundaries),
			m.ofBoundaries("name_property", &m.NameProperty),
			m.ofBoundaries("credit", &m.Credit),
			yamlnode.Optional("shapes", m.readTies))
	default:
		n.Mismatch("true, false, or keys such as boundaries")
	}
}

func (c *Config) readBoundaries(n yamlnode.Node, name string) {
	if name == "" {
		n.Mismatch("the path of a GeoJSON file")
		return
	}
	c.Maps.Boundaries = c.path(name)
}

// ofBoundaries is a key that would do nothing without the author's own boundaries.
func (m *Maps) ofBoundaries(key string, target *string) yamlnode.Field {
	return checkedText(key, func(n yamlnode.Node, text string) {
		*target = text
		if m.Boundaries == "" {
			n.Errorf("it belongs with boundaries, and there are none")
		}
	})
}

func (m *Maps) readTies(n yamlnode.Node) {
	for _, entry := range n.Entries() {
		tie := Tie{At: entry.Key.At(), Name: entry.Value.Key}
		if len(entry.Value.Items()) == 0 {
			entry.Value.Mismatch("the name of a shape, a list of them, or none")
		} else if !entry.Value.Is("none") {
			tie.Shapes = shapeNames(entry.Value)
		}
		m.Ties = append(m.Ties, tie)
	}
}

func shapeNames(list yamlnode.Node) (all []string) {
	for _, item := range list.Items() {
		if text, ok := item.Text(); ok {
			all = append(all, text)
		}
	}
	return all
}
