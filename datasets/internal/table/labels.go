package table

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/series"
)

var (
	halfAge   = regexp.MustCompile(`^(\d*[27])[.,]50?$`)
	dashedAge = regexp.MustCompile(`\d\pL{0,2} ?[-‐‑‒–—−~〜～] ?\pL*$`)
)

// age is a label as read alone.
type age struct {
	cell.AgeLabel
	// half says that the label ends in .5, as the midpoint of a five-year group does.
	half bool
}

func readAge(text string) (age, error) {
	if text == "999" {
		return age{AgeLabel: cell.AgeLabel{Band: series.AllAges, Unknown: true}}, nil
	}
	match := halfAge.FindStringSubmatch(text)
	if match != nil {
		text = match[1]
	}
	label, err := cell.AgeGroup(text)
	// "85-" is an open group, unless it follows "75-" and "80-".
	label.Lone = label.Lone || err == nil && label.Band.Open() && endsInDash(text)
	return age{label, match != nil}, err
}

// endsInDash knows 85-, 85~ and "85- years", but not "85-plus".
func endsInDash(text string) bool {
	return dashedAge.MatchString(text) && !vocabulary.Read(text).Has(vocabulary.Over)
}

func hasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }

func isAge(text string) bool {
	if !hasDigit(text) {
		return cell.IsTotal(text) || cell.IsUnknown(text)
	}
	_, err := readAge(text)
	return err == nil
}

func isFullYear(text string) bool {
	if len(text) < len("1990") || !hasDigit(text) {
		return false
	}
	_, err := cell.Year(text)
	if err != nil && strings.Contains(text, "/") {
		_, isSplit := cell.SplitYear(text)
		return isSplit
	}
	return err == nil
}

func isYear(text string) bool { return isFullYear(text) || cell.IsShortPeriod(text) }

func isSexWord(text string) bool {
	if len(text) < len("men") || hasDigit(text) {
		return false
	}
	sex, err := cell.Sex(text)
	return err == nil && (sex != "both" || strings.Contains(strings.ToLower(text), "both"))
}

func isNumber(text string) bool {
	if !hasDigit(text) {
		return false
	}
	numbers := cell.NewNumbers(',')
	value, err := numbers.Read(strings.TrimPrefix(text, "-"))
	return err == nil && !series.IsMissing(value) || errors.Is(err, cell.ErrAmbiguous)
}

func isFractional(text string) bool {
	numbers := cell.NewNumbers(',')
	value, err := numbers.Value(text)
	return err == nil && value > math.Floor(value)
}

func isName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return len(text) > 2 && unicode.IsLetter(first) && !cell.IsMissing(text) && !cell.IsSuppressed(text)
}

func quote(text string) string { return strconv.Quote(text) }

// memo remembers what labels mean, as a column has few that differ and reading one is slow.
type memo[T any] struct {
	read  func(string) T
	known map[string]T
	// last spares even the look-up in a sorted column.
	last      string
	lastValue T
}

func newMemo[T any](read func(string) T) *memo[T] {
	return &memo[T]{read: read, known: map[string]T{}}
}

func (m *memo[T]) of(text string) T {
	const most = 100_000
	if text == m.last && len(m.known) > 0 {
		return m.lastValue
	}
	value, found := m.known[text]
	if !found {
		if len(m.known) == most {
			clear(m.known)
		}
		text = strings.Clone(text)
		value = m.read(text)
		m.known[text] = value
	}
	m.last, m.lastValue = text, value
	return value
}

// result is a value or the reason why there is none.
type result[T any] struct {
	value T
	err   error
}

func resultOf[T any](value T, err error) result[T] { return result[T]{value, err} }
