package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// basis is what a table's words say of the time that its numbers cover.
type basis int

const (
	unsaid basis = iota
	personYears
	// mean is that of an average year.
	mean
	turnOfYear
	// headcount is a word such as population, which for a period may mean either of the first two.
	headcount
)

// basisOf goes by the heading, and then by the titles and the file's name.
func (p *plan) basisOf(f facet) basis {
	if f.quantity != record.Population {
		return cmp.Or(f.basis, p.titled.basis())
	}
	if f.basis != unsaid && f.basis != headcount {
		return f.basis
	}
	if said := cmp.Or(p.titled.basis(), p.named.basis()); said != unsaid && said != headcount || f.clarity < usual {
		return cmp.Or(said, f.basis)
	}
	return personYears // as the manual defines the tidy table's column
}

// checkBasis asks what a period's numbers are, as a yearly mean taken for the whole makes rates several times too high.
func (r *reader) checkBasis(g *group, period series.Period, isTurnOfYear bool) {
	l, years := r.want.Layout, float64(period.Years())
	if g.count.basis == mean && years > 1 && r.want.Values == "" && l.Scale != years {
		r.doubtTotals(g, period)
	}
	if g.population.column < 0 || l.PopulationIs != "" || r.isWPP || years > 1 && (l.Scale == years || l.Scale == 1000*years) || r.askedOfBasis {
		return
	}
	doubt := record.Doubt{
		Kind: record.PersonYearsOrMean, At: r.at(), Assumed: "the population is read as person-years", Otherwise: record.Confirm,
		Question: fmt.Sprintf("the population of %v may be that of an average year, or the person-years of all %v", period, years),
		Remedy:   "set population_is to yearly_mean or person_years beside this file",
	}
	hasOwnTable := r.year < 0 && !r.yearsAcross() && l.Constants["year"] == ""
	own := r.values[slices.IndexFunc(r.values, func(v valueColumn) bool { return v.index == g.population.column })].facet
	switch said := g.population.basis; {
	case years == 1 && (isTurnOfYear || said == turnOfYear):
		r.reading.PopulationAtTurn(r.at(), "1 January or 31 December", r.problems)
	case years == 1, said == personYears:
		return
	// Those who publish a table for each period give the size of its population, and seldom its person-years.
	case said == turnOfYear, said == mean && !r.meanIsOfEvents(own), hasOwnTable && !isPopulation(own):
		doubt.Otherwise = record.Stop
		r.reading.Raise(doubt)
	case said == mean, hasOwnTable:
		doubt.Grave, doubt.Note = true, note.New("population_may_be_mean", note.Number("years", "%.0f", years))
		r.reading.Raise(doubt)
	case said == headcount:
		r.reading.Raise(doubt)
	}
	r.askedOfBasis = true
}

// meanIsOfEvents reports whether only a title such as "Cases and average annual rates" speaks of a mean, and not of the population's.
func (p *plan) meanIsOfEvents(heading facet) bool {
	terms := p.titled.terms
	if heading.basis == mean || !terms.Has(vocabulary.Mean) || !p.titled.speaksOfEvents() && !p.titled.speaksOfRates() {
		return false
	}
	const reach = 2 // words, as in "mean resident population"
	for i, term := range terms {
		if term.Meaning == vocabulary.Mean && terms[max(0, i-reach):min(len(terms), i+reach+1)].Has(vocabulary.Population) {
			return false
		}
	}
	return true
}

// doubtTotals asks about counts that are called a mean. Whole numbers may stand, as a title's "average" may be that of the population or the rates.
func (r *reader) doubtTotals(g *group, period series.Period) {
	if r.reading.Has(record.TotalsOrMeans) {
		return
	}
	doubt := record.Doubt{
		Kind: record.TotalsOrMeans, At: r.at(), Assumed: "the counts are read as totals", Otherwise: record.Confirm, Grave: true,
		Question: fmt.Sprintf("the counts for %v may be those of an average year, going by the heading or title", period),
		Remedy:   "set the data set's values to yearly_means if they are, or to counts if they are the period's totals",
	}
	isHeadedMean := r.anyValue(func(f facet) bool { return f.basis == mean && !isPopulation(f) && f.quantity != record.Rates })
	if isHeadedMean || r.sampleHas(g.count.column, isFractional) {
		doubt.Otherwise = record.Stop
	}
	r.reading.Raise(doubt)
}

// weighOwnRate refuses a period's population that the table's own rates show to be that of one year.
// One that they divide by as it stands is less grave a doubt, though the counts may be means too.
func (r *reader) weighOwnRate(row row, g *group, out record.Row) {
	const fewestCases, tolerance = 10, 0.1
	if g.rate.column < 0 || g.count.column < 0 || out.Period.Years() == 1 || out.Cases < fewestCases {
		return
	}
	rate, err := r.number(row, g.rate)
	i := slices.IndexFunc(r.reading.Doubts, func(d record.Doubt) bool { return d.Kind == record.PersonYearsOrMean })
	if err != nil || i < 0 {
		return
	}
	doubt, share := &r.reading.Doubts[i], rate*out.Population/record.RateBase/out.Cases
	switch {
	case math.Abs(share-1) < tolerance:
		doubt.Otherwise, doubt.Grave, doubt.Note = record.Confirm, false, note.Note{}
	case math.Abs(share*float64(out.Period.Years())-1) < tolerance:
		doubt.Otherwise = record.Stop
	}
}
