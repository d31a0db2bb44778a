package oncocast

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"path"
	"strings"
)

// The source is hashed in place of the executable, which also changes with the example's narratives and the theme.
//
//go:embed compute internal/series internal/pandemic internal/problem internal/note templates/templates.go templates/words.yaml
var fittingSource embed.FS

// FittingDigest is a hash of the source code that computes and encodes fits, so that stored fits can be told from outdated ones.
func FittingDigest() [sha256.Size]byte { return digestSource(fittingSource) }

func digestSource(source fs.FS) [sha256.Size]byte {
	hash := sha256.New()
	// Embedded files are always readable.
	_ = fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, _ error) error {
		if entry.IsDir() && path.Base(name) == "testdata" {
			return fs.SkipDir
		}
		if !entry.IsDir() && !strings.HasSuffix(name, "_test.go") {
			data, _ := fs.ReadFile(source, name)
			_, _ = fmt.Fprintf(hash, "%s %x\n", name, sha256.Sum256(data))
		}
		return nil
	})
	return [sha256.Size]byte(hash.Sum(nil))
}
