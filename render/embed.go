package render

import "html/template"

// embedder draws an analysis's charts and tables into the page that is being written.
type embedder interface {
	Chart(page int, name string) (template.HTML, error)
	Table(page int, name string) (template.HTML, error)
}

// The charts and tables that a narrative can ask for.
var (
	chartNames = []string{"projection", "ages", "cohorts", "curves", "heatmap", "joinpoint", "change", "backtest"}
	tableNames = []string{"projection", "observed", "joinpoint", "change", "accuracy"}
)
