package yamlnode

import (
	"fmt"
	"strings"
	"testing"

	"oncocast/internal/problem"
)

// nestedAliases expands to ten to the power of levels.
func nestedAliases(levels int) string {
	var text strings.Builder
	text.WriteString("a0: &a0 x\n")
	for i := range levels {
		fmt.Fprintf(&text, "a%d: &a%[1]d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d,", i), 10))
	}
	return text.String()
}

func TestDocumentsBeyondTheLimitsAreRefused(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("[", depth) + "x" + strings.Repeat("]", depth) }
	for _, c := range []struct{ text, want string }{
		{nested(maxDepth), ""},
		{nestedAliases(4), ""},
		{nested(maxDepth + 1), "nested deeper than the limit of 32"},
		{nested(20_000), "nested deeper than the limit of 32"},
		{nestedAliases(20), "more than the limit of 250000 values"},
		{"a: &a {<<: *a}", "contains itself"},
		{"title: " + strings.Repeat("x", maxBytes), "larger than the limit of 1 MiB"},
		{`file: "C:\data\lung.csv"`, "write a path with /"},
		{`file: "C:\Users\lung.csv"`, "write a path with /"},
	} {
		var problems problem.List
		if _, ok := Parse("site.yaml", c.text, &problems); ok != (c.want == "") || !strings.Contains(problems.String(), c.want) {
			t.Errorf("%.40s: want %q, got %s", c.text, c.want, &problems)
		}
	}
}

func TestNoBreakSpacesIndentButStayInText(t *testing.T) {
	var problems problem.List
	root, _ := Parse("site.yaml", "a:\n\u00a0\u00a0-\u00a0b:\u00a010\u00a0000\n", &problems)
	entry := root.Entries()[0].Value.Items()[0].Entries()[0].Value
	if text, _ := entry.Text(); entry.Key != "b" || text != "10\u00a0000" {
		t.Errorf("%q: %q %s", entry.Key, text, &problems)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"", "a: &x {b: [1, 2]}\nc: {<<: *x, b: 3}\n", "a: 1\n---\nb: 2\n", "a:\n\tb: 1", "&a [*a]", nestedAliases(3)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var problems problem.List
		root, ok := Parse("site.yaml", text, &problems)
		if ok != (problems.Errors() == 0) {
			t.Fatalf("ok is %v with %q", ok, &problems)
		}
		var walk func(Node)
		walk = func(n Node) {
			if n.IsMapping() {
				for _, entry := range n.Entries() {
					walk(entry.Value)
				}
			} else if n.IsList() {
				for _, item := range n.Items() {
					walk(item)
				}
			}
		}
		walk(root)
	})
}
