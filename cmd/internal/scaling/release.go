//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

// record is a cold build, a rebuild with nothing to refit, and what they leave on the disk.
type record struct {
	cold, warm    usage
	public, cache float64
}

// besideRelease builds a report with the release, and then with the program.
func (b *bench) besideRelease(prepare func()) (released, present record) {
	measure := func(program string) record {
		prepare()
		return record{b.build(program), b.rebuild(program), b.megabytes("public"), b.megabytes(".oncocast-cache")}
	}
	return measure(b.release), measure(b.program)
}

// rebuild gives the least time and the most memory of a few, as each is short enough for chance to matter.
func (b *bench) rebuild(program string) usage {
	const rounds = 3
	used := b.build(program)
	for range rounds - 1 {
		next := b.build(program)
		used = usage{min(used.seconds, next.seconds), min(used.cpuSeconds, next.cpuSeconds), max(used.peakMiB, next.peakMiB)}
	}
	return used
}

func timeRow(what string, released, present usage, most float64) row {
	ratio := present.cpuSeconds / released.cpuSeconds
	return row{
		what, fmt.Sprintf("%.2f of the release's time: %.2f s of CPU against %.2f", ratio, present.cpuSeconds, released.cpuSeconds),
		fmt.Sprint(most, " or less"), ratio <= most,
	}
}

func comparedRows(what string, released, present record, mostCold float64) []row {
	return []row{
		timeRow(what+", cold", released.cold, present.cold, mostCold),
		timeRow(what+", with nothing to refit", released.warm, present.warm, 1),
		{
			what + ", memory",
			fmt.Sprintf("%d MiB cold and %d rebuilding, against %d and %d", present.cold.peakMiB, present.warm.peakMiB, released.cold.peakMiB, released.warm.peakMiB),
			"No more", present.cold.peakMiB <= released.cold.peakMiB && present.warm.peakMiB <= released.warm.peakMiB,
		},
	}
}

// example is the report of the README's first command, as the release has it.
func (b *bench) example() []row {
	released, present := b.besideRelease(func() {
		b.check(os.RemoveAll(b.report()))
		b.do(exec.Command(b.release, "init", b.report()))
	})
	return comparedRows("The example", released, present, 0.5)
}

func (b *bench) japan() []row {
	config := analysisOf(filepath.Join(b.panels, "japan-mortality.csv"), b.panelFilter)
	released, present := b.besideRelease(func() { b.startReport(config) })
	b.configure(config + "defaults: {detail: headline}\n")
	b.build(b.program)
	brief := b.megabytes("public")
	return append(comparedRows("Japan, every method", released, present, 0.5),
		row{
			"Japan, cache", fmt.Sprintf("%.0f MB against %.0f", present.cache, released.cache), "No more", present.cache <= released.cache,
		},
		row{
			"Japan, with `detail: headline`", fmt.Sprintf("%.1f MB, against %.1f with `all` and %.1f from the release", brief, present.public, released.public),
			"A fifth of either", brief <= min(present.public, released.public)/5,
		})
}

func (b *bench) regions() []row {
	const table = "regions-incidence.csv"
	text, err := os.ReadFile(filepath.Join(b.panels, "regions.yaml"))
	b.check(err)
	config := strings.ReplaceAll(string(text), "file: "+table, "file: "+strconv.Quote(filepath.Join(b.panels, table)))
	released, present := b.besideRelease(func() { b.startReport(config) })
	return comparedRows("`regions.yaml`", released, present, 1)
}
