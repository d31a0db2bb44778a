// Package templates holds the default theme.
package templates

import "embed"

// Files are the templates, words, styles and scripts, and under assets what is copied into every report.
//
//go:embed *.html words.yaml assets scripts/*.js styles
var Files embed.FS
