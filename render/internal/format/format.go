// Package format writes numbers for readers.
package format

import (
	"fmt"
	"strconv"
	"strings"
)

// Unknown stands for a figure that is missing.
const Unknown = "–"

// Significant rounds to a number of significant digits.
func Significant(value float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64)
	return rounded
}

// Span writes ages or years with a dash.
func Span(span fmt.Stringer) string { return strings.ReplaceAll(span.String(), "-", "–") }
