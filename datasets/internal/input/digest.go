package input

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"

	"oncocast/internal/problem"
	"oncocast/internal/textfile"
)

// Digest identifies the contents of a file on disk.
type Digest struct {
	Path   string
	Size   int64
	SHA256 string
}

// Digests describes the file at a path, or each file under a folder.
func Digests(path string, problems *problem.List) []Digest {
	paths, _, err := onDisk(path)
	if err != nil {
		textfile.Report(path, err, problems)
	}
	var digests []Digest
	for _, file := range paths {
		if digest, err := digestOf(file); err != nil {
			textfile.Report(file, err, problems)
		} else {
			digests = append(digests, digest)
		}
	}
	return digests
}

func digestOf(path string) (Digest, error) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return Digest{Path: path}, err // a pipe has been read already
	} else if info.Size() > maxUnpacked {
		return Digest{}, errTooLarge
	}
	file, err := os.Open(path)
	if err != nil {
		return Digest{}, err
	}
	defer func() { _ = file.Close() }()
	hash := sha256.New()
	size, err := io.Copy(hash, file)
	return Digest{path, size, hex.EncodeToString(hash.Sum(nil))}, err
}
