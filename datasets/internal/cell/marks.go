package cell

import (
	"regexp"
	"strings"
)

// IsMissing reports whether a cell is empty or says that there is no value.
func IsMissing(text string) bool {
	switch strings.ToLower(text) {
	case "", "na", "n/a", "n.a.", "n.a", "#n/a", "nan", "null", "none", `\n`, "<na>", ".", "..", "...", "…", ":", "[x]", "[z]",
		"missing", "not available", "not applicable", "no data":
		return true
	}
	return false
}

var suppressionMark = regexp.MustCompile(`(?i)^(\*+|\^|~|#|x|c|s|\[[cs]\]|\([cs]\)|n\.?p\.?|supp?\.?|suppressed|confidential|censored|masked|redacted|withheld|(<=?|≤) ?\d\d?)$`)

// IsSuppressed reports whether a cell says that its value was withheld: Suppressed, *, x, <5 and the like.
func IsSuppressed(text string) bool {
	return text != "" && (text[0] < '0' || text[0] > '9') && suppressionMark.MatchString(text)
}

// IsDash reports whether a cell is a dash, which some publishers write for zero and others for a missing value.
func IsDash(text string) bool { return text != "" && strings.Trim(text, "-‐‑‒–—−") == "" }
