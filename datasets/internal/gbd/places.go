package gbd

import (
	"strings"

	"oncocast/internal/problem"
)

// places are the names that several locations share, as the country and the US state of Georgia do.
type places map[string]bool

func findPlaces(downloads []download) places {
	shared, ids := places{}, map[string]string{}
	for _, d := range downloads {
		if d.location.id < 0 {
			continue
		}
		for _, cells := range d.Rows(new(problem.List)) {
			name, id := d.location.text(cells), d.location.code(cells)
			switch first, met := ids[name]; {
			case id == "":
			case !met:
				ids[strings.Clone(name)] = strings.Clone(id)
			case first != id && !shared[name]:
				shared[strings.Clone(name)] = true
				d.out.Problems.Warnf(d.At(), "several locations are named %q, so each has its id after its name, as in \"%s (%s)\"", name, name, id)
			}
		}
	}
	return shared
}

// name adds the id to every location that shares a name, as another file could mean any of them by the bare name.
func (shared places) name(location field, cells []string) string {
	name := location.text(cells)
	if shared[name] {
		return name + " (" + location.code(cells) + ")"
	}
	return name
}
