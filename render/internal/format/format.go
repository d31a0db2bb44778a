// Package format writes numbers for readers.
package format

import (
	"fmt"
	"strconv"
	"strings"
)

// Unknown stands for a figure that is missing.
const Unknown = "–"

// Slack is added to a half that floating point holds as a little less, such as 1.005, so that it rounds up as it does in charts.
const Slack = 1 + 1e-13

// Significant rounds to a number of significant digits, and a half upwards.
func Significant(value float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value*Slack, 'e', digits-1, 64), 64)
	return rounded
}

// Span writes ages or years with a dash.
func Span(span fmt.Stringer) string { return strings.ReplaceAll(span.String(), "-", "–") }
