package audit

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"oncocast"
	"oncocast/internal/testenv"
)

var (
	reports = flag.Uint64("reports", uint64(twists), "the number of random reports to audit")
	seed    = flag.Uint64("seed", 0, "the seed of the first")
	command = flag.String("program", "", "an oncocast `binary` to audit in place of this checkout")
)

func build(t *testing.T, config, out string) {
	t.Helper()
	if *command != "" {
		if messages, err := exec.CommandContext(t.Context(), *command, "build", "--no-cache", "--config", config, "--out", out).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, messages)
		}
		return
	}
	report, err := oncocast.Open(config, oncocast.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer report.Close()
	if err := report.Build(t.Context(), out); err != nil {
		t.Fatal(err)
	}
}

// audit lists the small counts that can be worked out from a folder.
func audit(t *testing.T, w *world, out string) (*reader, []string) {
	t.Helper()
	r := read(t, w, out)
	secrets := r.secrets()
	found := pinned(t, r.facts, secrets)
	t.Logf("%d series, %d of %d counts withheld, %d small counts, %d pinned; figures read: %v", len(r.analyses), r.withheldCells, r.cells, len(secrets), len(found), r.figures)
	return r, found
}

func complain(t *testing.T, found []string) {
	t.Helper()
	if len(found) > 0 {
		t.Errorf("%d small counts can be worked out:\n%s", len(found), strings.Join(found[:min(5, len(found))], "\n"))
	}
}

func (r *report) build(t *testing.T) (out string) {
	t.Helper()
	dir := testenv.WriteFiles(t, r.files)
	if r.files["earlier.yaml"] != "" {
		build(t, filepath.Join(dir, "earlier.yaml"), filepath.Join(dir, "earlier"))
	}
	build(t, filepath.Join(dir, "site.yaml"), filepath.Join(dir, "public"))
	return filepath.Join(dir, "public")
}

func TestNoSmallCountOfARandomReportCanBeWorkedOut(t *testing.T) {
	figures := map[string]int{}
	for n := range *reports {
		report := newReport(*seed + n)
		t.Run(fmt.Sprint(*seed+n, " ", report.twist), func(t *testing.T) {
			r, found := audit(t, report.world, report.build(t))
			complain(t, found)
			maps.Copy(figures, r.figures)
			if t.Failed() {
				t.Log("\n" + report.files["site.yaml"])
			}
		})
	}
	for _, kind := range []string{"rates.csv", "tables", "annual tables", "workbook", "charts", "pages", "document"} {
		if figures[kind] == 0 && *reports >= uint64(twists) {
			t.Errorf("the audit understood no figure in the %s", kind)
		}
	}
}

// The audit must be able to fail. Here the reader is given the cells that were withheld only to protect others.
func TestTheAuditSeesThroughSmallCountsWithheldAlone(t *testing.T) {
	report := newReport(uint64(plain))
	r := read(t, report.world, report.build(t))
	secrets := r.secrets()
	for _, a := range r.analyses {
		for period, ages := range a.withheld {
			for _, age := range ages {
				if s, cases := r.count(a.name, period, span{age, age + 4}); cases >= r.threshold {
					r.say(s.form, cases, 0, "", s.what)
				}
			}
		}
	}
	if found := pinned(t, r.facts, secrets); len(found) == 0 {
		t.Error("no count could be worked out")
	}
}

func TestNoSmallCountOfARegistryCanBeWorkedOut(t *testing.T) {
	for _, folder := range []string{"site-holds-others", "sum-less-part", "unknown-ages"} {
		t.Run(folder, func(t *testing.T) {
			dir := t.TempDir()
			if err := os.CopyFS(dir, os.DirFS(testenv.Shared(t, "cases/publishing/"+folder))); err != nil {
				t.Fatal(err)
			}
			build(t, filepath.Join(dir, "site.yaml"), filepath.Join(dir, "public"))
			_, found := audit(t, registry(records(testenv.ReadCSV(t, filepath.Join(dir, "d.csv")))), filepath.Join(dir, "public"))
			complain(t, found)
		})
	}
}

func registry(rows []record) *world {
	const sum = "Lip, oral cavity and pharynx"
	w := newWorld(5)
	w.inFiles[sum] = true
	w.members[sum] = []string{"Hypopharynx", "Lip", "Nasopharynx", "Oral cavity", "Oropharynx", "Pharynx, ill-defined", "Salivary glands"}
	for _, row := range rows {
		ages, known := parseSpan(row["age"])
		at := atom{name{row["country"], row["site"], row["sex"]}, row.span("year").from, ages.from}
		switch {
		case !known:
			w.unknownAge[at] = row.number("cases")
		case at.site != sum:
			w.cases[at] = row.number("cases")
		}
	}
	w.settle()
	return w
}
