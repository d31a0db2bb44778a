package pandemic

// Standard deviations of the log rate in ordinary years: of the slope, of its yearly change, of the level's, and of a year by itself.
const firstSlope, slopeStep, levelStep, yearNoise = 0.02, 0.003, 0.01, 0.01

// trend is the Kalman filter of a local linear trend.
type trend struct {
	year                                     int
	level, slope                             float64
	levelVariance, covariance, slopeVariance float64
	// surprise sums the squared standardised innovations of so many steps.
	surprise, steps float64
}

func newTrend(year int, value, noise float64) *trend {
	return &trend{year: year, level: value, levelVariance: noise, slopeVariance: firstSlope * firstSlope}
}

func (t *trend) advanceTo(year int) {
	for ; t.year < year; t.year++ {
		t.level += t.slope
		t.levelVariance += 2*t.covariance + t.slopeVariance + levelStep*levelStep
		t.covariance += t.slopeVariance
		t.slopeVariance += slopeStep * slopeStep
	}
}

func (t *trend) observe(year int, value, noise float64) {
	t.advanceTo(year)
	innovation, variance := value-t.level, t.levelVariance+noise
	levelGain, slopeGain := t.levelVariance/variance, t.covariance/variance
	t.level += levelGain * innovation
	t.slope += slopeGain * innovation
	t.slopeVariance -= slopeGain * t.covariance
	t.covariance *= 1 - levelGain
	t.levelVariance *= 1 - levelGain
	t.surprise += innovation * innovation / variance
	t.steps++
}

// dispersion is how much rougher the series has been than the filter assumes.
func (t *trend) dispersion() float64 {
	const priorSteps = 3
	return max(1, (t.surprise+priorSteps)/(t.steps+priorSteps))
}
