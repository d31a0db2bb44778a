package input

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// showDates replaces the day numbers in date cells, which would pass for counts.
func showDates(rows [][]string, dates []dateCell, from1904 bool) {
	for _, d := range dates {
		if d.row < 0 || d.row >= len(rows) || d.column >= len(rows[d.row]) {
			continue
		}
		text := &rows[d.row][d.column]
		if day, err := strconv.ParseFloat(*text, 64); err == nil {
			if date, err := excelize.ExcelDateToTime(day, from1904); err == nil {
				*text = date.Format(d.layout)
			}
		}
	}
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

// fillMerged repeats a merged label in each of its cells. Titles stay single, and so do counts, which would be summed twice.
func fillMerged(rows [][]string, merged []block) {
	var labels []block
	cells := 0
	for _, b := range merged {
		b.bottom, b.right = min(b.bottom, len(rows)-1), min(b.right, len(rows[0])-1)
		if b.top < 0 || b.left < 0 || b.top > b.bottom || b.left > b.right {
			continue
		}
		cells += (b.bottom - b.top + 1) * (b.right - b.left + 1)
		if cells > len(rows)*len(rows[0]) {
			break // the ranges overlap, which Excel does not allow
		}
		if b.isLabel(rows) {
			labels = append(labels, b)
		}
	}
	for _, b := range labels {
		for _, row := range rows[b.top : b.bottom+1] {
			for c := b.left; c <= b.right; c++ {
				row[c] = rows[b.top][b.left]
			}
		}
	}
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
