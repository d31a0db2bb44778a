package table

import (
	"cmp"
	"errors"
	"slices"
	"sync"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// mostErrors is where reading stops, as a file that is wrong throughout has an error in every row.
const mostErrors = 200

// reader turns rows into records.
type reader struct {
	*plan
	table    *record.Table
	reading  *record.Reading
	skipped  record.Skipped
	problems *problem.List
	surveyed func() *survey
	numbers  cell.Numbers
	axes

	countries, sites, parts *memo[string]
	sexes                   *memo[result[string]]
	pieces                  *memo[string]
	groupsOf                map[facet][]group
	lastContext             facet
	lastGroups              []group
	anyGroups               bool
	lastKey                 *series.Key
	keepsLast               bool

	strataColumns []int
	strataOf      map[digest]record.Stratum
	skipsBlank    bool
	warnedOfDash  bool
	askedForMark  bool
	askedOfBasis  bool
	sitesOfM      map[string]bool
	// grouped says of each kind of number whether its points divide thousands.
	grouped map[layout.Role]bool
	// halted says that an error concerns every row.
	halted bool
}

func newReader(p *plan, table *record.Table, problems *problem.List) *reader {
	l := p.want.Layout
	r := &reader{
		plan: p, table: table, problems: problems, surveyed: sync.OnceValue(p.survey), numbers: p.newNumbers(),
		countries: newMemo(func(text string) string { return l.Label(layout.Country, cell.Name(text)) }),
		sites:     newMemo(func(text string) string { return l.Label(layout.Site, cell.Name(text)) }),
		parts:     newMemo(stratumLabel),
		pieces:    newMemo(l.Piece),
		reading:   table.Reading(p.file.Name),
		groupsOf:  map[facet][]group{}, strataOf: map[digest]record.Stratum{}, skipsBlank: p.agesAcross(), sitesOfM: map[string]bool{},
		grouped: map[layout.Role]bool{},
	}
	r.sexes = newMemo(func(text string) result[string] { return resultOf(r.readSexCell(text)) })
	r.axes = r.newAxes()
	for _, d := range p.doubts {
		r.reading.Raise(d)
	}
	if p.dayOfWPP != "" && l.PopulationIs == "" {
		r.reading.PopulationAtTurn(p.at(), p.dayOfWPP, problems)
	}
	return r
}

func (r *reader) read() {
	before := r.problems.Errors()
	if len(r.extraColumns()) > 0 {
		r.strataColumns = r.strata(r.surveyed().splits, r.problems)
	}
	r.checkHeadings()
	if r.problems.Errors() > before {
		return
	}
	anyRow, anyPassed := false, false
	defer r.account()
	for row := range r.walk(&r.skipped, r.problems) {
		anyRow = anyRow || !row.total
		switch {
		case row.total:
			r.skipped.Add(record.OfTotals)
		case r.passes(row.cells):
			anyPassed = true
			r.readRow(row)
		default:
			r.skipped.Add(record.Filtered)
		}
		if r.halted {
			return
		}
		if r.problems.Errors() >= before+mostErrors {
			r.problems.Errorf(row.at, "reading stopped here, after %d errors", mostErrors)
			return
		}
	}
	if anyRow {
		r.reportFilters(anyPassed, r.problems)
		if anyPassed && !r.anyGroups && r.problems.Errors() == before {
			r.problems.Errorf(r.at(), "no row holds a %s, going by the table's own words", r.wanted())
		}
	} else if r.problems.Errors() == before {
		r.problems.Errorf(r.at(), "there are no rows below the header, other than totals and notes")
	}
}

func (r *reader) wanted() string {
	if r.want.PopulationOnly {
		return "population"
	}
	return "count or rate"
}

func (r *reader) readRow(row row) {
	if !r.linesUp(row) {
		return
	}
	context, err := r.contextOf(row)
	if other, isOther := errors.AsType[otherContent](err); isOther {
		r.skipOther(row, other.column)
		return
	}
	if context != r.lastContext || r.lastGroups == nil {
		if _, known := r.groupsOf[context]; !known {
			r.groupsOf[context] = r.groups(context)
		}
		r.lastContext, r.lastGroups = context, r.groupsOf[context]
		r.anyGroups = r.anyGroups || len(r.lastGroups) > 0
	}
	if len(r.lastGroups) == 0 {
		r.skipped.Add("without a " + r.wanted())
		return
	}
	if r.skipsBlank && !slices.ContainsFunc(r.values, func(v valueColumn) bool { return !cell.IsMissing(cellAt(row.cells, v.index)) }) {
		r.skipped.Add("without numbers")
		return
	}
	key := series.Key{Country: r.countries.of(cellAt(row.cells, r.country))}
	anyKept := false
	for i := range r.lastGroups {
		g := &r.lastGroups[i]
		sex := r.sexes.of(cmp.Or(cellAt(row.cells, r.sex), g.sex))
		if sex.err != nil {
			r.report(row, r.sex, "sex", sex.err)
			r.halted = errors.Is(sex.err, cell.ErrAmbiguousSex)
			return
		}
		key.Sex, key.Site = sex.value, r.sites.of(cmp.Or(cellAt(row.cells, r.site), g.site))
		if key.Sex == "male" && r.reading.Has(record.MenOrWomen) {
			r.weighM(r.siteOf(row, key.Site))
		}
		if !r.keeps(key) {
			continue
		}
		anyKept = true
		if !r.add(row, g, key) {
			return
		}
	}
	if !anyKept {
		r.skipped.Add(record.NotAnalysed)
	}
}

// skipOther passes over a row of prevalence or the like. A code cannot be told from cases or deaths.
func (r *reader) skipOther(row row, column int) {
	text := row.cells[column]
	r.skipped.Add("of " + quote(text))
	if isDerived(vocabulary.Read(text)) {
		return
	}
	if isName(text) {
		r.problems.Warnf(r.at(), "rows with %q in the column %q were skipped; if they are cases, deaths or a population, relabel the measure", text, r.names[column])
	} else {
		r.problems.Errorf(row.at, "%s: %q is not incidence, mortality or population; say which it is, as in relabel: {measure: {%[2]q: incidence}}", r.names[column], text)
	}
}

func (r *reader) keeps(key series.Key) bool {
	if r.lastKey == nil || key != *r.lastKey {
		r.lastKey, r.keepsLast = new(key), r.want.Keeps(key)
	}
	return r.keepsLast
}

// add reports false if the row's own labels are wrong, so that its other numbers need not be tried.
func (r *reader) add(row row, g *group, key series.Key) bool {
	period, periodOK := r.period(row, g)
	age, ageOK := r.ageGroup(row, g)
	if !periodOK || !ageOK || r.halted {
		return false
	}
	out := record.Blank(key, period, age.Band, row.at)
	out.UnknownAge, out.Measure, out.Stratum = age.Unknown, g.measure, r.stratum(row)
	out.Piece = r.pieces.of(cmp.Or(cellAt(row.cells, r.age), g.age))
	isRead := r.readNumbers(row, g, &out)
	if isRead && (out.Cases > 0 || out.Rate > 0) {
		r.doubtIfNotObserved(row, g)
	}
	if isRead && r.askedOfBasis {
		r.weighOwnRate(row, g, out)
	}
	if isRead && (!age.Unknown || out.Cases > 0 || out.Suppressed) {
		r.table.Add(out)
	}
	return true
}

func (r *reader) stratum(row row) record.Stratum {
	if len(r.strataColumns) == 0 {
		return ""
	}
	combination := emptyDigest
	part := func(c int) string {
		if text := cellAt(row.cells, c); text == "" || text != cellAt(row.cells, r.country) {
			return text
		}
		return "Total" // the whole country among its regions
	}
	for _, c := range r.strataColumns {
		combination = combination.with(part(c))
	}
	stratum, known := r.strataOf[combination]
	if !known {
		var labels []string
		for _, c := range r.strataColumns {
			labels = append(labels, r.parts.of(part(c)))
		}
		stratum = record.NewStratum(labels...)
		r.strataOf[combination] = stratum
	}
	return stratum
}

// report names the column, or else what it would have held.
func (r *reader) report(row row, column int, role string, err error) {
	r.problems.Errorf(row.at, "%s: %v", cmp.Or(cellAt(r.names, column), role), err)
}
