// Package cell splits text into cells, and reads the numbers and labels in them, alike for every format.
package cell

import (
	"iter"
	"strings"

	"oncocast/internal/problem"
)

// Separators are the characters that may divide the cells of a line.
const Separators = ",;\t|"

// TitleLines is how far down a header is looked for.
const TitleLines = 50

// Line is a line of a file, with the text on either side.
type Line struct {
	Number             int
	Above, Text, Below string
}

// Top yields the lines that may be a header.
func Top(text string) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		line := Line{Below: text}
		for line.Below != "" && line.Number < TitleLines {
			line.Number++
			line.Above = text[:len(text)-len(line.Below)]
			line.Text, line.Below, _ = strings.Cut(line.Below, "\n")
			if !yield(line) {
				return
			}
		}
	}
}

// Filled drops the empty cells at the end of a row.
func Filled(fields []string) []string {
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields
}

// SkipNote reports whether a row is blank, a comment or a footnote, and warns of the last.
func SkipNote(fields []string, numberExpected bool, at problem.Position, problems *problem.List) bool {
	switch filled := Filled(fields); {
	case len(filled) == 0 || len(filled) == 1 && strings.HasPrefix(filled[0], "#"):
		return true
	case len(filled) == 1 && isProse(filled[0], numberExpected):
		problems.Warnf(at, "%q was taken for a note and skipped", filled[0])
		return true
	}
	return false
}

// isProse tells a note from a row that has lost its other fields, or that uses another separator.
func isProse(text string, numberExpected bool) bool {
	return strings.Count(text, ",")+strings.Count(text, ";")+strings.Count(text, "\t") < 2 &&
		strings.Contains(text, " ") && (!numberExpected || text[0] < '0' || text[0] > '9')
}
