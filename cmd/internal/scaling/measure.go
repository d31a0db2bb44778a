//go:build unix

package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"time"
)

type bench struct {
	program, dir       string
	panel, panelFilter string
	few, many          int
	// err is the first failure, after which nothing more is run.
	err error
}

type usage struct {
	seconds, cpuSeconds float64
	peakMiB             int64
}

func (u usage) String() string { return fmt.Sprintf("%.1f s (%.1f s of CPU)", u.seconds, u.cpuSeconds) }

// build analyses the data file with the given keys.
func (b *bench) build(file string, keys string, args ...string) usage {
	if b.err != nil {
		return usage{}
	}
	config := filepath.Join(b.dir, "site.yaml")
	b.err = errors.Join(
		os.WriteFile(config, fmt.Appendf(nil, "datasets: {d: {file: %q}}\nanalyses: [{dataset: d, %s}]\n", file, keys), 0o644),
		os.RemoveAll(filepath.Join(b.dir, "public")),
	)
	return b.again(args...)
}

// again repeats the last build over its output.
func (b *bench) again(args ...string) usage {
	if b.err != nil {
		return usage{}
	}
	command := exec.Command(b.program, append([]string{"build", "--config", filepath.Join(b.dir, "site.yaml")}, args...)...)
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

func (b *bench) cores() (row, error) {
	one := b.build(b.simulate(b.few), "", "--no-cache", "--jobs", "1")
	two := b.build(b.simulate(b.few), "", "--no-cache", "--jobs", "2")
	ratio := one.seconds / two.seconds
	return row{
		fmt.Sprintf("%d series, on two cores against one", b.few),
		fmt.Sprintf("%.2f times as fast: %v against %v", ratio, two, one), "1.7 or more", ratio >= 1.7,
	}, b.err
}

func (b *bench) series() (row, error) {
	few := b.build(b.simulate(b.few), "", "--no-cache", "--jobs", "2")
	tenfold := b.build(b.simulate(10*b.few), "", "--no-cache", "--jobs", "2")
	ratio := tenfold.seconds / few.seconds
	return row{
		fmt.Sprintf("%d series against %d", 10*b.few, b.few),
		fmt.Sprintf("%.1f times the time: %v against %v", ratio, tenfold, few), "11 or less", ratio <= 11,
	}, b.err
}

func (b *bench) rebuild() (row, error) {
	panel, err := filepath.Abs(b.panel)
	if err != nil {
		return row{}, err
	}
	cold := b.build(panel, b.panelFilter, "--jobs", "2")
	warm := b.again("--jobs", "2")
	ratio := warm.seconds / cold.seconds
	return row{
		filepath.Base(panel) + ", with nothing to refit against cold",
		fmt.Sprintf("%.3f of the time: %v against %v", ratio, warm, cold), "Under 0.1", ratio < 0.1,
	}, b.err
}

func (b *bench) memory() (row, error) {
	used := b.build(b.simulate(b.many), "", "--jobs", "2")
	return row{
		fmt.Sprintf("%d series from one file", b.many),
		fmt.Sprintf("%d MiB at most, in %v", used.peakMiB, used), "Under 1,024 MiB", used.peakMiB < 1024,
	}, b.err
}
