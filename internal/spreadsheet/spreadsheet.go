// Package spreadsheet formats the cells of CSV files that people will open in a spreadsheet.
package spreadsheet

import (
	"math"
	"strconv"
	"strings"

	"oncocast/internal/decimal"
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
func Number(value float64) string { return string(AppendNumber(nil, value)) }

const digits = 10

// powers are 1e-6 to 1e15. Those from 1 on are exact.
var powers = func() (p [22]float64) {
	for i := range p {
		p[i] = math.Pow10(i - 6)
	}
	return p
}()

// AppendNumber appends Number. Large reports write many millions, so usual sizes take a short cut.
func AppendNumber(to []byte, value float64) []byte {
	size := math.Abs(value)
	switch {
	case math.IsNaN(value):
		return to
	case value == 0:
		return append(to, '0')
	case size < 1e10 && value == float64(int64(value)):
		return strconv.AppendInt(to, int64(value), 10)
	case size < powers[0] || size >= 1e9:
		return appendAnySize(to, value)
	}
	// size lies between 10^(whole-1) and 10^whole, and log10(2) is about 1233/4096.
	whole := (int(math.Float64bits(size)>>52)-1023)*1233>>12 + 1
	carry := 0 // written so that it needs no jump, which could not be predicted
	if size >= powers[whole+6] {
		carry = 1
	}
	whole += carry
	scaled := size * powers[digits-whole+6]
	rounded := int64(scaled + 0.5)
	// The product has its own rounding error, which matters next to a tie or a power of ten.
	if math.Abs(float64(rounded)-scaled) > 0.4999 || rounded <= 1e9 || rounded >= 1e10 {
		return appendAnySize(to, value)
	}
	if value < 0 {
		to = append(to, '-')
	}
	return decimal.AppendTen(to, uint64(rounded), whole)
}

func appendAnySize(to []byte, value float64) []byte {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64)
	return strconv.AppendFloat(to, rounded, 'f', -1, 64)
}

// AppendText appends Text as a cell of a CSV file, in quotes if it needs them. A semicolon
// does, since that is where spreadsheets in many countries would start a new cell.
func AppendText(to []byte, text string) []byte {
	text = Text(text)
	if !hasSeparator(text) && !strings.HasPrefix(text, " ") {
		return append(to, text...)
	}
	return append(append(append(to, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}

// hasSeparator is several times as quick on short text as strings.ContainsAny.
func hasSeparator(text string) bool {
	for i := range len(text) {
		switch text[i] {
		case ',', ';', '"', '\t', '\r', '\n':
			return true
		}
	}
	return false
}
