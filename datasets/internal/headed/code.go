package headed

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	zeroDecimals = regexp.MustCompile(`^(.*\d)[.,]00?$`)
	groupedCode  = regexp.MustCompile(`^\d{1,3}([,.' \x{a0}\x{202f}]\d{3})+$`)
	exponentCode = regexp.MustCompile(`^\d(\.\d+)?[eE]\+?\d\d?$`)
)

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

// Code undoes what other programs do to a numeric code: 01, 1.0, 4,220 and 4e+06. Other codes stay as they are.
func Code(text string) string {
	if text == "" || !isDigit(rune(text[0])) {
		return text
	}
	if strings.ContainsAny(text, ",.'eE \u00a0\u202f") {
		text = zeroDecimals.ReplaceAllString(text, "$1")
		if groupedCode.MatchString(text) {
			text = strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !isDigit(r) }), "")
		} else if value, err := strconv.ParseFloat(text, 64); err == nil && exponentCode.MatchString(text) {
			text = strconv.FormatFloat(value, 'f', -1, 64)
		}
	}
	for len(text) > 1 && text[0] == '0' && isDigit(rune(text[1])) {
		text = text[1:]
	}
	return text
}
