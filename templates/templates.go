// Package templates holds the default theme.
package templates

import "embed"

// Files are the page templates, and under assets what is copied into every report.
//
//go:embed *.html words.yaml assets
var Files embed.FS
