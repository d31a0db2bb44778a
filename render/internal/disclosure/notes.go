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
