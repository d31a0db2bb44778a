package caselist

import (
	"cmp"
	"errors"
	"fmt"
	"hash/maphash"
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// place is a cell of a series. Its age is zero if that is unknown.
type place struct {
	series.Key
	year int
	age  series.AgeBand
}

// list is one file, and what has been counted of it.
type list struct {
	*headed.Table
	columns
	layout   layout.Layout
	problems *problem.List
	calendar calendar
	initials cell.Initials

	counts map[place]float64
	// The rows that were counted, and those that were not. repeated were counted although an earlier row is the same.
	rows, undated, benign, repeated int
	// The ages from 95 to 98, and 99, which some registries write for unknown.
	nearly99, exactly99 int
	oldestBare          int
	inexactAges         bool
	// oddBehaviour is one that was not understood.
	oddBehaviour string

	sites     map[[2]string]string
	malignant map[[2]string]bool
	sexes     map[string]string
	moments   map[string]moment
	ages      map[string]cell.AgeLabel
}

func newList(t *headed.Table, c columns, settings layout.Layout, problems *problem.List) *list {
	l := &list{
		Table: t, columns: c, layout: settings, problems: problems, calendar: newCalendar(slices.Concat(top(t, c.date), top(t, c.birth))),
		initials: cell.Initials{Letters: map[string]string{}, Headings: t.Headings}, counts: map[place]float64{},
		sites: map[[2]string]string{}, malignant: map[[2]string]bool{},
		sexes: map[string]string{}, moments: map[string]moment{}, ages: map[string]cell.AgeLabel{},
	}
	for role, heading := range settings.Columns {
		if t.Column(headed.Name(heading)) < 0 {
			problems.Errorf(t.At(), "columns: %s: %s", role, problem.Unknown("column", heading, t.Headings))
		}
	}
	t.Apply(settings, problems)
	return l
}

// choosesBehaviour reports whether the user has said which tumours count.
func (l *list) choosesBehaviour() bool {
	return slices.ContainsFunc(l.layout.Where, func(f layout.Filter) bool {
		c := l.Column(headed.Name(f.Column))
		return c >= 0 && (c == l.behaviour || c == l.morphology)
	})
}

func (l *list) count() {
	allBehaviours, seed, met := l.choosesBehaviour(), maphash.MakeSeed(), map[uint64]bool{}
	l.findInitials()
	for at, cells := range l.Rows(l.problems) {
		switch {
		case cell.IsMissing(cells[l.date]):
			l.undated++
			continue
		case !allBehaviours && !l.isMalignant(cells):
			l.benign++
			continue
		}
		p, err := l.placeOf(cells)
		if err != nil {
			l.problems.Errorf(at, "%v", err)
			continue
		}
		l.counts[p]++
		l.rows++
		if l.patient >= 0 {
			row := maphash.String(seed, strings.Join(cells, "\x1f"))
			if met[row] {
				l.repeated++
			}
			met[row] = true
		}
	}
}

func (l *list) isMalignant(cells []string) bool {
	codes := [2]string{headed.Cell(cells, l.behaviour), headed.Cell(cells, l.morphology)}
	if _, met := l.malignant[codes]; !met {
		isMalignant, isKnown := readBehaviour(codes[0], codes[1])
		l.malignant[codes] = isMalignant
		if !isKnown {
			l.oddBehaviour = codes[0]
		}
	}
	return l.malignant[codes]
}

// findInitials takes a pass of its own only where the sexes are letters.
func (l *list) findInitials() {
	if !slices.ContainsFunc(top(l.Table, l.sex), func(text string) bool { return cell.Initial(text) != "" }) {
		return
	}
	for _, cells := range l.Rows(new(problem.List)) {
		text := cells[l.sex]
		if letter := cell.Initial(text); letter != "" && l.layout.Label(layout.Sex, text) != text {
			l.initials.Letters[letter] = l.layout.Label(layout.Sex, text)
		} else if letter != "" {
			l.initials.Letters[letter] = ""
		}
	}
}

func (l *list) placeOf(cells []string) (p place, err error) {
	named := func(column int, err error) error {
		if err == nil {
			return nil
		}
		return fmt.Errorf("%s: %w", l.Headings[column], err)
	}
	day, err := l.moment(cells[l.date])
	if err != nil {
		return p, named(l.date, err)
	}
	p.year, p.Country, p.Site = day.Year(), cell.Name(headed.Cell(cells, l.country)), l.siteOf(cells)
	if l.sex >= 0 {
		p.Sex, err = l.sexOf(cells[l.sex])
	}
	if err != nil {
		return p, named(l.sex, err)
	}
	if l.age >= 0 {
		p.age, err = l.writtenAge(cells[l.age])
		return p, named(l.age, err)
	}
	p.age, err = l.ageFromBirth(cells[l.birth], day)
	return p, named(l.birth, err)
}

// remembered reads each text once, as a column has few that differ.
func remembered[T any](known map[string]T, text string, read func(string) (T, error)) (T, error) {
	if value, found := known[text]; found {
		return value, nil
	}
	value, err := read(text)
	if err == nil {
		known[strings.Clone(text)] = value
	}
	return value, err
}

func (l *list) moment(text string) (moment, error) {
	return remembered(l.moments, text, l.calendar.read)
}

func (l *list) siteOf(cells []string) string {
	if l.site < 0 {
		return ""
	}
	codes := [2]string{cells[l.site], headed.Cell(cells, l.morphology)}
	if _, known := l.sites[codes]; !known {
		l.sites[codes] = siteOf(codes[0], codes[1], l.layout)
	}
	return l.sites[codes]
}

func (l *list) sexOf(text string) (string, error) {
	return remembered(l.sexes, text, func(text string) (string, error) {
		sex, err := l.initials.Sex(l.layout.Label(layout.Sex, text))
		if errors.Is(err, cell.ErrUnknownSex) || cell.IsMissing(text) {
			return record.UnknownSex, nil
		}
		return sex, err
	})
}

func (l *list) writtenAge(text string) (series.AgeBand, error) {
	label, err := remembered(l.ages, text, func(text string) (cell.AgeLabel, error) {
		text = l.layout.Label(layout.Age, text)
		if cell.IsMissing(text) || text == "999" {
			return cell.AgeLabel{Unknown: true}, nil
		}
		return cell.AgeGroup(decimals.ReplaceAllString(text, "$1"))
	})
	switch age := label.Band.From; {
	case err != nil || label.Unknown:
		return series.AgeBand{}, err
	case label.Total:
		return series.AgeBand{}, errors.New("a list of tumours has no totals")
	case !label.Lone || label.Band.Open():
		return cmp.Or(label.Band, groupOf(0)), nil
	case age == 99:
		l.exactly99++
	case age >= 95 && age < 99:
		l.nearly99++
	}
	l.oldestBare = max(l.oldestBare, label.Band.From)
	return groupOf(label.Band.From), nil
}

var decimals = regexp.MustCompile(`^(\d+)[.,]\d+$`)

func (l *list) ageFromBirth(text string, day moment) (series.AgeBand, error) {
	if cell.IsMissing(text) {
		return series.AgeBand{}, nil
	}
	birth, err := l.moment(text)
	if err != nil {
		return series.AgeBand{}, err
	}
	l.inexactAges = l.inexactAges || !birth.exact || !day.exact
	age := ageOn(day, birth)
	if age < 0 || age > series.OldestAge {
		return series.AgeBand{}, fmt.Errorf("%q gives an age of %d", text, age)
	}
	return groupOf(age), nil
}

// Ages are counted in groups of groupWidth years, the last from oldest on.
const groupWidth, oldest = 5, 100

func groupOf(age int) series.AgeBand {
	if age >= oldest {
		return series.AgeBand{From: oldest, To: series.OpenEnd}
	}
	from := age - age%groupWidth
	return series.AgeBand{From: from, To: from + groupWidth - 1}
}
