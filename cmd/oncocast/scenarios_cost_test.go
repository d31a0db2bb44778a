package main

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var scenarioCost = flag.Bool("scenario-cost", false, "time cold builds of the national example with and without ten scenarios")

// sevenMore join the example's own three. With them, five of the ten change every series.
const sevenMore = `  Breast screening: {dataset: deaths, site: Breast, ages: 50-69, from: 2027, rate_ratio: 0.8, phase_in: 5}
  Vaccination: {site: Cervix, ages: 20-44, from: 2028, rate_ratio: 0.3, phase_in: 12}
  One region: {country: Dune Plains, from: 2026, rate_ratio: 0.95}
  Falling risk: {from: 2027, annual_change: -2}
  Rising risk: {from: 2027, annual_change: 1}
  Level rates: {annual_change_from_baseline: 0}
  Falling rates: {annual_change_from_baseline: -1}
`

// Builds take turns, and each kind counts by its quickest, so that other work on the machine matters less.
func TestTenScenariosAddUnderAFifthToAColdBuild(t *testing.T) {
	if !*scenarioCost {
		t.Skip("takes minutes; run with -scenario-cost")
	}
	p := project{t, t.TempDir()}
	oncocastIn(t, p.dir, "init", "--example", "national")
	three := p.read("site.yaml")
	none, _, _ := strings.Cut(three, "\nscenarios:")
	_, goals, _ := strings.Cut(three, "\ngoals:")
	configs := []string{none + "\ngoals:" + goals, strings.Replace(three, "\ngoals:", sevenMore+"\ngoals:", 1)}
	var seconds [2]float64
	for round := range 4 * len(configs) {
		kind := round % len(configs)
		p.must(os.WriteFile(p.path("site.yaml"), []byte(configs[kind]), 0o644))
		command, messages := p.command("oncocast", "build", "--no-cache", "--jobs", "1", "--out", fmt.Sprint("public", kind))
		if err := command.Run(); err != nil {
			t.Fatal(err, messages)
		}
		used := (command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds()
		if seconds[kind] == 0 || used < seconds[kind] {
			seconds[kind] = used
		}
	}
	added := seconds[1]/seconds[0] - 1
	t.Logf("%.1f s of processor time without scenarios, and %.1f s with ten: %+.1f%%", seconds[0], seconds[1], 100*added)
	if added >= 0.2 {
		t.Error("that is a fifth or more")
	}
}
