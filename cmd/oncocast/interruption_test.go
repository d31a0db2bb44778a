//go:build unix

package main

import (
	"fmt"
	"maps"
	"os"
	"strings"
	"testing"
	"time"

	"oncocast/internal/publish"
)

func TestAnInterruptedBuildResumes(t *testing.T) {
	for signal, status := range map[os.Signal]int{os.Interrupt: 1, os.Kill: -1} {
		t.Run(signal.String(), func(t *testing.T) {
			const series = 8
			p := newProject(t, series)
			before := p.reference()
			p.must(os.CopyFS(p.path("public"), os.DirFS(p.path("reference"))))
			p.edit("site.yaml", "horizon: 3", "horizon: 4")
			// While the test has the stage, the build cannot end before the signal comes.
			stage, err := publish.Begin(t.Context(), p.path("public"), func() {})
			p.must(err)
			command, messages := p.command("oncocast", "build", "--jobs", "1")
			p.must(command.Start())
			p.awaitFile(entries)
			p.must(command.Process.Signal(signal))
			if err := command.Wait(); command.ProcessState.ExitCode() != status {
				t.Errorf("%v\n%s", err, messages)
			}
			stage.Close()
			p.checkPublic(before)

			want := "Nothing to fit"
			if kept := len(p.glob(entries)); kept < series {
				want = fmt.Sprintf("backtesting %d series; %d more", series-kept, kept)
			}
			p.build(want)
			p.checkPublic(p.reference())
		})
	}
}

func TestASignalWhileWritingLeavesAWholeReport(t *testing.T) {
	p := newProject(t, 6)
	p.build("Done")
	before := p.digests("public")
	p.edit("site.yaml", "First", "Second")
	after := p.reference()
	for _, signal := range []os.Signal{os.Interrupt, os.Kill} {
		command, _ := p.command("oncocast", "build", "--jobs", "1")
		p.must(command.Start())
		done := make(chan bool, 1)
		go func() { done <- command.Wait() == nil }()
		for len(done) == 0 && len(p.glob(".public.oncocast-staging/files/new/*")) == 0 {
			time.Sleep(time.Millisecond)
		}
		_ = command.Process.Signal(signal) // it may have finished
		<-done
		if left := p.digests("public"); !maps.Equal(left, before) && !maps.Equal(left, after) {
			t.Errorf("%v left %v", signal, left)
		}
	}
	p.build("Nothing to fit")
	p.checkPublic(after)
	if litter := p.glob(".public*"); len(litter) > 0 {
		t.Errorf("left %v", litter)
	}
}

func TestAFullDiskLeavesTheLastReport(t *testing.T) {
	p := newProject(t, 2)
	p.build("Done")
	before := p.digests("public")
	p.edit("site.yaml", "horizon: 3", "horizon: 4")
	// A limit on the size of files makes writes fail midway as a full disk does, and needs no privileges.
	for _, full := range []struct{ blocks, args, want string }{
		{"1", "", "cannot store fits in .oncocast-cache"},
		{"1", "--shard 1/1", "cannot store fits in .oncocast-cache"},
		{"1", "--no-cache", "cannot store fits in a temporary file"},
		{"200", "", "cannot write public/"},
	} {
		command, messages := p.command("sh", "-c", "ulimit -f "+full.blocks+" && exec oncocast build "+full.args)
		if err := command.Run(); command.ProcessState.ExitCode() != 1 || strings.Count(messages.String(), full.want) != 1 {
			t.Errorf("%+v: %v\n%s", full, err, messages)
		}
		p.checkPublic(before)
		if litter := append(p.glob(".public*"), p.glob(".oncocast-cache/*.partial")...); len(litter) > 0 {
			t.Errorf("%+v left %v", full, litter)
		}
	}
	p.build("Nothing to fit")
	p.checkPublic(p.reference())
}

func TestASiteNearTheLimitOfPagesIsWarnedOf(t *testing.T) {
	p := newProject(t, 1)
	p.build("Done")
	p.must(os.WriteFile(p.path("public/film.mp4"), nil, 0o644))
	p.must(os.Truncate(p.path("public/film.mp4"), 900e6)) // takes no room, being all hole
	p.build("MB, which is near the 1 GB")
	if command, messages := p.command("oncocast", "build", "--strict"); command.Run() == nil || !strings.Contains(messages.String(), "1 GB") {
		t.Errorf("--strict said %s", messages)
	}
	p.must(os.Truncate(p.path("public/film.mp4"), 700e6))
	p.build("Done", "--strict")
}
