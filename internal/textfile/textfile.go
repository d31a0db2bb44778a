// Package textfile reads text as editors and spreadsheets save it.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"oncocast/internal/problem"
)

// File is decoded text, with \n line ends and composed accents.
type File struct {
	Text string
	// guessedLine is the first line that was not UTF-8, or zero.
	guessedLine int
}

// Read decodes a file, and reports to problems if it cannot, or had to guess the encoding.
func Read(path string, problems *problem.List) (text string, ok bool) {
	data, err := os.ReadFile(path)
	var file File
	if err == nil {
		file, err = Decode(data)
	}
	if err != nil {
		problems.Errorf(problem.Position{File: path}, "%v", problem.Cause(err))
		return "", false
	}
	if file.guessedLine > 0 {
		problems.Warnf(problem.Position{File: path, Line: file.guessedLine},
			"the file is not UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8")
	}
	return file.Text, true
}

var binaryFormats = []struct{ magic, name string }{
	{"PK\x03\x04", "a workbook or zip archive"},
	{"\xd0\xcf\x11\xe0", "an old Excel workbook"},
	{"\x1f\x8b", "a gzip archive"},
}

// Decode accepts UTF-8 and UTF-16, with or without a byte-order mark, and takes anything else as Windows-1252.
func Decode(data []byte) (File, error) {
	for _, format := range binaryFormats {
		if bytes.HasPrefix(data, []byte(format.magic)) {
			return File{}, fmt.Errorf("this is %s; save or unpack it as a text file such as CSV", format.name)
		}
	}
	var file File
	var source encoding.Encoding
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe")) || len(data) > 1 && data[0] != 0 && data[1] == 0:
		source = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")) || len(data) > 1 && data[0] == 0 && data[1] != 0:
		source = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case !utf8.Valid(data):
		source = charmap.Windows1252
		for line := range bytes.Lines(data) {
			if file.guessedLine++; !utf8.Valid(line) {
				break
			}
		}
	}
	if source != nil {
		var err error
		if data, err = source.NewDecoder().Bytes(bytes.TrimPrefix(data, []byte("\xef\xbb\xbf"))); err != nil {
			return File{}, err
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return File{}, errors.New("this is not a text file")
	}
	text := strings.TrimRight(string(data), "\x1a") // the end-of-file mark of DOS
	for _, change := range [][2]string{{"\ufeff", ""}, {"\r\r\n", "\n"}, {"\r\n", "\n"}, {"\r", "\n"}} {
		text = strings.ReplaceAll(text, change[0], change[1])
	}
	file.Text = norm.NFC.String(text)
	return file, nil
}
