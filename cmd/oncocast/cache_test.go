package main

import (
	"fmt"
	"maps"
	"os"
	"strings"
	"testing"
)

const entries = ".oncocast-cache/*.fit"

func TestOnlyWhatChangedIsRefitted(t *testing.T) {
	p := newProject(t, 3)
	p.build("backtesting 3 series.")
	first := p.digests("public")
	for _, change := range []struct{ file, old, revised, want string }{
		{"content/index.md", "Hello", "Goodbye", "Nothing to fit; 3 series"},
		{"site.yaml", "First", "Second", "Nothing to fit; 3 series"},
		{"data.csv", "Site 1,both,2000,50+,200,", "Site 1,both,2000,50+,201,", "backtesting 1 series; 2 more"},
		{"data.csv", "Site 2,both,2000,50+,200,100000", "Site 2,both,2000,50+,200,100001", "backtesting 1 series; 2 more"},
		{"site.yaml", "{dataset: d}", "{dataset: d, site: [Site 2, Site 1]}, {dataset: d, site: Site 0, horizon: 4}", "backtesting 1 series; 2 more"},
		{"site.yaml", "title:", "seed: 2\ntitle:", "backtesting 3 series."},
		{"site.yaml", "seed: 2\n", "", "Nothing to fit; 3 series"},
	} {
		p.edit(change.file, change.old, change.revised)
		p.build(change.want)
		if now := p.digests("public"); maps.Equal(now, first) {
			t.Errorf("%q changed nothing in the report", change.revised)
		} else {
			first = now
		}
	}
	p.checkPublic(p.reference())
}

func TestNeitherJobsNorTheCacheChangeAByte(t *testing.T) {
	p := newProject(t, 4)
	want := p.reference()
	if len(p.glob(".oncocast-cache")) > 0 {
		t.Error("--no-cache made a cache")
	}
	p.build("backtesting 4 series.", "--jobs", "5")
	p.checkPublic(want)

	stored := p.glob(entries)
	p.must(os.Truncate(stored[0], 100))
	p.must(os.Rename(stored[1], stored[2]))
	p.build("backtesting 3 series; 1 more")
	p.checkPublic(want)
	p.build("Nothing to fit", "--jobs", "3")
	p.checkPublic(want)

	p.build("warning: cannot store fits in data.csv", "--cache", "data.csv")
	p.checkPublic(want)
}

func TestWarningsAreRepeatedFromTheCache(t *testing.T) {
	p := newProject(t, 1)
	p.edit("site.yaml", "[present-rates, joinpoint-log]", "[nordpred]")
	const warning = "warning: X, Site 0, both: no method gave a projection"
	p.build(warning, "--shard", "1/1")
	command, messages := p.command("oncocast", "build", "--strict")
	if command.Run() == nil || !strings.Contains(messages.String(), "Nothing to fit") || !strings.Contains(messages.String(), warning) {
		t.Errorf("--strict said %s", messages)
	}
}

func TestMergedShardsGiveTheSameReport(t *testing.T) {
	p := newProject(t, 5)
	for i, share := range []int{2, 2, 1} {
		cache := fmt.Sprint("machine", i)
		p.build(fmt.Sprintf("backtesting %d series.", share), "--shard", fmt.Sprintf("%d/3", i+1), "--cache", cache)
		p.must(os.CopyFS(p.path("merged"), os.DirFS(p.path(cache))))
	}
	p.build("Nothing to fit; 0 series", "--shard", "9/9")
	if len(p.glob("*public*")) > 0 {
		t.Error("a shard rendered")
	}
	p.build("Nothing to fit; 5 series", "--cache", "merged")
	p.checkPublic(p.reference())
}

func TestTwoBuildsAtOnceBothSucceed(t *testing.T) {
	p := newProject(t, 4)
	other, messages := p.command("oncocast", "build")
	p.must(other.Start())
	p.build("Done")
	if err := other.Wait(); err != nil {
		t.Errorf("%v\n%s", err, messages)
	}
	p.checkPublic(p.reference())
}
