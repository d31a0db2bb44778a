package edition

import (
	"oncocast/compute"
	"oncocast/internal/series"
)

// firstYear is the first that any method projected.
func (p *published) firstYear() int {
	first := series.AllYears.To
	for _, m := range p.methods {
		for _, r := range m.rows {
			first = min(first, int(r.from))
		}
	}
	return first
}

// StartsAsNow reports whether no series has gained a year of data since. The results need have no fits.
func (p *Previous) StartsAsNow(now func(page int) *compute.Result) bool {
	for page, old := range p.series {
		if old.firstYear() < now(page).Future[0].Period.From {
			return false
		}
	}
	return true
}

// LastObserved is the latest year of data that any series of a page's data set had.
func (p *Previous) LastObserved(page int) int {
	if old := p.series[page]; old != nil {
		return p.lastObserved[old.dataset]
	}
	return 0
}

func (p *Previous) noteLastObserved(all map[Series]*published) {
	p.lastObserved = map[string]int{}
	for name, old := range all {
		old.dataset = name.Dataset
		if first := old.firstYear(); first < series.AllYears.To {
			p.lastObserved[name.Dataset] = max(p.lastObserved[name.Dataset], first-1)
		}
	}
}
