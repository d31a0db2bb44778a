// Package tidy reads and writes the tidy table: country, site, sex, year, age, cases, population.
package tidy

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/spreadsheet"
)

// Row is one line of a table. Cases and Population are missing where it does not give them.
type Row struct {
	series.Key
	Period            series.Period
	Age               series.AgeBand
	Cases, Population float64
	At                problem.Position
}

// Table is the rows of one file that could be read.
type Table struct {
	Rows []Row
	// Measure is mortality if the count column is named deaths, and otherwise empty.
	Measure series.Measure
}

// Want says what a file must hold.
type Want struct {
	// PopulationOnly requires a population column and ignores counts.
	PopulationOnly bool
	// Measure, if known, chooses between columns of cases and deaths.
	Measure series.Measure
}

// Parse reads decoded text, and reports every bad row.
func Parse(file, text string, want Want, problems *problem.List) Table {
	h, ok := findHeader(file, text, want, problems)
	if !ok {
		return Table{}
	}
	p := parser{header: h, problems: problems, numbers: newNumberReader(h.separator)}
	table := Table{Measure: h.measure}
	reader := newReader(h.body, h.separator)
	before := problems.Errors()
	for {
		fields, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
			problems.Errorf(problem.Position{File: file, Line: h.line + syntax.StartLine}, "a quotation mark is misplaced or never closed")
			continue
		}
		line, _ := reader.FieldPos(0)
		if row, ok := p.row(fields, problem.Position{File: file, Line: h.line + line}, len(table.Rows)); ok {
			table.Rows = append(table.Rows, row)
		}
	}
	p.settleNumbers(table.Rows)
	if len(table.Rows) == 0 && problems.Errors() == before {
		problems.Errorf(problem.Position{File: file, Line: h.line}, "there are no rows below the header")
	}
	return table
}

func newReader(text string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = separator, -1, true
	reader.TrimLeadingSpace = separator != '\t'
	return reader
}

type parser struct {
	header
	problems *problem.List
	numbers  numberReader
	deferred []deferredNumber
}

// deferredNumber is one like 1,234, whose value depends on the rest of the file.
type deferredNumber struct {
	row    int
	column column
	text   string
}

func (p *parser) row(fields []string, at problem.Position, index int) (Row, bool) {
	filled := 0 // up to the last field that holds anything
	for i, field := range fields {
		if fields[i] = strings.TrimSpace(field); fields[i] != "" {
			filled = i + 1
		}
	}
	switch {
	case filled == 0 || p.repeats(fields):
		return Row{}, false
	case filled == 1 && isNote(fields[0], p.positions[year] == 0 || p.positions[age] == 0):
		if !strings.HasPrefix(fields[0], "#") {
			p.problems.Warnf(at, "%q was taken for a note and skipped", fields[0])
		}
		return Row{}, false
	case filled > len(p.names) || len(fields) <= slices.Max(p.positions[:]):
		p.problems.Errorf(at, "the row has %d fields and the header has %d; text or numbers that contain %q need quotation marks",
			len(fields), len(p.names), string(p.separator))
		return Row{}, false
	}
	cell := func(c column) string {
		if p.positions[c] < 0 {
			return ""
		}
		return fields[p.positions[c]]
	}
	before, deferred := p.problems.Errors(), len(p.deferred)
	row := Row{At: at, Key: series.Key{Country: name(cell(country)), Site: name(cell(site))}}
	var err error
	row.Sex, err = parseSex(cell(sex))
	p.report(at, sex, err)
	row.Period, err = series.ParsePeriod(cell(year))
	p.report(at, year, err)
	row.Age, err = parseAge(cell(age))
	p.report(at, age, err)
	for _, c := range []column{count, population} {
		*row.number(c), err = p.numbers.read(cell(c))
		if errors.Is(err, errAmbiguous) {
			p.deferred = append(p.deferred, deferredNumber{index, c, cell(c)})
		} else {
			p.report(at, c, err)
		}
	}
	if p.problems.Errors() > before {
		p.deferred = p.deferred[:deferred]
		return row, false
	}
	return row, true
}

func (r *Row) number(c column) *float64 {
	if c == count {
		return &r.Cases
	}
	return &r.Population
}

func (p *parser) report(at problem.Position, c column, err error) {
	if err != nil {
		p.problems.Errorf(at, "%s: %v", p.names[p.positions[c]], err)
	}
}

func (p *parser) settleNumbers(rows []Row) {
	for _, d := range p.deferred {
		var err error
		*rows[d.row].number(d.column), err = p.numbers.settle(d.text)
		p.report(rows[d.row].At, d.column, err)
	}
}

// isNote tells a line of prose from a row that has lost its other fields, or that uses another separator.
func isNote(text string, numberExpected bool) bool {
	return strings.HasPrefix(text, "#") ||
		strings.Count(text, ",")+strings.Count(text, ";")+strings.Count(text, "\t") < 2 &&
			strings.Contains(text, " ") && (!numberExpected || text[0] < '0' || text[0] > '9')
}

// name also folds no-break and repeated spaces, which would split a series unseen.
func name(cell string) string {
	return spreadsheet.PlainText(strings.Join(strings.Fields(cell), " "))
}

// Write prints rows as a tidy table.
func Write(w io.Writer, rows []Row) error {
	out := csv.NewWriter(w)
	_ = out.Write(columnNames[:]) // Error reports what any Write met
	for _, r := range rows {
		_ = out.Write([]string{
			spreadsheet.Text(r.Country), spreadsheet.Text(r.Site), r.Sex, r.Period.String(), r.Age.String(),
			spreadsheet.Exact(r.Cases), spreadsheet.Exact(r.Population),
		})
	}
	out.Flush()
	return out.Error()
}
