//go:build unix

package main

import (
	"fmt"
	"strings"
)

func (b *bench) simulatedBuild(series int, args ...string) usage {
	b.startReport(withSums(b.simulate(series), series) + "defaults: {methods: [" + b.methods + "]}\n")
	return b.build(b.program, args...)
}

// withSums analyses every series, the sum of each country's sites, and groups of ten countries.
func withSums(file string, series int) string {
	const perGroup = 10
	named := func(kind string, from, to int) string {
		var names []string
		for i := from; i < to; i++ {
			names = append(names, fmt.Sprint(kind, " ", i))
		}
		return strings.Join(names, ", ")
	}
	groups := series / simulatedSites / perGroup
	config := fmt.Sprintf("datasets: {d: {file: %q}}\ngroups:\n  sites: {Every site: [%s]}\n", file, named("Site", 0, min(series, simulatedSites)))
	analyses := "analyses:\n  - {dataset: d}\n  - {dataset: d, site: Every site}\n"
	if groups > 0 {
		config += "  countries:\n"
		analyses += fmt.Sprintf("  - {dataset: d, country: [%s]}\n", named("Group", 0, groups))
	}
	var members strings.Builder
	for g := range groups {
		fmt.Fprintf(&members, "    Group %d: [%s]\n", g, named("Country", g*perGroup, (g+1)*perGroup))
	}
	return config + members.String() + analyses
}

func (b *bench) cores() []row {
	one := b.simulatedBuild(b.few, "--no-cache", "--jobs", "1")
	two := b.simulatedBuild(b.few, "--no-cache")
	ratio := one.seconds / two.seconds
	return []row{{
		fmt.Sprintf("%d series, on two cores against one", b.few),
		fmt.Sprintf("%.2f times as fast: %v against %v", ratio, two, one), "1.7 or more", ratio >= 1.7,
	}}
}

func (b *bench) series() []row {
	few := b.simulatedBuild(b.few, "--no-cache")
	tenfold := b.simulatedBuild(10*b.few, "--no-cache")
	ratio := tenfold.seconds / few.seconds
	return []row{{
		fmt.Sprintf("%d series against %d, with their sums", 10*b.few, b.few),
		fmt.Sprintf("%.1f times the time: %v against %v", ratio, tenfold, few), "11 or less", ratio <= 11,
	}}
}

func (b *bench) memory() []row {
	used := b.simulatedBuild(b.many)
	return []row{{
		fmt.Sprintf("%d series from one file, with their sums; methods: %s", b.many, b.methods),
		fmt.Sprintf("%d MiB at most, in %v", used.peakMiB, used), "Under 1,024 MiB", used.peakMiB < 1024,
	}}
}
