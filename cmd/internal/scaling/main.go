//go:build unix

// Scaling measures how whole builds grow with cores and series, and prints a Markdown table.
// Run it from the top of the checkout, on an idle machine with at least two cores:
//
//	go run ./cmd/internal/scaling [-small] [-many N] [cores] [series] [rebuild] [memory]
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

type row struct {
	what, measured, target string
	met                    bool
}

type measurement struct {
	name string
	take func(*bench) (row, error)
}

var measurements = []measurement{
	{"cores", (*bench).cores},
	{"series", (*bench).series},
	{"rebuild", (*bench).rebuild},
	{"memory", (*bench).memory},
}

func main() {
	b := bench{few: 20}
	flag.IntVar(&b.many, "many", 5000, "the `number` of series at which memory is measured")
	small := flag.Bool("small", false, "use a few series, to try the benchmark itself")
	flag.StringVar(&b.panel, "panel", "../shared/data/panels/nordcan-incidence.csv", "the tidy `table` to rebuild")
	flag.StringVar(&b.program, "program", "", "the `executable` to measure, in place of one built from the checkout")
	flag.Parse()
	if *small {
		b.few, b.many, b.panelFilter = 2, 20, "site: Lung"
	}
	if err := b.run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "scaling:", err)
		os.Exit(1)
	}
}

func (b *bench) run(names []string) (err error) {
	for _, name := range names {
		if !slices.ContainsFunc(measurements, func(m measurement) bool { return m.name == name }) {
			return fmt.Errorf("there is no measurement named %q", name)
		}
	}
	if b.dir, err = os.MkdirTemp("", "oncocast-scaling-"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.dir) }()
	if b.program == "" {
		b.program = filepath.Join(b.dir, "oncocast")
		if output, err := exec.Command("go", "build", "-o", b.program, "oncocast/cmd/oncocast").CombinedOutput(); err != nil {
			return fmt.Errorf("%w\n%s", err, output)
		}
	}

	fmt.Println("| Build | Measured | Target | Met |\n|---|---|---|---|")
	for _, m := range measurements {
		if len(names) > 0 && !slices.Contains(names, m.name) {
			continue
		}
		r, err := m.take(b)
		if err != nil {
			return fmt.Errorf("%s: %w", m.name, err)
		}
		fmt.Printf("| %s | %s | %s | %s |\n", r.what, r.measured, r.target, map[bool]string{true: "yes", false: "no"}[r.met])
	}
	return nil
}
