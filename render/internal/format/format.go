// Package format writes numbers for readers.
package format

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// Unknown stands for a figure that is missing.
const Unknown = "–"

var english = message.NewPrinter(language.English)

// Fixed has thousands separators and the given number of decimals.
func Fixed(value float64, decimals int) string {
	if math.IsNaN(value) {
		return Unknown
	}
	// Halves round up, as readers and the chart's script expect. Go would round them to even.
	scale := math.Pow10(decimals)
	return english.Sprintf("%.*f", decimals, math.Round(value*scale)/scale)
}

// Count is an observed count or yearly mean. A small one keeps its fraction.
func Count(value float64) string {
	if value < 10 && value != math.Round(value) {
		return Fixed(value, 1)
	}
	return Fixed(value, 0)
}

// ProjectedCount has at most three significant digits, as more would feign precision.
func ProjectedCount(value float64) string { return Count(Significant(value, 3)) }

// Rate has three significant digits below 100, and at most three decimals.
func Rate(value float64) string {
	switch rounded := Significant(value, 3); {
	case value == 0 || rounded >= 100:
		return Fixed(value, 0)
	case rounded >= 10:
		return Fixed(value, 1)
	case rounded >= 0.1:
		return Fixed(value, 2)
	}
	return Fixed(value, 3)
}

// Significant rounds to a number of significant digits.
func Significant(value float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64)
	return rounded
}

// Percent writes a fraction as a percentage.
func Percent(fraction float64, decimals int) string { return Fixed(100*fraction, decimals) + "%" }

// Change writes a percentage with its sign.
func Change(percent float64) string {
	size := Fixed(math.Abs(percent), 1) + "%"
	switch {
	case size == "0.0%":
		return size
	case percent < 0:
		return "−" + size
	}
	return "+" + size
}

// Interval joins two limits.
func Interval(number func(float64) string, lower, upper float64) string {
	if math.IsNaN(lower) || math.IsNaN(upper) {
		return Unknown
	}
	return number(lower) + " to " + number(upper)
}

// Span writes ages or years with a dash.
func Span(span fmt.Stringer) string { return strings.ReplaceAll(span.String(), "-", "–") }

// List joins words as a sentence would.
func List(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}
