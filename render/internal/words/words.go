// Package words holds the interface's words, which a report may replace one by one.
package words

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"oncocast/internal/note"
	"oncocast/internal/problem"
	"oncocast/internal/yamlnode"
)

// Words are phrases by their keys, such as "nav.home". A phrase may have {placeholders}.
type Words struct{ phrases, defaults map[string]string }

// Parse reads the default words, in which the keys of nested mappings are joined by dots.
func Parse(file, text string, problems *problem.List) Words {
	w := Words{phrases: map[string]string{}}
	if root, ok := yamlnode.Parse(file, text, problems); ok {
		walk(root, "", func(key string, entry yamlnode.Entry) { w.phrases[key], _ = entry.Value.Text() })
	}
	w.defaults = maps.Clone(w.phrases)
	return w
}

func walk(mapping yamlnode.Node, prefix string, visit func(key string, entry yamlnode.Entry)) {
	for _, entry := range mapping.Entries() {
		if key := prefix + entry.Value.Key; entry.Value.IsMapping() {
			walk(entry.Value, key+".", visit)
		} else {
			visit(key, entry)
		}
	}
}

var placeholder = regexp.MustCompile(`\{[a-z0-9_]+\}`)

// Replace takes phrases from a translation or a report's own file, and reports keys and
// placeholders that the default lacks. Optional keys need no default, and "name.*" makes a whole section so.
func (w Words) Replace(file, text string, optional []string, problems *problem.List) {
	root, ok := yamlnode.Parse(file, text, problems)
	if !ok {
		return
	}
	known := slices.Concat(slices.Sorted(maps.Keys(w.phrases)), optional)
	walk(root, "", func(key string, entry yamlnode.Entry) {
		if section, _, _ := strings.Cut(key, "."); !slices.Contains(known, key) && !slices.Contains(optional, section+".*") {
			if nearest, similar := problem.Nearest(key, known); similar {
				entry.Key.Errorf("unknown key %q; did you mean %q?", key, nearest)
			} else {
				entry.Key.Errorf("unknown key %q", key)
			}
			return
		}
		if entry.Value.IsEmpty() {
			entry.Value.Mismatch("a phrase")
			return
		}
		phrase, _ := entry.Value.Text()
		for _, name := range placeholder.FindAllString(phrase, -1) {
			if !strings.Contains(w.defaults[key], name) {
				entry.Value.Errorf("there is no %s here; the default is %q", name, w.defaults[key])
			}
		}
		w.phrases[key] = phrase
	})
}

// Has reports whether there is a phrase for the key.
func (w Words) Has(key string) bool {
	_, ok := w.phrases[key]
	return ok
}

// HasOptional reports whether there is a phrase for any key that the default lacks.
func (w Words) HasOptional() bool { return len(w.phrases) > len(w.defaults) }

// Or returns the phrase for an optional key, or else the fallback.
func (w Words) Or(key, fallback string) string {
	if phrase, ok := w.phrases[key]; ok {
		return phrase
	}
	return fallback
}

// Text returns a phrase with its placeholders filled from pairs of name and value.
// A key without a phrase shows as itself, in brackets.
func (w Words) Text(key string, pairs ...string) string {
	phrase, ok := w.phrases[key]
	if !ok {
		return "⟦" + key + "⟧"
	}
	return note.Fill(phrase, pairs...)
}

// List joins items as a sentence would.
func (w Words) List(items []string) string {
	if last := len(items) - 1; last > 0 {
		return w.Text("list", "others", strings.Join(items[:last], ", "), "last", items[last])
	}
	return strings.Join(items, "")
}

// Section returns the phrases under a key, by the rest of their keys.
func (w Words) Section(name string) map[string]string {
	section := map[string]string{}
	for key, phrase := range w.phrases {
		if rest, ok := strings.CutPrefix(key, name+"."); ok {
			section[rest] = phrase
		}
	}
	return section
}
