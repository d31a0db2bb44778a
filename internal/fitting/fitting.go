// Package fitting identifies the code that computes fits. The executable's own hash would not do: it changes
// with the example's site.yaml, so that editing that in the checkout would refit everything.
package fitting

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"
)

//go:generate go test -run TestTheRecordedDigestIsCurrent -record

// sources are all that a stored fit depends on.
var sources = []string{
	"compute", "internal/cohort", "internal/note", "internal/pandemic", "internal/problem", "internal/series",
	"templates/templates.go", "templates/words.yaml",
}

// Digest stands for the source as it was last recorded. If the checkout that the program was
// compiled from is at hand and has since been edited, it stands for those edits too.
func Digest() [sha256.Size]byte {
	_, thisFile, _, _ := runtime.Caller(0)
	if !filepath.IsAbs(thisFile) { // as in a release
		return digestWith(nil)
	}
	return digestWith(os.DirFS(filepath.Join(thisFile, "..", "..", "..")))
}

func digestWith(checkout fs.FS) [sha256.Size]byte {
	identity := recorded
	if checkout != nil {
		present, err := hashSources(checkout)
		if err == nil && present != recorded {
			identity += present
		}
	}
	return sha256.Sum256([]byte(identity))
}

func hashSources(checkout fs.FS) (string, error) {
	hash := sha256.New()
	visit := func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case path.Base(name) == "testdata":
			return fs.SkipDir
		case entry.IsDir(), strings.HasSuffix(name, "_test.go"), strings.HasPrefix(entry.Name(), "."):
			return nil
		}
		data, err := fs.ReadFile(checkout, name)
		// Git may change the line endings.
		_, _ = fmt.Fprintf(hash, "%s %x\n", name, sha256.Sum256(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))))
		return err
	}
	for _, source := range sources {
		if err := fs.WalkDir(checkout, source, visit); err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil)), nil
}
