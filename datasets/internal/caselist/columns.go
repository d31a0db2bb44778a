package caselist

import (
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/series"
)

// columns are -1 where there is none.
type columns struct {
	country, site, sex, date, age         int
	birth, patient, behaviour, morphology int
	// count may hold numbers of cases, which a list would not have.
	count int
}

func findColumns(t *headed.Table, l layout.Layout) columns {
	saying := func(meaning vocabulary.Meaning, with ...vocabulary.Meaning) int {
		return slices.IndexFunc(t.Headings, func(heading string) bool { return vocabulary.Heading(heading).Says(meaning, with...) })
	}
	coded := []vocabulary.Meaning{vocabulary.Code, vocabulary.Classification, vocabulary.Number}
	c := columns{
		birth:      saying(vocabulary.Birth, vocabulary.Period, vocabulary.Year, vocabulary.Filler),
		patient:    saying(vocabulary.Patient, vocabulary.Code),
		behaviour:  saying(vocabulary.Behaviour, coded...),
		morphology: saying(vocabulary.Morphology, append(coded, vocabulary.Group)...),
		count:      -1,
	}
	for _, meaning := range []vocabulary.Meaning{vocabulary.Cases, vocabulary.NewCases, vocabulary.Count, vocabulary.Value, vocabulary.Rate} {
		c.count = max(c.count, saying(meaning, vocabulary.Count, vocabulary.Filler))
	}
	for role, column := range map[layout.Role]*int{layout.Country: &c.country, layout.Site: &c.site, layout.Sex: &c.sex, layout.Year: &c.date, layout.Age: &c.age} {
		*column = keyColumn(t, role, l)
	}
	if c.placeRows() {
		c.findCodes(t, l)
	}
	return c
}

var cancerCode = regexp.MustCompile(`^[CD]\d\d`)

// findCodes knows the tumour's columns by their cells, as a list that lost one would count every tumour under one site.
func (c *columns) findCodes(t *headed.Table, l layout.Layout) {
	holding := func(pattern *regexp.Regexp, meanings ...vocabulary.Meaning) int {
		for column, heading := range t.Headings {
			text := vocabulary.Heading(heading)
			if len(meanings) > 0 && !text.Has(meanings...) || text.Has(vocabulary.Patient, vocabulary.OfDeath) || column == c.country {
				continue
			}
			texts := top(t, column)
			if 2*len(slices.DeleteFunc(slices.Clone(texts), pattern.MatchString)) < len(texts) {
				return column
			}
		}
		return -1
	}
	_, isNamed := l.Columns[layout.Site]
	isBare := c.site < 0 || !slices.ContainsFunc(top(t, c.site), func(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) })
	if !isNamed && isBare && l.Constants[layout.Site] == "" {
		if coded := holding(cancerCode); coded >= 0 {
			c.site = coded
		}
	}
	if c.behaviour < 0 {
		c.behaviour = holding(anyText, vocabulary.Behaviour)
	}
	if c.morphology < 0 {
		c.morphology = holding(morphologyCode, vocabulary.Morphology)
	}
}

var anyText = regexp.MustCompile(`.`)

// keyColumn prefers the diagnosis to the death, as a registry's list has the date, age and cause of both.
func keyColumn(t *headed.Table, role layout.Role, l layout.Layout) int {
	const weight = 1000
	if heading, isNamed := l.Columns[role]; isNamed {
		return t.Column(headed.Name(heading))
	}
	best, highest := -1, 0
	for c, heading := range t.Headings {
		key, text := vocabulary.KeyOf(heading), vocabulary.Heading(heading)
		if key.Role != role || text.Has(vocabulary.Patient) || l.Constants[role] != "" {
			continue
		}
		if !text.Has(vocabulary.OfDeath) {
			key.Rank += 2 * weight
		}
		if role == layout.Year && text.Has(vocabulary.Event) {
			key.Rank += weight
		}
		if key.Rank > highest {
			best, highest = c, key.Rank
		}
	}
	return best
}

func (c columns) placeRows() bool { return c.date >= 0 && (c.age >= 0 || c.birth >= 0) }

// measure is empty if no heading speaks of death.
func (c columns) measure(t *headed.Table) series.Measure {
	ofDeath := func(heading string) bool { return vocabulary.Heading(heading).Has(vocabulary.OfDeath) }
	date := t.Headings[c.date]
	switch {
	case ofDeath(date), ofDeath(headed.Cell(t.Headings, c.site)) && !vocabulary.Heading(date).Has(vocabulary.Event):
		return series.Mortality
	case slices.ContainsFunc(t.Headings, ofDeath):
		return series.Incidence
	}
	return ""
}

// top gives a column's filled cells in the first rows.
func top(t *headed.Table, column int) (texts []string) {
	for line, cells := range headed.Top(t.File, t.Separator) {
		if line > t.Line && column >= 0 && column < len(cells) && cells[column] != "" {
			texts = append(texts, asWhole(cells[column]))
		}
	}
	return texts
}

// hasDays reports whether the dates fall on several days within a month, as those of a table of counts do not.
func (c columns) hasDays(t *headed.Table) bool {
	const fewest, lastOfAnyMonth = 3, 28
	days := map[int]bool{}
	for _, text := range top(t, c.date) {
		if dates := cell.Days(text); len(dates) > 0 && !slices.ContainsFunc(dates, func(d time.Time) bool { return d.Day() == 1 || d.Day() >= lastOfAnyMonth }) {
			days[dates[0].Day()] = true
		}
	}
	return len(days) >= fewest
}

// namesPeople reports whether rows have full dates of birth, or numbers that are nearly all their own.
func (c columns) namesPeople(t *headed.Table) bool {
	const fewest = 3
	numbers := top(t, c.patient)
	different := len(slices.Compact(slices.Sorted(slices.Values(numbers))))
	births := top(t, c.birth)
	return different >= fewest && 5*different >= 4*len(numbers) || len(births) >= fewest && len(cell.Days(births[0])) > 0
}
