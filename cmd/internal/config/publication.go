package config

import "oncocast/internal/yamlnode"

// Publication is what may be published, and what was published before.
type Publication struct{}

func (c *Config) publicationFields() []yamlnode.Field { return nil }
