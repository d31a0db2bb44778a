package table

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

// row is a line of data. The next one reuses its cells.
type row struct {
	at    problem.Position
	cells []string
	// banner is what the title lines above its block say.
	banner *facet
	// total says that it is for all years or ages, and so only to be compared with the others.
	total bool
}

// walker tells the lines of data from the others.
type walker struct {
	*plan
	problems      *problem.List
	skipped       *record.Skipped
	isYear, isAge *memo[bool]
	needed        int
	banner        *facet
	// previous is the labels to fill down.
	previous []string
	// footnotes are sentences since the last line of data, which need no warning unless more data follow.
	footnotes []label
	// total is as in row, for the current line.
	total bool
}

// rows yields the lines of data, after filling down and before any filter. Each call reads the file again.
func (p *plan) rows(problems *problem.List) iter.Seq[row] {
	return p.walk(new(record.Skipped), problems)
}

// walk is rows that counts the other lines.
func (p *plan) walk(others *record.Skipped, problems *problem.List) iter.Seq[row] {
	return func(yield func(row) bool) {
		text, err := p.file.Open()
		if err != nil {
			problems.Errorf(p.file.At(0), "%v", err)
			return
		}
		defer func() { _ = text.Close() }()
		isLabel := func(role layout.Role, test func(string) bool) *memo[bool] {
			return newMemo(func(text string) bool {
				text = p.want.Layout.Label(role, text)
				return test(text) && !cell.IsTotal(text)
			})
		}
		w := walker{
			plan: p, problems: problems, skipped: others, isYear: isLabel(layout.Year, isYearCell), isAge: isLabel(layout.Age, isAge),
			needed: p.lastNeeded(), banner: &p.banner, previous: make([]string, len(p.names)),
		}
		counted := 0
		for at, cells := range cell.StreamBelow(p.file.Name, text, p.separator, p.number, problems) {
			if len(cell.Filled(cells)) == 0 {
				continue
			}
			if p.start == absent {
				counted++
				cells = slices.Insert(cells, 0, strconv.Itoa(counted))
			}
			if !w.isData(at, cells) {
				continue
			}
			if !w.total {
				for _, note := range w.footnotes {
					w.warnOfNote(note)
				}
				w.footnotes = nil
			}
			if !yield(row{at, cells, w.banner, w.total}) {
				return
			}
		}
	}
}

func (w *walker) isData(at problem.Position, cells []string) bool {
	w.total = false
	if at.Line < w.firstRow && w.isMetadata(cells) {
		w.skipped.Add("describing the columns")
		return false
	}
	if banner, starts := w.startsOutline(cells); starts {
		w.enter(banner)
		w.skipped.Add(record.OfTotals)
		return false
	}
	fitsWidth := len(cells) > w.needed && len(cell.Filled(cells)) <= len(w.names)
	if fitsWidth && len(w.fillDown) > 0 && len(cell.Filled(cells)) > w.values[0].index && !w.repeatsHeader(cells) {
		w.fill(cells)
	}
	hasYear := w.year >= 0 && w.isYear.of(cellAt(cells, w.year))
	hasAge := w.age >= 0 && w.isAge.of(cellAt(cells, w.age))
	if fitsWidth && hasYear == (w.year >= 0) && hasAge == (w.age >= 0) && (hasYear || hasAge) && !strings.HasPrefix(cells[0], "# ") {
		return true
	}
	if w.repeatsHeader(cells) {
		w.skipped.Add(record.OfHeader)
		return false
	}
	w.total = fitsWidth && w.isTotal(cells)
	if w.total {
		return true
	}
	if !hasYear && !hasAge && w.startsTable(at, cells) || w.isAside(at, cells, hasYear || hasAge) {
		return false
	}
	if !fitsWidth {
		advice := "text or numbers that contain " + quote(string(w.separator)) + " need quotation marks"
		if w.separator == cell.Spaces || w.separator == cell.Gaps {
			advice = "where spaces divide the cells, line them up with their headings, or write NA for an empty one and put names in quotation marks"
		}
		w.problems.Errorf(at, "the row has %d fields and the header has %d; %s", len(cells), len(w.names), advice)
	}
	return fitsWidth
}

func (w *walker) fill(cells []string) {
	for _, c := range w.fillDown {
		if cells[c] == "" {
			cells[c] = w.previous[c]
		}
		w.previous[c] = cells[c]
	}
}
