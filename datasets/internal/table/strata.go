package table

import (
	"maps"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/problem"
)

// splits finds the columns without a role that tell apart rows of the same series, year and age.
type splits struct {
	extras []*extra
	// first is the labels, by their numbers, of the first row in each cell. In a
	// large file it holds an even sample of the cells: those below limit.
	first map[digest][]uint16
	limit digest
	// labels holds each combination once, and now is the current row's.
	labels map[digest][]uint16
	now    []uint16
	// split marks the sampled cells that have several rows.
	split map[digest]bool
}

// extra is a column without a role.
type extra struct {
	column int
	labels []string
	number map[string]uint16
	splits bool
}

// mostParts is above the number of counties in the USA. A column with more labels holds measurements.
const mostParts = 5000

func (p *plan) extraColumns() (columns []int) {
	for c, name := range p.names {
		isAside := name == "" || isAsideName(name) && !isPartName(name)
		if !p.taken[c] && (!isAside && !p.isWPP && !p.sampleHas(c, isMeasurement) || name == "" && p.mostly(c, isName) || p.isFiltered(c)) {
			columns = append(columns, c)
		}
	}
	return columns
}

func isMeasurement(text string) bool { return len(text) > len("8140.3") && isFractional(text) }

func newSplits(p *plan) *splits {
	s := &splits{first: map[digest][]uint16{}, limit: ^digest(0), labels: map[digest][]uint16{}, split: map[digest]bool{}}
	for _, c := range p.extraColumns() {
		s.extras = append(s.extras, &extra{column: c, number: map[string]uint16{}})
	}
	s.now = make([]uint16, len(s.extras))
	return s
}

func (e *extra) numberOf(text string) uint16 {
	number, found := e.number[text]
	if !found && len(e.labels) < mostParts {
		number, text = uint16(len(e.labels)), strings.Clone(text)
		e.number[text], e.labels = number, append(e.labels, text)
	}
	return number
}

func (s *splits) add(place digest, r row) {
	const mostCells = 200_000
	if len(s.extras) == 0 {
		return
	}
	combination := emptyDigest
	for i, e := range s.extras {
		s.now[i] = e.numberOf(cellAt(r.cells, e.column))
		combination = combination.with(e.labels[s.now[i]])
	}
	if place > s.limit {
		return
	}
	labels, known := s.labels[combination]
	if !known {
		labels = slices.Clone(s.now)
		if len(s.labels) < mostCells {
			s.labels[combination] = labels
		}
	}
	first, seen := s.first[place]
	if !seen {
		s.first[place] = labels
		if len(s.first) > mostCells {
			s.limit /= 2
			maps.DeleteFunc(s.first, func(d digest, _ []uint16) bool { return d > s.limit })
			maps.DeleteFunc(s.split, func(d digest, _ bool) bool { return d > s.limit })
		}
		return
	}
	for i, e := range s.extras {
		if first[i] != labels[i] {
			e.splits, s.split[place] = true, true
		}
	}
}

// mirrors reports whether two columns say the same, as a code and its name do.
func (s *splits) mirrors(a, b int) bool {
	forth, back := map[uint16]uint16{}, map[uint16]uint16{}
	for _, labels := range s.labels {
		x, y := labels[a], labels[b]
		if to, seen := forth[x]; seen && to != y {
			return false
		}
		if to, seen := back[y]; seen && to != x {
			return false
		}
		forth[x], back[y] = y, x
	}
	return true
}

func (e *extra) isCoded() bool { return !slices.ContainsFunc(e.labels, isName) }

// strata gives the columns to sum over. It refuses those that may hold alternatives, and not parts.
func (p *plan) strata(s *splits, problems *problem.List) (columns []int) {
	for i, e := range s.extras {
		if !e.splits || len(e.labels) == mostParts {
			continue
		}
		mirrored := false
		for j, other := range s.extras {
			isBetter := e.isCoded() && !other.isCoded() || e.isCoded() == other.isCoded() && j < i
			mirrored = mirrored || j != i && other.splits && isBetter && s.mirrors(i, j)
		}
		if mirrored {
			continue
		}
		heading := p.nameOf(e.column)
		isPart, everywhere := isPartName(heading), 2*len(s.split) >= len(s.first)
		switch {
		case p.isFiltered(e.column):
		case slices.Contains(e.labels, ""):
			problems.Errorf(p.at(), "rows differ only in the column %q, where an empty cell may be a part or the total; list the values to sum under where", heading)
		case isPart && !e.isCoded():
		case p.isUnasked(e.column):
			problems.Warnf(p.at(), "the rows were summed over the column %q (%s); to confirm that, list its values under where, or else, %s", heading, listed(e.labels), p.passedOver[e.column])
		case isPart || isPlaceName(heading) || everywhere && !e.isCoded() && !isChoiceName(heading):
			problems.Warnf(p.at(), "the rows were summed over the column %q (%s); to choose among its values, or to confirm them, list them under where", heading, listed(e.labels))
		case everywhere || isChoiceName(heading):
			problems.Errorf(p.at(), "rows differ only in the column %q (%s); choose one with where: {%s: %s}, list several there to sum them, or give it a role under columns",
				heading, listed(e.labels), heading, e.labels[0])
		default:
			continue // a few rows are repeated, which is reported as such
		}
		columns = append(columns, e.column)
	}
	return columns
}

// stratumLabel knows the whole by its first or last word: "All races" and "Races combined", but not "All other races".
func stratumLabel(text string) string {
	terms := vocabulary.Read(cell.Fold(text)).Terms(vocabulary.Total, vocabulary.Rest)
	if len(terms) == 0 {
		return cell.Name(text)
	}
	first, last := terms[0], terms[len(terms)-1]
	isWhole := first.Meaning == vocabulary.Total || first.Text == "both" || last.Meaning == vocabulary.Total && last.Text != "all" && last.Text != "any"
	if cell.IsTotal(text) || isWhole && !terms.Has(vocabulary.Rest) {
		return record.Total
	}
	return cell.Name(text)
}
