package view

import (
	"slices"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/table"
)

// caption says whom an exhibit is about. Its phrase may mention {events}.
func (y Yearbook) caption(key string, c Choice, about string, pairs ...string) string {
	title := y.Text(key, append(pairs, "events", y.measureWord(c.Measure, "events"))...)
	subject := joinKnown(y.Name(about), y.sex(c.Sex))
	if c.Ages != series.AllAges {
		subject = joinKnown(subject, y.ages(c.Ages))
	}
	if subject == "" {
		return capitalise(title)
	}
	return y.Text("annual.caption", "title", capitalise(title), "subject", subject)
}

// whens lists the projected periods of the blocks that have anything to show.
func (y Yearbook) whens(blocks []block) string {
	var periods []string
	for _, b := range blocks {
		if len(b.columns) > 0 {
			periods = appendNew(periods, b.when())
		}
	}
	return y.List(periods)
}

func (y Yearbook) projectedLabel(b block) string { return y.Text("key.projected", "when", b.when()) }
func (y Yearbook) observedLabel(b block) string  { return y.Text("key.observed", "when", b.then()) }

// sitesTable has cases beside deaths, unless the choice names a measure.
func (y Yearbook) sitesTable(c Choice) *table.Table {
	var blocks []block
	var measures []string
	for _, measure := range y.measures {
		if c.Measure != "" && c.Measure != measure {
			continue
		}
		one := c
		one.Measure = measure
		b := y.block(bySite, one, shows{rates: true, baseline: true})
		b.label = y.measureWord(measure, "name")
		group := joinKnown(b.label, b.when())
		b.add(
			column{group, y.measureWord(measure, "per_year"), casesOf, y.countCell, projectedSum},
			column{group, y.Text("annual.count_change", "then", b.then()), func(_ *Digest, an answer) figure { return an.cases.changeFrom(an.baseline) }, y.percentChangeCell, noSum},
			column{group, y.Text("quantity.asr"), rateOf, y.rateCell, noSum})
		if !slices.ContainsFunc(b.members(), func(d *Digest) bool { return d.mainQuantity() == compute.Cases }) {
			b.add(column{group, y.Text("annual.rate_change", "then", b.then()), rateChangeOf, y.percentChangeCell, noSum})
		}
		if len(b.columns) > 0 {
			blocks, measures = append(blocks, b), append(measures, y.Text("annual."+string(measure)))
		}
	}
	return y.layOut(y.caption("annual.sites.table", c, c.Country, "measures", y.List(measures), "when", y.whens(blocks)), blocks, y.Text("answers.intervals"))
}

// regionsTable sets one site's last observed figures beside the projected ones.
func (y Yearbook) regionsTable(c Choice) *table.Table {
	b := y.block(byCountry, c, shows{rates: true, last: true})
	count, rate, change := y.measureWord(c.Measure, "per_year"), y.Text("quantity.asr"), y.Text("annual.change")
	b.add(
		column{y.observedLabel(b), count, func(_ *Digest, an answer) figure { return an.lastCases }, y.countCell, observedSum},
		column{y.observedLabel(b), rate, func(_ *Digest, an answer) figure { return an.lastRate }, y.rateCell, noSum},
		column{y.projectedLabel(b), count, casesOf, y.countCell, projectedSum},
		column{y.projectedLabel(b), rate, rateOf, y.rateCell, noSum},
		column{change, y.Text("annual.in_number"), func(_ *Digest, an answer) figure { return an.cases.changeFrom(an.lastCases) }, y.percentChangeCell, noSum},
		column{change, y.Text("annual.in_rate"), rateChangeSinceLast, y.percentChangeCell, noSum})
	caption := y.caption("annual.regions.table", c, c.Site, "measure", y.Text("annual."+string(c.Measure)), "then", b.then(), "when", b.when())
	return y.layOut(caption, []block{b}, y.Text("answers.intervals"), y.Text("annual.regions.note"))
}

