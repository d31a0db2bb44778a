package edition

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/spreadsheet"
	"oncocast/internal/textfile"
)

// table is a projections.csv as it is read.
type table struct {
	file       string
	columns    columns
	dialect    dialect
	series     map[Series]*published
	order      []Series
	matched    map[Series]bool
	formerName map[string]string // of a data set
}

func readTable(file string, namedAt problem.Position, problems *problem.List) *table {
	opened, err := os.Open(file)
	if err != nil {
		problems.Errorf(namedAt, "previous: cannot read %s: %v", file, problem.Cause(err))
		return nil
	}
	defer func() { _ = opened.Close() }()
	t := &table{file: file, series: map[Series]*published{}, matched: map[Series]bool{}}
	source, err := unpacked(bufio.NewReader(opened))
	if err == nil {
		err = t.read(textfile.NewReader(source, textfile.WarnOfGuess(file, problems)), problems)
	}
	if broken, ok := errors.AsType[*csv.ParseError](err); ok {
		problems.Errorf(problem.Position{File: file, Line: broken.StartLine}, "%v", broken.Err)
	} else if err != nil {
		textfile.Report(file, err, problems)
	}
	return t
}

// unpacked goes by the content, as a browser may unpack a download and keep its name.
func unpacked(source *bufio.Reader) (io.Reader, error) {
	if start, _ := source.Peek(2); string(start) == "\x1f\x8b" {
		return gzip.NewReader(source)
	}
	return source, nil
}

func (t *table) read(text io.Reader, problems *problem.List) error {
	const sampleSize, mostErrors = 256 << 10, 20
	sample, err := io.ReadAll(io.LimitReader(text, sampleSize))
	if err != nil {
		return err
	}
	t.dialect = detectDialect(string(sample))
	records := t.dialect.records(io.MultiReader(strings.NewReader(string(sample)), text))
	headed, faults := false, 0
	for faults < mostErrors {
		cells, err := records.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		line, _ := records.FieldPos(0)
		switch {
		case isFiller(cells):
		case !headed:
			t.columns, err = findColumns(cells)
			if err != nil {
				faults = mostErrors
			}
			headed = true
		default:
			err = t.add(cells, line)
		}
		if err != nil {
			faults++
			problems.Errorf(problem.Position{File: t.file, Line: line}, "%v", err)
		}
	}
	if faults == 0 && len(t.order) == 0 {
		return errors.New("there are no projections in this file")
	}
	return nil
}

func (t *table) add(cells []string, line int) error {
	if len(cells) <= t.columns[valueColumn] || len(cells) <= t.columns[yearColumn] {
		return fmt.Errorf("this row has only %d cells", len(cells))
	}
	cell := func(c column) string { return t.columns.cell(cells, c) }
	r, err := t.parseRow(cell)
	if err != nil || series.IsMissing(r.figures.Value) {
		return err
	}
	name := Series{plainName(cell(datasetColumn)), series.Key{Country: plainName(cell(countryColumn)), Site: plainName(cell(siteColumn)), Sex: strings.ToLower(cell(sexColumn))}}
	old := t.series[name]
	if old == nil {
		// A spreadsheet may have made a date of the ages.
		ages, err := series.ParseAgeBand(cell(agesColumn))
		old = &published{line: line, ages: ages, agesKnown: err == nil, standard: cell(standardColumn)}
		t.series[name], t.order = old, append(t.order, name)
	}
	id := cell(methodColumn)
	i := slices.IndexFunc(old.methods, func(m method) bool { return m.id == id })
	if i < 0 {
		i, old.methods = len(old.methods), append(old.methods, method{id: strings.Clone(id), headline: isTrue(cell(headlineColumn))})
	}
	m := &old.methods[i]
	if slices.ContainsFunc(m.rows, func(other row) bool { return other.from == r.from && other.to == r.to && other.quantity == r.quantity }) {
		return fmt.Errorf("an earlier row has the same series, method, year and quantity (%v, %s, %s, %s)", name.Key, id, cell(yearColumn), cell(quantityColumn))
	}
	m.rows = append(m.rows, r)
	return nil
}

var quantities = compute.Quantities()

func (t *table) parseRow(cell func(column) string) (row, error) {
	period, err := series.ParsePeriod(cell(yearColumn))
	if err != nil {
		return row{}, fmt.Errorf("year: %w", err)
	}
	quantity := slices.Index(quantities, compute.Quantity(strings.ToLower(cell(quantityColumn))))
	if quantity < 0 {
		return row{}, fmt.Errorf("quantity: %q is not cases, crude or asr", cell(quantityColumn))
	}
	r := row{from: int16(period.From), to: int16(period.To), quantity: uint8(quantity)}
	for i, target := range []*float64{&r.figures.Value, &r.figures.Lower80, &r.figures.Upper80, &r.figures.Lower95, &r.figures.Upper95} {
		c := valueColumn + column(i)
		*target, err = t.dialect.number(cell(c))
		if err != nil {
			return r, fmt.Errorf("%s: %w", columnNames[c], err)
		}
	}
	return r, nil
}

// plainName is the same whether or not a spreadsheet kept the apostrophe that guards a formula.
func plainName(name string) string {
	for name = strings.TrimSpace(name); spreadsheet.PlainText(name) != name; {
		name = spreadsheet.PlainText(name)
	}
	return name
}
