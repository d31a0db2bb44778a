package table

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"sync"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// plan is how to read the rows below a header.
type plan struct {
	header
	file  input.File
	want  record.Want
	start firstColumn
	names []string
	// sample is the rows at the top, lined up with names.
	sample []line
	// tiers are the rows above the header that add to its headings.
	tiers []line

	// The columns of the keys are -1 where there is none.
	country, site, sex, year, age int
	// inferred are the keys given in unusual words, and unasked the columns of those that were passed over.
	inferred []layout.Role
	unasked  map[layout.Role]int
	// contents are the columns that say what a row's numbers are.
	contents []int
	values   []valueColumn
	// totals are the columns for all ages, beside the ages across.
	totals []valueColumn
	// initials are the letters for the sexes in the headings.
	initials initials
	// taken marks the columns that have a role, or are totals.
	taken []bool
	// banner is what the sheet's name and the titles say of all numbers, until a line between blocks says otherwise.
	banner facet
	// fallback is what the numbers are when nothing else says it.
	fallback facet
	// titled is what the titles say, and named what the names of the file and sheet do.
	titled, named wording
	// suggests is the measure that those speak of, if it is not given to the rows.
	suggests series.Measure
	// countsAreRates says that the data set overrules headings that were in doubt.
	countsAreRates bool
	// hasUnitColumn says that each row gives a multiple, such as thousands.
	hasUnitColumn bool
	// siteBlocks says that lines between the rows name their sites.
	siteBlocks bool
	// twins repeat a key's column, and outline is the key whose labels stand among the ages, if any.
	twins   []twin
	outline layout.Role
	// choices are the values of each key in lines such as "Sex: Female".
	choices map[string][]string
	// fitting counts the rows at the top that have the header's shape, and firstRow is the line of the first.
	fitting, firstRow int

	filters  []filter
	fillDown []int
	isWPP    bool
	// dayOfWPP is empty for the middle of the year.
	dayOfWPP string

	sexLetters func() cell.Initials
	contentsOf *memo[result[facet]]

	faults, warnings []string
	// requests ask the user to confirm a reading, and doubts are left to the data set.
	requests []string
	doubts   []record.Doubt
	// understood tells the user how labels were read, and passedOver why a column of numbers was not.
	understood []string
	passedOver map[int]string
}

// valueColumn is a column of numbers.
type valueColumn struct {
	facet
	index int
	// guessed says that only its cells told its quantity.
	guessed bool
}

func newPlan(file input.File, h header, start firstColumn, want record.Want) *plan {
	p := &plan{header: h, file: file, want: want, start: start, names: slices.Clone(cell.Filled(h.cells)), sample: h.below}
	p.country, p.site, p.sex, p.year, p.age = -1, -1, -1, -1, -1
	if start != headed {
		p.names = slices.Insert(p.names, 0, "")
	} else if h.endsInLabels() {
		p.names = append(p.names, "")
	}
	if start == absent {
		p.sample = nil
		for i, l := range h.below {
			p.sample = append(p.sample, line{l.number, slices.Insert(slices.Clone(l.cells), 0, strconv.Itoa(i+1))})
		}
	}
	p.sexLetters, p.contentsOf, p.passedOver = sync.OnceValue(p.findSexLetters), newMemo(p.readContent), map[int]string{}
	p.taken = make([]bool, len(p.names))
	named := p.namedInSettings()
	p.findKeys(named)
	p.findValues(named)
	if p.placesNumbers() {
		for _, l := range p.trial() {
			if _, isOutline := p.startsOutline(l.cells); isOutline || p.fits(l.cells) {
				p.fitting++
				if p.firstRow == 0 {
					p.firstRow = l.number
				}
			}
		}
	}
	return p
}

// finish settles what does not bear on the choice of the header.
func (p *plan) finish() {
	p.markInferred()
	p.markInferredNumbers()
	p.findFilters()
	p.findFillDown()
	p.partSharedBounds()
	p.adoptWPP()
	if !p.isWPP && len(p.faults) == 0 {
		p.takeSexFromTitle()
		p.readTitles()
		p.doubtSubject()
	}
	p.suggestNames()
	p.checkOtherSex()
}

func (p *plan) at() problem.Position { return p.file.At(p.number) }

func (p *plan) failf(format string, args ...any) {
	p.faults = append(p.faults, fmt.Sprintf(format, args...))
}

