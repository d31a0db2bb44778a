package config

import (
	"path/filepath"

	"oncocast/internal/yamlnode"
)

// Report is how the pages present themselves.
type Report struct {
	Title, Subtitle string
	// Logo is the path of an image, or empty.
	Logo string
}

// ThemeDir is the folder whose files replace those of the default theme. It need not exist.
func (c *Config) ThemeDir() string { return filepath.Join(c.Dir, "templates") }

func defaultReport() Report { return Report{Title: "Cancer projections"} }

func (c *Config) reportFields() []yamlnode.Field {
	return []yamlnode.Field{
		yamlnode.TextField("title", &c.Report.Title),
		yamlnode.TextField("subtitle", &c.Report.Subtitle),
	}
}
