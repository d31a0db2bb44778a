package methods

import "testing"

func TestTheWordsDescribeEveryMethod(t *testing.T) {
	for _, m := range All() {
		if m.Name == "" || m.Summary == "" || m.Source == "" {
			t.Errorf("words.yaml needs a name, a summary and a source under method.%s, and has %q, %q and %q", m.ID, m.Name, m.Summary, m.Source)
		}
	}
}
