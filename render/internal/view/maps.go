package view

import (
	"cmp"
	"slices"
	"strings"

	"oncocast/render/internal/choropleth"
	"oncocast/render/internal/table"
)

// MapFigure maps the projected rate and its change, for the analyses of a site that compare.
type MapFigure struct {
	ID, Title string
	// Subject is the site, measure, sex and ages.
	Subject string
	// Maps share one layout. There are none if fewer than two places could be drawn, and the notes then say why.
	Maps []choropleth.Map
	// Sheet begins the ids of the layout's outlines on the page. Only the figure that has Layout writes them out.
	Sheet  string
	Layout *choropleth.Layout
	Table  *table.Table
	// Unmatched has a sentence for each name without a shape.
	Unmatched, Notes []string
}

// AddMaps gives each section its maps. g is nil for a site without any.
func (p GroupPage) AddMaps(g *Geography) {
	written := false
	for i, section := range p.Sections {
		figure := section.stratum.mapFigure(g)
		if figure != nil && figure.Layout != nil {
			figure.Sheet = "map-outline"
			if written {
				figure.Layout = nil
			}
			written = true
		}
		p.Sections[i].Map = figure
	}
}

// MapOf returns the maps that hold one of a site's analyses, with ids that begin with a prefix. It is nil if there are none.
func (l Language) MapOf(g *Geography, of *Digest, site []*Digest, prefix string) *MapFigure {
	for _, section := range l.Group("site", of.Site, site).Sections {
		if !slices.Contains(section.stratum.members, of) {
			continue
		}
		section.stratum.id = prefix + section.stratum.id
		return section.stratum.mapFigure(g)
	}
	return nil
}

// mapping is a figure in the making.
type mapping struct {
	stratum
	geography *Geography
	Placement
	// readings run parallel to the members.
	readings []reading
	// when is the year, or the period if all have the same.
	when string
}

func (s stratum) mapFigure(g *Geography) *MapFigure {
	if g == nil || len(s.members) < 2 {
		return nil
	}
	m := mapping{stratum: s, geography: g}
	names := make([]string, len(s.members))
	for i, d := range s.members {
		names[i] = d.Country
	}
	m.Placement = g.Drawable(names)
	figure := &MapFigure{ID: s.id + "-map", Subject: s.subject, Sheet: s.id + "-outline", Unmatched: m.unmatched()}
	if len(m.Drawn) < 2 {
		if len(m.Unmatched)+len(m.Crowded) == 0 {
			return nil
		}
		figure.Notes = nonEmpty(s.Text("map.too_few"), m.naming("map.crowded", m.Crowded))
		return figure
	}
	m.read()
	figure.Title, figure.Layout = s.Text("map.title", "subject", s.subject, "when", m.when), g.Layout()
	figure.Maps = []choropleth.Map{m.rateMap(), m.changeMap()}
	figure.Table, figure.Notes = m.figures(), m.notes(figure.Maps[0])
	return figure
}

func (m mapping) rateMap() choropleth.Map {
	rate := func(r reading) shading { return r.rate }
	shaded := choropleth.Map{Title: m.Text("map.rate", "when", m.when), Unit: m.Text("unit.asr")}
	rates := m.known(rate)
	if len(rates) == 0 {
		return m.shade(shaded, rate, nil)
	}
	scale := choropleth.NewRateScale(rates)
	for i, lower := range scale.Limits[:len(scale.Limits)-1] {
		label := m.Text("map.class", "lower", m.Fixed(lower, scale.Decimals), "upper", m.Fixed(scale.Limits[i+1], scale.Decimals))
		shaded.Legend = append(shaded.Legend, choropleth.Class{Fill: scale.Fill(lower), Label: label})
	}
	return m.shade(shaded, rate, scale.Fill)
}

func (m mapping) changeMap() choropleth.Map {
	change := func(r reading) shading { return r.change }
	shaded := choropleth.Map{Title: m.Text("map.change_from_own", "when", m.when), Unit: m.Text("map.change_unit")}
	if then, shared := m.baseline(); shared {
		shaded.Title = m.Text("map.change", "then", then, "when", m.when)
	}
	changes := m.known(change)
	if len(changes) == 0 {
		return m.shade(shaded, change, nil)
	}
	scale := choropleth.NewChangeScale(changes)
	percent := func(value float64) string { return m.Percent(value/100, 0) }
	class := func(member float64, key string) choropleth.Class {
		label := m.Text(key, "small", percent(scale.Small), "most", percent(scale.Large-1), "large", percent(scale.Large))
		return choropleth.Class{Fill: scale.Fill(member), Label: label}
	}
	shaded.Legend = []choropleth.Class{
		class(-scale.Large, "map.large_fall"), class(-scale.Small, "map.fall"), class(0, "map.level"), class(scale.Small, "map.rise"), class(scale.Large, "map.large_rise"),
	}
	return m.shade(shaded, change, scale.Fill)
}

// known are the values of the places that are drawn.
func (m mapping) known(of func(reading) shading) (values []float64) {
	for _, i := range m.Drawn {
		if s := of(m.readings[i]); s.mark == "" {
			values = append(values, s.value)
		}
	}
	return values
}

