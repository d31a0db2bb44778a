// Package shortcode reads the shortcodes of narratives, ties them to analyses, and gives their live numbers.
package shortcode

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"oncocast/internal/problem"
)

// Open and closing enclose a shortcode.
const (
	Open    = "{{<"
	closing = ">}}"
)

// The verbs.
const (
	numberVerb = "number"
	chartVerb  = "chart"
	tableVerb  = "table"
)

var verbs = []string{numberVerb, chartVerb, tableVerb, referenceVerb}

// Call is a shortcode as it was written, such as {{< number asr site="Lung" >}}.
type Call struct {
	At         problem.Position
	Verb, Name string
	// Label is the id by which references know a chart or table, or empty.
	Label   string
	options map[string]string
}

// IsNumber reports whether the call gives a figure or a year, as plain text.
func (c Call) IsNumber() bool { return c.Verb == numberVerb }

// IsBlock reports whether the call makes a figure, and not words within a sentence.
func (c Call) IsBlock() bool { return c.Verb == chartVerb || c.Verb == tableVerb }

var (
	// beginning takes in the near misses too, which would otherwise be published as typed. "{{ref" is left
	// alone, as reports had it for text before there were references.
	beginning = regexp.MustCompile(`^\{\{\s*([<%]|(` + strings.Join(verbs[:3], "|") + `)\b)`)
	// Word processors curl quotes.
	quoted = `"[^"]*"|'[^']*'|[“„”][^“”]*[“”]|‘[^’]*’`
	whole  = regexp.MustCompile(`^(?s)\{\{(?:=\s*(?:` + quoted + `)|.)*?\}\}`)
	word   = regexp.MustCompile(`^(?:([\w-]+)\s*=\s*)?(?:(` + quoted + `)|([^\s="'“„”‘][^\s=]*))(?:\s+|$)`)
)

// Begins reports whether text starts with a shortcode, or an attempt at one.
func Begins(text string) bool { return beginning.MatchString(text) }

// Length is that of the shortcode at the start of text, or zero if it does not end.
func Length(text string) int { return len(whole.FindString(text)) }

// Parse reads a shortcode and checks all that does not depend on the report.
func Parse(typed string) (Call, error) {
	inner, opens := strings.CutPrefix(typed, Open)
	inner, closes := strings.CutSuffix(inner, closing)
	if !opens || !closes {
		return Call{}, fmt.Errorf("a shortcode begins with %s and ends with %s", Open, closing)
	}
	call := Call{options: map[string]string{}}
	var bare []string
	for rest := strings.Join(strings.Fields(inner), " "); rest != ""; {
		match := word.FindStringSubmatch(rest)
		if match == nil {
			return call, fmt.Errorf(`cannot read %q; write options as site="Lung"`, rest)
		}
		key, value := match[1], match[3]
		if runes := []rune(match[2]); len(runes) > 0 {
			value = strings.TrimSpace(string(runes[1 : len(runes)-1]))
		}
		switch _, repeated := call.options[key]; {
		case repeated:
			return call, fmt.Errorf("%s is given twice", key)
		case value == "":
			return call, fmt.Errorf("%s is empty", strings.TrimSpace(match[0]))
		case key == "":
			bare = append(bare, value)
		default:
			call.options[key] = value
		}
		rest = rest[len(match[0]):]
	}
	return call, call.name(bare)
}

func (c *Call) name(bare []string) error {
	switch {
	case len(bare) == 0:
		return errors.New("a shortcode begins with number, chart, table or ref")
	case !slices.Contains(verbs, bare[0]):
		return errors.New(problem.Unknown("shortcode", bare[0], verbs))
	case bare[0] == referenceVerb:
		return c.nameReference(bare)
	case len(bare) == 1:
		return fmt.Errorf("say which %s, as in %s %[1]s %[3]s %[4]s", bare[0], Open, map[bool]string{true: "asr", false: "projection"}[bare[0] == numberVerb], closing)
	case len(bare) > 2:
		return fmt.Errorf("%q belongs to no option; put a name with spaces in quotes", bare[2])
	}
	c.Verb, c.Name = bare[0], bare[1]
	if err := c.takeLabel(); err != nil {
		return err
	}
	allowed, isOverview := c.overviewOptions()
	if !isOverview {
		allowed = subjectOptions
	}
	if c.Verb == numberVerb {
		kind, known := numbers[c.Name]
		if !known {
			return errors.New(problem.Unknown("number", c.Name, slices.Sorted(maps.Keys(numbers))))
		}
		allowed = slices.Concat(allowed, kind.options)
	}
	for _, key := range slices.Sorted(maps.Keys(c.options)) {
		if !slices.Contains(allowed, key) {
			return fmt.Errorf("%s %s: %s", c.Verb, c.Name, problem.Unknown("option", key, allowed))
		}
	}
	return nil
}
