package table

import (
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/internal/problem"
)

// label is a year or age as written, and where it first stands.
type label struct {
	text string
	at   problem.Position
}

// survey is what only the whole file can tell. It takes a pass of its own, which a plain table never needs.
// It looks at every series, so that a result does not depend on which others are analysed.
type survey struct {
	years, ages []label
	// oldest is the highest lower bound of each series in each year.
	oldest  map[digest]int
	numbers cell.Numbers
	splits  *splits
}

func (p *plan) survey() *survey {
	const mostLabels = 10_000
	s := &survey{oldest: map[digest]int{}, numbers: p.newNumbers(), splits: newSplits(p)}
	var at problem.Position
	note := func(labels *[]label, role layout.Role, text string) string {
		text = p.want.Layout.Label(role, text)
		if len(*labels) < mostLabels {
			*labels = append(*labels, label{text, at})
		}
		return text
	}
	years := newMemo(func(text string) string { return note(&s.years, layout.Year, text) })
	lowerBounds := newMemo(func(text string) int {
		if a, err := readAge(note(&s.ages, layout.Age, text)); err == nil && a.Band.From%groupWidth == 0 {
			return a.Band.From
		}
		return 0
	})
	for r := range p.rows(new(problem.List)) {
		at = r.at
		if r.total || !p.passes(r.cells) {
			continue
		}
		place := p.seriesAndYear(r)
		if p.year >= 0 {
			years.of(r.cells[p.year])
		} else if r.banner.year != "" {
			years.of(r.banner.year)
		}
		if p.age >= 0 {
			if bound := lowerBounds.of(r.cells[p.age]); bound > 0 {
				s.oldest[place] = max(s.oldest[place], bound)
			}
		}
		for _, v := range p.values {
			_, _ = s.numbers.Read(cellAt(r.cells, v.index))
		}
		s.splits.add(place.with(cellAt(r.cells, p.age)), r)
	}
	return s
}

func (p *plan) newNumbers() cell.Numbers {
	separator := p.separator
	if p.isWPP {
		separator = ',' // the UN writes decimal points
	}
	numbers := cell.NewNumbers(separator)
	numbers.Declare(p.want.Layout.Decimal)
	return numbers
}

// digest is a 64-bit FNV-1a hash of labels. Unlike hash/maphash it is the same in every run.
type digest uint64

const emptyDigest digest = 14695981039346656037

func (d digest) with(text string) digest {
	const prime = 1099511628211
	for i := range len(text) {
		d = (d ^ digest(text[i])) * prime
	}
	return (d ^ 0xff) * prime
}

// seriesAndYear identifies the rows that differ only in age, or in columns without a role.
func (p *plan) seriesAndYear(r row) digest {
	d := emptyDigest.with(r.banner.sex).with(r.banner.site).with(r.banner.year).with(string(r.banner.quantity)).with(string(r.banner.measure))
	for _, c := range [...]int{p.country, p.site, p.sex, p.year} {
		d = d.with(cellAt(r.cells, c))
	}
	for _, c := range p.contents {
		d = d.with(r.cells[c])
	}
	return d
}

func listed(labels []string) string {
	const most = 4
	if len(labels) > most {
		return strings.Join(labels[:most], ", ") + " and others"
	}
	return strings.Join(labels, ", ")
}