// shade adds the areas, from the highest figure down, and the marks to the legend.
func (m mapping) shade(shaded choropleth.Map, of func(reading) shading, fill func(float64) choropleth.Fill) choropleth.Map {
	shaded.Layout = m.geography.Layout()
	used := map[choropleth.Fill]bool{}
	outlines := 0
	for _, i := range slices.SortedStableFunc(slices.Values(m.Drawn), func(a, b int) int { return cmp.Compare(of(m.readings[b]).value, of(m.readings[a]).value) }) {
		d, s := m.members[i], of(m.readings[i])
		area := choropleth.Area{Name: m.name(d), Figure: s.cell.Text, Fill: s.mark, Outlines: m.geography.outlines(d.Country)}
		if s.mark == "" {
			area.Fill = fill(s.value)
		}
		if s.cell.Detail != "" {
			area.Figure = m.Text("map.with_interval", "value", s.cell.Text, "interval", s.cell.Detail)
		}
		used[area.Fill] = true
		outlines += len(area.Outlines)
		shaded.Areas = append(shaded.Areas, area)
	}
	if used[choropleth.NoData] || len(shaded.Layout.Rest) > 0 || outlines < len(shaded.Layout.Outlines) {
		shaded.Legend = append(shaded.Legend, choropleth.Class{Fill: choropleth.NoData, Label: m.Text("map.no_data")})
	}
	if used[choropleth.Withheld] {
		shaded.Legend = append(shaded.Legend, choropleth.Class{Fill: choropleth.Withheld, Label: capitalise(m.Text("withheld"))})
	}
	return shaded
}

// baseline is the years that change is measured from, if they are the same wherever a change is drawn.
func (m mapping) baseline() (years string, shared bool) {
	var all []string
	for _, i := range m.Drawn {
		if m.readings[i].change.mark != choropleth.NoData {
			all = append(all, m.Years(m.members[i].change.From.Years))
		}
	}
	all = slices.Compact(all)
	return strings.Join(all, ""), len(all) == 1
}

// figures is the table, which also has the analyses that are not drawn.
func (m mapping) figures() *table.Table {
	t := &table.Table{
		ID: m.id + "-map-table", Caption: m.Text("map.table", "when", m.when), Sortable: true,
		Columns: []string{m.Text("map.place"), m.Text("column.recent_rate"), m.Text("column.projected_rate"), m.Text("column.rate_change")},
	}
	for i, d := range m.members {
		heading, r := table.Cell{Text: m.name(d)}, m.readings[i]
		if !slices.Contains(m.Drawn, i) {
			heading.Detail = m.Text("map.not_drawn")
		}
		if r.when != m.when {
			heading.Detail = joinKnown(heading.Detail, r.when)
		}
		t.Add(heading, m.recentRate(d), r.rate.cell, r.change.cell)
	}
	t.Notes = []string{m.Text("map.intervals")}
	return t
}

func (m mapping) unmatched() (sentences []string) {
	for _, i := range m.Unmatched {
		d := m.members[i]
		sentences = append(sentences, m.Text("map.unmatched", "name", m.name(d), "nearest", strings.Join(m.geography.Atlas.Nearest(d.Country), "; ")))
	}
	return sentences
}

// naming is a phrase about some of the members. It is empty if there are none.
func (m mapping) naming(key string, members []int) string {
	var names []string
	for _, i := range members {
		names = append(names, m.name(m.members[i]))
	}
	if len(names) == 0 {
		return ""
	}
	return m.Text(key, "names", strings.Join(names, "; "))
}

func (m mapping) notes(drawn choropleth.Map) []string {
	var covering []string
	for _, i := range m.Drawn {
		d := m.members[i]
		if country := m.geography.Places[d.Country].StandsFor; country != "" {
			covering = append(covering, m.Text("map.stands_for", "name", m.name(d), "country", m.Name(country)))
		}
		covering = provisos{beyondTested: d.leadBeyondTested(), noTrend: d.provisos.noTrend}.appendTo(covering)
	}
	var year string
	if slices.ContainsFunc(m.Drawn, func(i int) bool { return m.readings[i].moved }) {
		year = m.Text("map.common_year", "when", m.when)
	}
	var dots string
	if slices.ContainsFunc(drawn.Strokes(), func(s choropleth.Stroke) bool { return s.Dots }) {
		dots = m.Text("map.dots")
	}
	var boundaries string
	if m.geography.Atlas.BuiltIn {
		boundaries = m.Text("map.natural_earth")
	} else if m.geography.Credit != "" {
		boundaries = m.Text("map.credit", "credit", strings.TrimSuffix(m.geography.Credit, "."))
	}
	left := nonEmpty(m.naming("map.sums", m.Sums), m.naming("map.crowded", m.Crowded), m.naming("map.off", m.Off))
	scope := m.Text("notes.standard", "standard", m.members[0].standard)
	return nonEmpty(
		strings.Join(slices.Concat(left, covering), " "),
		strings.Join(nonEmpty(year, dots, m.Text("map.caution"), scope, m.figure("", "").Source, boundaries), " "))
}
