package theme

import (
	"fmt"
	"math"
)

// colour has sRGB channels from 0 to 255.
type colour [3]float64

// The surfaces of styles/base.css on which text is hardest to read.
var (
	lightSurface = colour{0xe9, 0xee, 0xf3}
	darkSurface  = colour{0x26, 0x30, 0x3c}
)

// accentStyle sets the accent, darkened or lightened as far as text in it needs.
func accentStyle(accent string) string {
	c, ok := parseColour(accent)
	if !ok {
		return ""
	}
	return fmt.Sprintf(":root { --brand: %v; --accent: light-dark(%v, %v); }\n", c, c.legibleOn(lightSurface, 0), c.legibleOn(darkSurface, 255))
}

// AccentOnPaper is the accent as text and lines have it in print. The accent may be empty.
func AccentOnPaper(accent string) string {
	c, ok := parseColour(accent)
	if !ok {
		return "#0b5c9e"
	}
	return c.legibleOn(lightSurface, 0).String()
}

func parseColour(hex string) (colour, bool) {
	var r, g, b uint8
	_, err := fmt.Sscanf(hex, "#%02x%02x%02x", &r, &g, &b)
	return colour{float64(r), float64(g), float64(b)}, err == nil
}

// legibleOn moves the colour towards a grey level until it has the contrast of WCAG 2, level AA.
func (c colour) legibleOn(surface colour, towards float64) colour {
	const leastContrast = 4.5
	mixed := c
	for share := 0.02; contrast(mixed, surface) < leastContrast && share <= 1; share += 0.02 {
		for i, channel := range c {
			mixed[i] = math.Round(channel + share*(towards-channel))
		}
	}
	return mixed
}

func contrast(a, b colour) float64 {
	first, second := a.luminance()+0.05, b.luminance()+0.05
	return max(first/second, second/first)
}

func (c colour) luminance() float64 {
	linear := func(channel float64) float64 {
		channel /= 255
		if channel <= 0.04045 {
			return channel / 12.92
		}
		return math.Pow((channel+0.055)/1.055, 2.4)
	}
	return 0.2126*linear(c[0]) + 0.7152*linear(c[1]) + 0.0722*linear(c[2])
}

func (c colour) String() string { return fmt.Sprintf("#%02x%02x%02x", int(c[0]), int(c[1]), int(c[2])) }
