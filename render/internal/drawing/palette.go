package drawing

import (
	"cmp"
	"encoding/binary"
	"image"
	"image/color"
	"iter"
	"maps"
	"math"
	"slices"
)

// dot is the four bytes of a colour in an image.
type dot uint32

func (d dot) colour() color.RGBA {
	return color.RGBA{R: uint8(d >> 24), G: uint8(d >> 16), B: uint8(d >> 8), A: uint8(d)}
}

// nearest is a palette's Index for opaque colours, without a call through an interface for each.
func (d dot) nearest(palette []dot) (index uint8) {
	c, least := d.colour(), math.MaxInt
	for i, other := range palette {
		o := other.colour()
		red, green, blue := int(c.R)-int(o.R), int(c.G)-int(o.G), int(c.B)-int(o.B)
		if distance := red*red + green*green + blue*blue; distance < least {
			index, least = uint8(i), distance
		}
	}
	return index
}

// runs gives each stretch of one colour with its length. A chart is mostly long ones.
func runs(picture *image.RGBA) iter.Seq2[dot, int] {
	return func(yield func(dot, int) bool) {
		for rest := picture.Pix; len(rest) > 0; {
			first, end := binary.BigEndian.Uint32(rest), 4
			for twice := uint64(first)<<32 | uint64(first); end+16 <= len(rest); end += 16 {
				if binary.BigEndian.Uint64(rest[end:]) != twice || binary.BigEndian.Uint64(rest[end+8:]) != twice {
					break
				}
			}
			for end < len(rest) && binary.BigEndian.Uint32(rest[end:]) == first {
				end += 4
			}
			if !yield(dot(first), end/4) {
				return
			}
			rest = rest[end:]
		}
	}
}

// paletted keeps the commonest colours, and gives the nearest of them to the few dots on edges that have others.
func paletted(picture *image.RGBA) *image.Paletted {
	const most = 256
	type run struct {
		dot    dot
		length int32
	}
	counts, all := map[dot]int{}, make([]run, 0, len(picture.Pix)/64)
	for d, length := range runs(picture) {
		counts[d] += length
		all = append(all, run{d, int32(length)})
	}
	commonest := slices.SortedFunc(maps.Keys(counts), func(a, b dot) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	var palette color.Palette
	indices := make(map[dot]uint8, len(commonest))
	for i, d := range commonest {
		if i < most {
			palette = append(palette, d.colour())
			indices[d] = uint8(i)
		} else {
			indices[d] = d.nearest(commonest[:most])
		}
	}
	reduced := image.NewPaletted(picture.Bounds(), palette)
	rest := reduced.Pix
	for _, r := range all {
		// The commonest colour has the index zero, which the picture starts with.
		if r.dot != commonest[0] {
			index := indices[r.dot]
			for i := range rest[:r.length] {
				rest[i] = index
			}
		}
		rest = rest[r.length:]
	}
	return reduced
}