func (p *plan) warnf(format string, args ...any) {
	p.warnings = append(p.warnings, fmt.Sprintf(format, args...))
}

func (p *plan) confirmf(format string, args ...any) {
	p.requests = append(p.requests, fmt.Sprintf(format, args...))
}

// assume relabels as the user could have.
func (p *plan) assume(role layout.Role, from, to string) {
	l := &p.want.Layout
	if l.Label(role, from) != from {
		return
	}
	all := map[layout.Role]map[string]string{role: {from: to}}
	for r, labels := range l.Relabel {
		if r == role {
			maps.Copy(all[r], labels)
		} else {
			all[r] = labels
		}
	}
	l.Relabel = all
}

func (p *plan) trial() []line { return p.sample[:min(len(p.sample), trialRows)] }

// key points to the column of a role, or is nil for a role that is no key.
func (p *plan) key(role layout.Role) *int {
	switch role {
	case layout.Country:
		return &p.country
	case layout.Site:
		return &p.site
	case layout.Sex:
		return &p.sex
	case layout.Year:
		return &p.year
	case layout.Age:
		return &p.age
	}
	return nil
}

func (p *plan) keyColumns() []int {
	return slices.DeleteFunc([]int{p.country, p.site, p.sex, p.year, p.age}, func(c int) bool { return c < 0 })
}

func (p *plan) anyValue(has func(facet) bool) bool {
	return slices.ContainsFunc(p.values, func(v valueColumn) bool { return has(v.facet) })
}

func (p *plan) yearsAcross() bool { return p.anyValue(func(f facet) bool { return f.year != "" }) }
func (p *plan) agesAcross() bool  { return p.anyValue(func(f facet) bool { return f.age != "" }) }

func (p *plan) hasYears() bool {
	return p.year >= 0 || p.yearsAcross() || p.want.Layout.Constants[layout.Year] != "" || p.banner.year != ""
}

func (p *plan) hasAges() bool {
	return p.age >= 0 || p.agesAcross() || p.want.Layout.Constants[layout.Age] != ""
}

func (p *plan) placesNumbers() bool {
	return len(p.values) > 0 && p.hasYears() && p.hasAges() && len(p.keyColumns()) > 0
}

func (p *plan) used() int { return len(p.keyColumns()) + len(p.values) }

// namedColumns does not count bare numbers, which any row has.
func (p *plan) namedColumns() int {
	named := len(slices.DeleteFunc(p.keyColumns(), func(c int) bool { return keyRole(p.names[c]) == "" }))
	for _, v := range p.values {
		if v.clarity > 0 || named > 0 {
			named++
		}
	}
	return named + min(2, len(p.want.Layout.Columns))*min(1, p.used())
}

// lastNeeded is the column that every row must reach. Rates beside counts are not needed.
func (p *plan) lastNeeded() int {
	last := slices.Max(slices.Concat(p.keyColumns(), p.contents, []int{0}))
	counted := p.anyValue(func(f facet) bool { return f.quantity == record.Counts })
	for _, v := range p.values {
		if v.quantity != record.Rates || !counted {
			last = max(last, v.index)
		}
	}
	return last
}

// fits reports whether a row has the header's width, and a year and an age where they belong.
func (p *plan) fits(cells []string) bool {
	l := p.want.Layout
	return len(cells) > p.lastNeeded() && len(cell.Filled(cells)) <= len(p.names) &&
		(p.year < 0 || isYearCell(l.Label(layout.Year, cells[p.year]))) && (p.age < 0 || isAge(l.Label(layout.Age, cells[p.age]))) &&
		(p.year >= 0 || p.age >= 0 || p.hasNumber(cells))
}

func (p *plan) hasNumber(cells []string) bool {
	return slices.ContainsFunc(p.values, func(v valueColumn) bool { return isNumber(cellAt(cells, v.index)) })
}

// mostly reports whether over half of a column's filled cells at the top pass a test.
func (p *plan) mostly(column int, test func(string) bool) bool {
	balance, passes := 0, newMemo(test)
	for _, l := range p.trial() {
		switch text := cellAt(l.cells, column); {
		case text == "" || len(cell.Filled(l.cells)) < 2 || 2*len(l.cells) < len(p.names) || p.known.totals.of(text):
		case passes.of(text):
			balance++
		default:
			balance--
		}
	}
	return balance > 0
}
