package table

import (
	"fmt"

	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/vocabulary"
)

// doubtSubject compares the title with what the numbers were taken for: events, and of no sex in particular.
func (p *plan) doubtSubject() {
	if p.want.PopulationOnly || p.fallback.quantity == record.Population {
		return
	}
	other, isOther := vocabulary.Read(p.titles()).Terms(vocabulary.OtherStatistic).Find(vocabulary.OtherStatistic)
	namesEvents := p.titled.terms.Has(vocabulary.NewCases, vocabulary.Incidence, vocabulary.Deaths, vocabulary.Mortality) ||
		len(p.contents) > 0 || p.anyValue(func(f facet) bool { return f.measure != "" || f.clarity == chosen })
	if isOther && !namesEvents && p.want.Values == "" {
		p.doubts = append(p.doubts, record.Doubt{
			Kind: record.EventsOrOther, At: p.at(), Otherwise: record.Confirm, Grave: true,
			Question: fmt.Sprintf("the title speaks of %q, but only new cases and deaths can be projected", other.Text),
			Remedy:   "if the numbers are those, set the data set's values to counts or rates", Assumed: "they are read as such",
		})
	}
	hasSex := p.sex >= 0 || p.banner.sex != "" || p.want.Layout.Constants[layout.Sex] != "" || p.anyValue(func(f facet) bool { return f.sex != "" })
	if sex := facetOf(p.titles(), p.titled.terms).sex; !hasSex && (sex == "male" || sex == "female") {
		p.doubts = append(p.doubts, record.Doubt{
			Kind: record.OneSexOrAll, At: p.at(), Sex: sex,
			Question: "the title suggests that the numbers are for " + sex + "s alone",
			Remedy:   "say whom they are for, as in constants: {sex: " + sex + "}", Assumed: "they are divided by that population",
		})
	}
}
