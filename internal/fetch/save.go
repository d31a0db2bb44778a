package fetch

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"time"

	"oncocast/internal/litter"
)

const partialPrefix = ".partial-"

// removeAbandoned clears what an interrupted download left, but not what another shard is writing.
func removeAbandoned(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.HasPrefix(entry.Name(), partialPrefix) && time.Since(info.ModTime()) > time.Minute {
			_ = os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
}

// save gives the file its name only when it is whole and checked.
func (c Client) save(response *http.Response, f File, target string, alive func()) error {
	tooLarge := permanentError{fmt.Errorf("it is larger than %s", size(c.MostBytes))}
	if response.ContentLength > c.MostBytes {
		return tooLarge
	}
	if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
		return permanentError{err}
	}
	removeAbandoned(filepath.Dir(target))
	partial, err := os.CreateTemp(filepath.Dir(target), partialPrefix)
	if err != nil {
		return permanentError{err}
	}
	defer litter.Track(func() { _ = os.Remove(partial.Name()) })()
	hash, progress := sha256.New(), &meter{client: c, total: response.ContentLength, alive: alive, reported: time.Now()}
	n, err := io.Copy(io.MultiWriter(partial, hash, progress), io.LimitReader(response.Body, c.MostBytes+1))
	err = errors.Join(err, partial.Chmod(0o644), partial.Close())
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("the connection broke after %s", size(n))
	} else if err != nil {
		return err
	}
	if n > c.MostBytes {
		return tooLarge
	}
	if got := hex.EncodeToString(hash.Sum(nil)); got != f.SHA256 {
		return permanentError{fmt.Errorf("its sha256 is %s, not %s; if the publisher has replaced the file and you trust the new one, change sha256", got, f.SHA256)}
	}
	if err := os.Rename(partial.Name(), target); err != nil {
		return permanentError{err}
	}
	c.sayf("  %s saved as %s\n", size(n), target)
	return nil
}
