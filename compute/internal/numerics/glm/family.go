package glm

import (
	"math"
)

// family is the negative binomial with variance mu + mu²/theta. A theta of zero stands for Poisson.
type family struct{ theta float64 }

func (f family) variance(mu float64) float64 {
	if f.theta == 0 {
		return mu
	}
	return mu + mu*mu/f.theta
}

// halfDeviance is the log-likelihood of y at its own mean less that at mu.
func (f family) halfDeviance(y, mu float64) float64 {
	own := 0.0
	if y > 0 {
		own = y * math.Log(y/mu)
	}
	if f.theta == 0 {
		return own - (y - mu)
	}
	return own - (y+f.theta)*math.Log1p((y-mu)/(mu+f.theta))
}

// lossChange is the log-likelihood of y at one mean less that at the next.
func (f family) lossChange(y, mu, next float64) float64 {
	own := y * math.Log(next/mu)
	if f.theta == 0 {
		return next - mu - own
	}
	return (y+f.theta)*math.Log1p((next-mu)/(mu+f.theta)) - own
}

// curvature is minus the second derivative of the log-likelihood in mu.
func (f family) curvature(y, mu float64) float64 {
	poisson := y / (mu * mu)
	if f.theta == 0 {
		return poisson
	}
	return poisson - (y+f.theta)/((mu+f.theta)*(mu+f.theta))
}

// logLikelihood uses the gamma function for factorials, so counts may be fractional.
func (f family) logLikelihood(y, mu float64) float64 {
	value := -logGamma(y + 1)
	if y > 0 {
		value += y * math.Log(mu)
	}
	if f.theta == 0 {
		return value - mu
	}
	return value + logGamma(y+f.theta) - logGamma(f.theta) - y*math.Log(mu+f.theta) - f.theta*math.Log1p(mu/f.theta)
}

func logGamma(x float64) float64 {
	value, _ := math.Lgamma(x)
	return value
}
