package input

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// showDates replaces the day numbers in date cells, which would pass for counts.
func showDates(book *excelize.File, sheet string, rows [][]string) error {
	properties, err := book.GetWorkbookProps()
	if err != nil {
		return err
	}
	from1904 := properties.Date1904 != nil && *properties.Date1904
	layouts := map[int]string{}
	for r, row := range rows {
		for c, text := range row {
			day, err := strconv.ParseFloat(text, 64)
			if err != nil {
				continue
			}
			name, _ := excelize.CoordinatesToCellName(c+1, r+1)
			style, err := book.GetCellStyle(sheet, name)
			if err != nil {
				return err
			}
			layout, known := layouts[style]
			if !known {
				layout = dateLayout(book, style)
				layouts[style] = layout
			}
			if layout == "" || isText(book, sheet, name) {
				continue
			}
			if date, err := excelize.ExcelDateToTime(day, from1904); err == nil {
				row[c] = date.Format(layout)
			}
		}
	}
	return nil
}

func isText(book *excelize.File, sheet, cell string) bool {
	kind, _ := book.GetCellType(sheet, cell)
	return kind == excelize.CellTypeSharedString || kind == excelize.CellTypeInlineString
}

var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard`)

// dateLayout is empty for a style that shows no date. The built-in formats are those of ECMA-376, 18.8.30.
func dateLayout(book *excelize.File, id int) string {
	style, err := book.GetStyle(id)
	if err != nil {
		return ""
	}
	var code string
	switch builtIn := style.NumFmt; {
	case style.CustomNumFmt != nil:
		code = formatLiterals.ReplaceAllString(strings.ToLower(*style.CustomNumFmt), "")
	case builtIn == 16:
		code = "d-mmm"
	case builtIn == 17:
		code = "mmm-yy"
	case builtIn == 14, builtIn == 15, builtIn == 22, builtIn >= 27 && builtIn <= 31, builtIn == 36, builtIn >= 50 && builtIn <= 58:
		code = "yyyy-mm-dd"
	}
	switch day, month, year := strings.Contains(code, "d"), strings.Contains(code, "m"), strings.Contains(code, "y"); {
	case day && month && !year:
		return "2-Jan"
	case year && !month:
		return "2006"
	case year && !day && !strings.Contains(code, "yyyy"):
		return "Jan-06"
	case year:
		return "2006-01-02"
	}
	return ""
}

// block is a range of merged cells, counted from zero.
type block struct{ top, left, bottom, right int }

// fillMerged repeats a merged label in each of its cells. Titles stay single, and so do counts, which would be summed twice.
func fillMerged(book *excelize.File, sheet string, rows [][]string) error {
	merged, err := book.GetMergeCells(sheet, true)
	if err != nil {
		return err
	}
	var labels []block
	for _, cells := range merged {
		left, top, _ := excelize.CellNameToCoordinates(cells.GetStartAxis())
		right, bottom, _ := excelize.CellNameToCoordinates(cells.GetEndAxis())
		b := block{top - 1, left - 1, min(bottom, len(rows)) - 1, min(right, len(rows[0])) - 1}
		if b.top >= 0 && b.left >= 0 && b.top <= b.bottom && b.left <= b.right && b.isLabel(rows) {
			labels = append(labels, b)
		}
	}
	slices.SortFunc(labels, func(a, b block) int { return cmp.Or(a.top-b.top, a.left-b.left) })
	for _, b := range labels {
		for _, row := range rows[b.top : b.bottom+1] {
			for c := b.left; c <= b.right; c++ {
				row[c] = rows[b.top][b.left]
			}
		}
	}
	return nil
}

func (b block) isLabel(rows [][]string) bool {
	row := rows[b.top]
	filled := func(text string) bool { return text != "" }
	first, last := !slices.ContainsFunc(row[:b.left], filled), !slices.ContainsFunc(row[b.right+1:], filled)
	number, err := strconv.ParseFloat(row[b.left], 64)
	switch isYear := number >= 1800 && number <= 2200 && number == float64(int(number)); {
	case first && last:
		return false
	case err != nil, isYear:
		return true
	}
	return first && b.left == b.right
}
