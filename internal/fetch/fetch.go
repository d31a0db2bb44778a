// Package fetch fetches a data file once, and keeps it for use offline.
package fetch

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

// Folder is where downloads are kept, beside site.yaml.
const Folder = "downloads"

// File is an address, and the SHA-256 in lower case of what it must give.
type File struct {
	URL    *url.URL
	SHA256 string
}

var unsafeInName = regexp.MustCompile(`[^\pL\pN._ -]+`)

// Path keeps the file's own name, as that may say what it holds, in a folder named after its checksum.
func (f File) Path(dir string) string {
	const hexDigits, longest = 16, 100
	name := []rune(strings.Trim(unsafeInName.ReplaceAllString(path.Base(f.URL.Path), "_"), "._ "))
	if len(name) == 0 {
		name = []rune("data")
	}
	return filepath.Join(dir, Folder, f.SHA256[:hexDigits], string(name[max(0, len(name)-longest):]))
}

// address leaves out a password, and a query, which may hold a token.
func (f File) address() string {
	return (&url.URL{Scheme: f.URL.Scheme, Host: f.URL.Host, Path: f.URL.Path}).String()
}

// Client fetches files.
type Client struct {
	// Patience is the timeout: how long a server may stay silent, before or during its answer.
	Patience time.Duration
	// Pauses are the waits before each further attempt.
	Pauses []time.Duration
	// LongestPause is the most that a server may ask for with Retry-After.
	LongestPause time.Duration
	// MostBytes is the size of the largest file.
	MostBytes int64
	// Progress receives messages for the user.
	Progress io.Writer
}

// NewClient has the settings that the manual states.
func NewClient(progress io.Writer) Client {
	return Client{
		Patience: 30 * time.Second, Pauses: []time.Duration{time.Second, 2 * time.Second, 4 * time.Second}, LongestPause: 5 * time.Minute,
		MostBytes: 4 << 30, Progress: progress,
	}
}

// permanentError marks a failure that is not retried.
type permanentError struct{ error }

// Fetch makes sure that the file is at its Path. It asks the server only if no copy there has the checksum.
func (c Client) Fetch(ctx context.Context, f File, dir string) error {
	target := f.Path(dir)
	if hasChecksum(target, f.SHA256) {
		return nil
	}
	defer func() { _ = os.Remove(filepath.Dir(target)) }() // which fails unless it is empty
	c.sayf("Downloading %s\n", f.address())
	for attempt := 0; ; attempt++ {
		err := c.attempt(ctx, f, target)
		if err == nil {
			return nil
		}
		if _, final := errors.AsType[permanentError](err); final || attempt == len(c.Pauses) || ctx.Err() != nil {
			return fmt.Errorf("cannot download %s: %w. You may save the file yourself as %s", f.address(), err, target)
		}
		pause := max(c.Pauses[attempt], askedPause(err))
		c.sayf("  %v; trying again in %v\n", err, pause)
		select {
		case <-time.After(pause):
		case <-ctx.Done():
		}
	}
}

func (c Client) sayf(format string, args ...any) { _, _ = fmt.Fprintf(c.Progress, format, args...) }

func hasChecksum(path, want string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return err == nil && hex.EncodeToString(hash.Sum(nil)) == want
}

func (c Client) attempt(ctx context.Context, f File, target string) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(c.Patience, func() { cancel(fmt.Errorf("the server was silent for %v", c.Patience)) })
	defer watchdog.Stop()
	err := c.transfer(ctx, f, target, func() { watchdog.Reset(c.Patience) })
	if err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if request, ok := errors.AsType[*url.Error](err); ok {
		return request.Err // without the address
	}
	return err
}

func (c Client) transfer(ctx context.Context, f File, target string, alive func()) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, f.URL.String(), nil)
	if err != nil {
		return permanentError{err}
	}
	// Otherwise a .gz file might be unpacked on the way, and lose its checksum.
	request.Header.Set("Accept-Encoding", "identity")
	request.Header.Set("User-Agent", "oncocast")
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer func() { _ = response.Body.Close() }()
	if response.StatusCode != http.StatusOK {
		return c.refusal(response)
	}
	return c.save(response, f, target, alive)
}
