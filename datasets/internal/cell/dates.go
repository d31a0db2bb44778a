package cell

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"oncocast/internal/series"
)

// monthStarts are how the months' names begin in the languages of western Europe.
var monthStarts = [12][]string{
	{"jan", "jän", "ene", "gen"}, {"feb", "fév", "fev"}, {"mar", "mär", "mrz", "mrt"}, {"apr", "avr", "abr"},
	{"may", "mai", "maj", "mag", "mei"}, {"jun", "juin", "giu"}, {"jul", "juil", "lug"}, {"aug", "aoû", "ago"},
	{"sep", "set"}, {"oct", "okt", "ott", "out"}, {"nov"}, {"dec", "déc", "dez", "des", "dic"},
}

var (
	timeOfDay   = regexp.MustCompile(`[ t]\d\d?:00(:00(\.0+)?)?( am|z)?$`)
	numericDate = regexp.MustCompile(`^(\d{1,4})[-/.] ?(\d{1,2})[-/.] ?(\d{1,4})$`)
	namedDate   = regexp.MustCompile(`^(?:(\d{1,2})[-/. ]+)?(\pL{3,9})\.?(?:[-/. ]+(\d{1,4}))?(?:,? (\d{4}))?$`)
	ordinalDay  = regexp.MustCompile(`^(3?1)(?:st|er|º|°) `)
	dateSerial  = regexp.MustCompile(`^[1-7]\d{4}([.,]0+)?$`)
)

// date has zero for a part that the text leaves out.
type date struct{ year, month, day int }

func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// readDates gives every date that a folded label could be, as day and month may come in either order.
func readDates(text string) []date {
	text = ordinalDay.ReplaceAllString(strings.ReplaceAll(timeOfDay.ReplaceAllString(text, ""), " de ", " "), "$1 ")
	if dateSerial.MatchString(text) {
		year, month, day := time.Date(1899, 12, 30+number(text[:5]), 0, 0, 0, 0, time.UTC).Date()
		return []date{{year, int(month), day}}
	}
	if m := numericDate.FindStringSubmatch(text); m != nil {
		a, b, c := number(m[1]), number(m[2]), number(m[3])
		if len(m[1]) > 2 {
			return []date{{a, b, c}}
		}
		return []date{{c, b, a}, {c, a, b}}
	}
	m := namedDate.FindStringSubmatch(text)
	if m == nil || m[1] == "" && m[3] == "" {
		return nil
	}
	month := 1 + slices.IndexFunc(monthStarts[:], func(starts []string) bool {
		return slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(m[2], start) })
	})
	switch {
	case month == 0:
		return nil
	case m[1] != "":
		return []date{{number(m[3]), month, number(m[1])}}
	case len(m[3]) > 2:
		return []date{{number(m[3]), month, 1}}
	}
	return []date{{number(m[4]), month, number(m[3])}}
}

// agesFromDate undoes a spreadsheet's reading of 5-9 as a day and month, or of 10-14 as a month and year.
// It restores only groups with the usual limits, and only if just one fits.
func agesFromDate(text string) (band series.AgeBand, isDate bool, err error) {
	dates := readDates(Fold(text))
	var bands []series.AgeBand
	for _, d := range dates {
		candidates := []series.AgeBand{{From: min(d.day, d.month), To: max(d.day, d.month)}}
		if d.day == 1 {
			candidates = append(candidates, series.AgeBand{From: d.month, To: d.year % 100})
		}
		for _, c := range candidates {
			if slices.Contains([]int{1, 5, 10}, c.From) && c.To%5 == 4 && c.From < c.To && c.To < 20 && !slices.Contains(bands, c) {
				bands = append(bands, c)
			}
		}
	}
	if len(bands) == 1 {
		return bands[0], true, nil
	}
	return band, len(dates) > 0, fmt.Errorf("%q looks like an age group that a spreadsheet turned into a date; format the column as text and type it again", text)
}

// yearOfDate accepts the days for which populations are given: the start, middle or end of a year and,
// unless the date is a spreadsheet's day number, which any count resembles, the first or last of a month.
func yearOfDate(text string) (int, bool) {
	for _, d := range readDates(text) {
		isUsual := slices.Contains([]date{{d.year, 1, 1}, {d.year, 6, 30}, {d.year, 7, 1}, {d.year, 12, 31}}, d)
		if isUsual || d.isValid() && (d.day == 1 || d.day >= 30) && !dateSerial.MatchString(text) {
			return d.year, true
		}
	}
	return 0, false
}

func (d date) time() time.Time {
	return time.Date(d.year, time.Month(d.month), d.day, 0, 0, 0, 0, time.UTC)
}

func (d date) isValid() bool {
	year, month, day := d.time().Date()
	return date{year, int(month), day} == d && series.AllYears.Contains(series.Period{From: year, To: year})
}

var (
	packedDate = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)$`)
	anyTime    = regexp.MustCompile(`[ t]\d\d?:\d\d.*$`)
	stataDate  = regexp.MustCompile(`^(\d\d)([a-z]{3})(\d{4})$`)
)

// Days gives the days that a date with its century may be: two if day and month can change places, with the day-first reading first.
// Registries write 99 or 00 for a day or month that they do not know, which is taken as the middle.
func Days(text string) (days []time.Time) {
	text = stataDate.ReplaceAllString(anyTime.ReplaceAllString(Fold(text), ""), "$1 $2 $3")
	if dateSerial.MatchString(text) {
		return nil
	}
	for _, d := range readDates(packedDate.ReplaceAllString(text, "$1-$2-$3")) {
		if d.month%99 == 0 {
			d.month, d.day = 7, 1
		} else if d.day%99 == 0 {
			d.day = 15
		}
		if d.isValid() {
			days = append(days, d.time())
		}
	}
	if strings.Contains(text, ".") { // nobody writes the month first with points
		days = days[:min(1, len(days))]
	}
	return slices.Compact(days)
}

// IsTurnOfYear reports whether a label is a date on 1 January or 31 December.
func IsTurnOfYear(text string) bool {
	return slices.ContainsFunc(readDates(Fold(text)), func(d date) bool { return d == date{d.year, 1, 1} || d == date{d.year, 12, 31} })
}
