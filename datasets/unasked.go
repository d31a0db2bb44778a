package datasets

import (
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// A report keeps the names of its series, and so the addresses of its pages, whatever words the readers learn.
// A key that they only infer therefore names nothing, unless the report mentions it or the figures would be wrong without it.

// unasked are the roles of the inferred keys to pass over.
type unasked struct{ counts, populations []Role }

func (s Source) unasked(t *tables) (u unasked) {
	if s.Mentions == nil {
		return u
	}
	for _, role := range []Role{layout.Country, layout.Site, layout.Sex} {
		counts, people := namesIn(t.counts, role), namesIn(t.populations, role)
		if !counts.inferred && !people.inferred {
			continue
		}
		isMentioned := slices.ContainsFunc(counts.all, func(name string) bool { return s.Mentions(role, name) })
		isUnnamed := counts.inferred && !isMentioned && !counts.chooseAmong(people, role) &&
			(len(counts.all) == 1 || counts.listed || role == layout.Country && canSumCounts(t.counts))
		if isUnnamed {
			u.counts = append(u.counts, role)
		}
		// Names that the counts keep must be matched, unless the population has one place or site under another name.
		isMatched := !isUnnamed && len(counts.all) > 0 && (counts.inferred || role == layout.Sex || counts.meet(people))
		canSum := (isUnnamed || len(counts.all) <= 1) && !oneHoldsOthers(sizesOfPlaces(t.populations, record.Population))
		if people.inferred && !isMatched && (len(people.all) == 1 || canSum) {
			u.populations = append(u.populations, role)
		}
	}
	if s.Measure == "" && infers(t.counts, layout.Measure) {
		u.counts = append(u.counts, layout.Measure)
	}
	if s.Layout.PopulationIs == "" && infers(t.counts, layout.Population) && t.filesHavePastPopulation() {
		u.counts = append(u.counts, layout.Population)
	}
	return u
}

func infers(table *record.Table, role Role) bool {
	return slices.ContainsFunc(table.Readings(), func(r *record.Reading) bool { return r.Infers(role) })
}

// filesHavePastPopulation reports whether the population files span all the years of the counts, and so are no mere forecast.
func (t *tables) filesHavePastPopulation() bool {
	peopled := func(year int) bool {
		return slices.ContainsFunc(t.populations.Readings(), func(r *record.Reading) bool { return r.Peopled.From <= year && year <= r.Peopled.To })
	}
	return !slices.ContainsFunc(t.counts.Readings(), func(r *record.Reading) bool {
		return r.Holds.Observations && (!peopled(r.Observed.From) || !peopled(r.Observed.To))
	})
}

// names are the values that some files have for a role.
type names struct {
	all []string
	// inferred says that they are only inferred, and do not tell one file from another.
	inferred bool
	listed   bool
}

func namesIn(table *record.Table, role Role) (n names) {
	for _, r := range table.Readings() {
		for _, key := range r.Inferred {
			if key.Role != role {
				continue
			}
			if n.inferred && !slices.Equal(key.Names, n.all) {
				return names{all: seenNames(table, role)}
			}
			n = names{key.Names, true, key.Listed}
		}
	}
	seen := seenNames(table, role)
	// Another file may give the same names under a usual heading, and the series would then be split.
	isShared := slices.ContainsFunc(table.Readings(), func(r *record.Reading) bool {
		return !r.Infers(role) && slices.ContainsFunc(r.Keys, func(key series.Key) bool { return slices.Contains(n.all, nameOf(key, role)) })
	})
	if !n.inferred || isShared || slices.Contains(n.all, "") {
		return names{all: seen}
	}
	return n
}

func nameOf(key series.Key, role Role) string {
	switch role {
	case layout.Country:
		return key.Country
	case layout.Site:
		return key.Site
	}
	return key.Sex
}

func seenNames(table *record.Table, role Role) (seen []string) {
	for _, key := range table.Seen() {
		if name := nameOf(key, role); name != "" {
			seen = append(seen, name)
		}
	}
	return distinct(seen)
}

func (n names) meet(other names) bool {
	return slices.ContainsFunc(n.all, func(name string) bool {
		return slices.ContainsFunc(other.all, func(o string) bool { return strings.EqualFold(name, o) })
	})
}

// chooseAmong reports whether counts need their names to find their own population, or to refuse that of another sex.
func (n names) chooseAmong(people names, role Role) bool {
	switch {
	case len(people.all) == 0, len(n.all) > 1 && slices.Equal(people.all, []string{"both"}):
		return false
	case slices.Equal(n.all, people.all):
		return len(n.all) > 1 && !people.inferred
	}
	return role == layout.Sex || n.meet(people) || len(people.all) > 1 && (len(n.all) > 1 || !people.inferred)
}

// canSumCounts is false for rates.
func canSumCounts(counts *record.Table) bool {
	sizes := sizesOfPlaces(counts, record.Counts)
	return len(sizes) > 0 && !oneHoldsOthers(sizes)
}

// sizesOfPlaces sums a quantity by place, and puts the largest last.
func sizesOfPlaces(table *record.Table, quantity record.Quantity) []float64 {
	sums := map[string]float64{}
	for _, key := range table.Keys() {
		for _, row := range table.RowsOf(key) {
			if number := *row.Number(quantity); number > 0 {
				sums[key.Country] += number
			}
		}
	}
	return slices.Sorted(maps.Values(sums))
}

// oneHoldsOthers reports whether the others add up to the largest place once, or once for each level of regions.
func oneHoldsOthers(sizes []float64) bool {
	const tolerance, mostLevels = 0.02, 3
	n := len(sizes)
	if n < 3 {
		return false
	}
	levels := floats.Sum(sizes[:n-1]) / sizes[n-1]
	return sizes[n-2] < (1-tolerance)*sizes[n-1] && math.Abs(levels-min(max(1, math.Round(levels)), mostLevels)) < tolerance
}
