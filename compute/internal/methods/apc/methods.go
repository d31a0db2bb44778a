package apc

import (
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/glm"
)

// Nordpred is the R package's form of Møller's method B5.
var Nordpred = forecast.Method{
	ID:    "nordpred",
	Needs: needs,
	New: func() forecast.Model {
		return &nordpred{settings{
			Trend:       Trend{Link: glm.Power5, Cuts: []float64{0, 0.25, 0.5, 0.75, 0.75}},
			terms:       Full,
			firstFitted: automatic, firstProjected: automatic,
			recent: recentIfCurved, curvatureLink: glm.Log{},
		}}
	},
}

type nordpred struct{ settings }

func (n *nordpred) Options() []forecast.Option {
	return append(n.settings.Options(),
		forecast.Single("link", &n.Link, forecast.OneOf[glm.Link](glm.Power5, glm.Log{})),
		forecast.Single("recent_trend", &n.recent, forecast.OneOf(recentIfCurved, recentAlways, recentNever)))
}

// Møller's methods A0 to B5, each as its difference from B0.
var (
	Log         = moller("apc-log", func(s *settings) { s.Link = glm.Log{} })                                           // A0
	PlugIn      = moller("apc-plugin", func(s *settings) { s.Link, s.PlugIn = glm.Log{}, true })                        // A1
	Power5      = moller("power5", func(*settings) {})                                                                  // B0
	FullDrift   = moller("power5-full-drift", func(s *settings) { s.Cuts = []float64{0} })                              // B1
	AgeDrift    = moller("power5-age-drift", func(s *settings) { s.terms = Drift })                                     // B2
	Power2      = moller("power2", func(s *settings) { s.Link = glm.Sqrt })                                             // B3
	Weighted    = moller("power5-weighted", func(s *settings) { s.weighted = true })                                    // B4
	RecentSlope = moller("power5-recent", func(s *settings) { s.recent, s.curvatureLink = recentIfCurved, glm.Power5 }) // B5
)

func moller(id string, vary func(*settings)) forecast.Method {
	return forecast.Method{
		ID: id, Needs: needs,
		New: func() forecast.Model {
			s := &settings{
				Trend:       Trend{Link: glm.Power5, Cuts: []float64{0, 0, 0.5, 0.5}, FromLastCohort: true},
				terms:       Full,
				firstFitted: automatic, firstProjected: automatic,
				recent: recentNever,
			}
			vary(s)
			return s
		},
	}
}
