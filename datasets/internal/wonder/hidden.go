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
	strata  []record.Stratum
	shown   map[place]shownRows
	hasKey  map[series.Key]bool
	measure series.Measure
}

// shownRows are those of one cell.
type shownRows struct {
	strata []record.Stratum
	cases  float64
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
		g.shown, g.hasKey, g.measure = map[place]shownRows{}, map[series.Key]bool{}, row.Measure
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
	if !slices.Contains(g.strata, row.Stratum) {
		g.strata = append(g.strata, row.Stratum)
	}
	cell := place{row.Key, row.Period, row.Age}
	g.shown[cell] = shownRows{append(g.shown[cell].strata, row.Stratum), g.shown[cell].cases + row.Cases}
}

// restoreHidden marks a cell as suppressed or zero if its hidden rows are all that it counts, and warns of the rest.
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
				lacking := slices.DeleteFunc(slices.Clone(g.strata), func(s record.Stratum) bool { return slices.Contains(shown.strata, s) })
				hidden += len(lacking)
				if len(lacking) == 0 || shown.cases != 0 {
					continue
				}
				row := record.Blank(key, period, age, at)
				row.Stratum = lacking[0]
				if len(shown.strata) > 0 {
					row.Population = 0 // so that the others' population stands
				}
				row.Measure, row.Suppressed = g.measure, suppressed
				if !suppressed {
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
