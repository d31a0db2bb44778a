package textfile

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func decode(source io.Reader) (text string, guessedLine int, err error) {
	data, err := io.ReadAll(NewReader(source, func(line int) { guessedLine = line }))
	return string(data), guessedLine, err
}

func TestEveryEncodingAndLineEndGivesTheSameText(t *testing.T) {
	// The first accent lies beyond the first chunk.
	const plainLines = 7000
	want := strings.Repeat("age,cases\n\n", plainLines) + "Tromsø,0–4,€\n"
	for name, e := range map[string]encoding.Encoding{
		"UTF-8":           unicode.UTF8,
		"UTF-8, marked":   unicode.UTF8BOM,
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-16LE marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32LE marked": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"Windows-1252":    charmap.Windows1252,
	} {
		for _, end := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
			saved, _ := e.NewEncoder().String(strings.ReplaceAll(want, "\n", end) + "\x1a")
			got, line, err := decode(strings.NewReader(saved))
			if got != want || err != nil || (line == 2*plainLines+1) != (name == "Windows-1252") {
				t.Errorf("%s, %q: guess on line %d, %v, ends in %q", name, end, line, err, got[max(0, len(got)-30):])
			}
		}
	}
}

func TestAccentsAreComposed(t *testing.T) {
	if got, _, _ := decode(strings.NewReader("A\u030aland")); got != "Åland" {
		t.Errorf("%q", got)
	}
}

func TestAStrayByteSpoilsNoOtherAccent(t *testing.T) {
	if got, line, _ := decode(strings.NewReader("Skåne, Malmö\xa0")); got != "Skåne, Malmö\u00a0" || line != 1 {
		t.Errorf("%q", got)
	}
}

func TestWhatIsNotTextIsRefused(t *testing.T) {
	for data, want := range map[string]string{
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR":        "this is not a text file",
		"%PDF-1.7":                                   "a PDF document",
		"a\n" + strings.Repeat("x", MaxLineLength+1): "line 2 is longer than the limit of 4 MiB",
	} {
		if _, _, err := decode(strings.NewReader(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %s, got %v", want, err)
		}
	}
	if _, err := io.Copy(io.Discard, NewReader(strings.NewReader(strings.Repeat("\n", MaxLines+1)), nil)); !errors.Is(err, ErrTooManyLines) {
		t.Error(err)
	}
}

func FuzzReader(f *testing.F) {
	for _, seed := range []string{"", "a\r\r\nb\r\r\rc\r", "\xff\xfea\x00\r\x00\n\x00", "\xef\xbb\xbfTroms\xf8\n", "a\x1a\n\x1a"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		whole, _, err := decode(strings.NewReader(data))
		if err != nil {
			return
		}
		if !utf8.ValidString(whole) || strings.ContainsAny(whole, "\r\x00") {
			t.Errorf("%q", whole)
		}
		if trickled, _, _ := decode(iotest.OneByteReader(strings.NewReader(data))); trickled != whole {
			t.Errorf("%q read at once, %q byte by byte", whole, trickled)
		}
	})
}
