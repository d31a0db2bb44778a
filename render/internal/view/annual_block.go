package view

import (
	"math"
	"slices"

	"oncocast/internal/series"
	"oncocast/render/internal/format"
	"oncocast/render/internal/table"
)

// footing is the basis on which figures are comparable: their years, ages and standard.
type footing struct {
	period series.Period
	ages   series.AgeBand
	// from is the observed period, and standard that of the rates. They are zero where a table shows neither.
	from     series.Period
	standard string
}

// shows says what a block has besides projected counts.
type shows struct {
	rates, baseline, last bool
	// people says that figures are per person, though they are not standardised.
	people bool
	// ages says that its heading has the ages.
	ages bool
}

// opening is a column of text before those of figures.
type opening struct {
	label string
	cell  func(*Digest) table.Cell
}

// block is the columns of a table that draw on one breakdown.
type block struct {
	breakdown
	choice   Choice
	calendar format.Calendar
	shows    shows
	// label tells the block from the others of its table.
	label string
	// footing is that of the total, or else the commonest. Headings and notes give it, and a row that differs says so.
	footing footing
	opening *opening
	columns []column
}

func (y Yearbook) block(x axis, c Choice, s shows) block {
	b := block{breakdown: y.breakdown(x, c), choice: c, calendar: y.Calendar, shows: s}
	uses := map[footing]int{}
	for _, d := range b.members() {
		f := b.footingOf(d)
		if f.period == (series.Period{}) {
			continue
		}
		uses[f]++
		if uses[f] > uses[b.footing] {
			b.footing = f
		}
	}
	if b.total == nil || b.footingOf(b.total).period == (series.Period{}) {
		return b
	}
	commonest := b.footing
	b.footing = b.footingOf(b.total)
	// A sum was last observed when the first of its parts ended, which few of its rows may share.
	if s.last {
		b.footing.from = commonest.from
	}
	return b
}

func (b block) footingOf(d *Digest) footing {
	an := d.answer(b.choice)
	f := footing{period: an.period, ages: an.covered}
	if b.shows.rates {
		f.standard = d.standardName
	}
	if b.shows.baseline {
		f.from = d.change.From.Years
	}
	if b.shows.last {
		f.from = d.last
	}
	return f
}

// alike reports whether the projected counts of a series are for the block's years and ages.
func (b block) alike(d *Digest) bool {
	f := b.footingOf(d)
	return f.period == b.footing.period && f.ages == b.footing.ages
}

func (b block) when() string { return b.calendar.Years(b.footing.period) }

func (b block) then() string { return yearsOrUnknown(b.calendar, b.footing.from) }

func yearsOrUnknown(calendar format.Calendar, period series.Period) string {
	if period == (series.Period{}) {
		return format.Unknown
	}
	return calendar.Years(period)
}

func (b block) figure(c column, d *Digest) figure { return c.pick(d, d.answer(b.choice)) }

// add leaves out a column that would have nothing to show, as counts have where the data are rates.
func (b *block) add(columns ...column) {
	for _, c := range columns {
		if slices.ContainsFunc(b.members(), func(d *Digest) bool { return b.figure(c, d).known() || b.figure(c, d).withheld }) {
			b.columns = append(b.columns, c)
		}
	}
}

// summed reports whether the total was projected as the sum of what its parts show.
func (b block) summed() bool {
	apart := func(d *Digest) bool { return d.headline != b.total.headline || !b.alike(d) }
	return b.total != nil && b.total.addsUp && !slices.ContainsFunc(b.parts, apart)
}

// observedAlike reports whether the parts were observed in the total's years and ages.
func (b block) observedAlike() bool {
	differs := func(d *Digest) bool {
		part, total := b.footingOf(d), b.footingOf(b.total)
		return part.from != total.from || part.ages != total.ages
	}
	return b.total != nil && !slices.ContainsFunc(b.parts, differs)
}

// rest is the total less its parts, where that means anything. Disclosure control has not checked that difference of observed counts.
func (b block) rest(c column) figure {
	switch {
	case c.sums == projectedSum && b.summed():
	case c.sums == observedSum && b.observedAlike() && !b.total.Guarded:
	default:
		return unknown()
	}
	total := b.figure(c, b.total).Value
	rest := total
	for _, d := range b.parts {
		rest -= b.figure(c, d).Value
	}
	const rounding = 1e-6
	if math.Abs(rest) <= rounding*total {
		return exact(0)
	}
	return exact(rest)
}

// hasRest is false where the parts leave nothing of the total over, or all of it.
func (b block) hasRest() bool {
	return len(b.parts) > 0 && len(b.unlisted) > 0 && b.rest(column{pick: casesOf, sums: projectedSum}).Value != 0
}

// addsUp reports whether the rows of every column of counts come to its total, as far as they are known.
func (b block) addsUp() bool {
	return !slices.ContainsFunc(b.columns, func(c column) bool {
		rest := b.rest(c)
		switch {
		case c.sums == projectedSum && !b.summed():
			return true
		case c.sums == observedSum && !b.observedAlike():
			return true
		}
		return rest.Value < 0 || rest.Value > 0 && !b.hasRest()
	})
}

// remarks say how a series differs from the rest of its block.
func (y Yearbook) remarks(b block, d *Digest) (remarks []string) {
	f := b.footingOf(d)
	if f.period == (series.Period{}) {
		return nil
	}
	note := func(differs bool, remark string) {
		if differs {
			remarks = append(remarks, remark)
		}
	}
	note(f.period != b.footing.period && !b.choice.Baseline, y.Text("annual.own_year", "when", y.Years(f.period)))
	note(f.from != b.footing.from, y.Text("annual.own_past", "then", yearsOrUnknown(y.Calendar, f.from)))
	note(f.ages != b.footing.ages, y.ages(f.ages))
	note(f.standard != b.footing.standard, y.Text("annual.own_standard", "name", f.standard))
	perPerson := b.shows.rates || b.shows.people
	note(perPerson && d.onlySex != "", y.Text("rates_among", "sex", y.sex(d.onlySex)))
	note(perPerson && d.Sex != b.choice.Sex, y.Text("rates_among", "sex", y.sex(d.Sex)))
	note(d.Shared && d.Site != "", d.Dataset.Name)
	return remarks
}
