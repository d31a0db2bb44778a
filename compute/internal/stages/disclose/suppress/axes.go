package suppress

import (
	"maps"
	"slices"

	"oncocast/internal/series"
)

// axes cut time and age wherever any series of a cluster does, so that every cell is a block of whole slots.
type axes struct {
	periods []series.Period
	ages    []series.AgeBand
}

func newAxes(all []Series, members []int) (x axes) {
	years, ages := map[int]bool{}, map[int]bool{}
	for _, i := range members {
		for _, period := range all[i].Counts.Periods {
			years[period.From], years[period.To+1] = true, true
		}
		for _, band := range series.FiveYearBands(all[i].Counts.Ages) {
			ages[band.From], ages[band.To+1] = true, true
		}
	}
	cuts := slices.Sorted(maps.Keys(years))
	for i := 1; i < len(cuts); i++ {
		x.periods = append(x.periods, series.Period{From: cuts[i-1], To: cuts[i] - 1})
	}
	cuts = slices.Sorted(maps.Keys(ages))
	for i := 1; i < len(cuts); i++ {
		x.ages = append(x.ages, series.AgeBand{From: cuts[i-1], To: cuts[i] - 1})
	}
	return x
}

// run is the indices of an axis from one up to, and without, another.
type run struct{ from, end int }

func runWithin[T interface{ Contains(T) bool }](axis []T, span T) run {
	from := slices.IndexFunc(axis, span.Contains)
	end := from
	for end < len(axis) && span.Contains(axis[end]) {
		end++
	}
	return run{from, end}
}

func runsWithin[T interface{ Contains(T) bool }](axis, spans []T) []run {
	runs := make([]run, len(spans))
	for i, span := range spans {
		runs[i] = runWithin(axis, span)
	}
	return runs
}

// owners gives, for each index of an axis, the run that holds it, or -1.
func owners(runs []run, length int) []int {
	owner := slices.Repeat([]int{-1}, length)
	for i, r := range runs {
		for e := r.from; e < r.end; e++ {
			owner[e] = i
		}
	}
	return owner
}

// coarsen joins the ages of a table that the axis does not part.
func (x axes) coarsen(table series.Table) series.Table {
	var bands []series.AgeBand
	for _, age := range table.Ages {
		if slices.ContainsFunc(x.ages, func(band series.AgeBand) bool { return band.From == age.From }) {
			bands = append(bands, age)
		} else {
			bands[len(bands)-1].To = age.To
		}
	}
	return table.Regroup(bands)
}
