package download

import (
	"archive/zip"
	"errors"
	"io"
	"io/fs"
	"maps"
	"slices"

	"github.com/klauspost/compress/flate"
)

// bookFiles takes the files of a workbook from excelize, which would pack them in memory, and in the order of a map.
type bookFiles map[string]*spool

func (b bookFiles) Create(name string) (io.Writer, error) {
	b[name] = newPlainSpool()
	return spoolWriter{b[name]}, nil
}

func (bookFiles) AddFS(fs.FS) error { return errors.ErrUnsupported }

func (bookFiles) Close() error { return nil }

func (b bookFiles) discard() {
	for _, file := range b {
		file.forget()
	}
}

// pack writes the files in order of their names, and completes the sheets of the grids on the way.
func (b bookFiles) pack(to io.Writer, grids []*grid) error {
	archive := zip.NewWriter(to)
	// One packer serves every file, as each is closed before the next begins.
	packer, _ := flate.NewWriter(nil, flate.BestSpeed) // only an unknown level is an error
	archive.RegisterCompressor(zip.Deflate, func(to io.Writer) (io.WriteCloser, error) {
		packer.Reset(to)
		return packer, nil
	})
	for _, name := range slices.Sorted(maps.Keys(b)) {
		file, err := archive.Create(name)
		if err != nil {
			return err
		}
		if at := slices.IndexFunc(grids, func(g *grid) bool { return g.fileName() == name }); at >= 0 {
			file, err = grids[at].complete(file)
		}
		if err != nil {
			return err
		}
		if err := b[name].drain(file); err != nil {
			return err
		}
	}
	return archive.Close()
}

type spoolWriter struct{ *spool }

func (s spoolWriter) Write(data []byte) (int, error) {
	if err := s.write(data); err != nil {
		return 0, err
	}
	return len(data), nil
}
