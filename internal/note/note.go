// Package note holds what the program has to say about data and fits: a key of words.yaml, with its
// numbers apart. So a note can be translated, and lose a small count, without anyone searching prose.
package note

import (
	"fmt"
	"slices"
)

// Note is a phrase that has yet to be worded. The zero value says nothing.
// As an error it is a reason, and reads in English.
type Note struct {
	// Key names the phrase under "note" in words.yaml. Without one, the note is its Parts.
	Key  string
	Args []Arg
	// Parts are joined by Separator.
	Parts     []Note
	Separator string
	// Revealing says that the phrase itself tells of the counts, as "no case in these years" does.
	Revealing bool
	// Routine marks a caution that tells readers what a method does by design, and asks nothing of the author.
	Routine bool
}

// Arg fills the placeholder of its name with a number, a text or another note.
type Arg struct {
	Name string
	// Format is the verb of package fmt for Number. It is empty for the other kinds.
	Format string
	Number float64
	Source Source
	Text   string
	Inner  []Note
}

// Source says what a number could give away.
type Source int

// The sources.
const (
	// Harmless numbers are settings, lengths of time and statistics of a model.
	Harmless Source = iota
	// Counted numbers are observed cases or deaths.
	Counted
	// Derived numbers are rates, shares and ratios from which a count could be worked out.
	Derived
)

// New takes an Arg for each placeholder of the phrase.
func New(key string, args ...Arg) Note { return Note{Key: key, Args: args} }

// Revealing is New for a phrase that tells of the counts even without its numbers.
func Revealing(key string, args ...Arg) Note { return Note{Key: key, Args: args, Revealing: true} }

// Verbatim is text that has no translation, such as a name or a formula.
func Verbatim(text string) Note {
	if text == "" {
		return Note{}
	}
	return New("verbatim", Text("text", text))
}

// Join leaves out the parts that say nothing.
func Join(separator string, parts ...Note) Note {
	parts = slices.DeleteFunc(slices.Clone(parts), Note.IsZero)
	switch len(parts) {
	case 0:
		return Note{}
	case 1:
		return parts[0]
	}
	return Note{Parts: parts, Separator: separator}
}

// Clauses joins notes with semicolons.
func Clauses(parts ...Note) Note { return Join("; ", parts...) }

// IsZero reports whether the note says nothing.
func (n Note) IsZero() bool { return n.Key == "" && len(n.Parts) == 0 }

// Whole is a harmless whole number, other than a year.
func Whole(name string, value int) Arg { return Number(name, "%.0f", float64(value)) }

// Number is a harmless one.
func Number(name, format string, value float64) Arg {
	return Arg{Name: name, Format: format, Number: value}
}

// Count is a number of observed cases or deaths.
func Count(name, format string, value float64) Arg {
	return Arg{Name: name, Format: format, Number: value, Source: Counted}
}

// FromCounts is a figure from which an observed count could be worked out.
func FromCounts(name, format string, value float64) Arg {
	return Arg{Name: name, Format: format, Number: value, Source: Derived}
}

// Text is a year, a period or a range of ages, which every language writes alike, or else a name or a code, which Wording.Term is asked for.
func Text[T any](name string, value T) Arg { return Arg{Name: name, Text: fmt.Sprint(value)} }

// Nested is a note within a note.
func Nested(name string, inner Note) Arg { return Arg{Name: name, Inner: []Note{inner}} }

// IsRoutine reports whether the note, or one that it quotes, is Routine.
func (n Note) IsRoutine() bool {
	return n.Routine || slices.ContainsFunc(n.Args, func(arg Arg) bool { return slices.ContainsFunc(arg.Inner, Note.IsRoutine) })
}

// Screened returns the note without what could give away a count under the threshold.
func (n Note) Screened(threshold int) Note {
	switch {
	case threshold == 0:
		return n
	case n.Revealing:
		return New("counts_unsuited")
	}
	n.Args, n.Parts = slices.Clone(n.Args), slices.Clone(n.Parts)
	for i, part := range n.Parts {
		n.Parts[i] = part.Screened(threshold)
	}
	for i, arg := range n.Args {
		switch {
		case arg.Source == Derived, arg.Source == Counted && arg.Number < float64(threshold):
			n.Args[i] = Nested(arg.Name, New("withheld_figure"))
		case len(arg.Inner) > 0:
			n.Args[i] = Nested(arg.Name, arg.Inner[0].Screened(threshold))
		}
	}
	return n
}
