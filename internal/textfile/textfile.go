// Package textfile reads text as editors and spreadsheets save it.
package textfile

import (
	"fmt"
	"io"
	"os"

	"oncocast/internal/problem"
)

// MaxWhole is the size of the largest file that Read takes, such as site.yaml or a narrative.
const MaxWhole = 16 << 20

// Read decodes a whole file, and reports to problems if it cannot, or had to guess the encoding.
func Read(path string, problems *problem.List) (text string, ok bool) {
	text, err := readWhole(path, problems)
	if err != nil {
		Report(path, err, problems)
	}
	return text, err == nil
}

func readWhole(path string, problems *problem.List) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	limited := &io.LimitedReader{R: file, N: MaxWhole + 1}
	data, err := io.ReadAll(NewReader(limited, WarnOfGuess(path, problems)))
	if limited.N == 0 {
		return "", fmt.Errorf("the file is larger than the limit of %d MiB", MaxWhole>>20)
	}
	return string(data), err
}

// WarnOfGuess is the usual second argument of NewReader.
func WarnOfGuess(name string, problems *problem.List) func(line int) {
	return func(line int) {
		problems.Warnf(problem.Position{File: name, Line: line},
			"the file is not UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8")
	}
}

// Report adds an error from opening or reading a file to problems.
func Report(name string, err error, problems *problem.List) {
	problems.Errorf(problem.Position{File: name}, "%v", problem.Cause(err))
}
