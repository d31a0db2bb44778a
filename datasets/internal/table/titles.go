package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/series"
)

// readBanner reads a line that names the sex, year or contents of the block below it, if the columns do not.
func (p *plan) readBanner(text string) (facet, bool) {
	if f, isChoice := p.readChoice(text); isChoice && f != (facet{}) {
		return f, true
	}
	if f, isUnit := readUnitLine(text); isUnit {
		return f, true
	}
	read := p.known.facets.of(text)
	f, ok := read.facet, read.ok
	if !ok && p.siteBlocks {
		f, ok = siteFacet(text)
	}
	if f == (facet{total: true}) {
		f = facet{sex: "both"}
	}
	if p.yearsAcross() {
		f.year = ""
	}
	ok = ok && f.age == ""
	f = p.unplaced(f)
	return f, ok && f != facet{}
}

// readUnitLine knows a line that gives a multiple and nothing else, as in "Unit: thousand persons".
func readUnitLine(text string) (facet, bool) {
	words := vocabulary.Read(text)
	if !words.StartsWith(vocabulary.Unit) {
		return facet{}, false
	}
	scales := map[vocabulary.Meaning]float64{vocabulary.Thousands: 1e3, vocabulary.Thousand: 1e3, vocabulary.TenThousands: 1e4, vocabulary.Millions: 1e6}
	for multiple, scale := range scales {
		if words.Says(multiple, vocabulary.Unit, vocabulary.Both) {
			return facet{scale: scale}, true
		}
	}
	return facet{}, false
}

func (p *plan) readBanners() {
	found := p.siteOfSheet()
	p.choices = p.findChoices()
	p.siteBlocks = p.hasSiteBlocks()
	texts := []string{p.file.Sheet}
	for _, l := range p.above {
		if !slices.ContainsFunc(p.tiers, func(tier line) bool { return tier.number == l.number }) {
			texts = append(texts, joined(l.cells))
		}
	}
	if len(p.below) > 0 && len(cell.Filled(p.below[0].cells)) == 1 {
		texts = append(texts, p.below[0].cells[0])
	}
	for _, text := range texts {
		if f, ok := p.readBanner(text); ok && !cell.IsTotal(text) {
			found = p.inferSex(text, f).or(found)
		}
	}
	p.banner = p.banner.or(found)
}

// titles is all the text above the first row, but for the headings of numbers, and what a column of units says.
func (p *plan) titles() string {
	var texts []string
	for _, l := range slices.Concat(p.above, p.trial()) {
		if l.number > p.number && l.number < p.firstRow && p.isMetadata(l.cells) {
			texts = append(texts, l.cells[p.values[0].index])
		} else if l.number < max(p.number, p.firstRow) && !p.hasNumber(l.cells) || l.number < p.number {
			texts = append(texts, strings.Join(cell.Filled(l.cells), string(p.separator)))
		}
	}
	if p.yearsAcross() || p.agesAcross() {
		texts = append(texts, cellAt(p.names, max(p.year, p.age)))
	}
	for c, name := range p.names {
		if !p.taken[c] && vocabulary.Heading(name).Has(vocabulary.Unit) && p.column(name) == c && !p.isFiltered(c) {
			texts = append(texts, p.firstCell(c))
		}
	}
	return strings.Join(texts, "\n")
}

// readTitles decides what the numbers are where no heading says it, and checks their unit.
func (p *plan) readTitles() {
	p.titled, p.named = readWording(p.titles()), readWording(p.file.Base+"\n"+p.file.Sheet)
	p.weighEvidence()
	p.readMeasure()
	isStandardised := vocabulary.Read(p.titles()).Has(vocabulary.Standardised) && !p.titled.terms.Has(vocabulary.LikelyRate)
	if isStandardised && !p.anyValue(func(f facet) bool { return p.complete(f, p.banner).quantity != record.Rates }) {
		p.confirmf("the title speaks of standardised rates, but they were read as the rates of their age groups")
	}
	if p.want.Layout.Scale != 0 {
		return
	}
	inDoubt := func(q record.Quantity) bool {
		return p.anyValue(func(f facet) bool {
			f = p.complete(f, p.banner)
			return f.scale == 0 && f.quantity == q
		})
	}
	if unit := p.titled.multiple; unit != "" && (inDoubt(record.Population) || inDoubt(record.Counts) && !p.anyValue(isPopulation)) {
		p.failf("the title says %q; set the data set's scale, such as 1000 for thousands, or 1 if the numbers are in full", unit)
	}
	onlyRates := inDoubt(record.Rates) || p.banner.scale == 0 && p.anyValue(func(f facet) bool { return f.quantity == "" }) && !p.want.PopulationOnly && p.want.Values != record.Counts
	if inDoubt(record.Rates) && !p.titled.perHundredThousand && len(p.contents) == 0 && !p.want.PopulationOnly &&
		!p.anyValue(func(f facet) bool { return p.complete(f, p.banner).quantity == record.Counts }) {
		p.doubts = append(p.doubts, record.Doubt{
			Kind: record.UnitOfRates, At: p.at(), Question: "the rates may not be per 100,000", Assumed: "they are read as per 100,000",
			Remedy: "set the data set's scale, such as 100 for rates per 1,000, or 1 if they are per 100,000",
		})
	}
	if unit := p.titled.otherUnit; unit != "" && !p.titled.perHundredThousand && onlyRates {
		p.failf("the title says %q; if the numbers are rates, set the data set's values to rates, and its scale to make them rates per 100,000", unit)
	}
}

