package drawing

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"
)

const defaultAccent = "#0b5c9e"

// These are the light colours of templates/styles/base.css.
var (
	paper    = parseColour("#ffffff")
	ink      = parseColour("#17212c")
	muted    = parseColour("#505d6b")
	neutral  = parseColour("#939fac")
	rule     = parseColour("#dfe4ea")
	future   = parseColour("#f3f5f7")
	leftOut  = parseColour("#e0e4e9")
	withheld = parseColour("#c3c7cc")

	seriesColours = parseColours("#0072b2 #c85200 #00865f #b4558c #a87400 #3d2f91 #4a4f55")
	orderedRamp   = parseColours("#c98600 #cf5240 #a62e7c #5f2a9e #10246b")
	shades        = slices.Concat(seriesColours[6:], orderedRamp, ramp{seriesColours[0], seriesColours[2]})
	heatRamp      = parseColours("#f7fbe0 #a9dcb6 #41b0c2 #2263aa #0b1f5c")
	signedRamp    = parseColours("#1a5fa6 #92c0de #f7f7f7 #f8b878 #b04a00")
)

// ramp is colours to blend between.
type ramp []color.NRGBA

func parseColour(hex string) color.NRGBA {
	value, _ := strconv.ParseUint(strings.TrimPrefix(hex, "#"), 16, 32) // site.yaml's accent has been checked
	return color.NRGBA{R: uint8(value >> 16), G: uint8(value >> 8), B: uint8(value), A: math.MaxUint8}
}

func parseColours(list string) (colours ramp) {
	for hex := range strings.FieldsSeq(list) {
		colours = append(colours, parseColour(hex))
	}
	return colours
}

// at is the colour for one of several steps along the ramp.
func (r ramp) at(step, steps int) color.NRGBA {
	if steps < 2 {
		return r[len(r)/2]
	}
	along := float64(step*(len(r)-1)) / float64(steps-1)
	stop := min(int(along), len(r)-2)
	return mix(r[stop], r[stop+1], along-float64(stop))
}

func mix(from, to color.NRGBA, share float64) color.NRGBA {
	channel := func(a, b uint8) uint8 { return uint8(math.Round(float64(a) + share*(float64(b)-float64(a)))) }
	return color.NRGBA{R: channel(from.R, to.R), G: channel(from.G, to.G), B: channel(from.B, to.B), A: math.MaxUint8}
}

// bandStrength is the opacity of an interval. The 80% one lies on the 95% one.
const bandStrength = 0.2

func translucent(c color.NRGBA) color.NRGBA {
	c.A = bandStrength * math.MaxUint8
	return c
}
