package suppress

import (
	"cmp"
	"slices"

	"oncocast/internal/series"
)

// dimension is a part of a key.
type dimension int

const (
	bySex dimension = iota
	bySite
	byCountry
	dimensions
)

// from gives a key the name that another has in this dimension.
func (d dimension) from(key, other series.Key) series.Key {
	switch d {
	case bySex:
		key.Sex = other.Sex
	case bySite:
		key.Site = other.Site
	default:
		key.Country = other.Country
	}
	return key
}

// partners finds the sources between which a move may shift cases.
type partners struct {
	named map[series.Key][]*source
	// near has, for each source by id, some that differ from it in one dimension alone.
	near [][dimensions][]*source
}

// newPartners takes those of like size, and those of the same small sum. Their number is limited, so that the cost is linear.
func newPartners(sources []*source) partners {
	const eachSide, smallSum = 10, 8
	p := partners{map[series.Key][]*source{}, make([][dimensions][]*source, len(sources))}
	bySize := slices.SortedStableFunc(slices.Values(sources), func(a, b *source) int { return cmp.Compare(b.size, a.size) })
	for _, s := range bySize {
		p.named[s.Key] = append(p.named[s.Key], s)
	}
	for d := range dimensions {
		lines := map[series.Key][]*source{}
		for _, s := range bySize {
			line := d.from(s.Key, series.Key{})
			lines[line] = append(lines[line], s)
		}
		for _, line := range lines {
			for i, s := range line {
				near := slices.Clone(line[max(0, i-eachSide):min(len(line), i+eachSide+1)])
				for _, t := range s.tables {
					if len(t.sources) <= smallSum {
						near = append(near, t.sources...)
					}
				}
				for _, other := range near {
					if other.Key != s.Key && d.from(s.Key, other.Key) == other.Key && !slices.Contains(p.near[s.id][d], other) {
						p.near[s.id][d] = append(p.near[s.id][d], other)
					}
				}
			}
		}
	}
	return p
}

// beside is the atom at the same period and age whose source has a partner's name in one dimension.
func (p partners) beside(at place, d dimension, partner *source) (place, bool) {
	for _, s := range p.named[d.from(at.source.Key, partner.Key)] {
		if other := (place{s, at.period, at.age}); !other.atom().isFixed() {
			return other, true
		}
	}
	return place{}, false
}
