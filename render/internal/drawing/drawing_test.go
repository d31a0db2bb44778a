package drawing

import (
	"bytes"
	"encoding/xml"
	"image"
	"image/color"
	"image/png"
	"math"
	"strings"
	"testing"

	"oncocast/internal/problem"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/choropleth"
	"oncocast/render/internal/format"
	"oncocast/render/internal/words"
	"oncocast/templates"
)

func style(t *testing.T) Style {
	t.Helper()
	text, err := templates.Files.ReadFile("words.yaml")
	if err != nil {
		t.Fatal(err)
	}
	return Style{Words: words.Parse("words.yaml", string(text), new(problem.List)), Numbers: format.Numbers{Thousands: ".", Decimal: ","}, Accent: "#ff0000"}
}

var red = parseColour("#ff0000")

// painted counts the dots of a colour, and gives the rectangle that holds them. The legend is left out.
func painted(t *testing.T, d Drawing, colour color.NRGBA) (count int, within image.Rectangle) {
	t.Helper()
	file, err := d.PNG(72)
	if err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	for y := range int(margin + strong.lines(1) + d.body.height()) {
		for x := range picture.Bounds().Dx() {
			if color.NRGBAModel.Convert(picture.At(x, y)) == colour {
				count++
				within = within.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return count, within
}

func TestEveryKindIsDrawnAndDescribed(t *testing.T) {
	none := math.NaN()
	one := func(value float64) chart.Series { return chart.Series{Values: chart.Values{value}} }
	for _, c := range []struct {
		view            chart.View
		colour          color.NRGBA
		text, described string
	}{
		{chart.View{Kind: chart.Lines, Format: chart.Count, X: chart.Values{2000, 2001, 2002}, Series: []chart.Series{{
			Role: chart.Projected, From: 1, Values: chart.Values{1234, 2346}, Lower95: chart.Values{1000, 2000}, Upper95: chart.Values{1500, 3000},
		}}}, red, ">3.000<", "Projected: from 1.230 at 2001 to 2.350 at 2002"},
		{chart.View{Kind: chart.Bars, Format: chart.Rate, Labels: []string{"<a>", "B"}, Series: []chart.Series{{
			Role: chart.Projected, Values: chart.Values{-0.5, none}, Withheld: []int{1},
		}}}, red, ">−0,5<", "<a>: −0,50; B: withheld"},
		{chart.View{Kind: chart.Columns, Format: chart.Percent, Labels: []string{"A"}, Target: &chart.Target{Value: 10, Label: "Ideal"}, Series: []chart.Series{one(7)}},
			seriesColours[0], ">Ideal<", "A: 7,0%"},
		{chart.View{Kind: chart.Boxes, Labels: []string{"A"}, Series: []chart.Series{one(1), one(2), one(3), one(4), one(5)}}, mix(paper, red, bandStrength), ">A<", "A: 1 ("},
		{chart.View{Kind: chart.Heat, Format: chart.Rate, X: chart.Values{1, 2, 3}, Series: []chart.Series{{Name: "60+", Values: chart.Values{1, 100, none}, Withheld: []int{2}}}},
			withheld, ">withheld<", "1,00 to 100"},
	} {
		d := New(&chart.Figure{Views: []chart.View{c.view}}, style(t))
		description := d.Description("Title")
		svg := d.SVG(description)
		if err := xml.Unmarshal([]byte(svg), new(struct{})); err != nil || !strings.Contains(svg, c.text) || strings.Contains(svg, "NaN") {
			t.Errorf("%s: the SVG lacks %s or is broken (%v):\n%s", c.view.Kind, c.text, err, svg)
		}
		if count, _ := painted(t, d, c.colour); count < 30 || !strings.Contains(description, c.described) {
			t.Errorf("%s has %d dots of its colour, and is described as %q", c.view.Kind, count, description)
		}
	}
}

func TestABarIsAsLongAsItsValue(t *testing.T) {
	d := New(&chart.Figure{Views: []chart.View{{Kind: chart.Bars, Unit: "Cases", Labels: []string{"A"}, Series: []chart.Series{
		{Values: chart.Values{90}}, {Role: chart.Projected, Values: chart.Values{30}},
	}}}}, style(t))
	_, long := painted(t, d, seriesColours[0])
	_, short := painted(t, d, red)
	if ratio := float64(long.Dx()) / float64(short.Dx()); !(math.Abs(ratio-3) < 0.06) || long.Min.X != short.Min.X {
		t.Errorf("the bars for 90 and 30 cover %v and %v", long, short)
	}
}

func TestADrawingShowsWhatThePageShowsAtFirst(t *testing.T) {
	view := func(key string) chart.View {
		v := chart.View{Key: key, Unit: key, Kind: chart.Lines, X: chart.Values{1, 2}}
		for _, method := range []string{"a", "b", "c"} {
			v.Add(chart.Series{Key: method, Values: chart.Values{0, 500}})
		}
		return v
	}
	figure := &chart.Figure{Scale: chart.Log, Views: []chart.View{view("cases"), view("asr")}, Picker: &chart.Picker{
		Lead: "a", Shown: []string{"c"}, Options: []chart.Option{{Value: "a", Label: "Lead"}, {Value: "b", Label: "Hidden"}, {Value: "c", Label: "肺"}},
	}}
	s := style(t)
	s.Show = "asr"
	svg := New(figure, s).SVG("")
	if !strings.Contains(svg, ">asr, log scale<") || !strings.Contains(svg, ">Lead<") || strings.Contains(svg, "Hidden") || strings.Contains(svg, "NaN") || !LacksLetters(svg) {
		t.Error(svg)
	}
}

func TestADrawingOnItsOwnHasItsCautionsAndZeros(t *testing.T) {
	v := chart.View{Kind: chart.Lines, X: chart.Values{1, 2, 3}, Series: []chart.Series{{Values: chart.Values{4, 0, 5}}}}
	figure := &chart.Figure{Scale: chart.Log, Views: []chart.View{v}, About: &chart.About{Cautions: []chart.Caution{{Text: "Too low.", Of: "Lip"}}}}
	svg := New(figure, style(t)).Titled("Title").SVG("")
	if !strings.Contains(svg, ">Lip: Too low.<") || !strings.Contains(svg, ">Zero, which a log scale cannot show<") {
		t.Error(svg)
	}
}

func TestAMapKeepsItsHoles(t *testing.T) {
	square := func(from, to int) []image.Point { return []image.Point{{from, from}, {to, from}, {to, to}, {from, to}} }
	layout := &choropleth.Layout{Width: 100, Height: 100, Outlines: []choropleth.Outline{{Rings: [][]image.Point{square(0, 100), square(25, 75)}}}}
	d := NewMap(choropleth.Map{Unit: "Rate", Layout: layout, Areas: []choropleth.Area{{Name: "Ring", Figure: "5", Fill: "heat-5", Outlines: []int{0}}}}, style(t))
	count, within := painted(t, d, heatRamp[4])
	if share := float64(count) / float64(within.Dx()*within.Dy()); !(math.Abs(share-0.75) < 0.02) || !strings.Contains(d.Description("Map"), "Ring: 5") {
		t.Errorf("%.2f of the square is shaded, and it is described as %q", share, d.Description("Map"))
	}
}
