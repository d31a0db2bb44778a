package series

import "slices"

// Table is counts and person-years by period and age. Ages ascend without gaps.
// Periods ascend without overlap, and may have gaps. A count may be missing;
// person-years never are. Tables share rows, so treat them as read-only.
type Table struct {
	Ages       []AgeBand
	Periods    []Period
	Cases      Grid // nil in a table of population alone
	Population Grid
}

// AgeRange spans all the bands.
func (t Table) AgeRange() AgeBand { return AgeBand{t.Ages[0].From, t.Ages[len(t.Ages)-1].To} }

// YearRange spans all the periods, of which there must be one.
func (t Table) YearRange() Period { return Period{t.Periods[0].From, t.Last().To} }

// Last is the latest period.
func (t Table) Last() Period { return t.Periods[len(t.Periods)-1] }

// Step is the length in years of the periods that continue the table. It looks
// at the last two, because the very last is often cut short.
func (t Table) Step() int {
	step := 1
	for _, period := range t.Periods[max(0, len(t.Periods)-2):] {
		step = max(step, period.Years())
	}
	return step
}

// PeriodsAfter continues the table's periods until they cover so many more years.
func (t Table) PeriodsAfter(years int) []Period {
	var periods []Period
	last, step := t.Last().To, t.Step()
	for from := last + 1; from <= last+years; from += step {
		periods = append(periods, Period{from, from + step - 1})
	}
	return periods
}

// Years is the total length of the periods.
func (t Table) Years() int {
	years := 0
	for _, period := range t.Periods {
		years += period.Years()
	}
	return years
}

// Informative reports whether a cell says anything about its rate.
func (t Table) Informative(period, age int) bool {
	return !IsMissing(t.Cases[period][age]) && t.Population[period][age] > 0
}

// Where keeps the periods that keep accepts.
func (t Table) Where(keep func(Period) bool) Table {
	kept := Table{Ages: t.Ages}
	for p, period := range t.Periods {
		if !keep(period) {
			continue
		}
		kept.Periods = append(kept.Periods, period)
		kept.Population = append(kept.Population, t.Population[p])
		if t.Cases != nil {
			kept.Cases = append(kept.Cases, t.Cases[p])
		}
	}
	return kept
}

// Clone returns a table that shares nothing with t.
func (t Table) Clone() Table {
	t.Ages, t.Periods = slices.Clone(t.Ages), slices.Clone(t.Periods)
	if t.Cases != nil {
		t.Cases = t.Cases.Clone()
	}
	if t.Population != nil {
		t.Population = t.Population.Clone()
	}
	return t
}

// PopulationOnly drops the counts.
func (t Table) PopulationOnly() Table {
	t.Cases = nil
	return t
}

// JoinPopulations is the population of earlier followed by that of later.
func JoinPopulations(earlier, later Table) Table {
	return Table{
		Ages:       earlier.Ages,
		Periods:    slices.Concat(earlier.Periods, later.Periods),
		Population: slices.Concat(earlier.Population, later.Population),
	}
}

// PerYear puts each period's length in place of its person-years, so that the
// table's rates are counts per year.
func (t Table) PerYear() Table {
	t.Population = NewGrid(len(t.Periods), len(t.Ages))
	for p, period := range t.Periods {
		for a := range t.Ages {
			t.Population[p][a] = float64(period.Years())
		}
	}
	return t
}

// Pooled sums the periods, of which there must be one, into a single one that spans them.
func (t Table) Pooled() Table {
	pooled := Table{Ages: t.Ages, Periods: []Period{t.YearRange()}, Cases: NewGrid(1, len(t.Ages)), Population: NewGrid(1, len(t.Ages))}
	for p := range t.Periods {
		pooled.Cases.Add(t.Cases[p : p+1])
		pooled.Population.Add(t.Population[p : p+1])
	}
	return pooled
}

// Regroup sums the table into the given bands, and drops the ages that lie in none.
func (t Table) Regroup(bands []AgeBand) Table {
	target := BandIndex(t.Ages, bands)
	sum := func(grid Grid) Grid {
		if grid == nil {
			return nil
		}
		sums := NewGrid(len(grid), len(bands))
		for p, row := range grid {
			for a, value := range row {
				if target[a] >= 0 {
					sums[p][target[a]] += value
				}
			}
		}
		return sums
	}
	return Table{Ages: bands, Periods: t.Periods, Cases: sum(t.Cases), Population: sum(t.Population)}
}

// BandIndex gives for each age the index of the band that contains it, or -1.
func BandIndex(ages, bands []AgeBand) []int {
	index := make([]int, len(ages))
	for a, age := range ages {
		index[a] = slices.IndexFunc(bands, func(band AgeBand) bool { return band.Contains(age) })
	}
	return index
}

// FiveYearBands merges neighbours that lie in the same group of 0-4, 5-9, ...,
// 85+. Wider bands stay as they are.
func FiveYearBands(ages []AgeBand) []AgeBand {
	const openGroup = 85 / 5
	group := func(age int) int { return min(age/5, openGroup) }
	var bands []AgeBand
	for _, age := range ages {
		if last := len(bands) - 1; last >= 0 && group(bands[last].From) == group(age.To) {
			bands[last].To = age.To
		} else {
			bands = append(bands, age)
		}
	}
	return bands
}
