package input

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strings"

	"oncocast/internal/textfile"
)

func damaged(err error) error {
	return fmt.Errorf("the archive is damaged or incomplete (%w); download or pack it again", err)
}

// unpacking words the errors of a decompressor for users.
type unpacking struct{ io.Reader }

func (u unpacking) Read(into []byte) (int, error) {
	n, err := u.Reader.Read(into)
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, errExpansion) && !errors.Is(err, errTooLarge) {
		err = damaged(err)
	}
	return n, err
}

func gunzipped(e entry) entry {
	packed, charged := e.open, new(int64)
	e.base, e.path, e.size = strings.TrimSuffix(e.base, ".gz"), "", unknownSize
	e.depth++
	e.open = func() (io.ReadCloser, error) {
		raw, err := packed()
		if err != nil {
			return nil, err
		}
		stream, err := gzip.NewReader(raw)
		if err != nil {
			_ = raw.Close()
			return nil, damaged(err)
		}
		return readCloser{&metered{Reader: unpacking{stream}, allowance: e.allowance, charged: charged}, raw}, nil
	}
	return e
}

// diskFile is opened for each read, so that a listed archive holds no file open.
type diskFile string

func (d diskFile) ReadAt(into []byte, offset int64) (int, error) {
	file, err := os.Open(string(d))
	if err != nil {
		return 0, err
	}
	defer func() { _ = file.Close() }()
	return file.ReadAt(into, offset)
}

// randomAccess holds in memory what is not a file on disk.
func randomAccess(e entry) (io.ReaderAt, int64, error) {
	if e.path == "" {
		data, err := readAll(e.open)
		return bytes.NewReader(data), int64(len(data)), err
	}
	info, err := os.Stat(e.path)
	if err != nil {
		return nil, 0, err
	}
	return diskFile(e.path), info.Size(), nil
}

func openZip(e entry) (*zip.Reader, error) {
	contents, size, err := randomAccess(e)
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(contents, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written under a member's name
		return nil, damaged(err)
	}
	return archive, nil
}

// unzip trusts the sizes that an archive declares, because archive/zip reads no further.
func (l *lister) unzip(e entry) error {
	archive, err := openZip(e)
	if err != nil {
		return err
	}
	l.entries += len(archive.File)
	if l.entries > maxMembers {
		return errMembers
	}
	var unpacked uint64
	for _, member := range archive.File {
		unpacked += min(member.UncompressedSize64, maxUnpacked+1)
		if unpacked > maxUnpacked {
			return errTooLarge
		}
	}
	if err := e.allowance.spend(unpacked); err != nil {
		return err
	}
	has := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(member *zip.File) bool { return strings.EqualFold(memberName(member), name) })
	}
	switch {
	case has("xl/workbook.xml") && unpacked > maxInMemory:
		return errTooLargeForMemory
	case has("xl/workbook.xml"):
		return l.addSheets(e, archive)
	case has("xl/workbook.bin"), has("mimetype") && has("content.xml"):
		return errOtherWorkbook
	case has("[Content_Types].xml"):
		return fmt.Errorf("%w but a Word or PowerPoint document", textfile.ErrNotText)
	}
	members := slices.DeleteFunc(slices.Clone(archive.File), func(member *zip.File) bool {
		return member.FileInfo().IsDir() || slices.ContainsFunc(strings.Split(path.Clean("/"+memberName(member)), "/"), isClutter)
	})
	slices.SortStableFunc(members, func(a, b *zip.File) int { return cmp.Compare(a.Name, b.Name) })
	for _, member := range members {
		name := memberName(member)
		l.add(entry{
			name: e.name + "/" + name, base: path.Base(name), open: openMember(member), size: int64(member.UncompressedSize64),
			found: e.found || len(members) > 1, depth: e.depth + 1, allowance: e.allowance,
		})
	}
	return nil
}

// memberName allows for Windows, which may write backslashes and names that are not UTF-8.
func memberName(member *zip.File) string {
	return strings.ToValidUTF8(strings.ReplaceAll(member.Name, `\`, "/"), "?")
}

func openMember(member *zip.File) opener {
	return func() (io.ReadCloser, error) {
		const encrypted = 1
		if member.Flags&encrypted != 0 {
			return nil, errors.New("the archive has a password; unpack it first")
		}
		raw, err := member.Open()
		if errors.Is(err, zip.ErrAlgorithm) {
			return nil, errors.New("the archive is packed by a method other than Deflate; unpack it first")
		} else if err != nil {
			return nil, damaged(err)
		}
		return readCloser{unpacking{raw}, raw}, nil
	}
}
