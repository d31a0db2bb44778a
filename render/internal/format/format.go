// Package format writes numbers for readers.
package format

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Unknown stands for a figure that is missing.
const Unknown = "–"

// Slack is added to a half that floating point holds as a little less, such as 1.005, so that it rounds up as it does in charts.
const Slack = 1 + 1e-13

// Significant rounds to a number of significant digits, and a half upwards.
func Significant(value float64, digits int) float64 {
	if rounded, sure := byScaling(math.Abs(value*Slack), digits); sure {
		return math.Copysign(rounded, value)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value*Slack, 'e', digits-1, 64), 64)
	return rounded
}

// byScaling is the quick way to Significant. It is not sure next to a tie or a power of ten, where its own rounding error matters.
func byScaling(size float64, digits int) (rounded float64, sure bool) {
	const mostDigits = 9
	if !(1e-9 < size && size < 1e15) || digits > mostDigits {
		return 0, false
	}
	// Only the powers of ten from 1 on are exact.
	shift := digits - 1 - int(math.Floor(math.Log10(size)))
	up, down := math.Pow10(max(0, shift)), math.Pow10(max(0, -shift))
	scaled := size * up / down
	units := math.Round(scaled)
	return units * down / up, math.Abs(units-scaled) < 0.4999 && math.Pow10(digits-1) < units && units < math.Pow10(digits)
}

// Span writes ages or years with a dash.
func Span[T fmt.Stringer](span T) string { return strings.ReplaceAll(span.String(), "-", "–") }

var markup = strings.NewReplacer("\x00", "\uFFFD", `"`, "&#34;", "&", "&amp;", "'", "&#39;", "+", "&#43;", "<", "&lt;", ">", "&gt;")

// HTML escapes text as html/template does.
func HTML(text string) string { return markup.Replace(text) }
