package download

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"
	"os"

	"github.com/klauspost/compress/gzip"
)

// limits are sizes in bytes. plainBulk takes the place of plain for a table that would be much of a small report.
type limits struct{ inMemory, plain, plainBulk int64 }

var usualLimits = limits{inMemory: 1 << 18, plain: 50_000_000, plainBulk: 5_000_000}

// diskBuffer is the size of a read or write that is worth its system call.
const diskBuffer = 1 << 17

// spool is a table whose name depends on its size. It waits in memory, then in a temporary
// file, and goes straight to the report once it is known to need compressing.
// If it can be withdrawn, it waits in the report itself, which saves writing most tables twice.
type spool struct {
	File
	create   Create
	withdraw Withdraw
	limits   limits

	size      int64
	memory    bytes.Buffer
	temporary *os.File
	onDisk    *bufio.Writer
	// inReport is its file in the report, which packer writes to if there is one.
	inReport io.WriteCloser
	packer   *gzip.Writer
}

// newPlainSpool is never compressed, and is read with drain.
func newPlainSpool() *spool {
	return &spool{limits: limits{inMemory: usualLimits.inMemory, plain: math.MaxInt64}}
}

func (s *spool) write(data []byte) (err error) {
	s.size += int64(len(data))
	switch {
	case s.packer != nil:
	case s.size > s.limits.plain:
		err = s.startPacking()
	case s.inReport != nil:
	case s.withdraw != nil:
		s.inReport, err = s.create(s.Path)
	case s.size > s.limits.inMemory && s.temporary == nil:
		s.temporary, err = os.CreateTemp("", "oncocast-table-")
		if err == nil {
			s.onDisk = bufio.NewWriterSize(s.temporary, diskBuffer)
			// Where an open file can be removed, not even a crash leaves it behind.
			_ = os.Remove(s.temporary.Name())
		}
	}
	switch {
	case err != nil:
	case s.packer != nil:
		_, err = s.packer.Write(data)
	case s.inReport != nil:
		_, err = s.inReport.Write(data)
	case s.temporary != nil:
		_, err = s.onDisk.Write(data)
	default:
		s.memory.Write(data)
	}
	return err
}

func (s *spool) startPacking() (err error) {
	plain, plainPath := s.inReport, s.Path
	if plain != nil {
		if err := plain.Close(); err != nil {
			return err
		}
	}
	s.Path += ".gz"
	s.inReport, err = s.create(s.Path)
	if err != nil {
		return err
	}
	s.packer, _ = gzip.NewWriterLevel(counter{s.inReport, &s.Size}, gzip.BestSpeed) // only an unknown level is an error
	if plain == nil {
		return s.drain(s.packer)
	}
	return s.withdraw(plainPath, s.packer)
}

// drain passes on all that has waited.
func (s *spool) drain(to io.Writer) error {
	defer s.forget()
	if _, err := s.memory.WriteTo(to); err != nil || s.temporary == nil {
		return err
	}
	if err := s.onDisk.Flush(); err != nil {
		return err
	}
	_, err := io.CopyBuffer(to, io.NewSectionReader(s.temporary, 0, s.size), make([]byte, diskBuffer))
	return err
}

func (s *spool) forget() {
	if s.temporary != nil {
		_, _ = s.temporary.Close(), os.Remove(s.temporary.Name())
	}
	s.memory, s.temporary, s.onDisk = bytes.Buffer{}, nil, nil
}

func (s *spool) close() (_ File, err error) {
	if s.packer != nil {
		err = s.packer.Close()
	} else {
		s.Size = s.size
	}
	if s.inReport == nil {
		s.inReport, err = s.create(s.Path)
		if err != nil {
			return s.File, err
		}
		err = s.drain(s.inReport)
	}
	err = errors.Join(err, s.inReport.Close())
	s.inReport = nil
	return s.File, err
}

func (s *spool) discard() {
	s.forget()
	if s.inReport != nil {
		_ = s.inReport.Close()
	}
}

// counter adds up the bytes that pass through it.
type counter struct {
	io.Writer
	size *int64
}

func (c counter) Write(data []byte) (int, error) {
	n, err := c.Writer.Write(data)
	*c.size += int64(n)
	return n, err
}
