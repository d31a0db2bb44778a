package chart

import (
	"math"
	"slices"
)

// Colour is Accent, or one of the theme's colours for series, from 1 to Colours.
type Colour int

// Accent is the report's own colour, and Colours the number of the others.
const (
	Accent  Colour = 0
	Colours Colour = 7
)

// Order gives each option a lasting place on the ramp. Most of the ramp goes to the stretch that is shown at first.
func (p *Picker) Order() {
	const stretch = 8
	isShown := func(o Option) bool { return slices.Contains(p.Shown, o.Value) }
	along := make([]float64, len(p.Options))
	for i := 1; i < len(along); i++ {
		along[i] = along[i-1] + 1
		if slices.ContainsFunc(p.Options[:i], isShown) && slices.ContainsFunc(p.Options[i:], isShown) {
			along[i] = along[i-1] + stretch
		}
	}
	for i := range p.Options {
		p.Options[i].Shade = int(math.Round(100 * along[i] / max(1, along[len(along)-1])))
	}
	p.Ordered = true
}
