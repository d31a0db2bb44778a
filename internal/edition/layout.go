package edition

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"oncocast/internal/series"
)

type column int

const (
	datasetColumn column = iota
	countryColumn
	siteColumn
	sexColumn
	methodColumn
	yearColumn
	quantityColumn
	headlineColumn
	agesColumn
	standardColumn
	valueColumn // and then the four limits
)

var columnNames = []string{
	"dataset", "country", "site", "sex", "method", "year", "quantity", "headline", "ages", "standard",
	"value", "lower80", "upper80", "lower95", "upper95",
}

// columns has the place of each column in a row, or -1.
type columns []int

func findColumns(header []string) (columns, error) {
	places := slices.Repeat(columns{-1}, len(columnNames))
	for place, name := range header {
		if c := slices.Index(columnNames, strings.ToLower(strings.TrimSpace(name))); c >= 0 {
			if places[c] >= 0 {
				return nil, fmt.Errorf("there are two columns called %s", columnNames[c])
			}
			places[c] = place
		}
	}
	if slices.Contains(header, "age") {
		return nil, errors.New("this table is by age; name the projections.csv of an earlier report")
	}
	for _, c := range []column{yearColumn, quantityColumn, valueColumn} {
		if places[c] < 0 {
			return nil, fmt.Errorf("there is no column %s; name the projections.csv of an earlier report", columnNames[c])
		}
	}
	return places, nil
}

func (places columns) cell(cells []string, c column) string {
	if places[c] < 0 || places[c] >= len(cells) {
		return ""
	}
	return strings.TrimSpace(cells[places[c]])
}

// isFiller reports whether a row is blank, or is the line that tells Excel the separator.
func isFiller(cells []string) bool {
	return strings.HasPrefix(cells[0], "sep=") && len(cells) <= 2 ||
		!slices.ContainsFunc(cells, func(cell string) bool { return strings.TrimSpace(cell) != "" })
}

// isTrue knows the word as spreadsheets in some other languages save it.
func isTrue(cell string) bool {
	return slices.Contains([]string{"true", "1", "yes", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar", "sand", "sant", "sann", "tosi", "prawda"}, strings.ToLower(cell))
}

// dialect is how a spreadsheet in some country saved the table.
type dialect struct {
	separator    rune
	decimalComma bool
}

var (
	// A mark before exactly three digits may part thousands. These show that it does not.
	decimalPoint = regexp.MustCompile(`^(0\.\d+|\d{4,}\.\d+|[\d, ]*\d\.(\d{1,2}|\d{4,})|[\d,]+,\d{3}\.\d+)([eE].*)?$`)
	decimalComma = regexp.MustCompile(`^(0,\d+|\d{4,},\d+|[\d. ]*\d,(\d{1,2}|\d{4,})|[\d.]+\.\d{3},\d+)([eE].*)?$`)
	thousands    = regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
)

func detectDialect(sample string) dialect {
	for _, separator := range ",;\t|" {
		d := dialect{separator: separator, decimalComma: separator == ';'}
		var places columns
		for records := d.records(strings.NewReader(sample)); ; {
			cells, err := records.Read()
			if err != nil {
				break
			}
			if places == nil {
				if isFiller(cells) {
					continue
				}
				places, err = findColumns(cells)
				if err != nil {
					break
				}
			}
			if value := places.cell(cells, valueColumn); decimalPoint.MatchString(value) || decimalComma.MatchString(value) {
				return dialect{separator, decimalComma.MatchString(value)}
			}
		}
		if places != nil {
			return d
		}
	}
	// The header will be refused, and the separator serves only to name the right column.
	if header, _, _ := strings.Cut(sample, "\n"); strings.Contains(header, ";") {
		return dialect{separator: ';'}
	}
	return dialect{separator: ','}
}

func (d dialect) records(text io.Reader) *csv.Reader {
	records := csv.NewReader(text)
	records.Comma, records.FieldsPerRecord, records.ReuseRecord = d.separator, -1, true
	return records
}

var (
	swapMarks  = strings.NewReplacer(",", ".", ".", ",")
	spaceMarks = strings.NewReplacer(" ", ",", "\u00a0", ",", "\u202f", ",", "'", ",", "’", ",")
)

func (d dialect) number(cell string) (float64, error) {
	if cell == "" || cell == "NA" {
		return series.Missing(), nil
	}
	text := cell
	if d.decimalComma {
		text = swapMarks.Replace(text)
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		text = spaceMarks.Replace(text)
		if thousands.MatchString(text) {
			value, err = strconv.ParseFloat(strings.ReplaceAll(text, ",", ""), 64)
		}
	}
	if err != nil || !(value >= 0) || math.IsInf(value, 0) {
		return 0, fmt.Errorf("%q is not a number, zero or more", cell)
	}
	return value, nil
}
