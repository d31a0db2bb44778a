package score

import (
	"oncocast/compute/internal/stages/project"
	"oncocast/internal/series"
)

// Marks are the scores of one period's forecast distributions against what was observed.
type Marks struct {
	Cases, Crude, Standardised Mark
	Ages                       []AgeMark
}

// Mark is the continuous ranked probability score of an outcome y, with P(Y < y) and P(Y ≤ y).
type Mark struct{ CRPS, Below, UpTo float64 }

// AgeMark is a forecast for one age group, with its standard deviation and whether its 95% interval held the outcome.
type AgeMark struct {
	Predicted, SD float32
	Covered95     bool
}

// Against scores a forecast.
func Against(o project.Outlook, outcome project.Outcome) Marks {
	m := Marks{Cases: mark(o.Cases, outcome.Cases), Ages: make([]AgeMark, len(o.ByAge))}
	m.Crude = Mark{m.Cases.CRPS * o.CrudePerCase, m.Cases.Below, m.Cases.UpTo}
	if o.Standardised.Distribution != nil {
		m.Standardised = mark(o.Standardised, outcome.Standardised)
	}
	for g, p := range o.ByAge {
		m.Ages[g] = AgeMark{float32(p.Value * o.AgeUnit), float32(p.Deviation() * o.AgeUnit), p.Covers95(outcome.ByAge[g])}
	}
	return m
}

// mark keeps seven digits, which is more than simulation gives and shortens what is stored.
func mark(d project.Distribution, y float64) Mark {
	if series.IsMissing(y) {
		return Mark{y, y, y}
	}
	below, upTo := d.Chances(y)
	return Mark{float64(float32(d.CRPS(y))), float64(float32(below)), float64(float32(upTo))}
}
