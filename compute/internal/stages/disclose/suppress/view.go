package suppress

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"oncocast/internal/series"
)

// view is counts that a reader might work out, in the rows and columns of a table: some sources, and some parts of the table where those have no count.
type view struct {
	*table
	rest []*source
	// less are the parts that the reader takes away.
	less []*table
	// own says that the view is the table itself.
	own bool
	// whereMixed limits it to the rows that add up series with unknown ages.
	whereMixed bool
}

// views are the tables, what is left of each when its parts are taken away, and the sources that no table tells apart.
func (c *cluster) views() (views []view) {
	for _, t := range c.tables {
		views = append(views, view{table: t, rest: t.sources, own: true})
	}
	splits := []func(whole, part series.Key) bool{
		func(whole, part series.Key) bool {
			return part.Country == whole.Country && part.Site == whole.Site && part != whole
		},
		func(whole, part series.Key) bool { return part.Country == whole.Country && part.Site != whole.Site },
		func(whole, part series.Key) bool { return part.Country != whole.Country && part.Site == whole.Site },
	}
	for _, t := range c.tables {
		for _, isPart := range splits {
			if parts := slices.DeleteFunc(slices.Clone(t.parts), func(part *table) bool { return !isPart(t.Key, part.Key) }); len(parts) > 0 {
				views = append(views, difference(t, parts))
			}
		}
		views = append(views, t.terms()...)
		for _, twin := range t.parts {
			if twin.Key == t.Key {
				views = append(views, difference(t, []*table{twin}), difference(twin, []*table{t}))
			}
		}
	}
	return c.withClasses(views)
}

// terms are the series that were added up to make a table. Where they have unknown ages, the fractions in the sum tell them apart.
func (t *table) terms() (views []view) {
	if !slices.ContainsFunc(t.rows, func(r *row) bool { return r.mixed }) {
		return nil
	}
	index := map[series.Key]int{}
	for _, s := range t.sources {
		term := t.termOf(s)
		if _, met := index[term]; !met {
			index[term], views = len(views), append(views, view{table: t, whereMixed: true})
		}
		views[index[term]].rest = append(views[index[term]].rest, s)
	}
	return views
}

// difference takes the largest parts first, and passes over one that overlaps them.
func difference(whole *table, parts []*table) view {
	v, taken := view{table: whole}, map[*source]bool{}
	slices.SortStableFunc(parts, func(a, b *table) int { return cmp.Compare(len(b.sources), len(a.sources)) })
	for _, part := range parts {
		if slices.ContainsFunc(part.sources, func(s *source) bool { return taken[s] }) {
			continue
		}
		v.less = append(v.less, part)
		for _, s := range part.sources {
			taken[s] = true
		}
	}
	v.rest = slices.DeleteFunc(slices.Clone(whole.sources), func(s *source) bool { return taken[s] })
	return v
}

// withClasses adds the sets of sources that the tables do not tell apart: all tables, and those of one sex, site or country, or of two such.
// They are what differences of differences leave, such as the members of groups that overlap.
func (c *cluster) withClasses(views []view) []view {
	met, shapes := map[string]bool{}, map[*table]string{}
	for _, t := range c.tables {
		shapes[t] = fmt.Sprint(t.ages, t.periods)
	}
	for _, v := range views {
		if v.own {
			met[shapes[v.table]+idsOf(v.rest)] = true
		}
	}
	for _, fixed := range [][]dimension{{}, {bySex}, {bySite}, {byCountry}, {bySex, bySite}, {bySex, byCountry}, {bySite, byCountry}} {
		for _, v := range slices.Concat(c.classes(fixed, nil), c.classes(fixed, shapes)) {
			if name := shapes[v.table] + idsOf(v.rest); !met[name] {
				met[name], views = true, append(views, v)
			}
		}
	}
	return views
}

func idsOf(sources []*source) string {
	var ids []byte
	for _, s := range sources {
		ids = binary.AppendUvarint(ids, uint64(s.id))
	}
	return string(ids)
}

// classes groups the sources that lie in the same tables, among those that agree in some dimensions and, if any are given, in their shapes.
func (c *cluster) classes(fixed []dimension, shapes map[*table]string) (views []view) {
	type stratum struct {
		series.Key
		shape string
	}
	stratumOf := func(t *table) stratum {
		shared := stratum{shape: shapes[t]}
		for _, d := range fixed {
			shared.Key = d.from(shared.Key, t.Key)
		}
		return shared
	}
	index := map[string]int{}
	for _, s := range c.sources {
		holders := map[stratum][]byte{}
		for _, t := range s.tables {
			holders[stratumOf(t)] = binary.AppendUvarint(holders[stratumOf(t)], uint64(t.index))
		}
		// The smallest table of each stratum gives the rows and columns.
		for _, t := range s.tables {
			name, first := holders[stratumOf(t)]
			if !first {
				continue
			}
			delete(holders, stratumOf(t))
			if _, met := index[string(name)]; !met {
				index[string(name)], views = len(views), append(views, view{table: t})
			}
			class := &views[index[string(name)]]
			class.rest = append(class.rest, s)
		}
	}
	return views
}
