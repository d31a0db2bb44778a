package timeseries

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/internal/testenv"
)

type peerForecast struct{ Mean, Upper80, Lower95 []float64 }

type peerETS struct {
	Model        string
	Parameters   struct{ Alpha, Beta, Phi, L, B float64 }
	Loglik, AICc float64
	SSE          float64
	Fitted       []float64
	Forecast     peerForecast
}

type peerARIMA struct {
	Order        [3]int
	Constant     bool
	Coefficients map[string]float64
	Loglik, AICc float64
	Forecast     peerForecast
	Failed       string
	SmallestRoot *float64 `json:"smallest_root_modulus"`
}

func (a peerARIMA) order() order { return order{a.Order[0], a.Order[2], a.Constant} }

type peerSeries struct {
	KPSS struct {
		D     int `json:"chosen_d"`
		Tests []struct{ Statistic float64 }
	}
	AutoARIMA  peerARIMA            `json:"auto_arima"`
	Fixed      map[string]peerARIMA `json:"arima_fixed"`
	Values     []float64
	Damped     peerETS                         `json:"ets_damped"`
	BestDamped struct{ Loglik float64 }        `json:"ets_damped_best_found"`
	AutoETS    peerETS                         `json:"ets_auto"`
	Candidates []peerETS                       `json:"ets_candidates"`
	RandomWalk struct{ Forecast peerForecast } `json:"random_walk_drift"`
}

var (
	z80, z95 = distuv.UnitNormal.Quantile(0.9), distuv.UnitNormal.Quantile(0.975)
	exact    = testenv.Tolerance{Relative: 1e-6}
	trends   = map[string]trend{"ETS(A,N,N)": noTrend, "ETS(A,A,N)": linearTrend, "ETS(A,Ad,N)": dampedTrend}
)