// sitesByRegionTable has a column for each country, and its total last.
func (y Yearbook) sitesByRegionTable(c Choice) *table.Table {
	countries := slices.Clone(y.names[byCountry])
	if lead := y.leads[byCountry]; lead != nil {
		countries = append(without(countries, []string{lead.Country}), lead.Country)
	}
	var blocks []block
	var periods []string
	for _, country := range countries {
		one := c
		one.Country = country
		b := y.block(bySite, one, shows{baseline: c.Baseline})
		b.label = y.Name(country)
		counts := column{b.when(), b.label, casesOf, y.bareCountCell, projectedSum}
		if c.Baseline {
			counts = column{b.then(), b.label, baselineOf, y.bareCountCell, observedSum}
		}
		b.add(counts)
		if len(b.columns) > 0 {
			blocks, periods = append(blocks, b), appendNew(periods, counts.group)
		}
	}
	key := "annual.sites_by_region.projected"
	if c.Baseline {
		key = "annual.sites_by_region.observed"
	}
	if len(blocks) < 2 {
		return nil
	}
	return y.layOut(y.caption(key, c, "", "when", y.List(periods)), blocks, y.Text("annual.sites_by_region.note"))
}

func (y Yearbook) sitesByAgeTable(c Choice) *table.Table {
	groups := ageGroups(y.lines[c.line(bySite)])
	if len(groups) == 0 {
		return nil
	}
	var blocks []block
	for _, ages := range append(groups, series.AllAges) {
		one := c
		one.Ages = ages
		b := y.block(bySite, one, shows{baseline: true, ages: true})
		b.label = capitalise(y.ages(b.footing.ages))
		b.add(column{b.label, y.observedLabel(b), baselineOf, y.countCell, observedSum}, column{b.label, y.projectedLabel(b), casesOf, y.countCell, projectedSum})
		blocks = append(blocks, b)
	}
	caption := y.caption("annual.sites_by_age.table", c, c.Country, "then", blocks[len(groups)].then(), "when", y.whens(blocks))
	return y.layOut(caption, blocks, y.Text("answers.intervals"))
}

// riskTable has the sexes side by side, unless the choice names one.
func (y Yearbook) riskTable(c Choice) *table.Table {
	risk := func(_ *Digest, an answer) figure { return an.risk }
	var blocks []block
	for _, sex := range y.sexes {
		if c.Sex != "" && c.Sex != sex {
			continue
		}
		one := c
		one.Sex = sex
		b := y.block(bySite, one, shows{people: true})
		b.label = capitalise(y.sex(sex))
		group := joinKnown(b.label, b.when())
		b.add(column{group, y.Text("annual.risk.percent"), risk, y.percentCell, noSum}, column{group, y.Text("annual.risk.people"), risk, y.oneInCell, noSum})
		blocks = append(blocks, b)
	}
	caption := y.caption("annual.risk."+string(c.Measure), c, c.Country, "when", y.whens(blocks))
	return y.layOut(caption, blocks, y.Text("answers.risk_note"), y.Text("answers.intervals"))
}

// avoidedTable has a row for each site of a country, or each country of a site.
func (y Yearbook) avoidedTable(x axis, c Choice) *table.Table {
	b := y.block(x, c, shows{last: true})
	b.add(
		column{"", y.Text("annual.avoided.observed", "then", b.then()), func(_ *Digest, an answer) figure { return an.avoidedObserved }, y.countCell, noSum},
		column{"", y.Text("annual.avoided.projected", "when", b.when()), func(_ *Digest, an answer) figure { return an.avoidedProjected }, y.countCell, noSum},
		column{"", y.Text("annual.avoided.all"), func(_ *Digest, an answer) figure { return an.avoidedInAll }, y.countCell, noSum})
	if len(b.columns) == 0 {
		return nil
	}
	b.opening = &opening{y.Text("annual.avoided.peak"), y.peakCell}
	notes := []string{y.Text("annual.avoided.note")}
	if slices.ContainsFunc(b.members(), func(d *Digest) bool { return d.peakIsFirst }) {
		notes = append(notes, y.Text("annual.avoided.first"))
	}
	if slices.ContainsFunc(b.members(), func(d *Digest) bool { return d.gaps }) {
		notes = append(notes, y.Text("annual.avoided.gaps"))
	}
	return y.layOut(y.caption("annual.avoided.table", c, c.line(x).name, "when", b.when()), []block{b}, notes...)
}

func (y Yearbook) peakCell(d *Digest) table.Cell {
	cell := table.Cell{Text: yearsOrUnknown(y.Calendar, d.peak)}
	if d.peakIsFirst {
		cell.Text += "*"
	}
	if d.gaps {
		cell.Text += "†"
	}
	return cell
}
