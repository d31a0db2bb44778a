// Package problem collects what is wrong with a user's input, so that one run can list it all.
package problem

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
)

// Position is a place in a file. Line and Column count from one, and are zero when unknown.
type Position struct {
	File         string
	Line, Column int
}

func (p Position) String() string {
	text := p.File
	if p.Line > 0 {
		text += ":" + strconv.Itoa(p.Line)
		if p.Column > 0 {
			text += ":" + strconv.Itoa(p.Column)
		}
	}
	return text
}

// Problem is one error or warning.
type Problem struct {
	At      Position
	Message string
	Warning bool
}

func (p Problem) String() string {
	severity := "error"
	if p.Warning {
		severity = "warning"
	}
	if p.At.File == "" {
		return severity + ": " + p.Message
	}
	return fmt.Sprintf("%v: %s: %s", p.At, severity, p.Message)
}

// List holds problems in the order found, each once. The zero value is ready for use.
type List struct {
	problems []Problem
	seen     map[Problem]bool
	errors   int
	notes    []string
}

// Errorf adds a problem that stops the build.
func (l *List) Errorf(at Position, format string, args ...any) {
	l.errors++
	l.add(Problem{At: at, Message: fmt.Sprintf(format, args...)})
}

// Warnf adds a problem that does not.
func (l *List) Warnf(at Position, format string, args ...any) {
	l.add(Problem{At: at, Message: fmt.Sprintf(format, args...), Warning: true})
}

func (l *List) add(p Problem) {
	if l.seen == nil {
		l.seen = map[Problem]bool{}
	}
	if !l.seen[p] {
		l.seen[p] = true
		l.problems = append(l.problems, p)
	}
}

// Append adds all that another list has.
func (l *List) Append(other *List) {
	l.errors += other.errors
	for _, p := range other.problems {
		l.add(p)
	}
	for _, note := range other.notes {
		l.Notef("%s", note)
	}
}

// Errors is the number of calls of Errorf so far. Compare it before and after a step to learn whether that failed.
func (l *List) Errors() int { return l.errors }

// All returns the errors and warnings.
func (l *List) All() []Problem { return l.problems }

// String has one line per problem.
func (l *List) String() string {
	var text strings.Builder
	for _, p := range l.problems {
		text.WriteString(p.String() + "\n")
	}
	return text.String()
}

// Cause strips the operation and path from a file error, for a message that names the file already.
func Cause(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return errors.New("there is no such file")
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
