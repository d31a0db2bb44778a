package cell

import (
	"errors"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/spreadsheet"
)

// Name folds no-break and repeated spaces, and drops invisible characters, which would split a series unseen.
func Name(text string) string {
	if isPlain(text) {
		return text
	}
	visible := strings.Map(func(r rune) rune {
		if r == '\u200b' || r == '\ufeff' || r == '\u00ad' || r == '\u200e' || r == '\u200f' || r == '\u2060' {
			return -1
		}
		return r
	}, text)
	return spreadsheet.PlainText(strings.Join(strings.Fields(visible), " "))
}

// isPlain knows the single words and numbers that need no tidying, which most cells are.
func isPlain(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') && r != '-' && r != '+' && r != '.'
	})
}

var footnoteMark = regexp.MustCompile(`(\s*([*†‡§¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜ]+|\[\s*(note )?\w{1,2}\s*\]|\(\w\)))+$`)

// Fold is a label in lower case, with single spaces for underscores, and no footnote mark.
func Fold(text string) string {
	if isPlain(text) {
		return strings.ToLower(text)
	}
	text = strings.ToLower(Name(strings.ReplaceAll(width.Fold.String(text), "_", " ")))
	if bare := footnoteMark.ReplaceAllString(text, ""); bare != "" {
		return bare
	}
	return text
}

func anyOf(alternatives string) *regexp.Regexp { return regexp.MustCompile(`^(` + alternatives + `)$`) }

var (
	totalLabel = anyOf(`(grand |sub-? ?)?totals?( all)?( ages?| years| cases| deaths| count| population)?|age total|sum|overall|any|combined|` +
		`all([ .-]?(ages?|age groups|years|periods))?( combined| total|, total)?|insgesamt|gesamt|zusammen|totaal|totale|totalt|i alt|ensemble|alle|todos`)
	unknownLabel = anyOf(`(ages? ?)?(unk|unknown|not (known|stated|specified|reported|recorded)|unspecified|unstated|missing|ns|n\.s\.|nk|\?+|unbekannt|inconnu)( ages?)?`)
)

// IsTotal reports whether a label stands for all the others: Total, All ages and the like.
func IsTotal(text string) bool { return totalLabel.MatchString(Fold(text)) }

// IsUnknown reports whether a label says that the age or sex was not recorded.
func IsUnknown(text string) bool { return unknownLabel.MatchString(Fold(text)) }

var sexLabels = []struct {
	sex     string
	pattern *regexp.Regexp
}{
	{"male", anyOf(`males?|men|man|m|1([.,]0+)?|boys|männer|männlich|hommes?|masculin[oe]?|hombres?|maschi|mannen|menn|män|mænd|miehet`)},
	{"female", anyOf(`females?|women|woman|f|w|2([.,]0+)?|girls|frauen|weiblich|femmes?|féminin|femenino|feminino|mujer(es)?|femmine|vrouwen|kvinner|kvinnor|kvinder|naiset`)},
	{"both", anyOf(`both([ -]?(sexes|genders))?( combined)?|(all )?(persons?|people)|all (sexes|genders)|b|t|p|mf|m ?[+&/] ?f|` +
		`(males?|men) ?(and|&|\+|/) ?(females?|women)|(females?|women) ?(and|&|\+|/) ?(males?|men)|ambos sexos`)},
}

// ErrUnknownSex marks a row of people whose sex was not recorded.
var ErrUnknownSex = errors.New("the sex is not known")

// Sex gives one of series.Sexes, or nothing for an empty cell. The codes 1 and 2 are those of ISO 5218.
func Sex(text string) (string, error) {
	if text == "" {
		return "", nil
	}
	label := strings.TrimSuffix(Fold(text), ".")
	for _, s := range sexLabels {
		if s.pattern.MatchString(label) {
			return s.sex, nil
		}
	}
	switch {
	case IsTotal(label):
		return "both", nil
	case IsUnknown(label) || label == "u" || label == "9":
		return "", ErrUnknownSex
	}
	return "", errors.New(problem.Unknown("value", text, series.Sexes))
}

// Words splits a heading at punctuation and changes of case: "DeathsAge5To9" gives deaths, age, 5, to, 9.
func Words(text string) []string {
	var spaced strings.Builder
	var previous rune
	runes := []rune(Name(text))
	for i, r := range runes {
		startsWord := unicode.IsUpper(r) && (unicode.IsLower(previous) ||
			unicode.IsUpper(previous) && i+2 < len(runes) && unicode.IsLower(runes[i+1]) && unicode.IsLower(runes[i+2]))
		if startsWord || unicode.IsDigit(r) != unicode.IsDigit(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}
