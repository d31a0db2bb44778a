package drawing

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
)

type shape int

const (
	lineShape shape = iota
	dotShape
	ringShape
	areaShape
	zeroShape
)

// key is an entry of the legend.
type key struct {
	label string
	shape shape
	stroke
}

const (
	sampleWidth vg.Length = 16
	keySpacing  vg.Length = 12
)

// withKey adds a key, unless it has no label or one that is there.
func withKey(keys []key, k key) []key {
	if k.label == "" || slices.ContainsFunc(keys, func(other key) bool { return other.label == k.label }) {
		return keys
	}
	return append(keys, k)
}

func (k key) room() vg.Length { return sampleWidth + gap + normal.width(k.label) + keySpacing }

func legendRows(keys []key) (rows [][]key) {
	const room = width - 2*margin
	var used vg.Length
	for _, k := range keys {
		k.label = normal.cut(k.label, room-sampleWidth-gap)
		if len(rows) == 0 || used+k.room()-keySpacing > room {
			rows = append(rows, nil)
			used = 0
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], k)
		used += k.room()
	}
	return rows
}

// legend draws rows downwards from top, and returns where they end.
func (p pen) legend(rows [][]key, top vg.Length) vg.Length {
	for _, row := range rows {
		at := pt(margin, top-normal.lines(1)/2)
		for _, k := range row {
			p.sample(k, at)
			p.text(normal, ink, k.label, pt(at.X+sampleWidth+gap, at.Y), fromLeft)
			at.X += k.room()
		}
		top -= normal.lines(1)
	}
	return top
}

func (p pen) sample(k key, left vg.Point) {
	middle := pt(left.X+sampleWidth/2, left.Y)
	switch k.shape {
	case lineShape:
		p.line(k.stroke, left, pt(left.X+sampleWidth, left.Y))
	case dotShape:
		p.fill(k.colour, circles(2, middle))
	case ringShape:
		p.rings(k.colour, middle)
	case zeroShape:
		p.zero(k.colour, middle)
	case areaShape:
		swatch := rectangle(left.X, left.Y-4, left.X+sampleWidth, left.Y+4)
		p.fill(k.colour, swatch)
		p.outline(stroke{colour: neutral, width: 0.4}, swatch)
	}
}

// zero points down, to a value that lies below a log axis.
func (p pen) zero(colour color.NRGBA, at vg.Point) {
	const half = 2.5
	p.fill(colour, polygon(pt(at.X-half, at.Y+half), pt(at.X+half, at.Y+half), pt(at.X, at.Y-half)))
}

func (s scene) intervalLabel(level string) string {
	return s.Words.Text("script.interval", "level", level)
}
