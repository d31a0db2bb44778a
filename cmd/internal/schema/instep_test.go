package schema

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"oncocast/internal/config"
	"oncocast/internal/problem"
	"oncocast/internal/yamlnode"
)

// A path's steps are keys, and these two.
const anyKey, listItem = "anything", "[]"

// document puts value at the path, alone on the second line.
func document(path []string, value string) string {
	text := "\n " + value + "\n "
	for _, step := range slices.Backward(path) {
		if step == listItem {
			text = "[" + text + "]"
		} else {
			text = "{" + step + ": " + text + "}"
		}
	}
	return text
}

// probe returns the keys that the code looks for in the value, what it has against the value, and whether it has anything against the path.
func probe(t *testing.T, file string, path []string, value string) (names []string, complaint string, misplaced bool) {
	yamlnode.OnFields = func(n yamlnode.Node, offered []string) {
		if n.At().Line == 2 {
			names = slices.Sorted(slices.Values(offered))
		}
	}
	defer func() { yamlnode.OnFields = nil }()
	must(t, os.WriteFile(file, []byte(document(path, value)), 0o644))
	var problems problem.List
	config.Load(file, &problems)
	must(t, os.Remove(file)) // overwriting would wait for the disk
	for _, p := range problems.All() {
		switch {
		case p.Warning || strings.HasSuffix(p.Message, "is required"):
		case p.At.Line == 2:
			complaint += p.Message
		default:
			misplaced = true
		}
	}
	return names, complaint, misplaced
}

// variants are a node and all that it may stand for.
func variants(n node, definitions keys) []node {
	all, parts := []node{n}, slices.Clone(n.AllOf)
	if n.Ref != "" {
		parts = append(parts, definitions[strings.TrimPrefix(n.Ref, "#/definitions/")])
	}
	if n.If != nil {
		parts = append(parts, *n.Then, *n.Else)
	}
	for _, part := range parts {
		all = append(all, variants(part, definitions)...)
	}
	return all
}

type walker struct {
	*testing.T
	file        string
	definitions keys
	validate    func(string) error
	visited     int
}

// TestTheSchemaIsInStepWithTheCode goes everywhere that either the code or the schema has a key.
func TestTheSchemaIsInStepWithTheCode(t *testing.T) {
	// Each probe is a document with one value, so nothing can be required.
	lenient := regexp.MustCompile(`"required": \[[^\]]*\]`).ReplaceAll(JSON(), []byte(`"required": []`))
	w := walker{T: t, file: filepath.Join(t.TempDir(), "site.yaml"), definitions: definitions(), validate: validator(t, lenient)}
	w.walk(nil, site())
	if w.visited < 80 {
		t.Errorf("only %d places were compared", w.visited)
	}
}

func (w *walker) walk(path []string, n node) {
	w.visited++
	children := keys{}
	var inSchema []string
	for _, variant := range variants(n, w.definitions) {
		w.compareChoices(path, variant)
		if inSchema == nil { // the first kind of mapping takes them all
			maps.Copy(children, variant.Properties)
			inSchema = slices.Sorted(maps.Keys(variant.Properties))
		}
		if value, ok := variant.Others.(node); ok {
			children[anyKey] = value
		}
		if variant.Items != nil {
			children[listItem] = *variant.Items
		}
	}
	w.compareValues(path)
	if slices.Contains(path, "methods") {
		return // the code and the schema take these keys from one table
	}
	if inCode := w.keysInCode(path); !slices.Equal(inCode, inSchema) {
		w.Errorf("%v: the code has the keys\n%v, and the schema\n%v", path, inCode, inSchema)
	}
	for _, step := range []string{anyKey, listItem} {
		if _, described := children[step]; !described {
			if inCode := w.keysInCode(append(slices.Clone(path), step)); inCode != nil {
				w.Errorf("%v: the schema lacks the keys %v under %s", path, inCode, step)
			}
		}
	}
	for step, child := range children {
		w.walk(append(slices.Clone(path), step), child)
	}
}

func (w *walker) keysInCode(path []string) []string {
	names, _, _ := probe(w.T, w.file, path, "{}")
	if names == nil {
		// Among files, a mapping is read only if it has a url, and that rules out the key file.
		names, _, _ = probe(w.T, w.file, path, "{url: x}")
		names = slices.DeleteFunc(names, func(name string) bool { return name == "file" })
	}
	return names
}

// compareValues makes sure that an editor will not complain of what Oncocast accepts.
func (w *walker) compareValues(path []string) {
	for _, value := range []string{"null", "0", "7", "2000", "2.5", "true", "word", "all", "2000-2004", "[]", "[word]", "[2000]", "{}", "{word: word}"} {
		if _, complaint, misplaced := probe(w.T, w.file, path, value); complaint == "" && !misplaced && len(path) > 0 {
			if err := w.validate(document(path, value)); err != nil && (value != "null" || !strings.Contains(err.Error(), "want object")) {
				w.Errorf("%v: the code accepts %s, but %v", path, value, err)
			}
		}
	}
}

var offered = regexp.MustCompile(`the nearest is "([^"]*)"(?:, of: (.*))?`)

func (w *walker) compareChoices(path []string, n node) {
	valid := map[string]bool{}
	for _, word := range n.Enum {
		valid[word] = true
	}
	if n.Minimum != nil {
		valid[strconv.Itoa(*n.Minimum)], valid[strconv.Itoa(*n.Minimum-1)] = true, false
		valid[strconv.Itoa(*n.Maximum)], valid[strconv.Itoa(*n.Maximum+1)] = true, false
	}
	for value, want := range valid {
		if _, complaint, _ := probe(w.T, w.file, path, value); (complaint == "") != want {
			w.Errorf("%v: the schema holds %s valid: %v, but the code says %q", path, value, want, complaint)
		}
	}
	if n.Enum == nil {
		return
	}
	_, complaint, _ := probe(w.T, w.file, path, "qqqqqqqqqq")
	if match := offered.FindStringSubmatch(complaint); match != nil {
		for word := range strings.SplitSeq(strings.TrimSuffix(fmt.Sprintf("%s, %s", match[1], match[2]), ", "), ", ") {
			if !valid[word] {
				w.Errorf("%v: the schema lacks the choice %s", path, word)
			}
		}
	}
}
