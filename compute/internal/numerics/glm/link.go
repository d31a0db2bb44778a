package glm

import (
	"encoding/gob"
	"math"
	"strconv"

	"oncocast/compute/internal/numerics/fastmath"
)

// Link ties a rate to the linear predictor eta.
type Link interface {
	String() string
	// Predictor is the link function.
	Predictor(rate float64) float64
	// Rate is its inverse.
	Rate(eta float64) float64
	// Slopes are the first and second derivatives of Rate, given rate = Rate(eta).
	// They are proportional to rate, so passing a mean gives those of the mean.
	Slopes(eta, rate float64) (first, second float64)
	// Bounded reports whether eta must be positive.
	Bounded() bool
}

func init() {
	gob.Register(Log{})
	gob.Register(Identity)
}

// Log is the canonical link.
type Log struct{}

func (Log) String() string { return "log" }

// Predictor implements Link.
func (Log) Predictor(rate float64) float64 { return math.Log(rate) }

// Rate implements Link.
func (Log) Rate(eta float64) float64 { return fastmath.Exp(eta) }

// Slopes implements Link.
func (Log) Slopes(_, rate float64) (first, second float64) { return rate, rate }

// Bounded implements Link.
func (Log) Bounded() bool { return false }

// Power is the link under which the rate is eta to a whole power.
type Power int

// The powers that have names.
const (
	Identity Power = 1
	Sqrt     Power = 2
	Power5   Power = 5
)

func (k Power) String() string {
	switch k {
	case Identity:
		return "identity"
	case Sqrt:
		return "sqrt"
	default:
		return "power" + strconv.Itoa(int(k))
	}
}

// Predictor implements Link.
func (k Power) Predictor(rate float64) float64 {
	if k <= Sqrt {
		return math.Pow(rate, 1/float64(k)) // which is quick for these
	}
	return fastmath.Exp(math.Log(rate) / float64(k))
}

// Rate implements Link. A trend that is extrapolated below zero stays at zero;
// an even power would otherwise turn it upwards again.
func (k Power) Rate(eta float64) float64 {
	if eta <= 0 {
		return 0
	}
	if k == Power5 { // the usual one, spared the loop
		return eta * eta * eta * eta * eta
	}
	rate := eta
	for range k - 1 {
		rate *= eta
	}
	return rate
}

// Slopes implements Link.
func (k Power) Slopes(eta, rate float64) (first, second float64) {
	first = float64(k) * rate / eta
	return first, float64(k-1) * first / eta
}

// Bounded implements Link.
func (Power) Bounded() bool { return true }
