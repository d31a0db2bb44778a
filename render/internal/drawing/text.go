package drawing

import (
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// lettering is a size and weight of Liberation Sans, whose letters are as wide as Arial's.
type lettering struct {
	size vg.Length
	bold bool
}

var (
	heading = lettering{10.5, true}
	strong  = lettering{8.5, true}
	normal  = lettering{8.5, false}
	small   = lettering{7.5, false}
)

var regularFont, boldFont = lazyFont(liberationsansregular.TTF), lazyFont(liberationsansbold.TTF)

func lazyFont(ttf []byte) func() *opentype.Font {
	return sync.OnceValue(func() *opentype.Font {
		parsed, err := opentype.Parse(ttf)
		if err != nil {
			panic(err) // the font is part of the program
		}
		return parsed
	})
}

func (l lettering) face() font.Face {
	if l.bold {
		return font.Face{Font: font.Font{Size: l.size, Weight: xfont.WeightBold}, Face: boldFont()}
	}
	return font.Face{Font: font.Font{Size: l.size}, Face: regularFont()}
}

// lacks reports whether the font has no glyph for a character, as in Chinese or Arabic.
func lacks(r rune) bool {
	if r <= unicode.MaxASCII {
		return false
	}
	glyph, err := regularFont().GlyphIndex(nil, r)
	return err != nil || glyph == 0
}

// width leaves a whole em for each character that a viewer will take from another font.
func (l lettering) width(text string) vg.Length {
	var foreign vg.Length
	own := strings.Map(func(r rune) rune {
		if lacks(r) {
			foreign += l.size
			return -1
		}
		return r
	}, text)
	face := l.face()
	return face.Width(own) + foreign
}

// letterWidths has a vg.Length for each letter that has been measured.
var letterWidths sync.Map

func (l lettering) letterWidth(r rune) vg.Length {
	type letter struct {
		lettering
		rune
	}
	if known, found := letterWidths.Load(letter{l, r}); found {
		return known.(vg.Length)
	}
	width := l.width(string(r))
	letterWidths.Store(letter{l, r}, width)
	return width
}

func (l lettering) widest(texts []string) (widest vg.Length) {
	for _, text := range texts {
		widest = max(widest, l.width(text))
	}
	return widest
}

// lines is the height of so many lines.
func (l lettering) lines(count int) vg.Length { return 1.3 * l.size * vg.Length(count) }

// fitting is the longest start of the text that fits, and at least one character.
func (l lettering) fitting(text string, room vg.Length) string {
	var used vg.Length
	for at, r := range text {
		used += l.letterWidth(r)
		if used > room && at > 0 {
			return text[:at]
		}
	}
	return text
}

// wrap breaks text at spaces, and within a word only if that is longer than a line.
func (l lettering) wrap(text string, room vg.Length) (lines []string) {
	for text = strings.TrimSpace(text); text != ""; {
		line := l.fitting(text, room)
		space := strings.LastIndexByte(line, ' ')
		if line != text && text[len(line)] != ' ' && space > 0 {
			line = line[:space]
		}
		lines = append(lines, line)
		text = strings.TrimSpace(text[len(line):])
	}
	return lines
}

// cut shortens text to one line.
func (l lettering) cut(text string, room vg.Length) string {
	if l.fitting(text, room) == text {
		return text
	}
	return l.fitting(text, room-l.size) + "…"
}

// printable drops what XML cannot hold.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text)
}
