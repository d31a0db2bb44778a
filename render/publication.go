package render

import (
	"oncocast/internal/problem"
	"oncocast/internal/release"
)

// Publication is what may be published, and what was published before.
type Publication struct {
	// SuppressBelow is the least observed count that may be shown. Zero shows all.
	SuppressBelow int
	// Previous is the path of the last edition's projections.csv, or empty.
	Previous string
	// PreviousAt is where that path was given.
	PreviousAt problem.Position
}

// newRelease sets up the stage before this one, for the pages of a report.
func newRelease(report Report, problems *problem.List) *release.Release {
	all := make([]release.Series, len(report.Pages))
	for i, page := range report.Pages {
		all[i] = release.Series{Dataset: page.Dataset.Name, Key: page.Key, Parts: page.Parts, Makeup: page.Makeup, Analysis: page.Analysis}
	}
	return release.New(release.Rules(report.Publication), all, report.Incomplete, problems)
}
