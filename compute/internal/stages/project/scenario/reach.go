package scenario

import (
	"slices"

	"oncocast/compute/internal/stages/store"
	"oncocast/internal/series"
)

// Reach is the changes of a scenario that apply to one series.
type Reach struct {
	Key series.Key
	// Changes are indices of the scenario's.
	Changes []int
	// Baseline is set if one of them replaces the trend.
	Baseline Baseline
	// Population is set if one of them names another. It is all that is known, past and future, in bands that are made of those of the history.
	Population series.Table
}

// Baseline is the pooled rates of some years, by the ages of the history.
type Baseline struct {
	Years series.Period
	// Middle is the mean of the years that were pooled.
	Middle float64
	// Rates are per person-year.
	Rates []float64
}

// NewBaseline pools a table that has no missing count.
func NewBaseline(table series.Table) Baseline {
	pooled := table.Pooled()
	b := Baseline{Years: table.YearRange(), Rates: make([]float64, len(table.Ages))}
	for _, period := range table.Periods {
		b.Middle += float64(period.From+period.To) / 2 * float64(period.Years())
	}
	b.Middle /= float64(table.Years())
	for a, personYears := range pooled.Population[0] {
		if personYears > 0 {
			b.Rates[a] = pooled.Cases[0][a] / personYears
		}
	}
	return b
}

// Applied is a scenario with the series that it reaches, among a sum and its parts. The sum itself is
// among them only if all its parts are treated alike, so that the scenario can do without them.
type Applied struct {
	Scenario
	Reaches []Reach
}

// Of is false for a series that the scenario leaves as it is.
func (s Applied) Of(key series.Key) (Reach, bool) {
	// slices.IndexFunc would copy each of what may be hundreds.
	for i := range s.Reaches {
		if s.Reaches[i].Key == key {
			return s.Reaches[i], true
		}
	}
	return Reach{}, false
}

// Felt lists the changes that apply to any of the series.
func (s Applied) Felt() (changes []Change) {
	for i, change := range s.Changes {
		if slices.ContainsFunc(s.Reaches, func(r Reach) bool { return slices.Contains(r.Changes, i) }) {
			changes = append(changes, change)
		}
	}
	return changes
}

// HashInto adds all that the scenario's figures depend on, besides the projection.
func (s Applied) HashInto(hasher store.Hasher) {
	hasher.Values(s.Name, s.Felt(), len(s.Reaches))
	for _, r := range s.Reaches {
		// As a table, since there may be hundreds of reaches and numbers are slow to print.
		numbers := []float64{float64(r.Baseline.Years.From), float64(r.Baseline.Years.To), r.Baseline.Middle, float64(len(r.Changes))}
		for _, change := range r.Changes {
			numbers = append(numbers, float64(change))
		}
		numbers = append(append(numbers, float64(len(r.Baseline.Rates))), r.Baseline.Rates...)
		hasher.Values(r.Key).Table(series.Table{Cases: series.Grid{numbers}}).Table(r.Population)
	}
}

// populationChange is the index of the change that gives a series another population, or -1.
func (s Applied) populationChange(key series.Key) int {
	reach, _ := s.Of(key)
	for _, i := range reach.Changes {
		if s.Changes[i].PopulationFiles != nil && reach.Population.Ages != nil {
			return i
		}
	}
	return -1
}
