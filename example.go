package oncocast

import "embed"

// Example is the report that "oncocast init" copies: site.yaml, its narratives and its data.
//
//go:embed site.yaml content datasets/example
var Example embed.FS
