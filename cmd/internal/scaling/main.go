//go:build unix

// Scaling measures whole builds, beside the release and as they grow, and prints a Markdown table.
// Run it from the top of the checkout, on an idle machine with at least two cores:
//
//	go run ./cmd/internal/scaling [-small] [-many N] [example] [japan] [regions] [preview] [cores] [series] [memory]
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

const releaseCommit = "53a92c5"

type row struct {
	what, measured, target string
	met                    bool
}

type measurement struct {
	name string
	take func(*bench) []row
}

var measurements = []measurement{
	{"example", (*bench).example},
	{"japan", (*bench).japan},
	{"regions", (*bench).regions},
	{"preview", (*bench).preview},
	{"cores", (*bench).cores},
	{"series", (*bench).series},
	{"memory", (*bench).memory},
}

func main() {
	b := bench{few: 20, previewed: 100}
	flag.IntVar(&b.many, "many", 5000, "the `number` of series at which memory is measured")
	flag.StringVar(&b.methods, "methods", "all", "the `list` of methods for the simulated series")
	small := flag.Bool("small", false, "use a few series, to try the benchmark itself")
	flag.StringVar(&b.panels, "panels", "../shared/data/panels", "the `folder` of the benchmark's panels")
	flag.StringVar(&b.program, "program", "", "the `executable` to measure, in place of one built from the checkout")
	flag.StringVar(&b.release, "release", "", "the `executable` to set it beside, in place of one built from commit "+releaseCommit)
	flag.Parse()
	if *small {
		b.few, b.many, b.previewed, b.panelFilter = 2, 40, 10, "site: Colon"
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
	b.panels, err = filepath.Abs(b.panels)
	if err != nil {
		return err
	}
	b.dir, err = os.MkdirTemp("", "oncocast-scaling-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.dir) }()
	if b.compile(); b.err != nil {
		return b.err
	}

	fmt.Println("| Build | Measured | Target | Met |\n|---|---|---|---|")
	for _, m := range measurements {
		if len(names) > 0 && !slices.Contains(names, m.name) {
			continue
		}
		rows := m.take(b)
		if b.err != nil {
			return fmt.Errorf("%s: %w", m.name, b.err)
		}
		for _, r := range rows {
			fmt.Printf("| %s | %s | %s | %s |\n", r.what, r.measured, r.target, map[bool]string{true: "yes", false: "no"}[r.met])
		}
	}
	return nil
}

func (b *bench) compile() {
	if b.program == "" {
		b.program = filepath.Join(b.dir, "oncocast")
		b.do(exec.Command("go", "build", "-o", b.program, "./cmd/oncocast"))
	}
	if b.release == "" {
		b.release = filepath.Join(b.dir, "released")
		archive, source := filepath.Join(b.dir, "source.tar"), filepath.Join(b.dir, "source")
		b.do(exec.Command("git", "archive", "--prefix", "source/", "--output", archive, releaseCommit))
		b.do(exec.Command("tar", "-xf", archive, "-C", b.dir))
		b.do(exec.Command("go", "build", "-C", source, "-o", b.release, "./cmd/oncocast"))
	}
}
