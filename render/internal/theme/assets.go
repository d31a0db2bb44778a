package theme

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"strings"

	"oncocast/render/internal/chart"
	"oncocast/render/internal/format"
	"oncocast/templates"
)

const (
	styleFiles  = "styles/*.css"
	scriptFiles = "scripts/*.js"
)

// settings are what the scripts know as SETTINGS.
type settings struct {
	Words     map[string]string             `json:"words"`
	Thousands string                        `json:"thousands"`
	Decimal   string                        `json:"decimal"`
	Frames    map[chart.Kind]map[string]any `json:"frames"`
}

// Assets returns the files that all pages share, by their paths in the report. The accent may be empty.
func (t *Theme) Assets(accent string, numbers format.Numbers) (map[string][]byte, error) {
	data, err := json.Marshal(settings{t.Words.Section("script"), numbers.Thousands, numbers.Decimal, chart.Frames()})
	if err != nil {
		return nil, err
	}
	// The scripts become one classic script, because browsers refuse modules from file://.
	assets := map[string][]byte{
		"assets/style.css": append(t.join(styleFiles), accentStyle(accent)...),
		"assets/report.js": fmt.Appendf(nil, "(() => {\n\"use strict\";\nconst SETTINGS = %s;\n%smain();\n})();\n", data, t.join(scriptFiles)),
	}
	err = fs.WalkDir(templates.Files, "assets", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			assets[name] = defaultFile(name)
		}
		return err
	})
	for name, data := range t.own {
		if strings.HasPrefix(name, "assets/") {
			assets[name] = data
		}
	}
	return assets, err
}

// Has reports whether the report supplies a file.
func (t *Theme) Has(name string) bool {
	_, ok := t.own[name]
	return ok
}

func (t *Theme) join(pattern string) []byte {
	var joined []byte
	for _, name := range t.names(pattern) {
		joined = append(append(joined, t.read(name)...), '\n')
	}
	return joined
}
