package oncocast

import (
	"io/fs"
	"maps"
	"os/exec"
	"strings"
	"testing"
	"testing/fstest"
)

func TestEveryPackageThatFitsIsInTheDigest(t *testing.T) {
	listing, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "./compute").Output()
	if err != nil {
		t.Fatal(err)
	}
	own := 0
	for name := range strings.FieldsSeq(string(listing)) {
		if dir, ours := strings.CutPrefix(name, "oncocast/"); ours {
			own++
			if files, _ := fs.Glob(fittingSource, dir+"/*.go"); len(files) == 0 {
				t.Errorf("compute imports %s; add it to the go:embed line of fitting.go", dir)
			}
		}
	}
	if own == 0 {
		t.Errorf("none of our packages among %s", listing)
	}
}

func TestTheDigestFollowsCodeButNotTests(t *testing.T) {
	source := fstest.MapFS{"compute/fit.go": {Data: []byte("a")}}
	for name, counts := range map[string]bool{
		"compute/fit.go":               true,
		"compute/internal/new/new.go":  true,
		"compute/internal/weights.csv": true,
		"compute/fit_test.go":          false,
		"compute/testdata/r.json":      false,
	} {
		edited := maps.Clone(source)
		edited[name] = &fstest.MapFile{Data: []byte("b")}
		if changed := digestSource(edited) != digestSource(source); changed != counts {
			t.Errorf("%s: the digest changed = %v", name, changed)
		}
	}
}
