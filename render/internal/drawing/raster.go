package drawing

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"sync"

	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

// rasterCanvas draws horizontal text from cached glyphs. vgimg
// outlines and resamples every letter anew, which is half the work of a chart.
type rasterCanvas struct {
	*vgimg.Canvas
	picture *image.RGBA
	colour  color.Color
	// pushed counts the states that are saved. Within one, the canvas may have been moved or turned.
	pushed int
}

func (c *rasterCanvas) Push() {
	c.pushed++
	c.Canvas.Push()
}

func (c *rasterCanvas) Pop() {
	c.pushed--
	c.Canvas.Pop()
}

func (c *rasterCanvas) SetColor(colour color.Color) {
	c.colour = colour
	c.Canvas.SetColor(colour)
}

// glyphShifts is the number of places within a dot at which a glyph may start.
const glyphShifts = 4

type glyphKey struct {
	font   font.Font
	dpi    float64
	letter rune
	shift  int
}

// glyph has its mask placed about an origin of zero. Advance is in dots.
type glyph struct {
	mask    *image.Alpha
	advance float64
}

// glyphs has a glyph for each glyphKey.
var glyphs sync.Map

func glyphOf(face font.Face, key glyphKey) glyph {
	if known, found := glyphs.Load(key); found {
		return known.(glyph)
	}
	outlines := face.FontFace(key.dpi)
	bounds, mask, from, advance, _ := outlines.Glyph(fixed.Point26_6{X: fixed.I(key.shift) / glyphShifts}, key.letter)
	g := glyph{image.NewAlpha(bounds), float64(advance) / 64}
	if mask != nil {
		draw.Draw(g.mask, bounds, mask, from, draw.Src)
	}
	glyphs.Store(key, g)
	return g
}

func (c *rasterCanvas) FillString(face font.Face, at vg.Point, text string) {
	if c.pushed > 0 {
		c.Canvas.FillString(face, at, text)
		return
	}
	dpi, ink, kerning := c.DPI(), image.NewUniform(c.colour), face.FontFace(c.DPI())
	x, y := at.X.Dots(dpi), c.picture.Rect.Dy()-int(math.Round(at.Y.Dots(dpi)))
	var before rune
	for i, letter := range text {
		if i > 0 {
			x += float64(kerning.Kern(before, letter)) / 64
		}
		place := math.Round(x * glyphShifts)
		dot := math.Floor(place / glyphShifts)
		g := glyphOf(face, glyphKey{face.Font, dpi, letter, int(place - dot*glyphShifts)})
		draw.DrawMask(c.picture, g.mask.Rect.Add(image.Pt(int(dot), y)), ink, image.Point{}, g.mask, g.mask.Rect.Min, draw.Over)
		x, before = x+g.advance, letter
	}
}
