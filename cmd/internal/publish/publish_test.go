package publish

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"oncocast/internal/testenv"
)

type files = map[string]string

type writeFunc = func(string, []byte) error

func publish(ctx context.Context, dir string, report files, finish func() error) error {
	return Publish(ctx, dir, func(write writeFunc) error {
		for name, content := range report {
			if err := write(name, []byte(content)); err != nil {
				return err
			}
		}
		return finish()
	})
}

func succeed() error { return nil }

func mustPublish(t *testing.T, dir string, report files) {
	t.Helper()
	if err := publish(t.Context(), dir, report, succeed); err != nil {
		t.Fatal(err)
	}
}

// snapshot lists folders too, with a slash.
func snapshot(t *testing.T, dir string) files {
	t.Helper()
	found := files{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			var data []byte
			data, err = os.ReadFile(filepath.Join(dir, name))
			found[name] = string(data)
		} else if name != "." {
			found[name+"/"] = ""
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestStaleFilesGoUnlessEdited(t *testing.T) {
	dir := testenv.WriteFiles(t, files{"CNAME": "mine"})
	mustPublish(t, dir, files{"index.html": "1", "old/page.html": "1", "edited.html": "1"})
	if err := os.WriteFile(filepath.Join(dir, "edited.html"), []byte("mine"), 0o644); err != nil {
		t.Fatal(err)
	}
	mustPublish(t, dir, files{"index.html": "2"})
	want := files{"CNAME": "mine", "edited.html": "mine", "index.html": "2", manifestName: digest([]byte("2")) + "  index.html\n"}
	if diff := cmp.Diff(want, snapshot(t, dir)); diff != "" {
		t.Error(diff)
	}
}

func TestAFailedBuildChangesNothing(t *testing.T) {
	dir := testenv.WriteFiles(t, files{"mine.html": "mine"})
	mustPublish(t, dir, files{"index.html": "1", "stale.html": "1"})
	before := snapshot(t, dir)
	next := files{"index.html": "2", "new/a.html": "2", "z.html": "2"}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, build := range map[string]func() error{
		"rendering fails":      func() error { return publish(t.Context(), dir, next, func() error { return errors.New("no") }) },
		"interrupted":          func() error { return publish(cancelled, dir, next, succeed) },
		"a file is in the way": func() error { return publish(t.Context(), dir, files{"mine.html": "2"}, succeed) },
		"a path leads outside": func() error { return publish(t.Context(), dir, files{"../../../../x": "2"}, succeed) },
		"the last move fails": func() error {
			return publish(t.Context(), dir, next, func() error { return os.Remove(filepath.Join(dir, staged("z.html"))) })
		},
	} {
		if build() == nil {
			t.Errorf("%s: no error", name)
		}
		if diff := cmp.Diff(before, snapshot(t, dir)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestASecondBuildAtOnceIsRefused(t *testing.T) {
	dir := t.TempDir()
	var second error
	err := publish(t.Context(), dir, files{"index.html": "first"}, func() error {
		second = publish(t.Context(), dir, files{"index.html": "second"}, succeed)
		return nil
	})
	if err != nil || second == nil || !strings.Contains(second.Error(), "another build") || snapshot(t, dir)["index.html"] != "first" {
		t.Errorf("the first gave %v and the second %v", err, second)
	}
}

func TestTheManifestCannotReachOutside(t *testing.T) {
	parent := testenv.WriteFiles(t, files{"thesis.txt": "mine", "public/" + manifestName: digest([]byte("mine")) + "  ../thesis.txt\n"})
	mustPublish(t, filepath.Join(parent, "public"), files{"index.html": "1"})
	if snapshot(t, parent)["thesis.txt"] != "mine" {
		t.Error("a file outside the output folder was removed")
	}
}
