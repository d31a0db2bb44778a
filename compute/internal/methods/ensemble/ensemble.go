// Package ensemble declares the headline of a report. See docs/methods/lexis.md.
package ensemble

import (
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/lexis"
)

// Method fits the Lexis surface with its default options. The project stage combines those fits over a sum's parts and a region's group.
var Method = forecast.Method{
	ID:     "ensemble",
	Needs:  lexis.Method.Needs,
	Traits: forecast.Traits{AddsUp: true, Calibrated: true},
	New:    func() forecast.Model { return withoutOptions{lexis.Method.New()} },
}

// withoutOptions fits every part of a sum alike.
type withoutOptions struct{ forecast.Model }

func (withoutOptions) Options() []forecast.Option { return nil }
