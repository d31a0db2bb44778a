package table

import (
	"fmt"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/input"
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
	sex := facetOf(spellPerMille(p.titles()), p.titled.terms).sex
	if !p.hasSexes() && (sex == "male" || sex == "female") {
		p.doubts = append(p.doubts, record.Doubt{
			Kind: record.OneSexOrAll, At: p.at(), Sex: sex,
			Question: "the title suggests that the numbers are for " + sex + "s alone",
			Remedy:   "say whom they are for, as in constants: {sex: " + sex + "}", Assumed: "they are divided by that population",
		})
	}
}

// MarkSexes notes where the titles of several tables tell men from women, as those of a workbook's sheets may.
func MarkSexes(files []input.File) {
	if len(files) < 2 {
		return
	}
	var sexes []string
	for _, file := range files {
		sexes = append(sexes, sexOfTitles(file))
	}
	for i, sex := range sexes {
		files[i].IsOfOneSex = sex != "" && slices.Contains(sexes, "male") && slices.Contains(sexes, "female")
	}
}

// sexOfTitles goes by the first few lines, as far as they have nothing but a title.
func sexOfTitles(file input.File) string {
	const mostLines = 6
	var titles []string
	for line := range cell.Top(file.Head) {
		text := strings.Trim(line.Text, ",;\t\r\" ")
		if line.Number > mostLines || len(strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(cell.Separators, r) })) > strings.Count(text, ", ")+1 {
			break
		}
		titles = append(titles, text)
	}
	text := strings.Join(titles, "\n")
	if sex := facetOf(text, readWording(text).terms).sex; sex != "both" {
		return sex
	}
	return ""
}

// takeSexFromTitle is for tables that nothing else would tell apart.
func (p *plan) takeSexFromTitle() {
	hasSites := p.site >= 0 || p.siteBlocks || p.banner.site != "" || p.anyValue(func(f facet) bool { return f.site != "" })
	if p.file.IsOfOneSex && !p.hasSexes() && !hasSites {
		p.banner.sex = sexOfTitles(p.file)
	}
}

func (p *plan) hasSexes() bool {
	return p.sex >= 0 || p.banner.sex != "" || p.want.Layout.Constants[layout.Sex] != "" || p.anyValue(func(f facet) bool { return f.sex != "" })
}
