package datasets

import (
	"errors"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/datasets/internal/assemble"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// terms are the series that one is the sum of, whether the files have it too or not. It is nil for one that is no sum.
func (d *Dataset) terms(key series.Key) []series.Key {
	if members, isGroup := d.countries.groups[key.Country]; isGroup && !d.isGiven(key) {
		return d.present(d.countries.keys(key, members)...)
	}
	if sexes := d.sexesOf(key); sexes != nil {
		return sexes
	}
	for _, m := range []dimension{d.countries, d.sites} {
		if total, isTotal := m.totals[m.of(key)]; isTotal && d.isGiven(key) {
			var terms []series.Key
			for _, part := range m.keys(key, total.Parts) {
				terms = append(terms, d.pieces(part)...)
			}
			return append(terms, m.with(key, m.remainderOf[total.Name]))
		}
	}
	if members, isGroup := d.sites.groups[key.Site]; isGroup && !d.isGiven(key) {
		return d.present(d.sites.keys(key, members)...)
	}
	return nil
}

// sexesOf gives the sexes that a series for both is the sum of. It is nil if they do not make up all of it.
func (d *Dataset) sexesOf(key series.Key) []series.Key {
	if key.Sex != "both" {
		return nil
	}
	sexes := d.present(ofSex(key, "male"), ofSex(key, "female"))
	undivided := func(site series.Key) bool { return d.isGiven(site) && d.sexesOf(site) == nil }
	switch {
	case len(sexes) == 0, d.isGiven(key) && len(sexes) == 1 && !d.sameCounts(key, sexes[0]):
		return nil
	case !d.isGiven(key) && slices.ContainsFunc(d.sites.keys(key, d.sites.groups[key.Site]), undivided):
		return nil
	}
	return sexes
}

// sameCounts recognises a file's rows for both sexes that repeat those of one. It reads the first years alone, which every backtest may see.
func (d *Dataset) sameCounts(both, one series.Key) bool {
	if same, known := d.repeatsOneSex[both]; known {
		return same
	}
	const firstPeriods = 5
	a, b := d.inCountry(both, Request{}), d.inCountry(one, Request{})
	same := !a.Failed() && !b.Failed() && !a.Series.RatesOnly && d.onlySex(one)
	first, second := a.Series.Observed, b.Series.Observed
	for p := 0; same && p < min(firstPeriods, len(first.Periods)); p++ {
		same = p < len(second.Periods) && first.Periods[p] == second.Periods[p] && !(math.Abs(floats.Sum(first.Cases[p])-floats.Sum(second.Cases[p])) > 0.5)
	}
	d.repeatsOneSex[both] = same
	return same
}

// Leaves lists the series that are no sums, and that add up to one: the series itself, if it is no sum.
func (d *Dataset) Leaves(key series.Key) []series.Key {
	terms := d.terms(key)
	if terms == nil {
		return []series.Key{key}
	}
	var leaves []series.Key
	for _, term := range terms {
		leaves = append(leaves, d.Leaves(term)...)
	}
	return leaves
}

// addParts adds to parts the terms of a series, and theirs in turn.
func (d *Dataset) addParts(parts []series.Key, key series.Key) []series.Key {
	known := map[series.Key]bool{}
	for _, part := range parts {
		known[part] = true
	}
	for queue := d.terms(key); len(queue) > 0; queue = append(queue[1:], d.terms(queue[0])...) {
		if !known[queue[0]] {
			parts, known[queue[0]] = append(parts, queue[0]), true
		}
	}
	return parts
}

// Regions are the leaves of a group or total of countries, for one site and sex.
type Regions struct {
	Name    string
	Members []series.Key
}

// Neighbours lists the groups and totals of countries that hold a leaf, and those that overlap them in turn.
func (d *Dataset) Neighbours(leaf series.Key) []Regions {
	var candidates, found []Regions
	for _, name := range distinct(slices.AppendSeq(slices.Collect(maps.Keys(d.countries.groups)), maps.Keys(d.countries.totals))) {
		if !d.has(ofCountry(leaf, name)) {
			continue
		}
		members := d.Leaves(ofCountry(leaf, name))
		if len(members) > 1 && !slices.ContainsFunc(members, func(member series.Key) bool { return ofCountry(member, leaf.Country) != leaf }) {
			candidates = append(candidates, Regions{name, members})
		}
	}
	for reached := []series.Key{leaf}; len(reached) > 0; reached = reached[1:] {
		candidates = slices.DeleteFunc(candidates, func(group Regions) bool {
			holds := slices.Contains(group.Members, reached[0])
			if holds {
				found, reached = append(found, group), append(reached, group.Members...)
			}
			return holds
		})
	}
	return found
}

// Leaf gives a series that is needed as a part, and that no analysis may have named. So its faults stop nothing,
// and come back as the error. Only parts that exceed their total are reported to problems.
func (d *Dataset) Leaf(key series.Key, request Request, problems *problem.List) (series.Series, error) {
	r := d.judged(key, request)
	r.Series.Measure, r.Series.Registry = d.Measure, d.registry(r.Series, request)
	for _, f := range r.Findings {
		if f.Level == assemble.Error {
			if f.OfTotal {
				d.reportOnce(f, problems)
			}
			return r.Series, errors.New(f.Text)
		}
	}
	return r.Series, nil
}
