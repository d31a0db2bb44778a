package wonder

import (
	"slices"

	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// grid notes which cells an export shows. By default, WONDER leaves out rows that are suppressed or zero.
type grid struct {
	keys    []series.Key
	periods []series.Period
	ages    []series.AgeBand
	strata  map[record.Stratum]bool
	// shown counts the strata of each cell.
	shown   map[place]int
	hasKey  map[series.Key]bool
	measure series.Measure
}

type place struct {
	key    series.Key
	period series.Period
	age    series.AgeBand
}

func (g *grid) add(row record.Row) {
	if row.UnknownAge {
		return
	}
	if g.shown == nil {
		g.shown, g.strata, g.hasKey, g.measure = map[place]int{}, map[record.Stratum]bool{}, map[series.Key]bool{}, row.Measure
	}
	if !g.hasKey[row.Key] {
		g.keys, g.hasKey[row.Key] = append(g.keys, row.Key), true
	}
	if !slices.Contains(g.periods, row.Period) {
		g.periods = append(g.periods, row.Period)
	}
	if !slices.Contains(g.ages, row.Age) {
		g.ages = append(g.ages, row.Age)
	}
	g.strata[row.Stratum] = true
	g.shown[place{row.Key, row.Period, row.Age}]++
}

// restoreHidden gives a count to each cell of which no row is shown, and warns of cells that lack some strata.
func (g *grid) restoreHidden(notes footer, at problem.Position, out *headed.Output) {
	suppressed, zeros := notes.hides("show suppressed"), notes.hides("show zero values")
	if !suppressed && !zeros {
		return
	}
	hidden := 0
	for _, key := range g.keys {
		for _, period := range g.periods {
			for _, age := range g.ages {
				shown := g.shown[place{key, period, age}]
				if hidden += max(0, len(g.strata)-shown); shown > 0 {
					continue
				}
				row := record.Blank(key, period, age, at)
				if row.Measure, row.Suppressed = g.measure, suppressed; !suppressed {
					row.Cases = 0
				}
				out.Add(row)
			}
		}
	}
	if hidden > 0 {
		out.Problems.Warnf(at, "the export hides %d rows that are suppressed or zero, so sums lack their counts and populations; "+
			"export it again with Show Zero Values and Show Suppressed Values, and without grouping by race or the like", hidden)
	}
}
