// Package spreadsheet formats the cells of CSV files that people will open in a spreadsheet.
package spreadsheet

import (
	"math"
	"strconv"
	"strings"
)

func startsFormula(text string) bool {
	text = strings.TrimLeft(text, "'")
	return text != "" && strings.ContainsRune("=+-@\t\r", rune(text[0]))
}

// Text puts an apostrophe before text that a spreadsheet would run as a formula.
func Text(text string) string {
	if startsFormula(text) {
		return "'" + text
	}
	return text
}

// PlainText undoes Text.
func PlainText(cell string) string {
	if startsFormula(cell) {
		return strings.TrimPrefix(cell, "'")
	}
	return cell
}

// Exact writes a number in full, without an exponent. A missing one is an empty cell.
func Exact(value float64) string {
	if math.IsNaN(value) {
		return ""
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// Number is Exact for a value rounded to ten significant digits.
func Number(value float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 9, 64), 64)
	return Exact(rounded)
}