func eachPeer(t *testing.T, check func(*testing.T, peerSeries, sample)) {
	file := testenv.ReadJSON[struct{ Series map[string]peerSeries }](t, testenv.Shared(t, "reference/timeseries.json"))
	if len(file.Series) != 9 {
		t.Fatalf("%d reference series, want 9", len(file.Series))
	}
	for name, peer := range file.Series {
		t.Run(name, func(t *testing.T) { check(t, peer, must(newSample(peer.Values))) })
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// check allows the given share of the 80% half-width, or else one part in a million.
func (want peerForecast) check(t *testing.T, model Model, share float64) {
	t.Helper()
	mean, variance := model.Forecast(len(want.Mean))
	for h := range mean {
		tol := testenv.Tolerance{Relative: 1e-6, Absolute: share * (want.Upper80[h] - want.Mean[h])}
		tol.Check(t, model.Name().String()+" mean", mean[h], want.Mean[h])
		if share < 0.1 {
			tol.Check(t, model.Name().String()+" upper 80%", mean[h]+z80*math.Sqrt(variance[h]), want.Upper80[h])
			tol.Check(t, model.Name().String()+" lower 95%", mean[h]-z95*math.Sqrt(variance[h]), want.Lower95[h])
		}
	}
}

func TestRandomWalkMatchesR(t *testing.T) {
	eachPeer(t, func(t *testing.T, peer peerSeries, _ sample) {
		peer.RandomWalk.Forecast.check(t, must(RandomWalk(peer.Values)), 0)
	})
}

func TestETSWithStoredParametersMatchesR(t *testing.T) {
	eachPeer(t, func(t *testing.T, peer peerSeries, s sample) {
		for _, want := range []peerETS{peer.Damped, peer.AutoETS} {
			p := want.Parameters
			fit := etsFit{trends[want.Model], smoothing{p.Alpha, p.Beta, p.Phi}, p.L - peer.Values[0], p.B, want.SSE, want.SSE}
			if fit.kind == linearTrend {
				fit.phi = 1
			}
			model := fit.process(s)
			exact.CheckAll(t, "fitted", model.OneStep(), want.Fitted)
			exact.Check(t, "AICc", fit.aicc(s.known), want.AICc)
			want.Forecast.check(t, model, 0)
		}
	})
}

func TestFittedETSMatchesR(t *testing.T) {
	eachPeer(t, func(t *testing.T, peer peerSeries, s sample) {
		smoother := newSmoother(s)
		for _, want := range append(peer.Candidates, peerETS{Model: peer.Damped.Model, Loglik: peer.BestDamped.Loglik}) {
			if got := smoother.newSearch(trends[want.Model]).refine().fit().logLikelihood(s.known); got < want.Loglik-0.01 {
				t.Errorf("%s: log-likelihood %v, want at least %v", want.Model, got, want.Loglik)
			}
		}
		peer.Damped.Forecast.check(t, smoother.newSearch(dampedTrend).refine().fit().process(s), 0.35)
		chosen := smoother.choose()
		if chosen.kind.String() == peer.AutoETS.Model {
			peer.AutoETS.Forecast.check(t, must(AutoETS(peer.Values)), 0.35)
			return
		}
		t.Logf("chose %v with AICc %.2f; R has %s with %.2f", chosen.kind, chosen.aicc(s.known), peer.AutoETS.Model, peer.AutoETS.AICc)
		if chosen.aicc(s.known) > peer.AutoETS.AICc+2 {
			t.Error("the AICc is more than 2 higher")
		}
	})
}

func TestKPSSMatchesR(t *testing.T) {
	eachPeer(t, func(t *testing.T, peer peerSeries, s sample) {
		y := peer.Values
		for _, want := range peer.KPSS.Tests {
			exact.Check(t, "statistic", kpss(y, 0), want.Statistic)
			y = difference(y)
		}
		if d := differencesNeeded(s); d != peer.KPSS.D {
			t.Errorf("%d differences, want %d", d, peer.KPSS.D)
		}
	})
}

func (a peerARIMA) check(t *testing.T, fit armaFit, model Model) {
	t.Helper()
	tol := testenv.Tolerance{Absolute: 0.002}
	tol.Check(t, model.Name().String()+" log-likelihood", fit.logLikelihood, a.Loglik)
	got := map[string]float64{"drift": fit.mean, "intercept": fit.mean}
	for i := range maxOrder {
		got[fmt.Sprint("ar", i+1)], got[fmt.Sprint("ma", i+1)] = fit.ar[i], fit.ma[i+1]
	}
	for name, want := range a.Coefficients {
		tol.Check(t, model.Name().String()+" "+name, got[name], want)
	}
	a.Forecast.check(t, model, 0.003)
}

func TestFixedARIMAMatchesR(t *testing.T) {
	eachPeer(t, func(t *testing.T, peer peerSeries, s sample) {
		for name, want := range peer.Fixed {
			if want.Failed != "" {
				continue
			}
			w := newDifferenced(s, want.Order[1])
			fit := w.fit(want.order())
			if want.SmallestRoot == nil || *want.SmallestRoot >= smallestRoot {
				want.check(t, fit, w.process(fit, false))
			} else if fit.logLikelihood < want.Loglik-0.01 {
				t.Errorf("%s: log-likelihood %v, want at least %v", name, fit.logLikelihood, want.Loglik)
			}
		}
	})
}

func TestAutoARIMAMatchesR(t *testing.T) {
	eachPeer(t, func(t *testing.T, peer peerSeries, s sample) {
		want, w := peer.AutoARIMA, newDifferenced(s, peer.KPSS.D)
		fit, model := w.search(false), must(AutoARIMA(peer.Values))
		if fit.order == want.order() {
			want.check(t, fit, model)
			return
		}
		t.Logf("chose %v with AICc %.2f; R has %v with %.2f", model.Name(), fit.aicc, want.Order, want.AICc)
		if fit.aicc > want.AICc+2 {
			t.Error("the AICc is more than 2 higher")
		}
	})
}
