package publish

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/sync/errgroup"

	"oncocast/internal/testenv"
)

type files = map[string]string

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// publish calls prepare, if there is one, just before the commit.
func publish(ctx context.Context, dir string, report files, prepare func(*Stage)) error {
	stage, err := Begin(ctx, dir, func() {})
	if err != nil {
		return err
	}
	defer stage.Close()
	for name, content := range report {
		file, err := stage.Create(name)
		if err != nil {
			return err
		}
		_, err = io.WriteString(file, content)
		if err := errors.Join(err, file.Close()); err != nil {
			return err
		}
	}
	if prepare != nil {
		prepare(stage)
	}
	_, err = stage.Commit()
	return err
}

// snapshot lists folders too, with a slash, and is nil if there is no dir.
func snapshot(t *testing.T, dir string) files {
	t.Helper()
	if !exists(dir) {
		return nil
	}
	found := files{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			var data []byte
			data, err = os.ReadFile(filepath.Join(dir, name))
			found[name] = string(data)
		} else if name != "." {
			found[name+"/"] = ""
		}
		return err
	}))
	return found
}

func TestStaleFilesGoUnlessEdited(t *testing.T) {
	dir := testenv.WriteFiles(t, files{"CNAME": "mine"})
	must(t, publish(t.Context(), dir, files{"index.html": "1", "old/page.html": "1", "edited.html": "1"}, nil))
	must(t, os.WriteFile(filepath.Join(dir, "edited.html"), []byte("mine"), 0o644))
	must(t, publish(t.Context(), dir, files{"index.html": "2"}, nil))
	want := files{"CNAME": "mine", "edited.html": "mine", "index.html": "2", manifestName: fmt.Sprintf("%x  index.html\n", sha256.Sum256([]byte("2")))}
	if diff := cmp.Diff(want, snapshot(t, dir)); diff != "" {
		t.Error(diff)
	}
}

func TestARefusedReportChangesNothing(t *testing.T) {
	parent := testenv.WriteFiles(t, files{"public/mine.html": "mine"})
	dir := filepath.Join(parent, "public")
	must(t, publish(t.Context(), dir, files{"index.html": "1"}, nil))
	before := snapshot(t, parent)
	for name, report := range map[string]files{
		"a file is in the way":          {"index.html": "2", "mine.html": "2"},
		"a file is where a folder goes": {"index.html": "2", "mine.html/a": "2"},
		"a path leads outside":          {"../../../../x": "2"},
	} {
		if publish(t.Context(), dir, report, nil) == nil {
			t.Errorf("%s: no error", name)
		}
		if diff := cmp.Diff(before, snapshot(t, parent)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestTheManifestCannotReachOutside(t *testing.T) {
	parent := testenv.WriteFiles(t, files{
		"thesis.txt":             "mine",
		"public/" + manifestName: fmt.Sprintf("%x  ../thesis.txt\n", sha256.Sum256([]byte("mine"))),
	})
	must(t, publish(t.Context(), filepath.Join(parent, "public"), files{"index.html": "1"}, nil))
	if snapshot(t, parent)["thesis.txt"] != "mine" {
		t.Error("a file outside the output folder was removed")
	}
}

func TestTheFolderStaysTheSameOneBehindItsLink(t *testing.T) {
	parent := t.TempDir()
	link, target := filepath.Join(parent, "public"), filepath.Join(parent, "www", "report")
	if err := os.Symlink(filepath.Join("www", "report"), link); err != nil {
		t.Skip(err)
	}
	must(t, publish(t.Context(), link, files{"index.html": "1"}, nil))
	held, err := os.OpenRoot(target)
	must(t, err)
	defer func() { _ = held.Close() }()
	must(t, publish(t.Context(), link, files{"index.html": "2"}, nil))
	if data, _ := held.ReadFile("index.html"); string(data) != "2" {
		t.Errorf("a server that had the folder open reads %q", data)
	}
	if _, err := os.Readlink(link); err != nil {
		t.Error(err)
	}
}

func TestASecondBuildWaitsItsTurn(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "public")
	first, err := Begin(t.Context(), dir, func() { t.Error("the first had to wait") })
	must(t, err)
	impatient, giveUp := context.WithCancel(t.Context())
	if _, err := Begin(impatient, dir, giveUp); !errors.Is(err, context.Canceled) {
		t.Errorf("a build that was interrupted while waiting gave %v", err)
	}
	second, err := Begin(t.Context(), dir, first.Close)
	must(t, err)
	second.Close()
}

func TestBuildsAtOnceLeaveOneWholeReport(t *testing.T) {
	parent := t.TempDir()
	var group errgroup.Group
	for i := range 8 {
		id := strconv.Itoa(i)
		group.Go(func() error {
			return publish(t.Context(), filepath.Join(parent, "public"), files{"index.html": id, "page" + id: id}, nil)
		})
	}
	must(t, group.Wait())
	if left := snapshot(t, parent); len(left) != 4 || left["public/page"+left["public/index.html"]] == "" {
		t.Errorf("left %v", left)
	}
}

func TestTheSizeCountsWhatWillBePublished(t *testing.T) {
	dir := testenv.WriteFiles(t, files{"mine.pdf": "12345", ".git/pack": "not published"})
	must(t, publish(t.Context(), dir, files{"index.html": "replaced", "stale.html": "removed"}, nil))
	must(t, publish(t.Context(), dir, files{"index.html": "123"}, func(s *Stage) {
		if size := s.Size(); size != 8 {
			t.Errorf("%d bytes, want 8", size)
		}
	}))
}

func TestAWithdrawnFileIsHandedBackAndNotPublished(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "public")
	var back strings.Builder
	must(t, publish(t.Context(), dir, files{"a.csv": "long", "b.csv": "b"}, func(s *Stage) {
		must(t, s.Withdraw("a.csv", &back))
		if s.Size() != 1 {
			t.Errorf("the report has %d bytes, want 1", s.Size())
		}
	}))
	listed, err := readManifest(dir)
	must(t, err)
	if back.String() != "long" || exists(filepath.Join(dir, "a.csv")) || len(listed) != 1 {
		t.Errorf("got %q back, and published %v", back.String(), listed)
	}
}
