package oncocast

import (
	"context"
	"errors"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"oncocast/internal/testenv"
)

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func open(t *testing.T, config string) *Report {
	t.Helper()
	report, err := Open(config, Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(report.Close)
	return report
}

func TestAnotherModuleCanCallTheLibrary(t *testing.T) {
	t.Parallel()
	module := strings.Replace(read(t, "go.mod"), "module oncocast", "module caller", 1)
	module += "\nrequire oncocast v0.0.0\nreplace oncocast => " + strconv.Quote(testenv.Repo(".")) + "\n"
	dir := testenv.WriteFiles(t, map[string]string{"go.mod": module, "go.sum": read(t, "go.sum"), "main.go": read(t, "testdata/caller/main.go")})
	command := exec.CommandContext(t.Context(), "go", "run", ".", testenv.Repo("testdata/steady"), "public")
	command.Dir = dir
	// 30 + 170 cases among 60,000 + 40,000 people, first with half as many again of both, and then with a tenth more of the older.
	if output, err := command.CombinedOutput(); string(output) != "300 <nil>\n217\n" {
		t.Fatalf("%v\n%s", err, output)
	}
	if page := read(t, filepath.Join(dir, "public", "index.html")); !strings.Contains(page, "Lung") {
		t.Error("the report lacks its series")
	}
}

func TestProjectGivesThePublishedFigures(t *testing.T) {
	t.Parallel()
	report, public := open(t, "testdata/steady/site.yaml"), t.TempDir()
	projections, err := report.Project(t.Context())
	if err := errors.Join(err, report.Build(t.Context(), public)); err != nil {
		t.Fatal(err)
	}
	rows := strings.Split(strings.TrimSpace(read(t, filepath.Join(public, "data", "summary.csv"))), "\n")[1:]
	figures := projections[0].Figures
	if len(rows) == 0 || len(rows) != len(figures) {
		t.Fatalf("%d figures for %d rows", len(figures), len(rows))
	}
	for i, row := range rows {
		cells := strings.Split(row, ",")
		upper, _ := strconv.ParseFloat(cells[12], 64)
		if cells[6] != strconv.Itoa(figures[i].Year) || cells[7] != string(figures[i].Quantity) || math.Abs(upper-figures[i].Upper95) > 1e-6 {
			t.Errorf("%+v for %s", figures[i], row)
		}
	}
}

func TestProjectWithholdsWhatTheReportDoes(t *testing.T) {
	t.Parallel()
	dir := testenv.WriteFiles(t, map[string]string{
		"site.yaml": "datasets: {d: {file: d.csv}}\nsuppress_below: 5\nanalyses: [{dataset: d, methods: last-counts}]",
		"d.csv":     "site,year,age,cases,population\nEye,2018,0+,7,1000\nEye,2019,0+,3,1000\n",
	})
	projections, err := open(t, filepath.Join(dir, "site.yaml")).Project(t.Context())
	if err != nil || len(projections) != 1 || len(projections[0].Figures) > 0 {
		t.Errorf("the last count was carried forward: %+v, %v", projections, err)
	}
}

func TestZeroValuesAndMisuseGiveErrors(t *testing.T) {
	t.Parallel()
	closed := open(t, "testdata/steady/site.yaml")
	closed.Close()
	for _, report := range []*Report{nil, {}, closed} {
		_, err := report.Project(t.Context())
		if !errors.Is(err, ErrNotOpen) || !errors.Is(report.Build(t.Context(), t.TempDir()), ErrNotOpen) {
			t.Errorf("%+v gave %v", report, err)
		}
		report.Close()
	}
	_, err := Open("", Options{})
	if _, ok := errors.AsType[*InputError](err); !ok {
		t.Errorf("no file gave %v", err)
	}
	if _, _, err := Draft("testdata/steady", "testdata/steady/cases.csv"); !errors.Is(err, fs.ErrExist) {
		t.Errorf("a draft over a site.yaml gave %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := open(t, "testdata/steady/site.yaml").Project(cancelled); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled run gave %v", err)
	}
}

func TestBuildRefusesAFolderThatWouldPublishCountsBeforeItFits(t *testing.T) {
	t.Parallel()
	const analysis = "datasets: {d: {file: d.csv}}\nanalyses: [{dataset: d, methods: last-counts}]\n"
	for _, c := range []struct{ config, out, cache, want string }{
		{analysis, "public", "public/fits", "must not lie in the output folder"},
		{analysis + "suppress_below: 5", ".", "fits", "has the counts that suppress_below withholds"},
	} {
		dir := testenv.WriteFiles(t, map[string]string{"site.yaml": c.config, "d.csv": "year,age,cases,population\n2018,0+,7,1000\n2019,0+,3,1000\n"})
		cache := filepath.Join(dir, c.cache)
		report, err := Open(filepath.Join(dir, "site.yaml"), Options{Cache: cache})
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(report.Close)
		if err := report.Build(t.Context(), filepath.Join(dir, c.out)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("a build into %s gave %v", c.out, err)
		}
		if _, err := os.Stat(cache); err == nil {
			t.Errorf("fits were stored in %s", c.cache)
		}
	}
}

func TestADraftThatCannotBeWrittenLeavesNothing(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	config, _, err := Draft(filepath.Join(dir, "new", strings.Repeat("too long ", 50)), "testdata/steady/cases.csv")
	left, _ := os.ReadDir(dir)
	if config != "" || err == nil || len(left) > 0 {
		t.Errorf("got %q and %v, and left %v", config, err, left)
	}
}

func TestAWrongPathIsNamedBriefly(t *testing.T) {
	t.Parallel()
	dir := testenv.WriteFiles(t, map[string]string{
		"table.csv": strings.Repeat("2000,0+,5,1000\n", 100),
		"site.yaml": "previous: ''\ndatasets: {d: {file: table.csv}}\nanalyses: [dataset: d]",
	})
	for config, want := range map[string]string{
		"":                              "the path of site.yaml is empty",
		filepath.Join(dir, "table.csv"): `2000,0+,5,"…`,
		filepath.Join(dir, "site.yaml"): "previous: expected the path",
	} {
		if _, err := Open(config, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %s", config, err, want)
		}
	}
}
