package cache

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestAnyDamageMakesAMiss(t *testing.T) {
	folder, key, other := Folder(filepath.Join(t.TempDir(), "new")), Key{[32]byte{1}, "fit"}, Key{[32]byte{2}, "fit"}
	must(t, folder.Put(key, []byte("a fit")))
	if data, ok := folder.Get(key, new(bytes.Buffer)); !ok || string(data) != "a fit" {
		t.Fatalf("got %q, %v", data, ok)
	}
	sound, err := os.ReadFile(folder.path(key))
	must(t, err)
	damaged := [][]byte{append(slices.Clone(sound), 0)}
	for i := range sound {
		flipped := slices.Clone(sound)
		flipped[i] ^= 1
		damaged = append(damaged, flipped, sound[:i])
	}
	for _, entry := range damaged {
		must(t, os.WriteFile(folder.path(key), entry, 0o644))
		if _, ok := folder.Get(key, new(bytes.Buffer)); ok {
			t.Errorf("accepted %q", entry)
		}
	}
	must(t, os.WriteFile(folder.path(other), sound, 0o644))
	if _, ok := folder.Get(other, new(bytes.Buffer)); ok {
		t.Error("accepted an entry under another's name")
	}
}

func TestReadersNeverSeeAnEntryHalfWritten(t *testing.T) {
	var spool Spool
	defer spool.Close()
	for name, store := range map[string]interface {
		Get(Key, *bytes.Buffer) ([]byte, bool)
		Put(Key, []byte) error
	}{"folder": Folder(t.TempDir()), "spool": &spool} {
		var group sync.WaitGroup
		for i := range 40 {
			group.Go(func() {
				key := Key{[32]byte{byte(i % 3)}, "fit"}
				want := bytes.Repeat(key.Hash[:], 1000+i%3)
				err := store.Put(key, want)
				if got, _ := store.Get(key, new(bytes.Buffer)); err != nil || !bytes.Equal(got, want) {
					t.Errorf("%s: %d of %d bytes, %v", name, len(got), len(want), err)
				}
			})
		}
		group.Wait()
		if _, ok := store.Get(Key{[32]byte{9}, "fit"}, new(bytes.Buffer)); ok {
			t.Errorf("%s has an entry that was never stored", name)
		}
	}
}

func TestPruningTakesOnlyWhatIsOutdated(t *testing.T) {
	folder := Folder(t.TempDir())
	inUse, readLately := Key{[32]byte{1}, "fit"}, Key{[32]byte{2}, "fit"}
	files := []struct {
		path string
		days time.Duration
		stay bool
	}{
		{folder.path(inUse), 400, true},
		{folder.path(readLately), 400, true},
		{folder.path(Key{[32]byte{3}, "fit"}), 29, true},
		{folder.path(Key{[32]byte{4}, "fit"}), 31, false},
		{folder.path(Key{[32]byte{5}, "fit"}) + ".ABC.partial", 0, true},
		{folder.path(Key{[32]byte{6}, "fit"}) + ".ABC.partial", 2, false},
		{filepath.Join(string(folder), "thesis.fit"), 400, true},
	}
	for _, file := range files {
		must(t, os.WriteFile(file.path, nil, 0o644))
		must(t, os.Chtimes(file.path, time.Time{}, time.Now().Add(-file.days*day)))
	}
	folder.Get(readLately, new(bytes.Buffer))
	folder.Prune([]Key{inUse})
	for _, file := range files {
		if _, err := os.Stat(file.path); (err == nil) != file.stay {
			t.Errorf("%+v: %v", file, err)
		}
	}
}

func TestTheKeyFollowsTheProgram(t *testing.T) {
	key := func(version, fingerprint string) Key {
		program, err := ThisProgram(version)
		must(t, err)
		return program.Key("fit", []byte(fingerprint))
	}
	if base := key("1", "a"); base != key("1", "a") || base == key("2", "a") || base == key("1", "b") {
		t.Error("the key must change with the version and the fingerprint, and only then")
	}

	describe := func(sum string, setting debug.BuildSetting) (string, bool) {
		var text strings.Builder
		ok := describeBuild(&text, &debug.BuildInfo{Deps: []*debug.Module{{Path: "gonum", Sum: sum}}, Settings: []debug.BuildSetting{setting}})
		return text.String(), ok
	}
	commit := debug.BuildSetting{Key: "vcs.revision", Value: "a"}
	base, _ := describe("1", commit)
	if text, _ := describe("2", commit); text == base {
		t.Error("another release of a library went unnoticed")
	}
	if text, _ := describe("1", debug.BuildSetting{Key: "GOAMD64", Value: "v3"}); text == base {
		t.Error("another instruction set went unnoticed")
	}
	if text, _ := describe("1", debug.BuildSetting{Key: "vcs.revision", Value: "b"}); text != base {
		t.Error("a commit that left the code alone would refit everything")
	}
	if _, ok := describe("", commit); ok {
		t.Error("a library without a checksum was trusted")
	}
}
