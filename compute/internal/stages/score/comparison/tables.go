package comparison

import (
	"maps"
	"math"
	"slices"

	"oncocast/compute/internal/stages/score"
	"oncocast/internal/series"
)

var (
	countCuts   = []float64{50, 500, 5000}
	countLabels = []string{"<50", "50-499", "500-4999", "5000+"}
)

// group is the tasks behind one row.
type group struct {
	label  string
	tasks  []*task
	common methodSet
}

func (s Series) label(by Grouping) string {
	switch {
	case by == BySex:
		return s.Sex
	case by == BySite:
		return s.Site
	case by == ByCountry:
		return s.Country
	case series.IsMissing(s.YearlyCases):
		return ""
	}
	category := 0
	for category < len(countCuts) && s.YearlyCases >= countCuts[category] {
		category++
	}
	return countLabels[category]
}

// groups leaves out the series that have no label.
func (p *Pool) groups(by Grouping) []group {
	tasks := map[string][]*task{}
	for _, t := range p.tasks {
		if label := p.series[t.series].label(by); label != "" {
			tasks[label] = append(tasks[label], t)
		}
	}
	labels := slices.Sorted(maps.Keys(tasks))
	switch by {
	case ByCount:
		labels = countLabels
	case BySex:
		slices.SortStableFunc(labels, func(a, b string) int { return slices.Index(series.Sexes, a) - slices.Index(series.Sexes, b) })
	}
	var groups []group
	for _, label := range labels {
		groups = append(groups, group{label, tasks[label], commonSet(tasks[label], len(p.methods))})
	}
	return groups
}

func (p *Pool) tables(common methodSet, groupings []Grouping) []Table {
	var tables []Table
	for _, by := range groupings {
		groups := []group{{"", p.tasks, common}}
		if by != Overall {
			groups = p.groups(by)
		}
		for q := range quantities {
			for h, horizon := range p.horizons(q) {
				table := Table{By: by, Standardised: q == ofRates, Horizon: horizon}
				for _, g := range groups {
					if row := g.row(len(p.methods), q, h); row.Common > 0 {
						table.Rows = append(table.Rows, row)
					}
				}
				if horizon > 0 && len(table.Rows) > 0 {
					tables = append(tables, table)
				}
			}
		}
	}
	return tables
}

// horizons are the longest leads within each table horizon, or zero where that adds no year.
func (p *Pool) horizons(quantity int) (longest [len(tableHorizons)]int) {
	for _, t := range p.tasks {
		for h, lead := range t.longest[quantity] {
			longest[h] = max(longest[h], lead)
		}
	}
	if longest[1] == longest[0] {
		longest[1] = 0
	} else if longest[0] > 0 {
		longest[0] = tableHorizons[0]
	}
	return longest
}

func ownAARD(tasks []*task, method, q, h int) (completed int, aard float64) {
	years, deviation := 0, 0.0
	for _, t := range tasks {
		if t.completedBy(method) {
			completed++
			years += t.years[q][h]
			deviation += float64(t.deviations[method][q][h])
		}
	}
	return completed, deviation / float64(years)
}

func (g group) row(methods, q, h int) Row {
	scored := func(t *task) bool { return t.years[q][h] > 0 }
	tasks := where(g.common.tasks, scored)
	row := Row{Label: g.label, Tasks: len(g.tasks), Common: len(tasks), Cells: make([]Cell, methods)}
	for _, t := range tasks {
		peers := 0.0
		for _, m := range g.common.methods {
			peers += float64(t.deviations[m][q][h]) / float64(len(g.common.methods))
		}
		for m := range row.Cells {
			if cell := &row.Cells[m]; t.completedBy(m) {
				cell.N += t.years[q][h]
				cell.AARD += float64(t.deviations[m][q][h])
				cell.Peers += peers
			}
		}
	}
	least := math.Inf(1)
	for m := range row.Cells {
		cell := &row.Cells[m]
		cell.AARD, cell.Peers = cell.AARD/float64(cell.N), cell.Peers/float64(cell.N)
		cell.OwnTasks, cell.OwnAARD = ownAARD(where(g.tasks, scored), m, q, h)
		cell.Reliable = cell.AARD < score.ReliableAARD
		cell.Partial = !slices.Contains(g.common.methods, m)
		if !cell.Partial {
			least = min(least, cell.AARD)
		}
	}
	for _, m := range g.common.methods {
		row.Cells[m].Best = row.Cells[m].AARD == least
	}
	return row
}
