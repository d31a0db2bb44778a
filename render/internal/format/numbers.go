package format

import (
	"math"
	"strconv"
	"strings"
)

// Numbers writes figures with a report's separators. templates/scripts/format.js follows the same rules.
type Numbers struct{ Thousands, Decimal string }

// English is the default format.
var English = Numbers{",", "."}

const minus = "−"

// Fixed has thousands separators and the given number of decimals.
func (n Numbers) Fixed(value float64, decimals int) string {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return Unknown
	}
	// Halves round up, as readers expect. Go would round them to even.
	units := math.Round(math.Abs(value) * math.Pow10(decimals) * Slack)
	var digitRoom, textRoom [32]byte
	digits, text := digitRoom[:0], textRoom[:0]
	if units < 1e18 {
		digits = strconv.AppendInt(digits, int64(units), 10)
	} else {
		digits = strconv.AppendFloat(digits, units, 'f', 0, 64)
	}
	if value < 0 && units > 0 {
		text = append(text, minus...)
	}
	// A place is counted from the last digit.
	for place := max(len(digits)-1, decimals); place >= 0; place-- {
		if place < len(digits) {
			text = append(text, digits[len(digits)-1-place])
		} else {
			text = append(text, '0')
		}
		if place > decimals && (place-decimals)%3 == 0 {
			text = append(text, n.Thousands...)
		} else if place == decimals && decimals > 0 {
			text = append(text, n.Decimal...)
		}
	}
	return string(text)
}

// Count is an observed count or yearly mean. A small one keeps its fraction.
func (n Numbers) Count(value float64) string {
	if math.Abs(value) < 10 && math.Mod(math.Round(1000*value*Slack), 1000) != 0 {
		return n.Fixed(value, 1)
	}
	return n.Fixed(value, 0)
}

// ProjectedCount has at most three significant digits, as more would be false precision.
func (n Numbers) ProjectedCount(value float64) string { return n.Count(Significant(value, 3)) }

// Rate has three significant digits from 1 to 100, and at most three decimals.
func (n Numbers) Rate(value float64) string {
	switch rounded := Significant(math.Abs(value), 3); {
	case value == 0 || rounded >= 100:
		return n.Fixed(value, 0)
	case rounded >= 10:
		return n.Fixed(value, 1)
	case rounded >= 0.1:
		return n.Fixed(value, 2)
	}
	return n.Fixed(value, 3)
}

// Percent writes a fraction as a percentage.
func (n Numbers) Percent(fraction float64, decimals int) string {
	return withSuffix(n.Fixed(100*fraction, decimals), "%")
}

// Change writes a percentage with its sign and one decimal.
func (n Numbers) Change(percent float64) string { return withSuffix(Signed(n.Fixed(percent, 1)), "%") }

// WholeChange writes a percentage with its sign and no decimals.
func (n Numbers) WholeChange(percent float64) string {
	return withSuffix(Signed(n.Fixed(percent, 0)), "%")
}

// Signed puts a plus before a written number that is above zero.
func Signed(number string) string {
	if strings.HasPrefix(number, minus) || !strings.ContainsAny(number, "123456789") {
		return number
	}
	return "+" + number
}

func withSuffix(number, suffix string) string {
	if number == Unknown {
		return Unknown
	}
	return number + suffix
}

// Projected writes a projected count no more exactly than its 95% interval supports.
func (n Numbers) Projected(value, lower, upper float64) string {
	return n.CountsWithin(value, lower, upper)(value)
}

// CountsWithin returns a format for a projected count and its limits.
func (n Numbers) CountsWithin(value, lower, upper float64) func(float64) string {
	finest := 0
	if 0 < value && value < 1 {
		finest = -1
	}
	return n.toPower(max(finest, supportedPower(value, upper-lower)))
}

// RatesWithin returns a format for a projected rate and its limits.
func (n Numbers) RatesWithin(value, lower, upper float64) func(float64) string {
	return n.toPower(max(-3, supportedPower(value, upper-lower)))
}

// supportedPower is the power of ten to round to: the largest that leaves five
// steps across the interval, but so that the value keeps two to four digits.
func supportedPower(value, width float64) int {
	if !(value > 0) || math.IsInf(value, 0) {
		return 0
	}
	leading := int(math.Floor(math.Log10(value)))
	if !(width > 0) || math.IsInf(width, 0) {
		return leading - 2
	}
	return max(leading-3, min(leading-1, int(math.Floor(math.Log10(width/5)))))
}

func (n Numbers) toPower(power int) func(float64) string {
	return func(value float64) string {
		if power <= 0 {
			return n.Fixed(value, -power)
		}
		return n.Fixed(math.Round(value/math.Pow10(power))*math.Pow10(power), 0)
	}
}
