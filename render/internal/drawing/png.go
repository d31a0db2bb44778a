package drawing

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"
	"strings"
	"sync"

	"git.sr.ht/~sbinet/gg"
	"gonum.org/v1/plot/vg/vgimg"
)

// LacksLetters reports whether text has a script that a PNG would show as boxes.
func LacksLetters(text string) bool { return strings.ContainsFunc(text, lacks) }

// JournalDPI is the dots per inch that journals ask for.
const JournalDPI = 300

// PNG has the given dots per inch, and says so. Below JournalDPI it has 256 colours, which is quicker to write and smaller.
func (d Drawing) PNG(dpi int) ([]byte, error) {
	dots := func(points float64) int { return int(math.Round(points * float64(dpi) / 72)) }
	picture := blankPicture(image.Rect(0, 0, dots(width.Points()), dots(d.height().Points())))
	defer pictures.Put(picture)
	// A context of our own saves vgimg's copy of the image.
	context := gg.NewContextForRGBA(picture)
	context.SetLineCapButt()
	context.InvertY()
	d.drawOn(&rasterCanvas{vgimg.NewWith(vgimg.UseImageWithContext(picture, context), vgimg.UseDPI(dpi)), picture, color.Black, 0})
	var drawn image.Image = picture
	if dpi < JournalDPI {
		drawn = paletted(picture)
	}
	var file bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: &pngBuffers}
	if err := encoder.Encode(&file, drawn); err != nil {
		return nil, err
	}
	return withResolution(file.Bytes(), dpi), nil
}

var pictures = sync.Pool{New: func() any { return new(image.RGBA) }}

func blankPicture(bounds image.Rectangle) *image.RGBA {
	picture := pictures.Get().(*image.RGBA)
	stride := 4 * bounds.Dx()
	*picture = image.RGBA{Pix: append(picture.Pix[:0], make([]uint8, stride*bounds.Dy())...), Stride: stride, Rect: bounds}
	return picture
}

// bufferPool lets one PNG after another use the same compressor, which is larger than most of the files.
type bufferPool struct{ pool sync.Pool }

var pngBuffers bufferPool

func (p *bufferPool) Get() *png.EncoderBuffer {
	buffer, _ := p.pool.Get().(*png.EncoderBuffer)
	return buffer
}

func (p *bufferPool) Put(buffer *png.EncoderBuffer) { p.pool.Put(buffer) }

// withResolution adds the pHYs chunk, which journals check and image/png does not write.
func withResolution(file []byte, dpi int) []byte {
	const afterHeader, inch, inMetres = 33, 0.0254, 1
	perMetre := binary.BigEndian.AppendUint32(nil, uint32(math.Round(float64(dpi)/inch)))
	data := slices.Concat(perMetre, perMetre, []byte{inMetres})
	chunk := slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(data))), []byte("pHYs"), data)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
	return slices.Insert(file, afterHeader, chunk...)
}
