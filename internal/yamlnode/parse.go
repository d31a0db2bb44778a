package yamlnode

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"oncocast/internal/problem"
)

var (
	syntaxError = regexp.MustCompile(`(?s)^yaml: (?:line (\d+): )?(.*)`)
	// Text pasted from a web page or a word processor has no-break spaces where YAML needs plain ones.
	structuralSpaces = regexp.MustCompile(`(?m)^[- \x{a0}]+|:\x{a0}[ \x{a0}]*`)
)

// Parse reads one document. An empty one is an empty value.
func Parse(file, text string, problems *problem.List) (Node, bool) {
	root := Node{node: &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!null", Line: 1, Column: 1}, file: file, problems: problems}
	if len(text) > maxBytes {
		problems.Errorf(problem.Position{File: file}, "the YAML is larger than the limit of %d MiB", maxBytes>>20)
		return root, false
	}
	if strings.Contains(text, "\u00a0") {
		text = structuralSpaces.ReplaceAllStringFunc(text, func(spaces string) string { return strings.ReplaceAll(spaces, "\u00a0", " ") })
	}
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for {
		var document yaml.Node
		err := decoder.Decode(&document)
		if errors.Is(err, io.EOF) {
			return root, true
		}
		if err != nil {
			reportSyntax(file, text, err, problems)
			return root, false
		}
		switch next := root.child(document.Content[0], ""); {
		case !next.withinLimits():
			return root, false
		case root.IsEmpty():
			root = next
		case !next.IsEmpty():
			next.Errorf("a second document begins here; remove the --- above")
			return root, false
		}
	}
}

func reportSyntax(file, text string, err error, problems *problem.List) {
	at, message := problem.Position{File: file, Line: 1}, err.Error()
	if match := syntaxError.FindStringSubmatch(message); match != nil {
		line, _ := strconv.Atoi(match[1])
		at.Line, message = max(1, line), match[2]
	}
	lines := strings.Split(text, "\n")
	// The parser's line can be the one before the fault.
	for i := at.Line - 1; i < min(len(lines), at.Line+1); i++ {
		if strings.HasPrefix(strings.TrimLeft(lines[i], " "), "\t") {
			at.Line, at.Column, message = i+1, strings.Index(lines[i], "\t")+1, "indent with spaces, not tabs"
			break
		}
	}
	switch {
	case strings.HasPrefix(message, "mapping values are not allowed"):
		message += "; check the indentation, and put text that contains a colon in quotation marks"
	case strings.Contains(message, "escape"), strings.Contains(message, "hexdecimal"):
		message = `a backslash inside "..." starts an escape; write a path with / or without the quotation marks`
	case strings.HasPrefix(message, "exceeded max depth"):
		message = fmt.Sprintf("values are nested deeper than the limit of %d", maxDepth)
	}
	problems.Errorf(at, "this is not valid YAML: %s", message)
}
