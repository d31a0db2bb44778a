package table

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

var errDecimalMark = errors.New("for this and other such numbers, set the data set's decimal to point or comma")

// isOldNews keeps an unclear decimal mark from being reported again for every number of the file.
func (r *reader) isOldNews(err error) bool {
	if !errors.Is(err, errDecimalMark) {
		return false
	}
	reported := r.askedForMark
	r.askedForMark = true
	return reported
}

// readNumbers reports whether all that the record needs could be read.
func (r *reader) readNumbers(row row, g *group, out *record.Row) bool {
	ok := true
	read := func(from source) float64 {
		value, err := r.number(row, from)
		ok = ok && err == nil
		if err != nil && !r.isOldNews(err) {
			name := r.names[from.column]
			if g.year+g.age != "" && (r.year < 0 || r.age < 0) {
				name = "column " + name
			}
			r.problems.Errorf(row.at, "%s: %v", name, err)
		}
		return value
	}
	out.Cases, out.Population = read(g.count), read(g.population)
	if r.want.YearlyMeans {
		out.Cases = record.Tidied(out.Cases * float64(out.Period.Years()))
	}
	if series.IsMissing(out.Cases) {
		out.Suppressed = cell.IsSuppressed(cellAt(row.cells, g.count.column))
	}
	switch {
	case g.count.column < 0:
		out.Rate = read(g.rate)
	case series.IsMissing(out.Cases) || series.IsMissing(out.Population):
		// Beside counts, a rate may be a word such as Unreliable.
		if rate, err := r.number(row, g.rate); err == nil && !out.Suppressed {
			out.Rate = rate
		}
	}
	return ok
}

func (r *reader) number(row row, from source) (float64, error) {
	if from.column < 0 {
		return series.Missing(), nil
	}
	text := cellAt(row.cells, from.column)
	if l := &r.want.Layout; len(l.Relabel) > 0 {
		text = l.Label(from.role, text)
		if from.role == layout.Deaths {
			text = l.Label(layout.Cases, text)
		}
	}
	value, err := r.numbers.Read(text)
	switch {
	case err == nil:
	case errors.Is(err, cell.ErrAmbiguous):
		value, err = r.settle(text, from)
	case cell.IsDash(text):
		value, err = series.Missing(), nil
		if !r.warnedOfDash && from.role != layout.Rate {
			r.warnedOfDash = true
			r.problems.Warnf(row.at, "dashes were read as missing; if they mean zero, set relabel: {%s: {%q: 0}}", from.role, text)
		}
	}
	if from.scale != 1 && err == nil && !series.IsMissing(value) {
		value = record.Tidied(value * from.scale)
	}
	return value, err
}

// settle goes by all of the file's numbers, so that the order of the rows does not matter.
func (r *reader) settle(text string, from source) (float64, error) {
	all := &r.surveyed().numbers
	value, err := all.Settle(text)
	if err != nil && all.MayBeGrouped() && strings.Contains(text, ".") && r.groupsThousands(from) {
		grouped := cell.NewNumbers(r.separator)
		grouped.Declare(',')
		return grouped.Value(text)
	}
	// A sheet's own numbers never end in a zero after the point, so this one was typed as text.
	isText := r.file.IsSheet && r.want.Layout.Decimal == 0 && strings.HasSuffix(text, "0") && value != math.Floor(value)
	if err == nil && (isText || all.LooksGrouped()) && from.role != layout.Rate && from.scale == 1 {
		err = fmt.Errorf("%q could mean %v or %v", text, value, record.Tidied(1000*value))
	}
	if err != nil {
		return 0, fmt.Errorf("%w; %w", err, errDecimalMark)
	}
	return value, nil
}

// groupsThousands reports whether the point in 1.146 is shown to divide thousands. A program that writes 1.140
// for a fraction would not write 998 in the same column. And few populations are fractions below 1000.
func (r *reader) groupsThousands(from source) bool {
	if from.role == layout.Rate || from.scale != 1 {
		return false
	}
	if _, known := r.grouped[from.role]; known {
		return r.grouped[from.role]
	}
	has := func(pattern *regexp.Regexp) bool {
		return slices.ContainsFunc(r.sources(), func(s source) bool {
			return s.role == from.role && slices.ContainsFunc(r.sample, func(l line) bool { return pattern.MatchString(cellAt(l.cells, s.column)) })
		})
	}
	switch {
	case has(smallWhole) && has(paddedThousands):
		r.understood = append(r.understood, "points divide the thousands of the "+string(from.role))
	case from.role == layout.Population:
		r.problems.Warnf(r.at(), "the points in the population were read as dividing thousands; to be sure, set decimal to comma or point beside this file")
	default:
		r.grouped[from.role] = false
		return false
	}
	r.grouped[from.role] = true
	return true
}

var smallWhole, paddedThousands = regexp.MustCompile(`^[1-9]\d{0,2}$`), regexp.MustCompile(`^\d{1,3}\.\d\d0$`)
