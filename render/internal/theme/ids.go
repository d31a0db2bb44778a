package theme

import "regexp"

var (
	literalID    = regexp.MustCompile(`\sid="([^"{]+)"`)
	templateCall = regexp.MustCompile(`\{\{template "([^"]+)"`)
)

// IDs returns the ids that are spelt out in a template and those that it calls. Call it before any template is run.
func (t *Theme) IDs(name string) map[string]bool {
	ids, seen := map[string]bool{}, map[string]bool{}
	var visit func(name string)
	visit = func(name string) {
		found := t.templates.Lookup(name)
		if seen[name] || found == nil || found.Tree == nil {
			return
		}
		seen[name] = true
		source := found.Tree.Root.String()
		for _, match := range literalID.FindAllStringSubmatch(source, -1) {
			ids[match[1]] = true
		}
		for _, match := range templateCall.FindAllStringSubmatch(source, -1) {
			visit(match[1])
		}
	}
	visit(name)
	return ids
}
