package cell

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"oncocast/internal/series"
)

// largestNumber is far above the person-years of the world in a century.
const largestNumber = 1e15

// ErrAmbiguous marks a number such as 1,234.
var ErrAmbiguous = errors.New("the value depends on the file's decimal mark")

// numberFlag is a footnote mark, or a letter for provisional, estimated, revised, unreliable or a break in the series.
var numberFlag = regexp.MustCompile(`(\d)(?: ?[*†‡]+| [bepru]{1,2}| ?[(\[][bepru][)\]])$`)

func bareNumber(text string) string {
	return numberFlag.ReplaceAllString(width.Fold.String(text), "$1")
}

// notation is one way to write numbers.
type notation struct {
	pattern *regexp.Regexp
	plain   *strings.Replacer
	// proven says that the file has a number that only this notation can read.
	proven bool
}

// Spaces of several widths, and apostrophes, group digits under either decimal mark.
var digitGroupers = []string{" ", "\u00a0", "\u202f", "\u2009", "'", "’"}

func newNotation(decimal, thousands string) notation {
	groupers := append([]string{thousands}, digitGroupers...)
	var replacements []string
	for _, grouper := range groupers {
		replacements = append(replacements, grouper, "")
	}
	return notation{
		pattern: regexp.MustCompile(fmt.Sprintf(`^\+?((\d+|[1-9]\d{0,2}([%[1]s]\d{3})+)([%[2]s]\d*)?|[%[2]s]\d+)([eE][-+]?\d+)?$`, strings.Join(groupers, ""), decimal)),
		plain:   strings.NewReplacer(append(replacements, decimal, ".")...),
	}
}

var decimalPoint, decimalComma = newNotation(".", ","), newNotation(",", ".")

func (n *notation) read(text string) (float64, bool) {
	if !n.pattern.MatchString(text) {
		return 0, false
	}
	value, err := strconv.ParseFloat(n.plain.Replace(text), 64)
	return value, err == nil && value <= largestNumber
}

// Numbers reads the numbers of one file, and learns its decimal mark from them.
type Numbers struct {
	point, comma   notation
	commaSeparated bool
	declared       rune
	// The numbers read so far: whole ones below and from 1000 up, and those like 1.234.
	smallWhole, largeWhole, threeDecimals int
}

// NewNumbers starts on a file whose cells the separator divides.
func NewNumbers(separator rune) Numbers {
	return Numbers{point: decimalPoint, comma: decimalComma, commaSeparated: separator == ','}
}

// Declare settles ambiguous numbers by the decimal mark that the user gave, if any.
func (r *Numbers) Declare(mark rune) { r.declared = mark }

// LooksGrouped reports whether the points that Settle takes for decimal may well divide thousands:
// several numbers are like 1.234, and all the others are whole and below 1000.
func (r *Numbers) LooksGrouped() bool {
	return r.declared == 0 && !r.point.proven && !r.comma.proven && r.threeDecimals > 2 && r.smallWhole > 0 && r.largeWhole == 0
}

// MayBeGrouped reports whether nothing contradicts points between thousands, in a file that does not take them for decimal.
func (r *Numbers) MayBeGrouped() bool {
	return r.declared == 0 && !r.commaSeparated && !r.point.proven && r.threeDecimals > 2 && r.largeWhole == 0
}

// Read returns ErrAmbiguous for a number to be settled once the whole file is read.
func (r *Numbers) Read(text string) (float64, error) {
	if value, ok := r.readPlain(text); ok {
		return value, nil
	}
	if hasThreeDecimals(text) {
		r.threeDecimals++
		return 0, ErrAmbiguous
	}
	if IsMissing(text) || IsSuppressed(text) {
		return series.Missing(), nil
	}
	text = bareNumber(text)
	withPoint, pointReads := r.point.read(text)
	withComma, commaReads := r.comma.read(text)
	switch {
	case pointReads && commaReads && withPoint != withComma:
		if withPoint < withComma {
			r.threeDecimals++
		}
		return 0, ErrAmbiguous
	case pointReads && commaReads:
		return withPoint, nil
	case pointReads:
		r.point.proven = true
		return withPoint, nil
	case commaReads:
		r.comma.proven = true
		return withComma, nil
	}
	if digits := strings.TrimLeft(text, "-−"); r.point.pattern.MatchString(digits) || r.comma.pattern.MatchString(digits) {
		if digits != text {
			return 0, fmt.Errorf("%s is negative", text)
		}
		return 0, fmt.Errorf("%s is too large", text)
	}
	return 0, fmt.Errorf("%q is not a number; leave the cell empty if the value is not known", text)
}

// readPlain is a short cut for the usual numbers, 1234 and 1234.5, which only one notation reads.
func (r *Numbers) readPlain(text string) (float64, bool) {
	point, whole := -1, 0
	for i := range len(text) {
		switch c := text[i]; {
		case c >= '0' && c <= '9':
			whole = 10*whole + int(c-'0')
		case c == '.' && point < 0:
			point = i
		default:
			return 0, false
		}
	}
	const mostDigits = 15
	switch {
	case text == "" || point < 0 && len(text) > mostDigits:
		return 0, false
	case point < 0 && whole < 1000:
		r.smallWhole++
		return float64(whole), true
	case point < 0:
		r.largeWhole++
		return float64(whole), true
	case point == 0 || point > mostDigits || hasThreeDecimals(text):
		return 0, false
	}
	value, err := strconv.ParseFloat(text, 64)
	r.point.proven = true
	return value, err == nil
}

// hasThreeDecimals knows 1.234 to 999.999, as whole files of thousands are written.
func hasThreeDecimals(text string) bool {
	whole, decimals, _ := strings.Cut(text, ".")
	return len(decimals) == 3 && len(whole) >= 1 && len(whole) <= 3 && whole[0] != '0' && isDigits(whole) && isDigits(decimals)
}

func isDigits(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// Settle goes by the file's other numbers. Failing that, a comma-separated file has decimal points.
func (r *Numbers) Settle(text string) (float64, error) {
	hasPoint, hasComma := r.point.proven, r.comma.proven
	isPoint := r.declared == '.' || r.declared == 0 && !hasComma && (hasPoint || r.commaSeparated)
	if isPoint && hasThreeDecimals(text) {
		return strconv.ParseFloat(text, 64)
	}
	withPoint, _ := r.point.read(bareNumber(text))
	withComma, _ := r.comma.read(bareNumber(text))
	switch {
	case isPoint:
		return withPoint, nil
	case r.declared == ',', hasComma && !hasPoint:
		return withComma, nil
	}
	return 0, fmt.Errorf("%q could mean %v or %v, and the file's other numbers do not say which", text, min(withPoint, withComma), max(withPoint, withComma))
}

// Value is Read, with an ambiguous number settled by those read so far.
func (r *Numbers) Value(text string) (float64, error) {
	value, err := r.Read(text)
	if errors.Is(err, ErrAmbiguous) {
		return r.Settle(text)
	}
	return value, err
}
