package note

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"gopkg.in/yaml.v3"

	"oncocast/templates"
)

// Wording is how a language puts notes.
type Wording struct {
	// Phrase fills the phrase of a key from pairs of name and value.
	Phrase func(key string, pairs ...string) string
	// Term may word the text that fills a placeholder.
	Term func(placeholder, text string) string
	// Thousands and Decimal are the separators of numbers. Without either, numbers are as their formats write them.
	Thousands, Decimal string
}

// Of words a note.
func (w Wording) Of(n Note) string {
	if n.IsZero() {
		return ""
	}
	if n.Key == "" {
		parts := make([]string, len(n.Parts))
		for i, part := range n.Parts {
			parts[i] = w.Of(part)
		}
		return strings.Join(parts, n.Separator)
	}
	pairs := make([]string, 0, 2*len(n.Args))
	for _, arg := range n.Args {
		pairs = append(pairs, arg.Name, w.value(arg))
	}
	return w.Phrase(n.Key, pairs...)
}

func (w Wording) value(arg Arg) string {
	switch {
	case len(arg.Inner) > 0:
		return w.Of(arg.Inner[0])
	case arg.Format != "":
		return w.separated(formatted(arg.Format, arg.Number))
	case w.Term != nil:
		return w.Term(arg.Name, arg.Text)
	}
	return arg.Text
}

// formatted takes a short cut for the whole numbers that most notes have.
func formatted(format string, number float64) string {
	if format == "%.0f" && number > 0 && number < 1e9 && number == float64(int(number)) {
		return strconv.Itoa(int(number))
	}
	return fmt.Sprintf(format, number)
}

var wholePart = regexp.MustCompile(`^[+-]?(\d+)`)

func (w Wording) separated(number string) string {
	const longestPlain = 3
	if w.Decimal == "" || len(number) <= longestPlain && !strings.Contains(number, ".") {
		return number
	}
	if large, err := strconv.ParseFloat(number, 64); err == nil && strings.Contains(number, "e+") {
		number = strconv.FormatFloat(large, 'f', -1, 64)
	}
	digits := wholePart.FindStringSubmatchIndex(number)
	if digits == nil {
		return number
	}
	number = strings.Replace(number, ".", w.Decimal, 1)
	for at := digits[3] - 3; at > digits[2]; at -= 3 {
		number = number[:at] + w.Thousands + number[at:]
	}
	return number
}

// MethodWords describe a method. The Summary is one plain sentence, for readers of a report.
type MethodWords struct{ Name, Summary, Source string }

// OfMethod gives the English words for a method's id. They are empty for an unknown one.
func OfMethod(id string) MethodWords { return englishWords().Method[id] }

// sections are the parts of words.yaml that are needed outside a report.
type sections struct {
	Note   map[string]string
	Method map[string]MethodWords
}

// englishWords are those of the default words.yaml, which a test shows to be sound.
var englishWords = sync.OnceValue(func() sections {
	var words sections
	data, _ := templates.Files.ReadFile("words.yaml")
	_ = yaml.Unmarshal(data, &words)
	return words
})

func english(key string, pairs ...string) string {
	phrase, known := englishWords().Note[key]
	if !known {
		return "⟦note." + key + "⟧"
	}
	return Fill(phrase, pairs...)
}

// Fill puts values in place of a phrase's {placeholders}, from pairs of name and value.
func Fill(phrase string, pairs ...string) string {
	if len(pairs) == 0 {
		return phrase
	}
	var room [256]byte
	text := room[:0]
	for {
		before, after, _ := strings.Cut(phrase, "{")
		name, after, closed := strings.Cut(after, "}")
		if !closed && len(text) == 0 {
			return phrase
		}
		if !closed {
			return string(append(text, phrase...))
		}
		value := phrase[len(before) : len(phrase)-len(after)]
		for i := 0; i+1 < len(pairs); i += 2 {
			if pairs[i] == name {
				value = pairs[i+1]
			}
		}
		text = append(append(text, before...), value...)
		phrase = after
	}
}

// String is the note in English, as messages and the CSV tables have it.
func (n Note) String() string { return Wording{Phrase: english}.Of(n) }

func (n Note) Error() string { return n.String() }

// Reason gives the note within an error, or else the error's own text.
func Reason(err error) Note {
	if n, ok := errors.AsType[Note](err); ok {
		return n
	}
	return Verbatim(err.Error())
}
