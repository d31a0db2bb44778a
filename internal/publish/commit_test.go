package publish

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"oncocast/internal/testenv"
)

var (
	oldReport = files{"index.html": "1", "stale/page.html": "1"}
	newReport = files{"index.html": "2", "new/a.html": "2", "z.html": "2"}
)

// system is a kind of machine, and whether it may be caught without the output folder or with a mixture.
type system struct {
	name            string
	adapt           func(*Stage)
	absent, mixture bool
}

var systems = []system{
	{name: "this one", adapt: func(*Stage) {}, absent: runtime.GOOS != "linux" && runtime.GOOS != "darwin"},
	{name: "no exchange", absent: true, adapt: func(s *Stage) {
		s.disk.exchange = func(_, _ string) error { return errors.ErrUnsupported }
	}},
	{name: "a folder that cannot move", mixture: true, adapt: func(s *Stage) { s.work.beside = false }},
}

func published(t *testing.T, report files) (dir string) {
	t.Helper()
	dir = filepath.Join(testenv.WriteFiles(t, files{"public/CNAME": "mine", "public/.git/HEAD": "mine"}), "public")
	must(t, publish(t.Context(), dir, report, nil))
	return dir
}

// beforeStep runs event before the nth change to the disk, which fails if event does.
func beforeStep(s *Stage, n int, event func() error) {
	for _, operation := range []*func(a, b string) error{&s.disk.rename, &s.disk.exchange} {
		original := *operation
		*operation = func(a, b string) error {
			n--
			if n == -1 {
				if err := event(); err != nil {
					return err
				}
			}
			return original(a, b)
		}
	}
}

// atEveryStep calls try for steps 0, 1, ... until it reports that there is no such step.
func atEveryStep(t *testing.T, try func(t *testing.T, on system, step int) (reached bool)) {
	for _, on := range systems {
		t.Run(on.name, func(t *testing.T) {
			step := 0
			for try(t, on, step) {
				step++
			}
			if step < len(newReport) {
				t.Errorf("only %d steps", step)
			}
		})
	}
}

func TestAKillAtAnyStepLeavesAWholeReport(t *testing.T) {
	before, after := snapshot(t, published(t, oldReport)), snapshot(t, published(t, newReport))
	atEveryStep(t, func(t *testing.T, on system, step int) (reached bool) {
		dir, wreck := published(t, oldReport), t.TempDir()
		must(t, publish(t.Context(), dir, newReport, func(s *Stage) {
			on.adapt(s)
			// A copy of the disk is what a kill at this instant would leave.
			beforeStep(s, step, func() error {
				reached = true
				return os.CopyFS(wreck, os.DirFS(filepath.Dir(dir)))
			})
		}))
		if !reached {
			return false
		}
		left := snapshot(t, filepath.Join(wreck, "public"))
		if whole := maps.Equal(left, before) || maps.Equal(left, after); !whole && !on.mixture && (!on.absent || left != nil) {
			t.Errorf("step %d left %v", step, left)
		}
		must(t, publish(t.Context(), filepath.Join(wreck, "public"), newReport, nil))
		if diff := cmp.Diff(snapshot(t, filepath.Dir(dir)), snapshot(t, wreck)); diff != "" {
			t.Errorf("the build after a kill at step %d: %s", step, diff)
		}
		return true
	})
}

func TestAFullDiskAtAnyStepLeavesAWholeReport(t *testing.T) {
	before, after := snapshot(t, filepath.Dir(published(t, oldReport))), snapshot(t, filepath.Dir(published(t, newReport)))
	atEveryStep(t, func(t *testing.T, on system, step int) (reached bool) {
		dir, want := published(t, oldReport), after
		err := publish(t.Context(), dir, newReport, func(s *Stage) {
			on.adapt(s)
			beforeStep(s, step, func() error { reached = true; return syscall.ENOSPC })
		})
		if err != nil {
			want = before
		}
		if diff := cmp.Diff(want, snapshot(t, filepath.Dir(dir))); diff != "" {
			t.Errorf("step %d gave %v and %s", step, err, diff)
		}
		return reached
	})
}

func TestAFileSavedDuringTheCommitIsKept(t *testing.T) {
	dir := published(t, oldReport)
	must(t, publish(t.Context(), dir, newReport, func(s *Stage) {
		beforeStep(s, 6, func() error { return os.WriteFile(filepath.Join(dir, "late.pdf"), []byte("mine"), 0o644) })
	}))
	if left := snapshot(t, dir); left["late.pdf"] != "mine" || left["index.html"] != "2" {
		t.Errorf("left %v", left)
	}
}