// readMeasure tells deaths from cases where no heading of numbers does: by the titles, or by a key such as the year of death.
func (p *plan) readMeasure() {
	if p.want.PopulationOnly || p.fallback.quantity == record.Population || p.banner.measure != "" ||
		!p.anyValue(func(f facet) bool { return !isPopulation(f) }) || p.anyValue(func(f facet) bool { return f.measure != "" }) {
		return
	}
	measure, both := p.titled.measure()
	ofDeath := slices.ContainsFunc(p.names, func(name string) bool { return keyRole(name) != "" && vocabulary.Read(name).Has(vocabulary.OfDeath) })
	if measure == "" && ofDeath {
		measure = series.Mortality
	}
	switch {
	case len(p.contents) > 0 && p.sampleHas(p.contents[0], namesMeasure):
	case measure == series.Mortality && p.want.Measure == "":
		p.fallback.measure = measure
	case measure != "" && p.want.Measure != "" && measure != p.want.Measure:
		p.confirmf("the title or a heading speaks of %s, but the data set's measure is %s", measure, p.want.Measure)
	case both && p.want.Measure == "":
		p.confirmf("the title speaks of both cases and deaths, and the numbers were taken for new cases; set the data set's measure to be sure")
	case measure == "":
		p.suggests, _ = p.named.measure()
	default:
		p.suggests = measure
	}
}

func namesMeasure(text string) bool {
	f, ok := contentOf(text)
	return ok && f.measure != ""
}

// yearInText finds years and periods, with the characters on either side, by which a date or a code is known.
var yearInText = regexp.MustCompile(`([\d.,/-]?[\d./-]?)((?:19|20)\d\d(?: ?[-–/] ?(?:19|20)\d\d|[-–/]\d\d)?)([./-]?\d)?`)

// findYearInTitle dates a table that has no years by the only one in its titles, or else in the name of its sheet or file.
func (p *plan) findYearInTitle() {
	if p.hasYears() || !p.hasAges() || len(p.values) == 0 || p.likelyColumn(layout.Year) >= 0 {
		return
	}
	var titles []string
	for _, l := range p.above {
		if title := joined(l.cells); !vocabulary.Read(title).StartsWith(vocabulary.Note) {
			titles = append(titles, title)
		}
	}
	for _, place := range [][2]string{{"title", strings.Join(titles, "\n")}, {"sheet's name", p.file.Sheet}, {"file's name", p.file.Base}} {
		var years []string
		for _, match := range yearInText.FindAllStringSubmatch(place[1], -1) {
			if !hasDigit(match[1]) && match[3] == "" && isFullYear(match[2]) && !slices.Contains(years, match[2]) {
				years = append(years, match[2])
			}
		}
		if len(years) == 1 {
			p.banner.year = years[0]
			p.warnf("the table has no years, and was dated %s by the %s; to be sure, set constants: {year: %[1]s}", years[0], place[0])
		}
		if len(years) > 0 {
			return
		}
	}
}

func (p *plan) firstCell(column int) string {
	if len(p.sample) == 0 {
		return ""
	}
	return cellAt(p.sample[0].cells, column)
}

// complete is all that is known of a column's numbers in the rows of one context.
func (p *plan) complete(column, context facet) facet {
	f := p.stated(column, context).or(p.fallback)
	if f.quantity == "" && p.want.PopulationOnly && f.measure == "" {
		f.quantity = record.Population
	}
	f.quantity = cmp.Or(f.quantity, p.want.Values, record.Counts)
	if f.quantity == record.Counts && p.countsAreRates {
		f.quantity = record.Rates
	}
	return f
}

// stated is what a column's heading and the context say together.
func (p *plan) stated(column, context facet) facet {
	if column.clarity <= vague {
		column.quantity = ""
	}
	if context.clarity <= vague && p.want.PopulationOnly || p.want.Values != "" && len(p.contents) == 0 && context.quantity != record.Population {
		context.quantity = ""
	}
	if column.quantity != "" && column.quantity != context.quantity && (context.quantity != "" || !p.hasUnitColumn) {
		context.scale = 0
	}
	if column.quantity == record.Counts && column.measure == "" && isPopulation(context) && len(p.contents) > 0 {
		column.quantity = ""
	}
	return column.or(context)
}
