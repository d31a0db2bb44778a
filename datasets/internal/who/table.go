package who

import (
	"errors"
	"fmt"
	"strconv"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// numberColumns are the total, the ages and the unknown age.
const numberColumns = ageColumns + 2

// table is a file of deaths or of populations. Its columns are indices, or -1.
type table struct {
	*headed.Table
	country, admin1, subDiv, year, list, cause, sex, format int
	numbers                                                 [numberColumns]int
	// number reads a cell. Populations may have decimals.
	number func(at problem.Position, cells []string, column int, problems *problem.List) (float64, bool)
	warned bool
}

func isHeader(t *headed.Table) bool {
	return t.Has("country", "year", "sex", "frmat") && (t.Has("deaths2") || t.Has("pop2"))
}

// Recognise reports whether a file holds deaths or populations.
func Recognise(file input.File) bool {
	_, found := headed.Find(file, isHeader)
	return found
}

func newTable(file input.File) (*table, error) {
	h, _ := headed.Find(file, isHeader)
	t := &table{
		Table: h, country: h.Column("country"), admin1: h.Column("admin1"), subDiv: h.Column("subdiv"), year: h.Column("year"),
		list: h.Column("list"), cause: h.Column("cause"), sex: h.Column("sex"), format: h.Column("frmat"),
	}
	prefix := "Pop"
	t.number = h.Value
	if t.ofDeaths() {
		prefix, t.number = "Deaths", h.Count
		if min(t.list, t.cause) < 0 {
			return t, errors.New("this file of the WHO Mortality Database lacks the column List or Cause")
		}
	}
	for i := range t.numbers {
		heading := prefix + strconv.Itoa(i+1)
		t.numbers[i] = h.Column(headed.Name(heading))
		if t.numbers[i] < 0 && i > 0 && i <= ageColumns {
			return t, fmt.Errorf("this file of the WHO Mortality Database lacks the column %s", heading)
		}
	}
	return t, nil
}

func (t *table) ofDeaths() bool { return t.Has("deaths2") }

func (t *table) isEmpty() bool {
	for _, cells := range t.Lines(new(problem.List)) {
		if len(cell.Filled(cells)) > 0 {
			return false
		}
	}
	return true
}

func (t *table) used() []int {
	return append([]int{t.country, t.admin1, t.subDiv, t.year, t.list, t.cause, t.sex, t.format}, t.numbers[:]...)
}

const notNational = "for a part of a country, or of added totals"

// isNational allows for the NA or 0 that other programs write for a blank.
func (t *table) isNational(cells []string) bool {
	if headed.IsAddedTotal(cells) {
		return false
	}
	isBlank := func(text string) bool { return cell.IsMissing(text) || headed.Code(text) == "0" }
	return isBlank(headed.Cell(cells, t.admin1)) && isBlank(headed.Cell(cells, t.subDiv))
}

// place is the country, year and sex of a row.
type place struct {
	country string
	year    int
	sex     string
}

func (p place) key(site string) series.Key {
	return series.Key{Country: p.country, Site: site, Sex: p.sex}
}

func (p place) period() series.Period { return series.Period{From: p.year, To: p.year} }

var sexes = map[string]string{"1": "male", "2": "female", "9": record.UnknownSex}

func (t *table) readPlace(at problem.Position, cells []string, names countries, problems *problem.List) (place, bool) {
	year, err := strconv.Atoi(headed.Code(cells[t.year]))
	p := place{names.name(cells[t.country], at, problems), year, sexes[headed.Code(cells[t.sex])]}
	if p.sex == "" {
		p.sex, _ = cell.Sex(cells[t.sex])
	}
	switch {
	case p.country == "":
		problems.Errorf(at, "Country: %q is not one of the WHO's codes", cells[t.country])
	case err != nil || !series.AllYears.Contains(p.period()):
		problems.Errorf(at, "Year: %q is not a year", cells[t.year])
	case p.sex != "male" && p.sex != "female" && p.sex != record.UnknownSex:
		problems.Errorf(at, "Sex: %q is not 1, 2 or 9", cells[t.sex])
	default:
		return p, true
	}
	return p, false
}

func (t *table) readNumbers(at problem.Position, cells []string, problems *problem.List) (byAge, bool) {
	var numbers [numberColumns]float64
	for i, column := range t.numbers {
		var ok bool
		numbers[i], ok = t.number(at, cells, column, problems)
		if !ok {
			return byAge{}, false
		}
	}
	total, unknown := numbers[0], numbers[numberColumns-1]
	b := newByAge(headed.Code(cells[t.format]), total, [ageColumns]float64(numbers[1:]), unknown)
	if !t.ofDeaths() {
		return b, true
	}
	// A total that is above the ages, with the column of unknown ages left blank, counts those.
	if rest := total - b.total(); rest >= 1 && series.IsMissing(unknown) {
		b.unknown += rest
	} else if (rest >= 1 || rest <= -1) && !t.warned {
		t.warned = true
		problems.Warnf(at, "Deaths1 is %v, but the ages add up to %v; here and in any such row below, the ages are used", total, b.total())
	}
	return b, true
}
