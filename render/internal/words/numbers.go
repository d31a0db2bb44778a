package words

import (
	"regexp"
	"slices"
	"strings"

	"oncocast/render/internal/format"
)

// englishNumber has a separator between thousands or before decimals.
var englishNumber = regexp.MustCompile(`\b\d+(?:[,.]\d+)+`)

// WriteNumbers puts the numbers that the default phrases spell out, such as 100,000, into a report's format.
// So it does in a translation that leaves them as they are. One that writes them in its own way keeps that.
func (w Words) WriteNumbers(numbers format.Numbers) {
	separators := strings.NewReplacer(format.English.Thousands, numbers.Thousands, format.English.Decimal, numbers.Decimal)
	for key, original := range w.defaults {
		if isCitation(key) {
			continue
		}
		spelt := englishNumber.FindAllString(original, -1)
		if len(spelt) == 0 {
			continue
		}
		w.phrases[key] = englishNumber.ReplaceAllStringFunc(w.phrases[key], func(number string) string {
			if !slices.Contains(spelt, number) {
				return number
			}
			return separators.Replace(number)
		})
	}
}

// isCitation reports whether the numbers of a phrase are names, as versions and DOIs are.
func isCitation(key string) bool {
	return strings.HasPrefix(key, "reference.") || strings.HasPrefix(key, "method.") && strings.HasSuffix(key, ".source")
}
