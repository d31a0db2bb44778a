// Package templates holds the default theme.
package templates

import "embed"

// Files are the templates, words and their translations, styles and scripts, and under assets what is copied into every report.
//
//go:embed *.html words.yaml translations assets scripts/*.js styles
var Files embed.FS
