package chart

import "slices"

// Colour is Accent, or one of the theme's colours for series, from 1 to Colours.
type Colour int

// Accent is the report's own colour, and Colours the number of the others.
const (
	Accent  Colour = 0
	Colours Colour = 7
)

// Shades are places along eight colours, 100 apart: a grey, the five of the theme's ramp, a blue and a green.
const (
	rampStart, rampEnd = 100, 500
	// LastShade is the end of the scale.
	LastShade = 700
)

// Order gives each option a lasting shade. The stretch that is shown at first takes the ramp, and the rest the colours beyond it.
func (p *Picker) Order() {
	p.Ordered = true
	first, last := len(p.Options), 0
	for i, option := range p.Options {
		if slices.Contains(p.Shown, option.Value) {
			first, last = min(first, i), i
		}
	}
	for i := range p.Options {
		switch option := &p.Options[i]; {
		case i < first:
			option.Shade = rampStart * i / first
		case i <= last:
			option.Shade = rampStart + (rampEnd-rampStart)*(i-first)/max(1, last-first)
		default:
			option.Shade = rampEnd + (LastShade-rampEnd)*(i-last)/(len(p.Options)-1-last)
		}
	}
}
