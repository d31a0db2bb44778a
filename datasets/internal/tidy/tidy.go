// Package tidy reads and writes the tidy table: country, site, sex, year, age, cases, population, and perhaps rate.
package tidy

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/spreadsheet"
)

// Parse reads decoded text, and reports every bad row.
func Parse(file, text string, want record.Want, problems *problem.List) record.Table {
	h, ok := readHeader(file, text, want, problems)
	if !ok {
		return record.Table{}
	}
	p := parser{header: h, problems: problems, numbers: cell.NewNumbers(h.separator)}
	table := record.Table{Measure: h.measure}
	before := problems.Errors()
	for at, fields := range cell.Rows(file, h.line, h.separator, problems) {
		if row, ok := p.row(fields, at, len(table.Rows)); ok {
			table.Rows = append(table.Rows, row)
		}
	}
	p.readRates(table.Rows)
	p.settleNumbers(table.Rows)
	if len(table.Rows) == 0 && problems.Errors() == before {
		problems.Errorf(problem.Position{File: file, Line: h.line.Number}, "there are no rows below the header")
	}
	return table
}

type parser struct {
	header
	problems *problem.List
	numbers  cell.Numbers
	// ambiguous are numbers like 1,234, whose value depends on the rest of the file.
	ambiguous []deferredNumber
	// rates wait until it is known which series have no counts.
	rates []deferredNumber
}

type deferredNumber struct {
	row    int
	column column
	text   string
}

var quantities = map[column]record.Quantity{count: record.Counts, population: record.Population, rate: record.Rates}

func (p *parser) row(fields []string, at problem.Position, index int) (record.Row, bool) {
	if p.repeats(fields) || cell.SkipNote(fields, p.positions[year] == 0 || p.positions[age] == 0, at, p.problems) {
		return record.Row{}, false
	}
	if len(cell.Filled(fields)) > len(p.names) || len(fields) <= p.lastNeeded() {
		p.problems.Errorf(at, "the row has %d fields and the header has %d; text or numbers that contain %q need quotation marks",
			len(fields), len(p.names), string(p.separator))
		return record.Row{}, false
	}
	text := func(c column) string {
		if p.positions[c] < 0 || p.positions[c] >= len(fields) {
			return ""
		}
		return fields[p.positions[c]]
	}
	before, ambiguous := p.problems.Errors(), len(p.ambiguous)
	row := record.Row{At: at, Key: series.Key{Country: cell.Name(text(country)), Site: cell.Name(text(site))}, Rate: series.Missing()}
	var err error
	row.Sex, err = cell.Sex(text(sex))
	p.report(at, sex, err)
	row.Period, err = series.ParsePeriod(text(year))
	p.report(at, year, err)
	row.Age, err = cell.Age(text(age))
	p.report(at, age, err)
	for _, c := range []column{count, population} {
		p.readNumber(&row, deferredNumber{index, c, text(c)})
	}
	if p.problems.Errors() > before {
		p.ambiguous = p.ambiguous[:ambiguous]
		return row, false
	}
	if text(rate) != "" && series.IsMissing(row.Cases) {
		p.rates = append(p.rates, deferredNumber{index, rate, text(rate)})
	}
	return row, true
}

func (p *parser) readNumber(row *record.Row, d deferredNumber) {
	var err error
	*row.Number(quantities[d.column]), err = p.numbers.Read(d.text)
	if errors.Is(err, cell.ErrAmbiguous) {
		p.ambiguous = append(p.ambiguous, d)
	} else {
		p.report(row.At, d.column, err)
	}
}

// readRates ignores the rates of a series that has counts, as any other extra column is ignored.
func (p *parser) readRates(rows []record.Row) {
	if len(p.rates) == 0 {
		return
	}
	counted := map[series.Key]bool{}
	for _, row := range rows {
		counted[row.Key] = counted[row.Key] || !series.IsMissing(row.Cases)
	}
	for _, d := range p.rates {
		if row := &rows[d.row]; !counted[row.Key] {
			p.readNumber(row, d)
		}
	}
}

func (p *parser) report(at problem.Position, c column, err error) {
	if err != nil {
		p.problems.Errorf(at, "%s: %v", p.names[p.positions[c]], err)
	}
}

func (p *parser) settleNumbers(rows []record.Row) {
	for _, d := range p.ambiguous {
		var err error
		*rows[d.row].Number(quantities[d.column]), err = p.numbers.Settle(d.text)
		p.report(rows[d.row].At, d.column, err)
	}
}

// Write prints rows as a tidy table. It has a rate column only if a row has a rate and no count.
func Write(w io.Writer, rows []record.Row) error {
	rateAlone := func(r record.Row) bool { return series.IsMissing(r.Cases) && !series.IsMissing(r.Rate) }
	columns := rate
	if slices.ContainsFunc(rows, rateAlone) {
		columns++
	}
	out := csv.NewWriter(w)
	_ = out.Write(columnNames[:columns]) // Error reports what any Write met
	for _, r := range rows {
		_ = out.Write([]string{
			spreadsheet.Text(r.Country), spreadsheet.Text(r.Site), r.Sex, r.Period.String(), r.Age.String(),
			spreadsheet.Exact(r.Cases), spreadsheet.Exact(r.Population), spreadsheet.Exact(r.Rate),
		}[:columns])
	}
	out.Flush()
	return out.Error()
}
