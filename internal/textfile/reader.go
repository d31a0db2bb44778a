package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// Limits on one file.
const (
	MaxLines      = 50_000_000
	MaxLineLength = 4 << 20
)

// ErrNotText marks a picture, a program, an archive and the like.
var ErrNotText = errors.New("this is not a text file")

// ErrTooManyLines marks a file beyond MaxLines.
var ErrTooManyLines = fmt.Errorf("the file has more than the limit of %d million rows", MaxLines/1_000_000)

const chunkSize = 64 << 10

var byteOrderMark = []byte("\ufeff")

// reader decodes whole lines, a chunk at a time.
type reader struct {
	chunks  *bufio.Scanner
	ready   []byte
	lines   int
	guessed func(line int)
	err     error
}

// NewReader streams text as UTF-8, with \n line ends and composed accents. It accepts UTF-8 and UTF-16,
// with or without a byte-order mark. Any other line is taken as Windows-1252, and guessed learns of the first.
func NewReader(source io.Reader, guessed func(line int)) io.Reader {
	buffered := bufio.NewReader(source)
	start, err := buffered.Peek(512)
	if err != nil && !errors.Is(err, io.EOF) {
		return &reader{err: err}
	}
	if name := binaryFormat(start); name != "" {
		return &reader{err: fmt.Errorf("%w but %s", ErrNotText, name)}
	}
	chunks := bufio.NewScanner(narrowed(buffered, start))
	chunks.Buffer(make([]byte, chunkSize), MaxLineLength)
	chunks.Split(wholeLines)
	return &reader{chunks: chunks, guessed: guessed}
}

func binaryFormat(start []byte) string {
	for _, format := range []struct{ magic, name string }{
		{"PK\x03\x04", "a workbook, a Word document or a zip archive"},
		{"\xd0\xcf\x11\xe0", "an old Excel or Word document"},
		{"\x1f\x8b", "a gzip archive"},
		{"%PDF-", "a PDF document"},
		{`{\rtf`, "a rich text document; save it as plain text"},
		{"7z\xbc\xaf", "a 7-Zip archive; unpack it first"},
		{"Rar!\x1a", "a RAR archive; unpack it first"},
	} {
		if bytes.HasPrefix(start, []byte(format.magic)) {
			return format.name
		}
	}
	return ""
}

// narrowed turns UTF-16 and UTF-32 into UTF-8. Without a mark, UTF-16 shows in the zero half of every ASCII character.
func narrowed(source io.Reader, start []byte) io.Reader {
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(half int) bool { return zeros[half] > len(start)/8 && zeros[half] > 8*zeros[1-half] }
	switch {
	case bytes.HasPrefix(start, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(start, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().Reader(source)
	case bytes.HasPrefix(start, []byte("\xff\xfe")), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(source)
	case bytes.HasPrefix(start, []byte("\xfe\xff")), mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(source)
	}
	return source
}

// wholeLines cuts after the last line end that later bytes cannot lengthen.
func wholeLines(data []byte, atEOF bool) (advance int, chunk []byte, err error) {
	if bytes.IndexByte(data, 0) >= 0 {
		return 0, nil, ErrNotText
	}
	end := len(data)
	if !atEOF {
		// Only the last two carriage returns can belong to a line feed still to come.
		end = bytes.LastIndexAny(bytes.TrimSuffix(bytes.TrimSuffix(data, []byte("\r")), []byte("\r")), "\r\n") + 1
	}
	if end == 0 {
		return 0, nil, nil
	}
	return end, data[:end], nil
}

func (r *reader) Read(into []byte) (int, error) {
	for len(r.ready) == 0 {
		if r.err != nil {
			return 0, r.err
		}
		r.err = r.fill()
	}
	n := copy(into, r.ready)
	r.ready = r.ready[n:]
	return n, nil
}

func (r *reader) fill() error {
	if !r.chunks.Scan() {
		switch err := r.chunks.Err(); {
		case errors.Is(err, bufio.ErrTooLong):
			return fmt.Errorf("line %d is longer than the limit of %d MiB", r.lines+1, MaxLineLength>>20)
		case err != nil:
			return err
		}
		return io.EOF
	}
	if err := r.chunks.Err(); err != nil {
		return err // the chunk may end in half a line
	}
	chunk := unifyLineEnds(bytes.TrimRight(r.chunks.Bytes(), "\x1a")) // the end-of-file mark of DOS
	if !isASCII(chunk) {
		chunk = r.decode(chunk)
	}
	r.lines += bytes.Count(chunk, []byte("\n"))
	if r.lines > MaxLines {
		return ErrTooManyLines
	}
	r.ready = chunk
	return nil
}

// unifyLineEnds works in place. A program that translates line ends twice writes \r\r\n.
func unifyLineEnds(chunk []byte) []byte {
	if bytes.IndexByte(chunk, '\r') < 0 {
		return chunk
	}
	unified := chunk[:0]
	for {
		line, rest, found := bytes.Cut(chunk, []byte("\r"))
		unified = append(unified, line...)
		if !found {
			return unified
		}
		if !bytes.HasPrefix(rest, []byte("\n")) && !bytes.HasPrefix(rest, []byte("\r\n")) {
			unified = append(unified, '\n')
		}
		chunk = rest
	}
}

func isASCII(chunk []byte) bool {
	for _, b := range chunk {
		if b >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func (r *reader) decode(chunk []byte) []byte {
	var decoded []byte
	number := r.lines
	for line := range bytes.Lines(bytes.ReplaceAll(chunk, byteOrderMark, nil)) {
		number++
		if utf8.Valid(line) {
			decoded = append(decoded, line...)
			continue
		}
		if r.guessed != nil {
			r.guessed(number)
			r.guessed = nil
		}
		decoded = appendWindows1252(decoded, line)
	}
	return norm.NFC.Bytes(decoded)
}

// appendWindows1252 spares the accents of a line that is UTF-8 but for a stray byte.
func appendWindows1252(decoded, line []byte) []byte {
	valid := bytes.ToValidUTF8(line, nil)
	mostlyUTF8 := len(valid)-utf8.RuneCount(valid) > len(line)-len(valid)
	for len(line) > 0 {
		r, size := utf8.DecodeRune(line)
		if size == 1 || !mostlyUTF8 {
			r, size = charmap.Windows1252.DecodeByte(line[0]), 1
		}
		decoded, line = utf8.AppendRune(decoded, r), line[size:]
	}
	return decoded
}
