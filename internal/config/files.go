package config

import (
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"oncocast/internal/problem"
	"oncocast/internal/yamlnode"
)

// locator turns a data set's paths, globs and addresses into files.
type locator struct {
	*Dataset
	dir string
}

func has(mapping yamlnode.Node, key string) bool {
	return slices.ContainsFunc(mapping.Entries(), func(e yamlnode.Entry) bool { return e.Value.Key == key })
}

// read takes a mapping that has file, or else url and sha256, beside the other fields.
func (l locator) read(mapping yamlnode.Node, others []yamlnode.Field) (files []string) {
	var remote Download
	byAddress, byPath := has(mapping, "url"), has(mapping, "file")
	mapping.Fields(append([]yamlnode.Field{
		{Name: "file", Required: !byAddress, Read: func(n yamlnode.Node) { files = l.find(n) }},
		yamlnode.Optional("url", func(n yamlnode.Node) {
			remote.At = n.At()
			if byPath {
				n.Errorf("give either file or url; to use both, put {url: ..., sha256: ...} in the list under file")
			} else {
				remote.URL = readAddress(n)
			}
		}),
		{Name: "sha256", Required: byAddress && !byPath, Read: func(n yamlnode.Node) {
			remote.SHA256 = readChecksum(n)
			if !byAddress {
				n.Errorf("it belongs with a url, and there is none")
			}
		}},
	}, others...)...)
	if remote.URL != nil && remote.SHA256 != "" {
		l.Downloads, files = append(l.Downloads, remote), []string{remote.Path(l.dir)}
	}
	l.Incomplete = l.Incomplete || len(files) == 0
	return files
}

func readAddress(n yamlnode.Node) *url.URL {
	if n.IsList() {
		n.Errorf("takes one address; for several, list {url: ..., sha256: ...} for each under file")
		return nil
	}
	text, ok := n.Text()
	if !ok {
		return nil
	}
	address, err := url.Parse(text)
	if err != nil || address.Scheme != "https" && address.Scheme != "http" || address.Hostname() == "" {
		n.Mismatch("an address that starts with https:// or http://")
		return nil
	}
	return address
}

var checksum = regexp.MustCompile(`^[[:xdigit:]]{64}$`)

func readChecksum(n yamlnode.Node) string {
	text, ok := n.Text()
	if ok && !checksum.MatchString(text) {
		n.Mismatch("the file's SHA-256, which is 64 digits and letters from a to f")
		return ""
	}
	return strings.ToLower(text)
}

// find resolves a path, a glob, an address with its checksum, or a list of those.
func (l locator) find(list yamlnode.Node) []string {
	if len(list.Items()) == 0 {
		list.Mismatch("a path, a glob or a list")
	}
	var files []string
	for _, item := range list.Items() {
		var matches []string
		if item.IsMapping() && has(item, "url") {
			matches = l.read(item, nil)
		} else if pattern, ok := item.Text(); ok {
			matches = l.match(pattern)
			if len(matches) == 0 {
				item.Errorf("%s", noSuchFile(l.dir, pattern))
			}
		}
		l.Incomplete = l.Incomplete || len(matches) == 0
		for _, match := range matches {
			if !slices.Contains(files, match) {
				files = append(files, match)
			}
		}
	}
	return files
}

func (l locator) match(pattern string) []string {
	if filepath.IsAbs(pattern) {
		l.Patterns = append(l.Patterns, pattern)
	} else {
		l.Patterns = append(l.Patterns, filepath.Join(l.dir, pattern), filepath.Join(globLiteral.Replace(l.dir), pattern))
	}
	return expand(l.dir, pattern)
}

var globLiteral = strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]")

// expand prefers a file of exactly that name, since names may contain brackets.
func expand(dir, pattern string) []string {
	if filepath.IsAbs(pattern) {
		dir = ""
	}
	if literal := filepath.Join(dir, pattern); exists(literal) {
		return []string{literal}
	}
	matches, _ := filepath.Glob(filepath.Join(globLiteral.Replace(dir), pattern))
	// Editors and Excel keep lock files beside the ones that are open.
	return slices.DeleteFunc(matches, func(match string) bool {
		return strings.HasPrefix(filepath.Base(match), ".") || strings.HasPrefix(filepath.Base(match), "~$")
	})
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func noSuchFile(dir, pattern string) string {
	if strings.HasPrefix(pattern, "https://") || strings.HasPrefix(pattern, "http://") {
		return "an address goes under url, with its sha256"
	}
	message := "no file matches \"" + pattern + "\""
	folder := filepath.Dir(pattern)
	var neighbours []string
	for _, match := range expand(dir, filepath.Join(folder, "*")) {
		neighbours = append(neighbours, filepath.Base(match))
	}
	if nearest, similar := problem.Nearest(filepath.Base(pattern), neighbours); similar {
		message += "; did you mean \"" + filepath.ToSlash(filepath.Join(folder, nearest)) + "\"?"
	}
	return message
}
