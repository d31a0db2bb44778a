package view

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/table"
)

// GroupPage is the data of group.html: a cancer site with its countries, or a country with its sites.
type GroupPage struct {
	// Kind is "site" or "country".
	Kind       string
	KeyFigures []KeyFigure
	Sections   []GroupSection
	Topics     []TopicSection
}

// GroupSection compares the analyses that have the same measure, sex, ages and standard.
type GroupSection struct {
	ID, Title, Scope string
	// Ranking is nil for a single analysis.
	Trends, Ranking *chart.Figure
	Table           *table.Table
	// Map is nil on the page of a country, and where there is nothing to map.
	Map     *MapFigure
	stratum stratum
}

// stratum is a section in the making. Its members are ranked, and their keys are the names of their pages.
type stratum struct {
	Language
	id, title, subject, kind string
	members                  []*Digest
	quantities               []compute.Quantity
}

// Group compares the countries of a site by their rates, or the sites of a country by their cases. A Palette colours its lines.
func (l Language) Group(kind, name string, digests []*Digest) GroupPage {
	page := GroupPage{Kind: kind, KeyFigures: l.keyFiguresAlong(axisOf(kind), digests)}
	for _, s := range l.strata(kind, name, digests) {
		scope := l.Text("notes.standard", "standard", s.members[0].standard)
		page.Sections = append(page.Sections, GroupSection{s.id, s.title, scope, s.trends(), s.ranking(), s.table(), nil, s})
	}
	return page
}

func (l Language) strata(kind, name string, digests []*Digest) (strata []stratum) {
	type identity struct {
		measure       series.Measure
		sex, standard string
		ages          series.AgeBand
	}
	var identities []identity
	members := map[identity][]*Digest{}
	for _, d := range digests {
		id := identity{d.Dataset.Measure, d.Sex, d.standard, d.ages}
		if members[id] == nil {
			identities = append(identities, id)
		}
		members[id] = append(members[id], d)
	}
	slices.SortStableFunc(identities, func(a, b identity) int { return cmp.Or(cmp.Compare(a.measure, b.measure), cmp.Compare(a.sex, b.sex)) })

	uses := map[string]int{}
	for _, id := range identities {
		s := stratum{Language: l, id: strings.Join(nonEmpty(string(id.measure), id.sex), "-"), kind: kind, members: members[id]}
		uses[s.id]++
		if uses[s.id] > 1 {
			s.id += "-" + strconv.Itoa(uses[s.id])
		}
		s.title = joinKnown(l.measureWord(id.measure, "name"), l.sex(id.sex))
		if id.ages != series.AllAges {
			s.title = joinKnown(s.title, l.ages(id.ages))
		}
		s.subject = l.Name(name) + " (" + s.title + ")"
		s.rank()
		strata = append(strata, s)
	}
	return strata
}

// axisOf is what the members of a site's or country's page differ in.
func axisOf(kind string) axis {
	if kind == "country" {
		return bySite
	}
	return byCountry
}

// keyFiguresAlong are those of the total if there is one, as it would otherwise be picked as the largest of its own parts.
func (l Language) keyFiguresAlong(x axis, digests []*Digest) []KeyFigure {
	if x.widest(digests) != nil {
		if figures := l.Yearbook(digests).keyFigures(); figures != nil {
			return figures
		}
	}
	return l.keyFiguresOf(digests)
}

func (s *stratum) rank() {
	s.quantities = []compute.Quantity{compute.Standardised}
	if slices.ContainsFunc(s.members, func(d *Digest) bool { return d.mainQuantity() == compute.Cases }) {
		s.quantities = []compute.Quantity{compute.Standardised, compute.Crude, compute.Cases}
		if s.kind == "country" {
			slices.Reverse(s.quantities)
		}
	}
	s.members = rankedBy(s.members, s.quantities[0])
}

// rankedBy has the greatest projection first, and last those without one.
func rankedBy(digests []*Digest, q compute.Quantity) []*Digest {
	return slices.SortedStableFunc(slices.Values(digests), func(a, b *Digest) int { return cmp.Compare(b.lead(q).Value, a.lead(q).Value) })
}

func (s stratum) name(d *Digest) string {
	name := s.Name(d.Country)
	if s.kind == "country" {
		name = s.Name(d.Site)
	}
	if d.Shared && name != "" {
		return name + " (" + d.Dataset.Name + ")"
	}
	return cmp.Or(name, d.Dataset.Name)
}

func (s stratum) table() *table.Table {
	t := listing{Language: s.Language, root: "../", quantity: s.quantities[0]}.table(s.id+"-table", s.Text("group.table"), s.members, func(d *Digest) (string, string) { return s.name(d), "" })
	t.Columns[0] = s.Text("group.member_of_" + s.kind)
	rivals := s.rivals()
	for i, d := range s.members {
		rank := slices.Index(rivals, d)
		if len(rivals) > 1 && rank >= 0 && !series.IsMissing(d.lead(s.quantities[0]).Value) {
			t.Rows[i].Cells[0].Detail = s.Text("group.rank", "rank", strconv.Itoa(rank+1), "all", s.whole(len(rivals)))
		}
	}
	return t
}

// rivals are the members that can be ranked against each other: not a sum beside its own parts, nor what a total leaves over.
func (s stratum) rivals() []*Digest {
	x := axisOf(s.kind)
	return slices.DeleteFunc(slices.Clone(s.members), func(d *Digest) bool { return series.IsRemainder(x.of(d.Key)) || x.holdsAnother(d, s.members) })
}

// IndexPage is the data of groups.html.
type IndexPage struct {
	Kind   string
	Links  []Link
	Topics []TopicSection
}

// GroupLink leads to a site or a country, and says how many analyses it has.
func (l Language) GroupLink(name, path string, analyses int) Link {
	if analyses == 1 {
		return Link{Text: name, Path: path, Detail: l.Text("group.one_analysis")}
	}
	return Link{Text: name, Path: path, Detail: l.Text("group.analyses", "count", l.whole(analyses))}
}
