package forecast

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// Level is a set of age-specific rates, each estimated from one count.
type Level struct {
	cases, personYears []float64
	totalPersonYears   float64
}

// NewLevel takes the cases and person-years by age.
func NewLevel(cases, personYears []float64) Level {
	return Level{cases, personYears, floats.Sum(personYears)}
}

// Rate is the observed rate, or zero where nobody was at risk.
func (l Level) Rate(age int) float64 {
	if l.personYears[age] == 0 {
		return 0
	}
	return l.cases[age] / l.personYears[age]
}

// Draw samples a rate from its gamma posterior. The half case of Jeffreys' prior
// is shared among the ages: half a case for each would swamp a rare cancer.
func (l Level) Draw(age int, rng *rand.Rand) float64 {
	personYears := l.personYears[age]
	if personYears == 0 {
		return 0
	}
	shape := l.cases[age] + 0.5*personYears/l.totalPersonYears
	return distuv.Gamma{Alpha: shape, Beta: personYears, Src: rng}.Rand()
}
