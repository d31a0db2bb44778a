package lexis

import (
	"math"
	"math/rand/v2"
	"sync"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/fastmath"
	"oncocast/compute/internal/variate"
	"oncocast/internal/series"
)

// calibration turns the posterior's spread into that of real forecast errors, which have heavier tails.
type calibration struct {
	// Growth is the share that is kept of the variance that the lead adds.
	Growth float64
	// Walk is the yearly step of a further random walk, at 500 cases a year under the calm prior.
	// The rough prior multiplies its variance by Rough, and the relative size by its power -SizePower.
	Walk, Rough, SizePower float64
	// Trend is the share of the projected change by which the projection may be off.
	Trend float64
	// Degrees of freedom are those of Student's t.
	Degrees float64
}

// calibrated comes from TestTune, on all three panels.
var calibrated = calibration{Growth: 0.102, Walk: 0.0264, Rough: 1.5, SizePower: 0.389, Trend: 0.334, Degrees: 5.84}

// scale is that of the t distribution of the error in the log of the total.
func (c calibration) scale(s spread, yearlyCases, roughWeight float64) float64 {
	walk := c.Walk * c.Walk * s.lead * math.Pow(c.Rough, roughWeight) / math.Pow(relativeSize(yearlyCases), c.SizePower)
	return math.Sqrt(s.now + c.Growth*max(0, s.total-s.now) + walk + math.Pow(c.Trend*s.change, 2))
}

// drawer draws the total's error first, and then how the total is shared among the ages.
// A draw moves all periods the same way, since limits are found for one period at a time.
func (f *posterior) drawer(expected series.Grid, c calibration) func(*rand.Rand, series.Grid) {
	// neighbours is the correlation of the departures of adjacent groups.
	const neighbours = 0.6
	scales := sync.OnceValues(func() (total []float64, byGroup series.Grid) {
		for _, s := range f.spreads(expected) {
			for g, variance := range s.byGroup {
				s.byGroup[g] = math.Sqrt(variance)
			}
			total, byGroup = append(total, c.scale(s, f.yearlyCases, f.fits[1].weight)), append(byGroup, s.byGroup)
		}
		return total, byGroup
	})
	precision := variate.NewGamma(c.Degrees/2, c.Degrees/2)
	departures, factors := make([]float64, len(f.ages)), make([]float64, len(f.ages))
	return func(rng *rand.Rand, means series.Grid) {
		total, byGroup := scales()
		stream := variate.From(rng)
		common := stream.Normal() / math.Sqrt(precision.Draw(&stream))
		stream.Normals(departures)
		for g := 1; g < len(departures); g++ {
			departures[g] = neighbours*departures[g-1] + math.Sqrt(1-neighbours*neighbours)*departures[g]
		}
		for t, row := range means {
			for g, departure := range departures {
				factors[g] = fastmath.Exp(departure * byGroup[t][g])
			}
			for a, g := range f.group {
				row[a] = expected[t][a] * factors[g]
			}
			if sum := floats.Sum(row); sum > 0 {
				floats.Scale(fastmath.Exp(common*total[t])*floats.Sum(expected[t])/sum, row)
			}
		}
	}
}
