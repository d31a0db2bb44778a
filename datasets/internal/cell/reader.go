package cell

import (
	"bufio"
	"errors"
	"io"
	"iter"
	"strings"

	"oncocast/internal/problem"
)

// Besides Separators, cells may be divided by white space.
const (
	// Spaces is any run of spaces or tabs.
	Spaces = ' '
	// Gaps is a tab or a run of two or more spaces, so that a cell may hold several words.
	Gaps = '\v'
)

const (
	longestLine = 16 << 20
	// longestCell is the number of lines that quotation marks may span.
	longestCell = 30
)

// Stream yields the trimmed cells of each row of decoded text, with the line where the row starts.
// The next row reuses the slice, and a cell that is kept keeps its whole line in memory.
// It reports text that cannot be read.
func Stream(file string, text io.Reader, separator rune, problems *problem.List) iter.Seq2[problem.Position, []string] {
	return StreamBelow(file, text, separator, 0, problems)
}

// StreamBelow is Stream for the rows that start below a line. Faults above it are not reported.
// Where white space divides the cells, those of that line show which cells a short row has left empty.
func StreamBelow(file string, text io.Reader, separator rune, line int, problems *problem.List) iter.Seq2[problem.Position, []string] {
	return func(yield func(problem.Position, []string) bool) {
		lines := lineQueue{scanner: bufio.NewScanner(text)}
		lines.scanner.Buffer(make([]byte, 64<<10), longestLine)
		var fields []string
		var headings []span
		at := problem.Position{File: file, Line: 1}
		for {
			if _, more := lines.peek(0); !more {
				break
			}
			var row string
			var used int
			var closed bool
			row, fields, used, closed = lines.nextRow(fields, separator)
			if isSpace := separator == Spaces || separator == Gaps; closed && isSpace && at.Line == line {
				headings = spansOf(row, fields)
			} else if closed && headings != nil {
				fields = realign(row, fields, headings)
			}
			if at.Line > line && !closed {
				problems.Errorf(at, "a quotation mark is misplaced or never closed")
			} else if at.Line > line && !yield(at, fields) {
				return
			}
			lines.drop(used)
			at.Line += used
		}
		if err := lines.scanner.Err(); errors.Is(err, bufio.ErrTooLong) {
			problems.Errorf(at, "the line is longer than %d MiB", longestLine>>20)
		} else if err != nil {
			problems.Errorf(at, "%v", problem.Cause(err))
		}
	}
}

// lineQueue looks ahead, so that a quotation mark that is never closed spoils only its own line.
type lineQueue struct {
	scanner *bufio.Scanner
	ahead   []string
}

func (q *lineQueue) peek(i int) (string, bool) {
	if i == len(q.ahead) {
		if !q.scanner.Scan() {
			return "", false
		}
		q.ahead = append(q.ahead, q.scanner.Text())
	}
	return q.ahead[i], true
}

// nextRow splits as many lines as its quotation marks span. If they are never closed, it uses up only the first.
func (q *lineQueue) nextRow(fields []string, separator rune) (row string, _ []string, used int, closed bool) {
	for used < longestCell {
		next, more := q.peek(used)
		if !more {
			break
		}
		used++
		if used > 1 {
			next = row + "\n" + next
		}
		row = next
		fields, closed = split(fields[:0], row, separator)
		if closed {
			return row, fields, used, true
		}
	}
	return row, fields, 1, false
}

func (q *lineQueue) drop(n int) { q.ahead = q.ahead[:copy(q.ahead, q.ahead[n:])] }

// split appends a row's cells, and reports whether its quotation marks are closed. Unlike
// encoding/csv, it allows padding around them and takes those within a cell as text.
func split(fields []string, row string, separator rune) (_ []string, closed bool) {
	if separator == Spaces || separator == Gaps {
		row = strings.TrimSpace(row)
	}
	for more := true; more; {
		var field string
		start := row
		for start != "" && start[0] == ' ' {
			start = start[1:]
		}
		if strings.HasPrefix(start, `="`) { // how exports keep Excel from making dates
			start = start[1:]
		}
		if start == "" || start[0] != '"' {
			field, row, more = cut(row, separator)
			fields = append(fields, strings.TrimSpace(field))
			continue
		}
		end := closingQuote(start)
		if end < 0 {
			return fields, false
		}
		field, row, more = cut(start[end+1:], separator)
		if strings.TrimSpace(field) == "" {
			field = strings.ReplaceAll(start[1:end], `""`, `"`)
		} else if field = start[:end+1] + field; strings.Contains(field, "\n") {
			return fields, false
		}
		fields = append(fields, strings.TrimSpace(field))
	}
	return fields, true
}

func closingQuote(text string) int {
	for i := 1; i < len(text); i++ {
		if text[i] == '"' {
			i++
			if i == len(text) || text[i] != '"' {
				return i - 1
			}
		}
	}
	return -1
}

func cut(row string, separator rune) (field, rest string, found bool) {
	if separator != Spaces && separator != Gaps {
		if i := strings.IndexByte(row, byte(separator)); i >= 0 {
			return row[:i], row[i+1:], true
		}
		return row, "", false
	}
	for i := range len(row) {
		if c := row[i]; c == '\t' || c == ' ' && (separator == Spaces || strings.HasPrefix(row[i:], "  ")) {
			return row[:i], strings.TrimLeft(row[i:], " \t"), true
		}
	}
	return row, "", false
}
