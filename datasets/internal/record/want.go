package record

import (
	"oncocast/datasets/internal/layout"
	"oncocast/internal/series"
)

// Want says what files must hold, and how to read them.
type Want struct {
	// PopulationOnly requires a population and ignores counts.
	PopulationOnly bool
	// Measure, if known, chooses between columns of cases and deaths.
	Measure series.Measure
	// Values, if known, is what a wide table holds.
	Values Quantity
	// YearlyMeans says that the count of a period is that of its average year.
	YearlyMeans bool
	// Layout is the user's description of the files.
	Layout Layout
	// SiteTables are the user's files that map the WHO's causes to sites.
	SiteTables []string
	// Unasked are the roles to pass over where they are only Inferred.
	Unasked []layout.Role
	// Selects, if not nil, is behind Keeps.
	Selects func(series.Key) bool
}

// Keeps reports whether any analysis may need a series, so that a reader can skip its rows unparsed.
// Ask about every key that the files have: the names are remembered, to be offered for a misspelt one.
func (w Want) Keeps(key series.Key) bool { return w.Selects == nil || w.Selects(key) }
