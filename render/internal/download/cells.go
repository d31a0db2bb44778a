package download

import (
	"bytes"
	"encoding/xml"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"oncocast/internal/spreadsheet"
)

// rowMark stands for the number of a row, which is not known until the series before it are written. XML text cannot hold it.
const rowMark = 0

// sheetCells writes the cells of a table as a sheet's XML, a row to a line. Tables are
// nearly all of a workbook, and excelize takes ten times as long over a cell and holds the rows in memory.
type sheetCells struct {
	*columns
	xml []byte
	// next is the index of the next column.
	next int
}

// columns are those of a table. They may be used concurrently.
type columns struct {
	wording Wording
	header  []string
	// openings start a cell of each column, up to the end of its reference.
	openings []string
}

func newColumns(header string, wording Wording) *columns {
	c := &columns{wording: wording, header: strings.Split(header, ",")}
	for i := range c.header {
		name, _ := excelize.ColumnNumberToName(i + 1) // tables are far from Excel's width
		c.openings = append(c.openings, `<c r="`+name+string(rune(rowMark))+`"`)
	}
	return c
}

func (c *sheetCells) open(rest string) {
	c.xml = append(append(c.xml, c.openings[c.next]...), rest...)
	c.next++
}

func (c *sheetCells) endRow() { c.xml, c.next = append(c.xml, '\n'), 0 }

func (c *sheetCells) number(value float64) {
	switch {
	case math.IsNaN(value):
		c.next++
	case math.IsInf(value, 0):
		c.text(spreadsheet.Number(value))
	default:
		c.open("><v>")
		c.xml = append(spreadsheet.AppendNumber(c.xml, value), "</v></c>"...)
	}
}

func (c *sheetCells) flag(value bool) {
	if value {
		c.open(` t="b"><v>1</v></c>`)
	} else {
		c.open(` t="b"><v>0</v></c>`)
	}
}

// code adds text that the report's language may have a word for.
func (c *sheetCells) code(text string) { c.text(c.wording.Code(c.header[c.next], text)) }

// text is stored as text, so that no name can be taken for a formula.
func (c *sheetCells) text(text string) {
	if strings.TrimSpace(text) == text {
		c.open(` t="inlineStr"><is><t>`)
	} else {
		c.open(` t="inlineStr"><is><t xml:space="preserve">`)
	}
	c.xml = append(appendEscaped(c.xml, text), "</t></is></c>"...)
}

// escapeLike is the start of what Excel would read as the code of a character.
var escapeLike = regexp.MustCompile(`_(x[0-9a-fA-F]{4})`)

func appendEscaped(to []byte, text string) []byte {
	if len(text) > excelize.TotalCellChars {
		units := utf16.Encode([]rune(text))
		text = string(utf16.Decode(units[:min(len(units), excelize.TotalCellChars)]))
	}
	if strings.Contains(text, "_x") {
		text = escapeLike.ReplaceAllString(text, "_x005F_$1")
	}
	for i := range len(text) {
		if b := text[i]; b < ' ' || b > '~' || b == '<' || b == '>' || b == '&' {
			escaped := bytes.NewBuffer(to)
			_ = xml.EscapeText(escaped, []byte(text)) // a buffer takes everything
			return escaped.Bytes()
		}
	}
	return append(to, text...)
}

// appendRow makes a line of cells into the row of that number.
func appendRow(to, line []byte, number int) []byte {
	digits := strconv.AppendInt(make([]byte, 0, 8), int64(number), 10)
	to = append(append(append(to, `<row r="`...), digits...), `">`...)
	for {
		before, after, marked := bytes.Cut(line, []byte{rowMark})
		to = append(to, before...)
		if !marked {
			return append(to, "</row>"...)
		}
		to, line = append(to, digits...), after
	}
}
