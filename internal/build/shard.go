package build

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Shard is a share of a report's series, and serves as a flag. The zero value is the whole report.
type Shard struct{ number, count int }

// IsSet reports whether a share was asked for, be it 1/1.
func (s Shard) IsSet() bool { return s.count > 0 }

// of assigns the series to the shards in turn, so that a data set of slow series is spread over all shards.
func (s Shard) of(series int) []int {
	var pages []int
	for page := range series {
		if !s.IsSet() || page%s.count == s.number-1 {
			pages = append(pages, page)
		}
	}
	return pages
}

// Set reads I/N.
func (s *Shard) Set(text string) error {
	before, after, _ := strings.Cut(text, "/")
	number, numberErr := strconv.Atoi(before)
	count, countErr := strconv.Atoi(after)
	if numberErr != nil || countErr != nil || number < 1 || number > count {
		return errors.New("expected I/N with I from 1 to N, such as 2/8")
	}
	*s = Shard{number, count}
	return nil
}

func (s Shard) String() string {
	if !s.IsSet() {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.number, s.count)
}

// Type names the flag's value in help.
func (Shard) Type() string { return "I/N" }
