package view

import (
	"cmp"
	"slices"

	"oncocast/internal/series"
)

// axis is what the rows of a table differ in.
type axis int

const (
	bySite axis = iota
	byCountry
)

func (x axis) of(key series.Key) string {
	if x == bySite {
		return key.Site
	}
	return key.Country
}

// name is that of the data set where the files give none.
func (x axis) name(s Subject) string { return cmp.Or(x.of(s.Key), s.Dataset.Name) }

// holds lists in order the sites or countries, none of them a sum, that a series is declared to be made of.
func (x axis) holds(s Subject) []string {
	if len(s.Leaves) == 0 {
		return []string{x.name(s)}
	}
	names := make([]string, len(s.Leaves))
	for i, leaf := range s.Leaves {
		names[i] = cmp.Or(x.of(leaf), s.Dataset.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// breakdown sorts series by what site.yaml declares of them. Only its parts are known not to overlap.
type breakdown struct {
	axis axis
	// total is nil if there is none, and then every series is among the others.
	total *Digest
	parts []*Digest
	// unlisted is what the total holds beyond its parts.
	unlisted []string
	others   []*Digest
}

// widest is the sum that holds most, provided that it holds over half of all there is. A smaller group would mislead as a total.
func (x axis) widest(members []*Digest) *Digest {
	var total *Digest
	most, all := 1, map[string]bool{}
	for _, d := range members {
		held := x.holds(d.Subject)
		for _, name := range held {
			all[name] = true
		}
		if len(held) > most {
			total, most = d, len(held)
		}
	}
	if 2*most <= len(all) {
		return nil
	}
	return total
}

// breakDown takes the finest parts, so that a group is one only if none of its members is.
func (x axis) breakDown(members []*Digest) breakdown {
	b := breakdown{axis: x, total: x.widest(members)}
	if b.total == nil {
		b.others = members
		return b
	}
	b.unlisted = x.holds(b.total.Subject)
	coarseness := map[*Digest]int{}
	for _, d := range members {
		if held := x.holds(d.Subject); held[0] != x.name(d.Subject) || len(held) > 1 {
			coarseness[d] = len(held)
		}
	}
	for _, d := range slices.SortedStableFunc(slices.Values(members), func(a, b *Digest) int { return coarseness[a] - coarseness[b] }) {
		held := x.holds(d.Subject)
		switch {
		case d == b.total:
		case d.Dataset.Name == b.total.Dataset.Name && len(without(held, b.unlisted)) == 0:
			b.parts, b.unlisted = append(b.parts, d), without(b.unlisted, held)
		default:
			b.others = append(b.others, d)
		}
	}
	return b
}

func without(names, unwanted []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(unwanted, name) })
}

func (b breakdown) members() []*Digest {
	if b.total == nil {
		return b.others
	}
	return slices.Concat(b.parts, []*Digest{b.total}, b.others)
}

// holdsAnother reports whether a series is declared to hold one of some others, so that it cannot be ranked among them.
func (x axis) holdsAnother(d *Digest, all []*Digest) bool {
	held := x.holds(d.Subject)
	return len(held) > 1 && slices.ContainsFunc(all, func(other *Digest) bool {
		theirs := x.holds(other.Subject)
		return len(theirs) < len(held) && len(without(theirs, held)) < len(theirs)
	})
}
