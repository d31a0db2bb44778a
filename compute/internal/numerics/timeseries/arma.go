package timeseries

import "math"

const maxOrder = 5

// order is the shape of an ARMA model. Its constant is the mean of the differenced series.
type order struct {
	p, q     int
	constant bool
}

func (o order) coefficients() int {
	if o.constant {
		return o.p + o.q + 1
	}
	return o.p + o.q
}

// arma is w[t] = Σ ar[i]·w[t−1−i] + Σ ma[i]·e[t−i], with ma[0] = 1.
type arma struct {
	order
	ar, ma vector
	// partial are the partial autocorrelations of the autoregressive part.
	partial vector
}

// at maps any p + q numbers to a stationary, invertible model through partial autocorrelations
// (Jones 1980). Those of the moving average can reach ±1, where the likelihood often peaks.
func (o order) at(u *coordinates) arma {
	var partials coordinates
	for k := range o.p + o.q {
		partials[k] = o.partial(k, u[k])
	}
	m := arma{order: o}
	m.setPartials(&partials)
	return m
}

// partial maps coordinate k.
func (o order) partial(k int, u float64) float64 {
	const nearlyOne = 1 - 1e-7
	if k < o.p {
		return nearlyOne * math.Tanh(u)
	}
	return math.Sin(u)
}

// setPartials takes those of the autoregression, and then those of the moving average.
func (m *arma) setPartials(partials *coordinates) {
	for k, partial := range partials[:m.p] {
		m.partial[k] = partial
		m.ar.extend(k, partial)
	}
	var negated vector
	for k := range m.q {
		negated.extend(k, partials[m.p+k])
	}
	m.ma[0] = 1
	for k := range m.q {
		m.ma[k+1] = -negated[k]
	}
}

// extend is the Durbin-Levinson step from k autoregressive coefficients to k + 1.
func (v *vector) extend(k int, partial float64) {
	for i, j := 0, k-1; i <= j; i, j = i+1, j-1 {
		v[i], v[j] = v[i]-partial*v[j], v[j]-partial*v[i]
	}
	v[k] = partial
}

// rootsBeyond reports whether all roots of 1 − Σ v[i]·z^(i+1) have more than the given
// modulus. It rescales z and undoes extend: every partial autocorrelation must be within ±1.
func (v vector) rootsBeyond(modulus float64) bool {
	for i := range v {
		v[i] *= math.Pow(modulus, float64(i+1))
	}
	for k := len(v) - 1; k >= 0; k-- {
		partial := v[k]
		if !(math.Abs(partial) < 1) {
			return false
		}
		scale := 1 / (1 - partial*partial)
		for i, j := 0, k-1; i <= j; i, j = i+1, j-1 {
			v[i], v[j] = scale*(v[i]+partial*v[j]), scale*(v[j]+partial*v[i])
		}
	}
	return true
}

// autocovariances are for lags 0 to max(p, q), with innovations of variance one.
func (m *arma) autocovariances() vector {
	lags := max(m.p, m.q)
	var ofAR [2*maxOrder + 1]float64
	ofAR[0] = 1
	for _, partial := range m.partial[:m.p] {
		ofAR[0] /= 1 - partial*partial
	}
	var ar vector
	for k := range lags + m.q {
		if k < m.p {
			ar.extend(k, m.partial[k])
		}
		for i := range min(k+1, m.p) {
			ofAR[k+1] += ar[i] * ofAR[k-i]
		}
	}
	var gamma vector
	for shift := range m.q + 1 {
		ofMA := 0.0
		for i := range m.q + 1 - shift {
			ofMA += m.ma[i] * m.ma[i+shift]
		}
		if shift == 0 {
			ofMA /= 2
		}
		for lag := range lags + 1 {
			gamma[lag] += ofMA * (ofAR[lag+shift] + ofAR[max(lag-shift, shift-lag)])
		}
	}
	return gamma
}

// stateWith is the covariance of a state of process with a past value, given that value's
// covariances with the values that the state leads to: those, filtered by the autoregression.
func (m *arma) stateWith(gamma []float64) vector {
	var with vector
	for i, g := range gamma {
		with[i] = g
		for j := range i {
			with[i] -= m.ar[j] * gamma[i-1-j]
		}
	}
	return with
}

// stateCovariance is the stationary covariance of the state of process. Each term
// of P = TPT′ + ma·ma′ needs only the first row and the term diagonally below it.
func (m *arma) stateCovariance() matrix {
	size, gamma := max(m.p, m.q+1), m.autocovariances()
	top := m.stateWith(gamma[:size])
	var cov matrix
	for i := size - 1; i >= 0; i-- {
		for j := i; j < size; j++ {
			cov[i][j] = m.ar[i]*(m.ar[j]*top[0]+top[j+1]) + m.ar[j]*top[i+1] + cov[i+1][j+1] + m.ma[i]*m.ma[j]
			cov[j][i] = cov[i][j]
		}
	}
	return cov
}
