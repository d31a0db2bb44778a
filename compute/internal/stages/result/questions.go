package result

import (
	"iter"

	"oncocast/internal/series"
)

// SummaryQuantities lists those that Answer gives of the headline.
func SummaryQuantities() []Quantity { return append(Quantities(), Risk74, Cumulative) }

// Questions yields one for each age group, projected year and quantity, all ages first.
func (r *Result) Questions(quantities []Quantity) iter.Seq[Question] {
	groups := []series.AgeBand{series.AllAges}
	for _, asked := range r.AskedAges {
		groups = append(groups, asked.Ages)
	}
	return func(yield func(Question) bool) {
		for g, ages := range groups {
			for _, future := range r.Future {
				for year := future.Period.From; year <= future.Period.To; year++ {
					for _, q := range quantities {
						if (g == 0 || q != Risk74) && !yield(Question{Quantity: q, Ages: ages, Year: year}) {
							return
						}
					}
				}
			}
		}
	}
}
