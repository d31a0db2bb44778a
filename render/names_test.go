package render

import (
	"testing"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/render/internal/download"
)

// A translator starts from words.yaml, so it must list what the program names elsewhere.
func TestTheWordsNameEveryMethodStandardAndColumn(t *testing.T) {
	want := map[string]string{}
	for _, m := range compute.Methods() {
		want["method."+m.ID+".name"], want["method."+m.ID+".summary"], want["method."+m.ID+".source"] = m.Name, m.Summary, m.Source
	}
	for _, id := range compute.StandardIDs() {
		settings := presentRates()
		settings.Standard, _ = compute.NamedStandard(id)
		name := prepared(t, "X", "Lung", steadySeries(), settings).Analysis.Outline().Standard
		want["standard_name."+name] = name
	}
	words := NewSite(Report{}, t.TempDir(), new(problem.List)).words
	for id, columns := range download.ColumnsOfSheets() {
		if !words.Has("workbook.sheet." + id) {
			t.Errorf("words.yaml lacks workbook.sheet.%s", id)
		}
		for _, column := range columns {
			want["workbook.column."+column] = column
		}
	}
	for key, phrase := range want {
		if words.Text(key) != phrase {
			t.Errorf("words.yaml should have %s: %q", key, phrase)
		}
	}
}
