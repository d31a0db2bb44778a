package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"

	"oncocast/internal/textfile"
)

// The limits, which docs/sources.md states.
const (
	// maxUnpacked bounds a file on disk, with all that it unpacks to.
	maxUnpacked = 4 << 30
	// maxInMemory bounds what cannot be streamed: a workbook, and an archive inside another.
	maxInMemory = 512 << 20
	// maxExpansion bounds the ratio of unpacked to packed size, once the first passes smallUnpacked.
	maxExpansion  = 200
	smallUnpacked = 64 << 20
	maxNesting    = 4
	maxMembers    = 10_000
)

var (
	errTooLarge          = fmt.Errorf("the contents are larger than the limit of %d GiB", maxUnpacked>>30)
	errTooLargeForMemory = fmt.Errorf("the contents are larger than %d MiB, the limit for a file that cannot be streamed; unpack it, or save it as CSV", maxInMemory>>20)
	errExpansion         = fmt.Errorf("the file unpacks to more than the limit of %d times its size, which no real table does", maxExpansion)
	errNesting           = fmt.Errorf("archives are nested deeper than the limit of %d; unpack them", maxNesting)
	errMembers           = fmt.Errorf("there are more than the limit of %d files in it; name those that you need", maxMembers)
)

// unknownSize is that of a gzip stream, which may be anything.
const unknownSize = math.MaxInt64

// checkLength runs through a file, so that one beyond the limits is refused before its rows are parsed and stored.
func checkLength(open opener) error {
	raw, err := open()
	if err != nil {
		return err
	}
	defer func() { _ = raw.Close() }()
	chunk := make([]byte, headSize)
	for lines := 0; err == nil; {
		var n int
		n, err = raw.Read(chunk)
		lines += bytes.Count(chunk[:n], []byte("\n"))
		if lines > textfile.MaxLines {
			return textfile.ErrTooManyLines
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// allowance is how much more a file on disk may unpack to.
type allowance struct {
	left     int64
	exceeded error
}

func newAllowance(packed int64) *allowance {
	if byRatio := max(smallUnpacked, packed*maxExpansion); byRatio < maxUnpacked {
		return &allowance{byRatio, errExpansion}
	}
	return &allowance{maxUnpacked, errTooLarge}
}

func (a *allowance) spend(size uint64) error {
	if a.left < 0 || size > uint64(a.left) {
		a.left = -1
		return a.exceeded
	}
	a.left -= int64(size)
	return nil
}

// metered charges what is read to an allowance, once however often the stream is opened.
type metered struct {
	io.Reader
	allowance *allowance
	read      int64
	charged   *int64
}

func (m *metered) Read(into []byte) (int, error) {
	n, err := m.Reader.Read(into)
	m.read += int64(n)
	if m.read > *m.charged {
		if err := m.allowance.spend(uint64(m.read - *m.charged)); err != nil {
			return 0, err
		}
		*m.charged = m.read
	}
	return n, err
}
