package render

import (
	"testing"

	"oncocast/compute"
	"oncocast/internal/problem"
)

// A translator starts from words.yaml, so it must have what the table of methods has.
func TestTheWordsDescribeEveryMethodAsItDescribesItself(t *testing.T) {
	words := NewSite(Report{}, t.TempDir(), new(problem.List)).words
	for _, m := range compute.Methods() {
		for part, phrase := range map[string]string{"name": m.Name, "summary": m.Summary, "source": m.Source} {
			key := "method." + m.ID + "." + part
			if words.Text(key) != phrase {
				t.Errorf("words.yaml should have %s: %q", key, phrase)
			}
		}
	}
}
