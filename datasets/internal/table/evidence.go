package table

import (
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/vocabulary"
)

const (
	settleValues = "set the data set's values to rates or counts"
	wholeRates   = "the name or title speaks of rates, but the numbers are whole"
)

// evidence is what the numbers themselves show.
type evidence struct {
	anyFractions, mostlyFractions, exceedRates bool
	totals                                     totalKind
}

func (s figures) evidence() evidence {
	share := s.fractions()
	return evidence{share > 0, share > 0.5, s.exceedRates(), s.totalKind()}
}

// weighEvidence decides what unnamed numbers are, and doubts those that are named as counts but look like rates.
func (p *plan) weighEvidence() {
	p.doubtRates()
	guessed := p.reopenGuesses()
	sample := p.sampleFigures()
	if p.findCodedTotal(sample) {
		sample = p.sampleFigures()
	}
	unnamed := sample.where(func(f figure) bool { return f.unnamed })
	if len(unnamed.all) > 0 {
		p.fallback.quantity = p.guessQuantity(unnamed.evidence(), guessed)
	}
	if p.fallback.quantity != "" && p.fallback.quantity != record.Counts {
		sample = sample.where(func(f figure) bool { return !f.unnamed })
	}
	if !p.want.PopulationOnly && len(p.faults) == 0 {
		p.doubtCounts(sample)
	}
}

// doubtRates checks a line above the table that calls its numbers rates.
func (p *plan) doubtRates() {
	if p.banner.quantity != record.Rates || len(p.contents) > 0 || !p.anyValue(func(f facet) bool { return f.quantity == "" }) {
		return
	}
	switch {
	case p.want.PopulationOnly && p.titled.perHundredThousand:
		p.failf("the title says that the table holds rates, but it is named as a population")
	case p.want.PopulationOnly, p.want.Values != "", p.banner.scale != 0:
	case slices.ContainsFunc(p.values, func(v valueColumn) bool { return p.sampleHas(v.index, isFractional) }):
		p.takeForRates("going by its name or title")
	default:
		p.failf("%s; %s", wholeRates, settleValues)
	}
}

// reopenGuesses leaves a heading such as incidence to the evidence, unless a column beside it shows what it is not.
func (p *plan) reopenGuesses() (reopened bool) {
	if p.anyValue(func(f facet) bool { return f.clarity > implied && !isPopulation(f) }) {
		return false
	}
	isGuess := func(f facet) bool { return f.clarity == implied && !isPopulation(f) }
	hasGuess := func(q record.Quantity) bool {
		return p.anyValue(func(f facet) bool { return isGuess(f) && f.quantity == q })
	}
	if hasGuess(record.Counts) && hasGuess(record.Rates) && !p.yearsAcross() && !p.agesAcross() {
		p.warnf("of the columns of incidence and mortality, those with fractions were read as rates per 100,000; %s to be sure", settleValues)
		return false
	}
	for i, v := range p.values {
		if isGuess(v.facet) && v.guessed {
			p.values[i].quantity, reopened = "", true
		}
	}
	return reopened
}

// guessQuantity tries the strongest evidence first: the settings, the table's own words, its totals, and then its fractions.
func (p *plan) guessQuantity(e evidence, headedMeasure bool) record.Quantity {
	titled, named := p.titled, p.named
	headedCount := p.anyValue(func(f facet) bool { return f.quantity == record.Counts })
	beside := func(q record.Quantity) bool { return p.anyValue(func(f facet) bool { return f.quantity == q }) }
	speaksOfRates := titled.speaksOfRates() || named.speaksOfRates() && (e.anyFractions || !beside(record.Population))
	switch {
	case p.want.PopulationOnly && titled.perHundredThousand && !headedCount:
		p.failf("the title says that the table holds rates, but it is named as a population")
	case p.want.PopulationOnly && (headedMeasure || len(p.contents) > 0):
		return ""
	case p.want.PopulationOnly:
		return record.Population
	case p.want.Values != "":
		return p.want.Values
	case p.banner.quantity != "" && p.banner.quantity != record.Rates:
	case !headedMeasure && len(p.contents) == 0 && !beside(record.Population) && readWording(p.titles()+"\n"+p.file.Base+"\n"+p.file.Sheet).speaksOnlyOfPeople():
		p.warnf("the table was read as a population, going by its name or title; name it under population, or set the data set's values to counts")
		return record.Population
	case headedCount, beside(record.Rates), titled.otherUnit != "" && !titled.perHundredThousand:
	case e.totals == hundreds:
		p.failf("the ages add up to 100, as percentages do; if they are counts, set the data set's values to counts")
	case e.totals == sums:
	case titled.perHundredThousand && (e.anyFractions || e.totals == averages || !titled.terms.Has(vocabulary.Count)):
		return record.Rates
	case speaksOfRates && e.anyFractions, titled.terms.Has(vocabulary.LikelyRate) && e.mostlyFractions && !titled.terms.Has(vocabulary.Count, vocabulary.Cases):
		return p.takeForRates("going by its name or title")
	case e.totals == averages:
		return p.takeForRates("as its figure for all ages is not the sum of the ages")
	case speaksOfRates && !titled.perHundredThousand && (titled.terms.Has(vocabulary.Count) || beside(record.Population)):
		p.doubtUnnamed(wholeRates, record.Confirm).Grave = true
	case speaksOfRates:
		p.doubtUnnamed(wholeRates, record.Stop).Grave = true
	case headedMeasure && e.anyFractions:
		return p.takeForRates("as its numbers are not whole")
	case e.mostlyFractions && !e.exceedRates && !titled.terms.Has(vocabulary.Count):
		return p.guessOfFractions()
	case !e.exceedRates && !titled.terms.Has(vocabulary.Count) && readWording(p.footnotes()).perHundredThousand:
		p.doubtUnnamed("a footnote speaks of rates per 100,000, but the numbers are whole", record.Confirm)
	case !e.exceedRates && !titled.terms.Has(vocabulary.Count):
		p.doubtUnnamed("the numbers may be rates per 100,000", record.Accept).Unnamed = !p.namesCounts()
	}
	return record.Counts
}

