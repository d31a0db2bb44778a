//go:build unix

package main

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"time"
)

type bench struct {
	program, release, dir string
	panels, panelFilter   string
	methods               string
	few, previewed, many  int
	// err is the first failure, after which nothing more is run.
	err error
}

type usage struct {
	seconds, cpuSeconds float64
	peakMiB             int64
}

func (u usage) String() string { return fmt.Sprintf("%.1f s (%.1f s of CPU)", u.seconds, u.cpuSeconds) }

func (b *bench) check(err error) { b.err = cmp.Or(b.err, err) }

func (b *bench) do(command *exec.Cmd) usage {
	if b.err != nil {
		return usage{}
	}
	start := time.Now()
	if output, err := command.CombinedOutput(); err != nil {
		b.err = fmt.Errorf("%w\n%s", err, output)
		return usage{}
	}
	state := command.ProcessState
	peak := state.SysUsage().(*syscall.Rusage).Maxrss >> 10
	if runtime.GOOS == "darwin" {
		peak >>= 10 // which counts bytes, not KiB
	}
	return usage{time.Since(start).Seconds(), (state.UserTime() + state.SystemTime()).Seconds(), peak}
}

// report is the folder of the report that is being measured.
func (b *bench) report(names ...string) string {
	return filepath.Join(b.dir, "report", filepath.Join(names...))
}

// startReport leaves a site.yaml, with no cache and no output.
func (b *bench) startReport(config string) {
	b.check(os.RemoveAll(b.report()))
	b.check(os.Mkdir(b.report(), 0o755))
	b.configure(config)
}

func (b *bench) configure(config string) {
	b.check(os.WriteFile(b.report("site.yaml"), []byte(config), 0o644))
}

func analysisOf(file, keys string) string {
	return fmt.Sprintf("datasets: {d: {file: %q}}\nanalyses: [{dataset: d, %s}]\n", file, keys)
}

// build uses two cores, unless args say otherwise.
func (b *bench) build(program string, args ...string) usage {
	return b.do(exec.Command(program, append([]string{"build", "--config", b.report("site.yaml"), "--jobs", "2"}, args...)...))
}

func (b *bench) megabytes(folder string) float64 {
	var bytes int64
	b.check(filepath.WalkDir(b.report(folder), func(_ string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := entry.Info()
		if err == nil {
			bytes += info.Size()
		}
		return err
	}))
	return float64(bytes) / 1e6
}
