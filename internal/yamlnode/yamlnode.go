// Package yamlnode reads YAML through its node tree, so that every complaint has
// a line and a column and no value is converted behind the user's back.
package yamlnode

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"oncocast/internal/problem"
)

// Node is a value in a document. Its methods report to the document's problems.
type Node struct {
	node     *yaml.Node
	file     string
	problems *problem.List
	// Key is the name that the value, or the list it is in, stands under.
	Key string
}

func (n Node) child(node *yaml.Node, key string) Node {
	if node.Kind == yaml.AliasNode {
		node = node.Alias
	}
	return Node{node, n.file, n.problems, key}
}

// At is where the value begins.
func (n Node) At() problem.Position {
	return problem.Position{File: n.file, Line: n.node.Line, Column: n.node.Column}
}

// Errorf reports a problem with the value.
func (n Node) Errorf(format string, args ...any) {
	if n.Key != "" {
		format, args = "%s: "+format, append([]any{n.Key}, args...)
	}
	n.problems.Errorf(n.At(), format, args...)
}

// IsEmpty reports whether nothing was written for the value.
func (n Node) IsEmpty() bool { return n.node.Tag == "!!null" }

// IsMapping reports whether the value is keys with values.
func (n Node) IsMapping() bool { return n.node.Kind == yaml.MappingNode }

// IsList reports whether the value is a list.
func (n Node) IsList() bool { return n.node.Kind == yaml.SequenceNode }

// Is reports whether the value is the given word.
func (n Node) Is(word string) bool { return n.node.Kind == yaml.ScalarNode && n.node.Value == word }

// Mismatch reports that the value is not what was wanted.
func (n Node) Mismatch(wanted string) {
	// A file that is not YAML at all, such as a table, may be read as one long value.
	const mostQuoted = 100
	found := strconv.Quote(n.node.Value)
	switch {
	case utf8.RuneCountInString(n.node.Value) > mostQuoted:
		found = fmt.Sprintf("%.*q…", mostQuoted, n.node.Value)
	case n.IsEmpty():
		found = "nothing"
	case n.IsMapping():
		found = "keys with values"
	case n.IsList():
		found = "a list"
	}
	n.Errorf("expected %s, found %s", wanted, found)
}

// Text is a single value as it was written.
func (n Node) Text() (string, bool) {
	if n.node.Kind != yaml.ScalarNode || n.IsEmpty() {
		n.Mismatch("a single value")
		return "", false
	}
	return strings.TrimSpace(n.node.Value), true
}

// Whole is a whole number in a range.
func (n Node) Whole(least, most int) (int, bool) {
	value, err := strconv.Atoi(n.node.Value)
	if err != nil || value < least || value > most {
		n.Mismatch("a whole number from " + strconv.Itoa(least) + " to " + strconv.Itoa(most))
		return 0, false
	}
	return value, true
}

// Items are the entries of a list. Anything else is a list of one, and nothing a list of none.
func (n Node) Items() []Node {
	if n.IsEmpty() {
		return nil
	}
	if !n.IsList() {
		return []Node{n}
	}
	items := make([]Node, len(n.node.Content))
	for i, item := range n.node.Content {
		items[i] = n.child(item, n.Key)
	}
	return items
}

// Entry is a key with its value.
type Entry struct{ Key, Value Node }

// Entries are those of a mapping, with merge keys (<<) resolved. Nothing is a mapping without any.
func (n Node) Entries() []Entry {
	if n.IsEmpty() {
		return nil
	}
	if !n.IsMapping() {
		n.Mismatch("keys with values")
		return nil
	}
	var own, merged []Entry
	lines := map[string]int{}
	for pair := range slices.Chunk(n.node.Content, 2) {
		key := n.child(pair[0], "")
		name, ok := key.Text()
		value := n.child(pair[1], name)
		switch earlier, isSet := lines[name]; {
		case !ok:
		case pair[0].Tag == "!!merge":
			for _, source := range value.Items() {
				merged = append(merged, source.Entries()...)
			}
		case isSet:
			key.Errorf("%q is already set on line %d", name, earlier)
		default:
			own, lines[name] = append(own, Entry{key, value}), key.node.Line
		}
	}
	for _, entry := range merged {
		if _, isSet := lines[entry.Value.Key]; !isSet {
			own, lines[entry.Value.Key] = append(own, entry), entry.Key.node.Line
		}
	}
	return own
}

// Field is a key that a mapping may have, and what to do with its value.
type Field struct {
	Name     string
	Read     func(Node)
	Required bool
}

// Optional is a field that may be left out.
func Optional(name string, read func(Node)) Field { return Field{name, read, false} }

// Required is a field that may not.
func Required(name string, read func(Node)) Field { return Field{name, read, true} }

// TextField is an optional field that is stored as written.
func TextField(name string, target *string) Field {
	return Optional(name, func(n Node) { *target, _ = n.Text() })
}

// OnFields hears, if it is set, the keys that each mapping may have. Tests use it to compare them with the schema.
var OnFields func(mapping Node, names []string)

// Fields reads a mapping in the order of the fields, and reports keys that are unknown or lacking.
func (n Node) Fields(fields ...Field) {
	entries := n.Entries()
	if !n.IsMapping() && !n.IsEmpty() {
		return
	}
	names := make([]string, len(fields))
	for i, field := range fields {
		names[i] = field.Name
	}
	if OnFields != nil {
		OnFields(n, names)
	}
	var misspelt []string
	for _, entry := range entries {
		if name := entry.Value.Key; !slices.Contains(names, name) {
			entry.Key.Errorf("%s", problem.Unknown("key", name, names))
			if nearest, similar := problem.Nearest(name, names); similar {
				misspelt = append(misspelt, nearest)
			}
		}
	}
	for _, field := range fields {
		if i := slices.IndexFunc(entries, func(e Entry) bool { return e.Value.Key == field.Name }); i >= 0 {
			field.Read(entries[i].Value)
		} else if field.Required && !slices.Contains(misspelt, field.Name) {
			n.Errorf("the key %q is required", field.Name)
		}
	}
}
