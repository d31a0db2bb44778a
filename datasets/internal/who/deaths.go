package who

import (
	"slices"
	"strings"

	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

// deaths gathers the rows of all files, as one year's causes may lie in several.
type deaths struct {
	definitions []definition
	out         *headed.Output
	returns     map[returnKey]*annualReturn
	causes      map[causeKey]*cause
	// named and reported cover what is not kept too, so that no series depends on the choice of others.
	named    map[countrySex][]naming
	reported map[report]bool
	files    []string
}

type countrySex struct{ country, sex string }

// naming records whether one country and sex has rows for a site's definition.
type naming struct{ hasRow, kept bool }

// report says that a country has a row of a cause, for either sex.
type report struct {
	country     string
	year, cause int
}

const anyYear = 0

type returnKey struct {
	place
	list int
}

// annualReturn is what a country reported for one year and sex, in one list.
type annualReturn struct {
	returnKey
	at problem.Position
	// grouping is that of the first row with ages. It serves for sites without a row.
	grouping grouping
	// sums are by definition in a detailed list, and by cause in the others.
	sums map[int]*sum
	seen map[uint32]rowMark
	// largest is the most deaths of any cause, in a list whose code for all causes needs checking.
	largest float64
}

type sum struct {
	byAge
	withheld withheld
	at       problem.Position
	// partial says that a row held deaths both of the site and of others.
	partial bool
}

func (s *sum) addRow(row *byAge) {
	shown := s.withheld.take(*row)
	s.add(&shown)
}

type causeKey struct {
	list int
	code string
}

// cause is a code, with the definitions that count all of its deaths, or would count some.
type cause struct {
	id            int
	whole, partly []int
	code          string
}

func newDeaths(definitions []definition, out *headed.Output) *deaths {
	return &deaths{
		definitions: definitions, out: out, returns: map[returnKey]*annualReturn{}, causes: map[causeKey]*cause{},
		named: map[countrySex][]naming{}, reported: map[report]bool{},
	}
}

func (d *deaths) cause(list int, code string) *cause {
	if c, known := d.causes[causeKey{list, code}]; known {
		return c
	}
	c := &cause{id: len(d.causes), code: strings.Clone(code)}
	for i, def := range d.definitions {
		if def.list != list || code == "" {
			continue
		}
		all, some := slices.Contains(def.codes, code), false
		if lists[list].detailed {
			all, some = def.share(code)
		}
		if all {
			c.whole = append(c.whole, i)
		} else if some {
			c.partly = append(c.partly, i)
		}
	}
	d.causes[causeKey{list, c.code}] = c
	return c
}

// read reports whether the file has national rows.
func (d *deaths) read(t *table, names countries) (national bool) {
	problems := d.out.Problems
	t.Apply(d.out.Layout, problems)
	d.files = append(d.files, t.File.Name)
	d.out.PassOverColumns(t.Table, "not needed beside the ages", t.used()...)
	for at, cells := range d.out.Rows(t.Table) {
		if !t.isNational(cells) {
			d.out.Skip(notNational)
			continue
		}
		national = true
		p, ok := t.readPlace(at, cells, names, problems)
		if !ok {
			continue
		}
		list := listIndex(headed.Code(cells[t.list]))
		if list < 0 {
			problems.Warnf(t.At(), "rows in the list %q are left out, as its causes are not known", cells[t.list])
			d.out.Skip("in a list that is not known")
			continue
		}
		r := d.returns[returnKey{p, list}]
		if r == nil {
			r = &annualReturn{returnKey: returnKey{p, list}, at: at}
			d.returns[r.returnKey] = r
		}
		if r.grouping == 0 {
			r.grouping = formats[headed.Code(cells[t.format])]
		}
		code := strings.ToUpper(headed.Code(cells[t.cause]))
		if lists[list].detailed {
			code = strings.ReplaceAll(code, ".", "")
		}
		d.out.Skip(d.readCause(t, at, cells, r, d.cause(list, code)))
	}
	return national
}

// readCause gives the reason why a row is not used, if so.
func (d *deaths) readCause(t *table, at problem.Position, cells []string, r *annualReturn, c *cause) (whySkipped string) {
	if lists[r.list].isListB() && c.code != allCausesInListB {
		if numbers, ok := t.readNumbers(at, cells, new(problem.List)); ok && numbers.total() > r.largest {
			r.largest = numbers.total()
		}
	}
	if len(c.whole)+len(c.partly) == 0 {
		return "of causes that belong to no site"
	}
	if !d.needs(r, c) {
		return "of sites or places that are not needed"
	}
	numbers, ok := t.readNumbers(at, cells, d.out.Problems)
	if !ok {
		return ""
	}
	if !d.isNew(r, c, &numbers, at) {
		return "repeating earlier ones"
	}
	// A year that is filtered away still shows which causes the country reports.
	d.add(r, c, &numbers, at)
	if !d.out.PassesYears(r.period()) {
		return record.Filtered
	}
	return ""
}

// needs notes that a country's annual return has a cause, and reports whether a kept site draws on it.
func (d *deaths) needs(r *annualReturn, c *cause) (needed bool) {
	if !lists[r.list].detailed {
		d.reported[report{r.country, r.year, c.id}], d.reported[report{r.country, anyYear, c.id}] = true, true
	}
	named := d.named[countrySex{r.country, r.sex}]
	if named == nil {
		named = make([]naming, len(d.definitions))
		d.named[countrySex{r.country, r.sex}] = named
	}
	for _, definitions := range [][]int{c.whole, c.partly} {
		for _, i := range definitions {
			if def := &d.definitions[i]; !named[i].hasRow && def.appliesTo(r.sex) {
				named[i] = naming{hasRow: true, kept: d.out.Keeps(r.key(def.site))}
			}
			needed = needed || named[i].kept
		}
	}
	return needed
}

func (d *deaths) add(r *annualReturn, c *cause, numbers *byAge, at problem.Position) {
	if r.grouping == 0 {
		r.grouping = numbers.grouping
	}
	if !lists[r.list].detailed {
		r.sums[c.id] = &sum{at: at}
		r.sums[c.id].addRow(numbers)
		return
	}
	named := d.named[countrySex{r.country, r.sex}]
	sumOf := func(definition int) *sum {
		if r.sums[definition] == nil {
			r.sums[definition] = &sum{at: at}
		}
		return r.sums[definition]
	}
	for _, i := range c.whole {
		if named[i].kept {
			sumOf(i).addRow(numbers)
		}
	}
	for _, i := range c.partly {
		if named[i].kept && numbers.total() != 0 {
			sumOf(i).partial = true
		}
	}
}
