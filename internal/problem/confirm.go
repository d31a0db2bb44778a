package problem

import "fmt"

// Confirmf adds a warning that only asks the author to confirm how a file was read.
// The reading is the likelier one, so --strict lets it pass.
func (l *List) Confirmf(at Position, format string, args ...any) {
	l.add(Problem{At: at, Message: fmt.Sprintf(format, args...), Warning: true, ToConfirm: true})
}
