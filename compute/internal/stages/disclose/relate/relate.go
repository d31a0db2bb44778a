// Package relate works out which series of a report hold which others: by their names, by
// what site.yaml declares, and by their counts.
package relate

import (
	"cmp"
	"slices"

	"oncocast/internal/series"
)

// Series has a page, or is a leaf of one that has.
type Series struct {
	Dataset string
	series.Key
	Measure series.Measure
	Counts  series.Table
	// Leaves are the series, by index, that are declared to add up to this one.
	Leaves []int
	// Parts name what a sum holds if its leaves are not known.
	Parts []series.Key
}

// graph has an edge from each series to those that it is known to hold. It has no cycle.
type graph struct {
	all   []Series
	parts [][]int
	// sums has, for each leaf, the series that declare it, in order.
	sums [][]int
}

// Within lists, for each series, all those that it holds, in order. Of two that are the same, one holds the other.
func Within(all []Series) [][]int {
	g := graph{all: all, parts: make([][]int, len(all)), sums: make([][]int, len(all))}
	for i, s := range all {
		g.parts[i] = slices.Clone(s.Leaves)
		for _, leaf := range s.Leaves {
			g.sums[leaf] = append(g.sums[leaf], i)
		}
	}
	g.linkNamedParts()
	g.linkNamesakes()
	g.linkFoundParts()
	g.linkSums()
	within := make([][]int, len(all))
	for i := range all {
		within[i] = g.within(i)
	}
	return within
}

func (g *graph) within(whole int) []int {
	var found []int
	seen := map[int]bool{}
	for queue := slices.Clone(g.parts[whole]); len(queue) > 0; queue = queue[1:] {
		if part := queue[0]; !seen[part] {
			seen[part], found, queue = true, append(found, part), append(queue, g.parts[part]...)
		}
	}
	slices.Sort(found)
	return found
}

// link does nothing if the part holds the whole already.
func (g *graph) link(whole, part int) {
	if whole != part && !slices.Contains(g.within(part), whole) {
		g.parts[whole] = append(g.parts[whole], part)
	}
}

// isBasic reports whether a series stands for itself. The page of a single leaf does not: the leaf stands for it.
func (g *graph) isBasic(i int) bool { return len(g.all[i].Leaves) == 0 }

// stratum is what some series have in common. The fields in which they may differ are empty.
type stratum struct {
	measure series.Measure
	series.Key
}

func (g *graph) groupBy(shared func(series.Key) series.Key) map[stratum][]int {
	groups := map[stratum][]int{}
	for i, s := range g.all {
		if len(s.Leaves) != 1 {
			name := stratum{s.Measure, shared(s.Key)}
			groups[name] = append(groups[name], i)
		}
	}
	return groups
}

func (g *graph) linkNamedParts() {
	for whole, sum := range g.all {
		if !g.isBasic(whole) || len(sum.Parts) == 0 {
			continue
		}
		for part, s := range g.all {
			if s.Dataset == sum.Dataset && sum.names(s.Key) {
				g.link(whole, part)
			}
		}
	}
}

// names also knows a part for both sexes, where the series was summed from men and women.
func (s Series) names(part series.Key) bool {
	return slices.ContainsFunc(s.Parts, func(named series.Key) bool {
		return named == part || s.Sex == "both" && part == series.Key{Country: named.Country, Site: named.Site, Sex: "both"}
	})
}

// linkNamesakes puts each sex within both, and one series within another that repeats it in another data set.
func (g *graph) linkNamesakes() {
	withoutSex := func(key series.Key) series.Key { return series.Key{Country: key.Country, Site: key.Site} }
	groups := g.groupBy(withoutSex)
	for whole, w := range g.all {
		if !g.isBasic(whole) {
			continue
		}
		for _, part := range groups[stratum{w.Measure, withoutSex(w.Key)}] {
			p := g.all[part]
			ofOneSex := w.Sex == "both" && (p.Sex == "male" || p.Sex == "female")
			switch {
			case p.Dataset == w.Dataset && ofOneSex:
				g.link(whole, part)
			case p.Dataset == w.Dataset:
			case ofOneSex && newGrid(w.Counts).holds(p.Counts), p.Sex == w.Sex && newGrid(w.Counts).equals(p.Counts):
				g.link(whole, part)
			}
		}
	}
}

// linkFoundParts searches the other sites of each series' country, and the other countries with its site.
func (g *graph) linkFoundParts() {
	ofCountry := func(key series.Key) series.Key { return series.Key{Country: key.Country} }
	ofSite := func(key series.Key) series.Key { return series.Key{Site: key.Site} }
	for _, shared := range []func(series.Key) series.Key{ofCountry, ofSite} {
		groups := g.groupBy(shared)
		for whole, w := range g.all {
			if g.isBasic(whole) {
				g.findParts(whole, groups[stratum{w.Measure, shared(w.Key)}])
			}
		}
	}
}

func (g *graph) findParts(whole int, neighbours []int) {
	w, within := g.all[whole], g.within(whole)
	var candidates []int
	var counts []series.Table
	// A series that two data sets have is taken from the whole's own.
	named := map[series.Key]int{}
	for _, i := range neighbours {
		s := g.all[i]
		otherName := s.Country != w.Country || s.Site != w.Site
		if i == whole || s.Sex != w.Sex && (w.Sex != "both" || !otherName) || g.declaredApart(whole, i) {
			continue
		}
		if slices.Contains(within, i) && !otherName || slices.Contains(g.within(i), whole) {
			continue
		}
		switch at, met := named[s.Key]; {
		case !met:
			named[s.Key], candidates, counts = len(candidates), append(candidates, i), append(counts, s.Counts)
		case s.Dataset == w.Dataset:
			candidates[at], counts[at] = i, s.Counts
		}
	}
	if len(candidates) == 0 {
		return
	}
	for _, found := range newGrid(w.Counts).partsAmong(counts) {
		g.link(whole, candidates[found])
	}
}

// declaredApart reports whether a sum adds a leaf to another series, or to a leaf of it.
func (g *graph) declaredApart(leaf, other int) bool {
	if !g.isBasic(other) {
		other = g.all[other].Leaves[0]
	}
	return slices.ContainsFunc(g.sums[leaf], func(sum int) bool {
		_, shared := slices.BinarySearch(g.sums[other], sum)
		return shared
	})
}

// linkSums puts one declared sum within another that holds all its leaves.
func (g *graph) linkSums() {
	within, holders := make([][]int, len(g.all)), make([][]int, len(g.all))
	var sums []int
	for i := range g.all {
		if !g.isBasic(i) {
			sums, within[i] = append(sums, i), g.within(i)
		}
		for _, part := range within[i] {
			holders[part] = append(holders[part], i)
		}
	}
	// Where two have the same leaves, the first takes the other in, and both sexes may have cases that one sex lacks.
	slices.SortStableFunc(sums, func(a, b int) int { return cmp.Compare(g.all[b].Sex, g.all[a].Sex) })
	for _, part := range sums {
		leaves := g.all[part].Leaves
		for _, whole := range holders[leaves[0]] {
			lacks := func(leaf int) bool {
				_, held := slices.BinarySearch(within[whole], leaf)
				return !held
			}
			if !slices.ContainsFunc(leaves, lacks) {
				g.link(whole, part)
			}
		}
	}
}
