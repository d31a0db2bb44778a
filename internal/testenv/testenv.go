// Package testenv finds what some tests need beyond Go, and compares numbers.
package testenv

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
)

// requireVariable turns every skip for a missing resource into a failure.
const requireVariable = "ONCOCAST_REQUIRE_ALL"

// checkout is found before any test changes folder. Source paths would not do, as -trimpath removes them.
var checkout = moduleRoot()

func moduleRoot() string {
	folder, _ := os.Getwd()
	for folder != filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			break
		}
		folder = filepath.Dir(folder)
	}
	return folder
}

// Repo returns a path within the checkout.
func Repo(path string) string { return filepath.Join(checkout, filepath.FromSlash(path)) }

// Shared returns a path within ../shared, and skips the test if it is absent.
func Shared(t testing.TB, path string) string {
	t.Helper()
	full := Repo("../shared/" + path)
	if _, err := os.Stat(full); err != nil {
		unavailable(t, "../shared/"+path)
	}
	return full
}

// Program returns the first of the named programs on PATH, and skips the test if there is none.
func Program(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	unavailable(t, names[0])
	return ""
}

// Rscript returns the path of Rscript, and skips the test unless R has the given package.
func Rscript(t testing.TB, rPackage string) string {
	t.Helper()
	path := Program(t, "Rscript")
	if exec.CommandContext(t.Context(), path, "-e", "find.package('"+rPackage+"')").Run() != nil {
		unavailable(t, "the R package "+rPackage)
	}
	return path
}

func unavailable(t testing.TB, what string) {
	t.Helper()
	if os.Getenv(requireVariable) != "" {
		t.Fatalf("needs %s, and %s is set", what, requireVariable)
	}
	t.Skipf("needs %s", what)
}

// ReadJSON decodes a file.
func ReadJSON[T any](t testing.TB, path string) T {
	t.Helper()
	var value T
	data, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(data, &value)
	}
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// ReadCSV returns the records of a file, with its header.
func ReadCSV(t testing.TB, path string) [][]string {
	t.Helper()
	var records [][]string
	data, err := os.ReadFile(path)
	if err == nil {
		records, err = csv.NewReader(bytes.NewReader(data)).ReadAll()
	}
	if err != nil {
		t.Fatal(err)
	}
	return records
}

// Number parses a cell.
func Number(t testing.TB, text string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// WriteFiles creates a temporary folder with the given files, keyed by relative path.
func WriteFiles(t testing.TB, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// Tolerance accepts a value that is within either of its limits.
type Tolerance struct{ Relative, Absolute float64 }

// Check fails the test unless got is close to want.
func (tol Tolerance) Check(t testing.TB, name string, got, want float64) {
	t.Helper()
	if !tol.accepts(got, want) {
		t.Errorf("%s = %.12g, want %.12g", name, got, want)
	}
}

// CheckAll is Check for each element.
func (tol Tolerance) CheckAll(t testing.TB, name string, got, want []float64) {
	t.Helper()
	if len(got) != len(want) || len(want) == 0 {
		t.Fatalf("%s has %d values, want %d", name, len(got), len(want))
	}
	for i := range want {
		if !tol.accepts(got[i], want[i]) {
			t.Errorf("%s[%d] = %.12g, want %.12g", name, i, got[i], want[i])
		}
	}
}

func (tol Tolerance) accepts(got, want float64) bool {
	return math.Abs(got-want) <= max(tol.Absolute, tol.Relative*math.Abs(want))
}
