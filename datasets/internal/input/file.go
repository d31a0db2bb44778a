// Package input turns paths into streams of text, whatever holds them: folders, zip and gzip archives, and workbooks.
package input

import (
	"errors"
	"io"
	"path/filepath"
	"strings"

	"oncocast/internal/problem"
	"oncocast/internal/textfile"
)

const headSize = 64 << 10

// File is one text file, or one sheet of a workbook.
type File struct {
	// Name is for messages: cases.csv, download.zip/cases.csv or book.xlsx[Cases].
	Name string
	// Base is the file's or workbook's own name, without folders and .gz.
	Base string
	// Path is the file on disk that holds it.
	Path string
	// Head is the start of the text, in whole lines: 64 KiB, or more if the first line is longer.
	Head string
	// IsSheet says that the text is comma-separated raw cell values, with decimal points. Line n is row n.
	// A date cell reads 2020-12-31, or 4-Jan or Oct-14 if it is shown without its year or day.
	IsSheet bool
	// Sheet is the sheet's name, and Workbook the Name that its workbook would have.
	Sheet, Workbook string
	// Sheets are the names of all that the workbook shows.
	Sheets []string
	// Metadata, if not nil, looks for a file or sheet beside this one that describes it.
	Metadata func() (File, bool)
	// IsOfOneSex says that the titles of this table and of others beside it name both sexes between them.
	IsOfOneSex bool
	// Hidden says that Excel does not show the sheet.
	Hidden bool
	// Found says that the file is one of several in a folder or archive, and so may be no table at all.
	Found bool

	open opener
	// encoding is set if the text was found to be in that of another script.
	encoding string
	problems *problem.List
}

type opener func() (io.ReadCloser, error)

type readCloser struct {
	io.Reader
	io.Closer
}

// FromText makes a file of text in memory.
func FromText(name, text string) File {
	file := File{Name: name, Base: filepath.Base(name), open: openText(text), problems: new(problem.List)}
	file.Head, _ = readHead(file.open) // Open gives the same error
	return file
}

func openText(text string) opener {
	return func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }
}

// Open streams the text from its start, as UTF-8 with \n line ends. It may be called again.
// Errors of reading, such as a limit passed, are worded for users.
func (f File) Open() (io.ReadCloser, error) {
	raw, err := f.open()
	if err != nil {
		return nil, problem.Cause(err)
	}
	if f.encoding != "" {
		f.problems.Warnf(f.At(0), "the file is not UTF-8 and was read as %s; if names look wrong, save it as UTF-8", f.encoding)
	}
	return readCloser{textfile.NewReader(raw, textfile.WarnOfGuess(f.Name, f.problems)), raw}, nil
}

// Text is the whole text, for formats that are never large.
func (f File) Text(problems *problem.List) (text string, ok bool) {
	var whole strings.Builder
	stream, err := f.Open()
	if err == nil {
		defer func() { _ = stream.Close() }()
		_, err = io.CopyN(&whole, stream, maxInMemory+1)
		if err == nil {
			err = errTooLargeForMemory
		}
	}
	if !errors.Is(err, io.EOF) {
		textfile.Report(f.Name, err, problems)
		return "", false
	}
	return whole.String(), true
}

// At is the position of a line.
func (f File) At(line int) problem.Position { return problem.Position{File: f.Name, Line: line} }

func readHead(open opener) (string, error) {
	raw, err := open()
	if err != nil {
		return "", err
	}
	defer func() { _ = raw.Close() }()
	text := textfile.NewReader(raw, nil)
	var head strings.Builder
	for {
		if _, err := io.CopyN(&head, text, headSize); errors.Is(err, io.EOF) {
			return head.String(), nil
		} else if err != nil {
			return "", err
		}
		if end := strings.LastIndexByte(head.String(), '\n'); end >= 0 {
			return head.String()[:end+1], nil
		}
	}
}
