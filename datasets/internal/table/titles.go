package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// readBanner reads a line that names the sex, year or contents of the block below it, if the columns do not.
func (p *plan) readBanner(text string) (facet, bool) {
	f, ok := readFacet(text)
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

func (p *plan) readBanners() {
	var found facet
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
			found = f.or(found)
		}
	}
	p.banner = p.banner.or(found)
}

// titles is all the text above the first row, but for the headings of numbers.
func (p *plan) titles() string {
	var texts []string
	for _, l := range slices.Concat(p.above, p.trial()) {
		if l.number < max(p.number, p.firstRow) && !p.hasNumber(l.cells) || l.number < p.number {
			texts = append(texts, strings.Join(cell.Filled(l.cells), string(p.separator)))
		}
	}
	if p.yearsAcross() || p.agesAcross() {
		texts = append(texts, cellAt(p.names, max(p.year, p.age)))
	}
	return strings.Join(texts, "\n")
}

var (
	perHundredThousand = regexp.MustCompile(`(?i)(per|/)[ _-]*100[\pZ,.'_]?000([^\d,.]|[,.]\D|[,.]?$)`)
	otherRateUnit      = anyWord(`per[ _-]*(?:1(?:[\pZ,.']?0)+|cent|thousand|million)|percent(?:age)?`)
	multiple           = regexp.MustCompile(`(?i)(?:^|[^\pL\d ]|[^\d] )(thousands|millions|(?:in|x|×) ?1[ ,.]?000s?|['’]000s?|000s|tausend|milliers)(?:[^\pL\d,.]|[,.]\D|[,.]?$)`)
	rateWord           = anyWord(`rates?`)
	countWord          = anyWord(`cases?|deaths?|incidence|mortality|registrations`)
	numberWord         = anyWord(`counts?|numbers?`)
	deathWord          = anyWord(`deaths?|mortality`)
	caseWord           = anyWord(`cases|incidence|registrations`)
	populationWord     = regexp.MustCompile(`(?i)(?:^|\PL)(pop|populations?|pyr|person[ _-]years|exposures?|bevölkerung)(?:[^\pL -]|[ -](?:[^b]|b[^a])|$)`)
)

// readTitles decides what the numbers are where no heading says it, and checks their unit.
func (p *plan) readTitles() {
	titles := p.titles()
	isUnnamed := func(f facet) bool { return f.quantity == "" || f.clarity <= vague }
	if p.anyValue(isUnnamed) && len(p.contents) == 0 {
		p.fallback.quantity = p.guessQuantity(titles)
	}
	if p.want.Measure == "" && deathWord.MatchString(titles) && !caseWord.MatchString(titles) && !p.anyValue(func(f facet) bool { return f.measure != "" }) {
		p.fallback.measure = series.Mortality
	}
	if p.want.Layout.Scale != 0 {
		return
	}
	inDoubt := func(q record.Quantity) bool {
		return p.anyValue(func(f facet) bool { f = p.complete(f, p.banner); return f.scale == 0 && f.quantity == q })
	}
	ofRates := perHundredThousand.MatchString(titles)
	if unit := multiple.FindStringSubmatch(titles); unit != nil && (inDoubt(record.Population) || inDoubt(record.Counts) && !p.anyValue(isPopulation)) {
		p.failf("the title says %q; set the data set's scale, such as 1000 for thousands, or 1 if the numbers are in full", unit[1])
	}
	onlyRates := inDoubt(record.Rates) || p.banner.scale == 0 && p.anyValue(func(f facet) bool { return f.quantity == "" }) && !p.want.PopulationOnly && p.want.Values != record.Counts
	if unit := otherRateUnit.FindStringSubmatch(titles); unit != nil && !ofRates && onlyRates {
		p.failf("the title says %q; set the data set's values to rates, and its scale to make them rates per 100,000", strings.TrimSpace(unit[1]))
	}
}

func (p *plan) guessQuantity(titles string) record.Quantity {
	saysRates := perHundredThousand.MatchString(titles)
	hints := titles + "\n" + p.file.Base + "\n" + p.file.Sheet
	headedCount := p.anyValue(func(f facet) bool { return f.quantity == record.Counts })
	fractional := slices.ContainsFunc(p.values, func(v valueColumn) bool {
		return p.sampleHas(v.index, isFractional)
	})
	switch {
	case p.want.PopulationOnly && saysRates && !headedCount:
		p.failf("the title says that the table holds rates, but it is named as a population")
	case p.want.PopulationOnly:
		return record.Population
	case p.want.Values != "":
		return p.want.Values
	case p.banner.quantity != "" && p.banner.quantity != record.Rates, p.banner.scale != 0 && p.banner.quantity != "", p.anyValue(isPopulation):
	case populationWord.MatchString(hints) && !countWord.MatchString(hints) && !rateWord.MatchString(hints) && !saysRates:
		p.warnf("the table was read as a population, going by its name or title; name it under population, or set the data set's values to counts")
		return record.Population
	case headedCount:
	case saysRates && (fractional || !numberWord.MatchString(titles)):
		return record.Rates
	case rateWord.MatchString(hints) && fractional:
		p.warnf("the table was read as rates per 100,000, going by its name or title; set the data set's values to rates or counts to be sure")
		return record.Rates
	case rateWord.MatchString(hints) || saysRates:
		p.failf("the name or title speaks of rates, but the numbers are whole; set the data set's values to rates or counts")
	}
	return record.Counts
}

func (p *plan) firstCell(column int) string {
	if len(p.sample) == 0 {
		return ""
	}
	return cellAt(p.sample[0].cells, column)
}

// complete is all that is known of a column's numbers in the rows of one context.
func (p *plan) complete(column, context facet) facet {
	if column.clarity <= vague {
		column.quantity = ""
	}
	if context.clarity <= vague && p.want.PopulationOnly || p.want.Values != "" && len(p.contents) == 0 && context.quantity != record.Population {
		context.quantity = ""
	}
	if column.quantity != "" && column.quantity != context.quantity {
		context.scale = 0
	}
	if column.quantity == record.Counts && column.measure == "" && isPopulation(context) && len(p.contents) > 0 {
		column.quantity = ""
	}
	f := column.or(context).or(p.fallback)
	if f.quantity == "" && p.want.PopulationOnly && f.measure == "" {
		f.quantity = record.Population
	}
	f.quantity = cmp.Or(f.quantity, p.want.Values, record.Counts)
	return f
}