func (p *plan) takeForRates(why string) record.Quantity {
	p.warnf("the table was read as rates per 100,000, %s; %s to be sure", why, settleValues)
	return record.Rates
}

// guessOfFractions turns to words further from the numbers, and leaves the rest to the data set.
func (p *plan) guessOfFractions() record.Quantity {
	if readWording(p.footnotes()).perHundredThousand {
		return p.takeForRates("going by a footnote")
	}
	if p.file.Metadata != nil {
		if file, found := p.file.Metadata(); found && readWording(file.Head).perHundredThousand {
			p.titled = readWording(p.titles() + "\n" + file.Head)
			return p.takeForRates("going by " + file.Name)
		}
	}
	if p.namesCounts() {
		p.confirmf("the numbers are not whole, and were read as counts, going by the table's name or title; %s to be sure", settleValues)
		p.doubtUnnamed("the numbers may be rates per 100,000", record.Accept)
	} else {
		p.doubtUnnamed("the numbers are not whole, and nothing says whether they are rates per 100,000 or counts", record.Confirm).Grave = true
	}
	return record.Counts
}

// namesCounts looks in the titles, and in the names of the file and sheet.
func (p *plan) namesCounts() bool {
	return slices.ContainsFunc([]wording{p.titled, p.named}, func(w wording) bool {
		return w.terms.Has(vocabulary.Cases, vocabulary.NewCases, vocabulary.Deaths, vocabulary.Count)
	})
}

func (p *plan) doubtUnnamed(doubt string, otherwise record.Outcome) *record.Doubt {
	p.doubts = append(p.doubts, record.Doubt{
		Kind: record.CountsOrRates, At: p.at(), Question: doubt, Remedy: settleValues, Assumed: "the numbers are read as counts", Otherwise: otherwise,
	})
	return &p.doubts[len(p.doubts)-1]
}

// footnotes are the lines without numbers below the first row, as far as the top of the file goes.
func (p *plan) footnotes() string {
	var texts []string
	for _, l := range p.sample {
		if l.number > p.firstRow && !p.fits(l.cells) {
			texts = append(texts, strings.Join(cell.Filled(l.cells), string(p.separator)))
		}
	}
	return strings.Join(texts, "\n")
}

// doubtCounts stops at counts that their totals or the title show to be rates.
func (p *plan) doubtCounts(sample figures) {
	e := sample.evidence()
	hasRates := p.anyValue(func(f facet) bool { return f.quantity == record.Rates }) || slices.ContainsFunc(p.contents, func(c int) bool {
		return p.sampleHas(c, func(text string) bool { return readWording(text).speaksOfRates() })
	})
	var doubt string
	switch {
	case e.totals == averages:
		doubt = "the figure for all ages is less than that of one age group, as with rates"
	case p.titled.perHundredThousand && e.mostlyFractions && e.totals != sums && !hasRates:
		doubt = "the title speaks of rates per 100,000, and the numbers are not whole"
	default:
		p.checkTotals(sample)
		if e.mostlyFractions && e.totals != sums && !e.exceedRates && !hasRates && p.want.Values == "" {
			p.doubtUnnamed("the numbers are named as counts, but are not whole", record.Accept).Remedy =
				"if they are rates, name their column under the data set's columns, as rate; if not, set the data set's values to counts"
		}
		return
	}
	p.countsAreRates = p.want.Values == record.Rates
	if p.want.Values == "" {
		p.failf("the numbers are named as counts, but %s; %s", doubt, settleValues)
	}
}
