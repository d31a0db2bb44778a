package assemble

import (
	"math"
	"slices"

	"oncocast/internal/note"
	"oncocast/internal/series"
)

// fewestToJudge is the count below which a change is not checked.
const fewestToJudge = 20

// change compares a period's count with what the rates of some earlier periods would
// give. The score is a normal deviate: the signed root of the binomial deviance.
func change(table series.Table, from, p int) (ratio, score float64) {
	var observed, expected, earlier float64
	for a := range table.Ages {
		var cases, personYears float64
		for q := from; q < p; q++ {
			cases, personYears = cases+table.Cases[q][a], personYears+table.Population[q][a]
		}
		if table.Informative(p, a) && !series.IsMissing(cases) && personYears > 0 {
			observed, earlier = observed+table.Cases[p][a], earlier+cases
			expected += cases / personYears * table.Population[p][a]
		}
	}
	if max(observed, expected) < fewestToJudge {
		return 1, 0
	}
	share := 1 / float64(p-from+1)
	if earlier > 0 {
		share = expected / (expected + earlier)
	}
	term := func(n, share float64) float64 {
		if n == 0 {
			return 0
		}
		return n * math.Log(n/(share*(observed+earlier)))
	}
	return observed / expected, math.Sqrt(max(0, 2*(term(observed, share)+term(earlier, 1-share))))
}

// counts looks at the periods that are fitted. A change must be both large and far beyond chance.
// It returns the last period if that looks incomplete.
func (j *judge) counts(table series.Table) (shortEnd series.Period) {
	const ordinaryChange, changePerYear, beyondChance = 0.3, 0.1, 5
	table = table.Where(func(period series.Period) bool {
		return !slices.ContainsFunc(j.scope.Exclude, func(year int) bool { return period.From <= year && year <= period.To })
	})
	end := len(table.Periods)
	if j.incompleteEnd(table) {
		shortEnd, end = table.Last(), end-1
	}
	var jumps []series.Period
	var first float64
	for p := 1; p < end; p++ {
		limit := 1 + ordinaryChange + changePerYear*(table.Periods[p].Mid()-table.Periods[p-1].Mid())
		if ratio, score := change(table, p-1, p); score > beyondChance && max(ratio, 1/ratio) > limit {
			jumps = append(jumps, table.Periods[p])
			if len(jumps) == 1 {
				first = ratio
			}
		}
	}
	if len(jumps) == 0 {
		return shortEnd
	}
	jump := note.New("jump", note.Text("years", jumps[0]))
	switch {
	case first < 1:
		jump = note.New("jump_down", note.Nested("jump", jump), note.FromCounts("share", percent, 100*(1-first)))
	case !math.IsInf(first, 1):
		jump = note.New("jump_up", note.Nested("jump", jump), note.FromCounts("share", percent, 100*(first-1)))
	}
	if i := slices.IndexFunc(j.revisions, func(r series.Revision) bool { return r.Year == jumps[0].From }); i >= 0 {
		jump = note.New("jump_at_revision", note.Nested("jump", jump), note.Text("revision", j.revisions[i].Name))
	}
	if len(jumps) > 1 {
		jump = note.New("jump_again", note.Nested("jump", jump), note.Nested("years", abridge(jumps[1:])))
	}
	j.warn(j.at(jumps[0]), note.New("jump_cause", note.Nested("jump", jump)))
	return shortEnd
}

// incompleteEnd compares the last period with the three years before it, allowing for a fall that was under way.
func (j *judge) incompleteEnd(table series.Table) bool {
	const baseYears, shortfall, shortfallPerYear, beyondChance = 3, 0.13, 0.02, 3.5
	last := len(table.Periods) - 1
	if last < 1 {
		return false
	}
	period := table.Periods[last]
	from := max(0, last-max(1, baseYears/period.Years()))
	ratio, score := change(table, from, last)
	sinceLatest, _ := change(table, last-1, last)
	trend := 1.0
	if last > 1 {
		earlier, _ := change(table, last-2, last-1)
		trend = min(1, max(earlier, 0.85))
	}
	limit := 1 - shortfall - shortfallPerYear*(period.Mid()-table.Periods[last-1].Mid())
	if score < beyondChance || ratio > limit*trend || sinceLatest > limit {
		return false
	}
	j.warn(j.at(period), note.New("last_year_short", note.Text("years", period), note.FromCounts("share", percent, 100*(1-ratio))))
	return true
}
