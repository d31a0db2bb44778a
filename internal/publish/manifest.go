package publish

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// manifestName is the list of what the last build wrote, in the format of sha256sum.
const manifestName = ".oncocast-files"

// manifest has the digest of each file by its slash-separated name.
type manifest map[string]string

func readManifest(dir string) (manifest, error) {
	data, err := os.ReadFile(filepath.Join(dir, manifestName))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	m := manifest{}
	for line := range strings.Lines(string(data)) {
		if sum, name, ok := strings.Cut(strings.TrimRight(line, "\r\n"), "  "); ok && fs.ValidPath(name) {
			m[name] = sum
		}
	}
	return m, nil
}

func (m manifest) names() []string { return slices.Sorted(maps.Keys(m)) }

func (m manifest) bytes() []byte {
	var text strings.Builder
	for _, name := range m.names() {
		text.WriteString(m[name] + "  " + name + "\n")
	}
	return []byte(text.String())
}

// unchanged reports whether the file is a plain one with the content that m records.
func (m manifest) unchanged(root *os.Root, name string) bool {
	if info, err := root.Lstat(name); err != nil || !info.Mode().IsRegular() {
		return false
	}
	return m[name] != "" && digest(root.Open(name)) == m[name]
}

// Digest is the SHA-256 of a file, or empty if it cannot be read.
func Digest(path string) string { return digest(os.Open(path)) }

func digest(file *os.File, err error) string {
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return ""
	}
	return hex.EncodeToString(hash.Sum(nil))
}
