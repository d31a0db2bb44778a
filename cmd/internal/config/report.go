package config

import "oncocast/internal/yamlnode"

// Report is how the pages present themselves.
type Report struct{ Title, Subtitle string }

func defaultReport() Report { return Report{Title: "Cancer projections"} }

func (c *Config) reportFields() []yamlnode.Field {
	return []yamlnode.Field{
		yamlnode.TextField("title", &c.Report.Title),
		yamlnode.TextField("subtitle", &c.Report.Subtitle),
	}
}
