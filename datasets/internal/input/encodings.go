package input

import (
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"oncocast/datasets/internal/vocabulary"
)

// encodings are tried against Windows-1252, which package textfile assumes.
var encodings = []struct {
	name string
	encoding.Encoding
	// fewest is the number of known words that rules out chance: accented Latin letters can pair up into a valid character.
	fewest int
}{
	{"Windows-1250", charmap.Windows1250, 1},
	{"Mac Roman", charmap.Macintosh, 2},
	{"DOS 850", charmap.CodePage850, 2},
	{"CP949 (Korean)", korean.EUCKR, 2},
	{"Shift JIS", japanese.ShiftJIS, 2},
	{"EUC-JP", japanese.EUCJP, 2},
	{"GB18030 (Chinese)", simplifiedchinese.GB18030, 2},
	{"Big5 (Chinese)", traditionalchinese.Big5, 2},
}

// recoded turns a file that is not Unicode into UTF-8, if some encoding makes more known words of its top than Windows-1252 does.
// The same bytes are valid in most of them, so only the words can tell.
func recoded(open opener) (_ opener, name string) {
	top := readTop(open)
	if utf8.Valid(top) || bytes.IndexByte(top, 0) >= 0 {
		return open, ""
	}
	var best encoding.Encoding
	most := max(knownWords(top, charmap.Windows1252), vocabulary.Read(string(top)).NonASCIIPhrases())
	for _, e := range encodings {
		if n := knownWords(top, e); n > most && n >= e.fewest {
			best, name, most = e, e.name, n
		}
	}
	if best == nil {
		return open, ""
	}
	return func() (io.ReadCloser, error) {
		raw, err := open()
		if err != nil {
			return nil, err
		}
		return readCloser{best.NewDecoder().Reader(raw), raw}, nil
	}, name
}

// readTop gives whole lines, and leaves errors to those who read the file.
func readTop(open opener) []byte {
	const size = 16 << 10
	raw, err := open()
	if err != nil {
		return nil
	}
	defer func() { _ = raw.Close() }()
	top, _ := io.ReadAll(io.LimitReader(raw, size))
	if len(top) == size {
		return top[:bytes.LastIndexAny(top, "\r\n")+1]
	}
	return top
}

func knownWords(top []byte, e encoding.Encoding) int {
	text, err := e.NewDecoder().Bytes(top)
	if err != nil || bytes.ContainsRune(text, utf8.RuneError) {
		return 0
	}
	return vocabulary.Read(string(text)).NonASCIIPhrases()
}
