// Package view turns results into the data that templates lay out. templates/README.md describes that data.
package view

import (
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
	"oncocast/render/internal/words"
)

// Language is how a report puts things into words and figures.
type Language struct {
	words.Words
	format.Numbers
	format.Calendar
}

// Date writes a day given as YYYY-MM-DD in words, and leaves anything else as it is.
func (l Language) Date(text string) string {
	day, err := time.Parse(time.DateOnly, text)
	if err != nil {
		return text
	}
	month := l.Text("month." + strings.ToLower(day.Month().String()))
	return l.Text("date", "day", strconv.Itoa(day.Day()), "month", month, "year", strconv.Itoa(day.Year()))
}

func (l Language) whole(n int) string { return l.Fixed(float64(n), 0) }

func (l Language) interval(number func(float64) string, lower, upper float64) string {
	if series.IsMissing(lower) || series.IsMissing(upper) {
		return format.Unknown
	}
	return l.Text("script.range", "lower", number(lower), "upper", number(upper))
}

func (l Language) ages(ages series.AgeBand) string {
	if ages == series.AllAges {
		return l.Text("ages.all")
	}
	return l.Text("ages.some", "ages", format.Span(ages))
}

func (l Language) sex(sex string) string { return l.Or("sex."+sex, sex) }

// measureWord returns one of the words that differ between incidence and mortality.
func (l Language) measureWord(measure series.Measure, key string) string {
	if measure == series.Mortality {
		return l.Text("mortality." + key)
	}
	return l.Text("incidence." + key)
}

// quantity is the short name of a quantity, and unit the name with its unit.
func (l Language) quantity(measure series.Measure, q compute.Quantity) string {
	if q == compute.Cases {
		return l.measureWord(measure, "heading")
	}
	return l.Text("quantity." + string(q))
}

func (l Language) unit(measure series.Measure, q compute.Quantity) string {
	if q == compute.Cases {
		return l.measureWord(measure, "per_year")
	}
	return l.Text("unit." + string(q))
}

func (l Language) projected(q compute.Quantity) func(float64) string {
	if q == compute.Cases {
		return l.ProjectedCount
	}
	return l.Rate
}

func (l Language) observed(q compute.Quantity) func(float64) string {
	if q == compute.Cases {
		return l.Count
	}
	return l.Rate
}

func (l Language) years(years []int) string {
	texts := make([]string, len(years))
	for i, year := range years {
		texts[i] = l.Years(series.Period{From: year, To: year})
	}
	return l.List(texts)
}

func joinKnown(parts ...string) string { return strings.Join(nonEmpty(parts...), ", ") }

func nonEmpty(texts ...string) []string {
	return slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return text == "" })
}

func capitalise(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:]
}

// sentence makes one of a clause.
func sentence(clause string) string {
	if clause == "" || strings.HasSuffix(clause, ".") {
		return capitalise(clause)
	}
	return capitalise(clause) + "."
}

// Link is an address relative to the top of the report.
type Link struct {
	Text, Detail, Path string
	Current            bool
}

// KeyFigure is a large number with its explanation.
type KeyFigure struct {
	Label, Value, Detail string
	// Class is "projected", a direction or a grade, for the styles.
	Class string
	// Link, if not nil, leads to the analysis that the figure is from.
	Link *Link
}
