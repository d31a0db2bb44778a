package forecast

import "fmt"

// TrendError is NewTrendError of the history, which some twenty methods have in common.
func (t *Task) TrendError(assumption Assumption) TrendError {
	e, _ := Shared(&t.Memo, fmt.Sprint("trend error ", assumption), func() (TrendError, error) { return NewTrendError(t.History, assumption), nil })
	return e
}
