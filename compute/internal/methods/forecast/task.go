package forecast

import (
	"hash/fnv"
	"math/rand/v2"

	"oncocast/compute/internal/numerics/rates"
	"oncocast/internal/pandemic"
	"oncocast/internal/series"
)

// Task is all that a fit may know. It is for use by one goroutine.
type Task struct {
	// History ends at the origin or before, and lacks the excluded periods.
	History series.Table
	Seed    Seed
	// Measure and Standard are for methods whose choices depend on them.
	Measure  series.Measure
	Standard rates.Standard
	// RatesOnly says that counts and population are stand-ins: every cell has
	// 100,000 people. No Poisson noise is added, so draws must hold all variation.
	RatesOnly bool
	// Interventions are years from which the level of the rates may have shifted.
	Interventions []int
	// Pandemic is for methods that allow for a dip in 2020 and a rebound in 2021.
	Pandemic pandemic.Evidence
	// Origins may be nil.
	Origins *OriginsMemo

	Memo
}

// Future is what a fitted model is asked to project. It is for use by one goroutine.
type Future struct {
	// Table has the periods and their population, in the ages of the history. It has no cases.
	series.Table
	// Seed is that of the task.
	Seed Seed
	// Shocks are the causes of error that this series shares with others. The first also sets the size of its errors.
	Shocks []Shock

	Memo
}

// Shock is a cause of error. Path k of every series that has it takes the same values from its seed.
type Shock struct {
	Seed Seed
	// Share is of the variance of the error. The shares of a series sum to less than one.
	Share float64
}

// Seed stands for a family of random streams.
type Seed uint64

// Random returns a stream that depends only on the seed and the label, so that
// no method's draws depend on which others ran.
func (s Seed) Random(label string) *rand.Rand {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(label))
	// Mix once, because PCG streams from neighbouring seeds start alike.
	mixer := rand.NewPCG(uint64(s)*0x9e3779b97f4a7c15, hash.Sum64())
	return rand.New(rand.NewPCG(mixer.Uint64(), mixer.Uint64()))
}

// Memo keeps the work that the variants of a model have in common.
type Memo struct{ done map[string]any }

// Shared does work once for a task or a future. The key must name everything
// else that the work depends on, and the result must not be changed.
func Shared[T any](m *Memo, key string, work func() (T, error)) (T, error) {
	if value, done := m.done[key].(T); done {
		return value, nil
	}
	value, err := work()
	if err == nil {
		if m.done == nil {
			m.done = map[string]any{}
		}
		m.done[key] = value
	}
	return value, err
}
