package who

import "oncocast/datasets/internal/record"

// choose sums a site in the first of a year's lists that has a row of it, or else that shows it to be zero.
func (h history) choose(returns []*annualReturn, definitions []int) (chosen *annualReturn, total *sum) {
	for _, r := range returns {
		for _, i := range definitions {
			if h.definitions[i].list != r.list {
				continue
			}
			sumOf := h.sumShort
			if lists[r.list].detailed {
				sumOf = sumDetailed
			}
			s, hasRow := sumOf(r, i)
			if s != nil && hasRow {
				return r, s
			}
			if s != nil && total == nil {
				chosen, total = r, s
			}
		}
	}
	return chosen, total
}

// sumDetailed is nil if a row is too coarse to tell a definition's deaths. Without a row, there were none.
func sumDetailed(r *annualReturn, definition int) (total *sum, hasRow bool) {
	switch total = r.sums[definition]; {
	case total == nil:
		return &sum{byAge: byAge{grouping: r.grouping}, at: r.at}, false
	case total.partial:
		return nil, true
	}
	return total, true
}

// sumShort is nil if one of a definition's causes was not reported.
func (h history) sumShort(r *annualReturn, definition int) (total *sum, hasRow bool) {
	total = &sum{at: r.at}
	for _, code := range h.definitions[definition].codes {
		c := h.cause(r.list, code)
		if part := r.sums[c.id]; part != nil {
			total.add(&part.byAge)
			total.withheld.join(&part.withheld)
			total.at, hasRow = part.at, true
		} else if !h.isZero(r, c) {
			return nil, false
		}
	}
	if !hasRow {
		total.grouping = r.grouping
	}
	return total, hasRow
}

// isZero decides whether a cause without a row in a short list had no deaths, or was not reported.
func (h history) isZero(r *annualReturn, c *cause) bool {
	// With a Poisson mean of this many deaths, only one year in 20,000 has none.
	const common = 10
	switch {
	case r.sex == record.UnknownSex:
		return true
	case h.fewest[c.id] >= common:
		return false
	case lists[r.list].isExtra(c.code):
		return h.reported[report{r.country, r.year, c.id}]
	}
	return h.reported[report{r.country, anyYear, c.id}]
}
