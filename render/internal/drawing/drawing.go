// Package drawing draws a chart.Figure for paper, with gonum/plot. It shows what a page shows before the reader changes anything.
package drawing

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"oncocast/render/internal/chart"
	"oncocast/render/internal/format"
	"oncocast/render/internal/words"
)

// Style is what all the drawings of a report share.
type Style struct {
	Words   words.Words
	Numbers format.Numbers
	// Accent is a colour written #rrggbb.
	Accent string
	// Show is the value of a switch to prefer, such as "asr". A figure without it shows its first view.
	Show string
}

// width fits the text of both A4 and Letter paper.
const width = 16 * vg.Centimeter

// body is the part of a drawing that depends on the kind of chart.
type body interface {
	height() vg.Length
	legend() []key
	draw(p pen, area vg.Rectangle)
	// describe gives the figures in words, a sentence or clause for each line or bar.
	describe() []string
}

// Drawing is a figure, laid out.
type Drawing struct {
	scene
	body body
	// title and notes are in lines, and are empty where a caption stands beside the drawing.
	title, notes []string
}

// New lays out a figure.
func New(figure *chart.Figure, style Style) Drawing {
	s := newScene(figure, style)
	d := Drawing{scene: s}
	switch s.view.Kind {
	case chart.Heat:
		d.body = newHeat(s)
	case chart.Bars:
		d.body = bars{s}
	case chart.Columns:
		d.body = columns{s}
	case chart.Boxes:
		d.body = boxes{s}
	default:
		d.body = lines{s}
	}
	return d
}

// Titled returns the drawing with its title, cautions and notes in it, for a file that stands alone.
func (d Drawing) Titled(title string, notes ...string) Drawing {
	d.title = heading.wrap(title, width-2*margin)
	d.notes = nil
	for _, note := range slices.Concat(d.cautions, notes) {
		d.notes = append(d.notes, small.wrap(note, width-2*margin)...)
	}
	return d
}

// Unit says what the values are.
func (d Drawing) Unit() string {
	if d.log {
		return d.Words.Text("script.on_log_scale", "unit", d.view.Unit)
	}
	return d.view.Unit
}

const (
	margin vg.Length = 3
	gap    vg.Length = 5
)

func (d Drawing) unitLines() []string { return strong.wrap(d.Unit(), width-2*margin) }

func (d Drawing) height() vg.Length {
	text := heading.lines(len(d.title)) + strong.lines(len(d.unitLines())) + small.lines(len(d.notes))
	return text + d.body.height() + normal.lines(len(legendRows(d.body.legend()))) + 2*gap + 2*margin
}

// Size is in points.
func (d Drawing) Size() (w, h float64) { return width.Points(), d.height().Points() }

func (d Drawing) drawOn(canvas vg.Canvas) {
	p := pen{canvas}
	top := d.height() - margin
	top = p.paragraph(heading, ink, d.title, top)
	top = p.paragraph(strong, muted, d.unitLines(), top)
	bottom := top - d.body.height()
	d.body.draw(p, vg.Rectangle{Min: vg.Point{X: margin, Y: bottom}, Max: vg.Point{X: width - margin, Y: top}})
	top = p.legend(legendRows(d.body.legend()), bottom-gap)
	p.paragraph(small, muted, d.notes, top-gap)
}
