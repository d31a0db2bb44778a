package forecast

import (
	"slices"
	"strconv"

	"oncocast/internal/note"
)

// Diagnostic is a set of curves, or a surface, that shows how a model was fitted.
type Diagnostic struct {
	// ID names the kind, such as "age-level" or "scores". It is unique within a fit.
	ID      string
	Heading note.Note
	// Title is Heading in English. Methods leave it to Titled.
	Title string
	// XLabel names the values of X: "age", "year", "cohort", "lag", "order" or "horizon".
	XLabel string
	X      []float64
	Lines  []Line
	// Look says how it is best drawn.
	Look Look
}

// Look is the kind of chart that suits a diagnostic.
type Look int

// The looks.
const (
	// Curves are drawn as lines, unless they are many.
	Curves Look = iota
	// Residuals are always drawn as a surface.
	Residuals
	// SmoothedRates repeat what the chart of rates by age shows.
	SmoothedRates
)

// Line has a value for each X of its Diagnostic, NaN where there is none. A surface has a line for each year.
type Line struct {
	Label note.Note
	// Year stands in for Label in a surface.
	Year float64
	// Name is Label or Year in English. Methods leave it to Titled.
	Name   string
	Role   Role
	Values []float64
}

// Role says what a line is.
type Role int

// The roles. Limits belong to the last estimate before them.
const (
	Estimate Role = iota
	Lower95
	Upper95
	Outliers
)

// Titled returns the diagnostics with their English titles and names.
func Titled(diagnostics []Diagnostic) []Diagnostic {
	diagnostics = slices.Clone(diagnostics)
	for i := range diagnostics {
		d := &diagnostics[i]
		d.Title, d.Lines = d.Heading.String(), slices.Clone(d.Lines)
		for l, line := range d.Lines {
			d.Lines[l].Name = line.Label.String()
			if line.Year != 0 {
				d.Lines[l].Name = strconv.FormatFloat(line.Year, 'f', -1, 64)
			}
		}
	}
	return diagnostics
}
