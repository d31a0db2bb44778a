package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"oncocast/internal/testenv"
)

// project is a small report of made-up series, for tests that run the program several times.
type project struct {
	*testing.T
	dir string
}

const projectConfig = `title: First
datasets: {d: {file: data.csv}}
defaults: {methods: [present-rates, joinpoint-log], horizon: 3, backtest: {origins: [2008]}}
analyses: [{dataset: d}]
`

func newProject(t *testing.T, series int) project {
	t.Parallel()
	var data strings.Builder
	data.WriteString("country,site,sex,year,age,cases,population\n")
	for s := range series {
		for year := range 12 {
			for a, age := range []string{"0-49", "50+"} {
				fmt.Fprintf(&data, "X,Site %d,both,%d,%s,%d,100000\n", s, 2000+year, age, 100*(a+1)+year*s+year*year%7)
			}
		}
	}
	return project{t, testenv.WriteFiles(t, map[string]string{"site.yaml": projectConfig, "data.csv": data.String(), "content/index.md": "Hello"})}
}

func (p project) must(err error) {
	p.Helper()
	if err != nil {
		p.Fatal(err)
	}
}

func (p project) path(name string) string { return filepath.Join(p.dir, filepath.FromSlash(name)) }

func (p project) command(name string, args ...string) (*exec.Cmd, *bytes.Buffer) {
	command, messages := exec.CommandContext(p.Context(), name, args...), new(bytes.Buffer)
	command.Dir, command.Stderr = p.dir, messages
	return command, messages
}

// build must succeed, and say want.
func (p project) build(want string, args ...string) {
	p.Helper()
	command, messages := p.command("oncocast", append([]string{"build"}, args...)...)
	if err := command.Run(); err != nil || !strings.Contains(messages.String(), want) {
		p.Fatalf("build %v: %v\n%s\nwant %q", args, err, messages, want)
	}
}

func (p project) edit(name, old, revised string) {
	p.Helper()
	data, err := os.ReadFile(p.path(name))
	p.must(err)
	if !bytes.Contains(data, []byte(old)) {
		p.Fatalf("%s has no %q", name, old)
	}
	p.must(os.WriteFile(p.path(name), bytes.Replace(data, []byte(old), []byte(revised), 1), 0o644))
}

func (p project) glob(pattern string) []string {
	matches, _ := filepath.Glob(p.path(pattern))
	return matches
}

func (p project) awaitFile(pattern string) {
	p.Helper()
	for deadline := time.Now().Add(time.Minute); len(p.glob(pattern)) == 0; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			p.Fatalf("%s never appeared", pattern)
		}
	}
}

// digests has a short hash of each file in a folder.
func (p project) digests(dir string) map[string]string {
	p.Helper()
	found, folder := map[string]string{}, os.DirFS(p.path(dir))
	p.must(fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			var data []byte
			data, err = fs.ReadFile(folder, name)
			found[name] = fmt.Sprintf("%.6x", sha256.Sum256(data))
		}
		return err
	}))
	return found
}

func (p project) checkPublic(want map[string]string) {
	p.Helper()
	if diff := cmp.Diff(want, p.digests("public")); diff != "" {
		p.Error(diff)
	}
}

// reference is the report as one core builds it without a cache.
func (p project) reference() map[string]string {
	p.Helper()
	p.build("Done", "--no-cache", "--jobs", "1", "--out", "reference")
	return p.digests("reference")
}
