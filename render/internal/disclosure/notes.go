package disclosure

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	aboutCounts = regexp.MustCompile(`(?i)\b(counts?|cases?|deaths?|rates?|unknown)\b`)
	// figure takes in the ages before it, so that they can be told from counts.
	figure = regexp.MustCompile(`(?i)\bages? \d[\d+, -]*|\b\d[\d,.-]*\d%?|\b\d%?`)
)

// Note puts a mark in place of the small counts in a note on the data, and of the rates and shares that could give one away.
func (g *Gate) Note(text, mark string) string {
	if g.threshold == 0 || !aboutCounts.MatchString(text) {
		return text
	}
	return figure.ReplaceAllStringFunc(text, func(found string) string {
		count, err := strconv.ParseFloat(strings.ReplaceAll(found, ",", ""), 64)
		if strings.HasSuffix(found, "%") || err == nil && (count < g.threshold || strings.Contains(found, ".")) {
			return "[" + mark + "]"
		}
		return found
	})
}

var (
	quotesData = regexp.MustCompile(`\bcases?\b|observed|\bzero\b|without a trend`)
	plainCause = regexp.MustCompile(`^[^\d:]+:`)
	aside      = regexp.MustCompile(`\([^()]*\)`)
)

// screenReason cuts a reason that quotes the data down to its cause.
func screenReason(text string) string {
	if !quotesData.MatchString(text) {
		return text
	}
	if cause := plainCause.FindString(text); cause != "" {
		return strings.TrimSuffix(cause, ":")
	}
	return "the counts do not suit this method"
}

// screenAsides screens the reasons within a detail, such as those for which an ensemble left members out.
func screenAsides(detail string) string {
	return aside.ReplaceAllStringFunc(detail, func(text string) string { return "(" + screenReason(text[1:len(text)-1]) + ")" })
}
