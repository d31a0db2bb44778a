package main

import (
	"encoding/csv"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"oncocast/internal/testenv"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"oncocast": main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits STATUS COMMAND... runs a command that must end with that status.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				exit, ok := errors.AsType[*exec.ExitError](ts.Exec(args[1], args[2:]...))
				if !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
					ts.Fatalf("got %v, want exit status %s", exit, args[0])
				}
			},
		},
	})
}

func oncocastIn(t *testing.T, dir string, args ...string) {
	t.Helper()
	command := exec.CommandContext(t.Context(), "oncocast", args...)
	command.Dir = dir
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("oncocast %v: %v\n%s", args, err, output)
	}
}

func TestTheNordcanPanelBuildsWhole(t *testing.T) {
	t.Parallel()
	panel := strconv.Quote(testenv.Shared(t, "data/panels/nordcan-incidence.csv"))
	// Every series, with two methods and one backtest to keep the tests short. cmd/internal/scaling builds it in full.
	config := "datasets: {nordcan: {file: " + panel + "}}\nanalyses: [{dataset: nordcan, methods: [nordpred, present-rates], backtest: {origins: [2010]}}]\n"
	dir := testenv.WriteFiles(t, map[string]string{"site.yaml": config})
	oncocastIn(t, dir, "build")

	if pages, _ := filepath.Glob(filepath.Join(dir, "public", "analyses", "*.html")); len(pages) != 108 {
		t.Errorf("%d pages, want 108", len(pages))
	}
	file, err := os.Open(filepath.Join(dir, "public", "data", "fits.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	fits, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	projected, failed := map[[2]string]bool{}, 0
	for _, fit := range fits[1:] {
		site, sex, origin, status := fit[2], fit[3], fit[5], fit[6]
		if origin == "2015" && status == "ok" {
			projected[[2]string{site, sex}] = true
		}
		if status == "failed" {
			failed++
		}
	}
	if len(projected) != 108 || failed > len(fits)/100 {
		t.Errorf("%d series have a projection, and %d of %d fits failed", len(projected), failed, len(fits)-1)
	}
}
