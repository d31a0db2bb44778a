package table

import (
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/internal/problem"
)

// row is a line of data. The next one reuses its cells.
type row struct {
	at    problem.Position
	cells []string
	// banner is what the lines above its block say.
	banner *facet
}

// walker tells the lines of data from the others.
type walker struct {
	*plan
	problems      *problem.List
	isYear, isAge *memo[bool]
	needed        int
	banner        *facet
	// previous is the labels to fill down.
	previous []string
}

// rows yields the lines of data, after filling down and before any filter. Each call reads the file again.
func (p *plan) rows(problems *problem.List) iter.Seq[row] {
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
		w := walker{p, problems, isLabel(layout.Year, isYear), isLabel(layout.Age, isAge), p.lastNeeded(), &p.banner, make([]string, len(p.names))}
		counted := 0
		for at, cells := range cell.StreamBelow(p.file.Name, text, p.separator, p.number, problems) {
			if len(cell.Filled(cells)) == 0 {
				continue
			}
			if p.start == absent {
				counted++
				cells = slices.Insert(cells, 0, strconv.Itoa(counted))
			}
			if w.isData(at, cells) && !yield(row{at, cells, w.banner}) {
				return
			}
		}
	}
}

func (w *walker) isData(at problem.Position, cells []string) bool {
	fitsWidth := len(cells) > w.needed && len(cell.Filled(cells)) <= len(w.names)
	if fitsWidth && len(w.fillDown) > 0 && len(cell.Filled(cells)) > w.values[0].index && !w.repeatsHeader(cells) {
		w.fill(cells)
	}
	hasYear := w.year >= 0 && w.isYear.of(cellAt(cells, w.year))
	hasAge := w.age >= 0 && w.isAge.of(cellAt(cells, w.age))
	if fitsWidth && hasYear == (w.year >= 0) && hasAge == (w.age >= 0) && (hasYear || hasAge) && !strings.HasPrefix(cells[0], "#") {
		return true
	}
	if w.repeatsHeader(cells) || w.isTotal(cells) && fitsWidth || w.isAside(at, cells, hasYear || hasAge) {
		return false
	}
	if !fitsWidth {
		advice := "text or numbers that contain " + quote(string(w.separator)) + " need quotation marks"
		if w.separator == cell.Spaces || w.separator == cell.Gaps {
			advice = "where spaces divide the cells, write NA for an empty one and put names in quotation marks"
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

// repeatsHeader recognises the header again, as in files that were joined end to end.
func (w *walker) repeatsHeader(cells []string) bool {
	same := func(l line) bool {
		return slices.EqualFunc(cell.Filled(l.cells), cell.Filled(cells), strings.EqualFold)
	}
	return same(w.line) || slices.ContainsFunc(w.tiers, same)
}

// isTotal knows a row for all years or ages, and one that has just the word Total before its numbers.
func (w *walker) isTotal(cells []string) bool {
	if len(cell.Filled(cells)) == 1 {
		return false
	}
	l := w.want.Layout
	year, age := l.Label(layout.Year, cellAt(cells, w.year)), l.Label(layout.Age, cellAt(cells, w.age))
	if w.year >= 0 && isSummary(year) || w.age >= 0 && isSummary(age) {
		return true
	}
	return (w.year >= 0 && !isYear(year) && (year == "" || w.age >= 0 && !isAge(age)) || w.age >= 0 && age == "") && slices.ContainsFunc(cells, cell.IsTotal)
}

var (
	noteStart = regexp.MustCompile(`(?i)^(?:[*†‡©]|(?:data )?sources?\b|(?:foot)?notes?\b|quelle\b|copyright\b)`)
	ruleLine  = regexp.MustCompile("^(?:[-=_:+| ]+|```\\w*)$")
	word      = regexp.MustCompile(`\pL{2,}`)
)

// isAside knows comments, rules, banners and notes. It warns of a note that might have been something else.
func (w *walker) isAside(at problem.Position, cells []string, hasLabel bool) bool {
	text, filled := joined(cells), cell.Filled(cells)
	lone := !slices.ContainsFunc(filled[:len(filled)-1], func(text string) bool { return text != "" })
	if strings.HasPrefix(text, "#") && !strings.HasPrefix(cells[0], "#N/A") && (lone || !hasLabel || cells[0] != "#") || ruleLine.MatchString(text) {
		return true
	}
	if f, ok := w.readBanner(text); ok && (lone || !w.hasNumber(cells)) && at.Line > w.firstRow {
		next := f.or(*w.banner)
		if f.quantity != "" {
			next.scale, next.clarity = f.scale, f.clarity
		}
		w.banner = &next
		return true
	} else if ok && at.Line < w.firstRow && lone {
		next := f.or(*w.banner)
		w.banner = &next
		return true
	}
	numbers := len(slices.DeleteFunc(slices.Clone(filled), func(text string) bool { return !isNumber(text) }))
	isProse := len(filled) != len(w.names) && len(word.FindAllString(text, -1)) >= max(2, numbers)
	switch isNote := noteStart.MatchString(text); {
	case isNote && (!hasLabel || isProse) && !multiple.MatchString(text):
		return true
	case hasLabel, lone && w.hasOtherSeparator(text), w.hasNumber(cells) && !isProse && !lone:
		return false
	}
	w.problems.Warnf(at, "%q was taken for a note and skipped", text)
	return true
}

func (w *walker) hasOtherSeparator(text string) bool {
	for _, separator := range cell.Separators + " " {
		if lines := splitHead(text, separator); len(lines) == 1 && w.fits(lines[0].cells) {
			return true
		}
	}
	return false
}
