package download

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"oncocast/compute"
	"oncocast/internal/edition"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

type folder map[string]*bytes.Buffer

type unclosed struct{ io.Writer }

func (unclosed) Close() error { return nil }

func (f folder) create(path string) (io.WriteCloser, error) {
	f[path] = &bytes.Buffer{}
	return unclosed{f[path]}, nil
}

func (f folder) table(t *testing.T, path string) [][]string {
	t.Helper()
	// The reader also insists that every row is as long as the header.
	records, err := csv.NewReader(bytes.NewReader(f[path].Bytes())).ReadAll()
	if err != nil {
		t.Fatal(path, err)
	}
	return records
}

func result(t testing.TB, methods []compute.Method) *compute.Result {
	t.Helper()
	table := testenv.Table(testenv.EighteenBands(), testenv.Periods(1980, 1, 36), func(ages series.AgeBand, year series.Period) (float64, float64) {
		return float64(20 + ages.From + year.From*ages.From%11), float64(1e5 + 7*ages.From*(year.From-1979))
	})
	settings := compute.DefaultSettings()
	settings.Methods = methods
	analysis, err := compute.Prepare(series.Series{Observed: table, Measure: series.Incidence}, settings)
	if err != nil {
		t.Fatal(err)
	}
	return analysis.Run()
}

var sites = []string{"=1+1", "../x", "</script><img src=x onerror=alert(1)>", `Lip, "oral"`, "肺", "007"}

func write(t *testing.T, r *compute.Result, limits limits, sheetRows int) (folder, []File) {
	t.Helper()
	return writeInto(t, folder{}, nil, r, limits, sheetRows)
}

func writeInto(t *testing.T, files folder, withdraw Withdraw, r *compute.Result, limits limits, sheetRows int) (folder, []File) {
	t.Helper()
	sink, err := open(Options{Editions: true, Title: "=A1", Wording: asIs{}, Withdraw: withdraw}, files.create, limits)
	if err != nil {
		t.Fatal(err)
	}
	defer sink.Discard()
	sink.workbook.mostRows = sheetRows
	var pooled compute.Comparison
	figure := edition.Figure{Period: r.Future[0].Period, Quantity: compute.Cases}
	editions := []edition.Comparison{{Method: "@old", Headline: true, Outcomes: []edition.Outcome{{Figure: figure}}, Revisions: []edition.Revision{{Figure: figure}}}}
	scores := make([]compute.MethodScores, len(r.Methods))
	for i := range scores {
		scores[i] = r.Scores(i)
	}
	for i, site := range sites {
		named := *r
		named.Site = site
		pooled.Add(&named)
		part, err := sink.Prepare(Series{Dataset: "d", Key: named.Key, Result: r, Scores: scores, Editions: editions, ByAgePath: ByAgePath(fmt.Sprint(i), len(sites))})
		if err != nil || sink.Append(part) != nil {
			t.Fatal(err)
		}
	}
	listed, err := sink.Close(pooled.Summary())
	if err != nil {
		t.Fatal(err)
	}
	return files, listed
}

func TestTablesAreWholeAndNamesStayText(t *testing.T) {
	r := result(t, compute.Methods()[:3])
	files, listed := write(t, r, usualLimits, excelize.TotalRows)
	for _, file := range listed {
		if file.Size != int64(files[file.Path].Len()) || !slices.Contains(Options{Editions: true}.Paths(), file.Path) {
			t.Errorf("%v has %d bytes", file, files[file.Path].Len())
		}
		if file.ID == "workbook" {
			continue
		}
		records := files.table(t, file.Path)
		if len(records) < 2 || slices.ContainsFunc(slices.Concat(records...), func(cell string) bool { return cell == "NaN" || strings.IndexAny(cell, "=@") == 0 }) {
			t.Errorf("%s is empty, or has a NaN or a formula", file.Path)
		}
	}
	book, err := excelize.OpenReader(bytes.NewReader(files[workbookPath].Bytes()))
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := book.GetRows("change")
	for i, site := range sites {
		cell := fmt.Sprint("C", i+2)
		formula, _ := book.GetCellFormula("change", cell)
		kind, _ := book.GetCellType("change", cell)
		if rows[i+1][2] != site || formula != "" || kind != excelize.CellTypeInlineString {
			t.Errorf("%q is %q in the workbook, of type %v with the formula %q", site, rows[i+1][2], kind, formula)
		}
	}
	headline := slices.DeleteFunc(files.table(t, "data/projections.csv"), func(row []string) bool { return row[13] != "true" })
	rows, _ = book.GetRows("projections", excelize.Options{RawCellValue: true})
	if len(rows) != len(headline)+1 || !slices.Equal(rows[1][4:12], headline[0][4:12]) {
		t.Errorf("the workbook has %v, and the table %v", rows[1], headline[0])
	}
}

func TestAgesAndCausesAddUpToTheirTotals(t *testing.T) {
	files, _ := write(t, result(t, compute.Methods()[:3]), usualLimits, excelize.TotalRows)
	sums := map[string]float64{}
	for _, row := range files.table(t, "data/by-age/0.csv")[1:] {
		sums[row[4]+row[5]] += testenv.Number(t, row[8])
	}
	near := testenv.Tolerance{Absolute: 1e-5}
	for _, row := range files.table(t, "data/projections.csv") {
		if row[6] == "cases" {
			near.Check(t, row[4]+row[5], sums[row[4]+row[5]], testenv.Number(t, row[7]))
		}
	}
	for _, row := range files.table(t, "data/change.csv")[1:] {
		near.Check(t, row[4], testenv.Number(t, row[10])+testenv.Number(t, row[11])+testenv.Number(t, row[12]), testenv.Number(t, row[8])-testenv.Number(t, row[7]))
	}
}

func TestSpoolingChangesNoByteAndLeavesNoFile(t *testing.T) {
	r, temporary := result(t, compute.Methods()[:2]), t.TempDir()
	t.Setenv("TMPDIR", temporary)
	want, _ := write(t, r, usualLimits, excelize.TotalRows)
	plain := int64(want["data/projections.csv"].Len())
	got, _ := write(t, r, limits{inMemory: 3000, plain: plain}, excelize.TotalRows)
	for path, data := range want {
		if int64(data.Len()) > plain && strings.HasSuffix(path, ".csv") && !strings.Contains(path, "by-age") {
			unpacker, err := gzip.NewReader(got[path+".gz"])
			if err != nil || got[path] != nil {
				t.Fatal(path, err)
			}
			got[path] = &bytes.Buffer{}
			if _, err := got[path].ReadFrom(unpacker); err != nil {
				t.Fatal(path, err)
			}
		}
		if !bytes.Equal(got[path].Bytes(), data.Bytes()) {
			t.Errorf("%s differs", path)
		}
	}
	if left, _ := os.ReadDir(temporary); len(left) > 0 || got["data/backtest.csv.gz"] == nil {
		t.Errorf("left %v, and wrote %v", left, slices.Sorted(maps.Keys(got)))
	}
}

func TestTablesThatWaitInTheReportComeOutTheSame(t *testing.T) {
	r, files, small := result(t, compute.Methods()[:2]), folder{}, limits{inMemory: 3000, plain: 50_000}
	withdrawn := 0
	withdraw := func(path string, to io.Writer) error {
		_, err := files[path].WriteTo(to)
		delete(files, path)
		withdrawn++
		return err
	}
	want, wantListed := write(t, r, small, excelize.TotalRows)
	got, listed := writeInto(t, files, withdraw, r, small, excelize.TotalRows)
	same := maps.EqualFunc(got, want, func(a, b *bytes.Buffer) bool { return bytes.Equal(a.Bytes(), b.Bytes()) })
	if !same || !slices.Equal(listed, wantListed) || withdrawn == 0 {
		t.Errorf("withdrew %d and listed %v, want the bytes of %v", withdrawn, listed, wantListed)
	}
}

func TestASmallReportCompressesItsObservedRatesAlone(t *testing.T) {
	r := result(t, compute.Methods()[:1])
	for small, want := range map[bool][]string{false: nil, true: {"data/rates.csv.gz"}} {
		files := folder{}
		sink, err := open(Options{Small: small, Wording: asIs{}}, files.create, limits{inMemory: 1e6, plain: 1e6, plainBulk: 1000})
		if err != nil {
			t.Fatal(err)
		}
		defer sink.Discard()
		part, err := sink.Prepare(Series{Result: r, Scores: []compute.MethodScores{r.Scores(0)}, ByAgePath: ByAgePath("a", 1)})
		if err != nil || sink.Append(part) != nil {
			t.Fatal(err)
		}
		if _, err := sink.Close(r.Compare()); err != nil {
			t.Fatal(err)
		}
		packed := slices.DeleteFunc(slices.Collect(maps.Keys(files)), func(path string) bool { return !strings.HasSuffix(path, ".gz") })
		if !slices.Equal(packed, want) {
			t.Errorf("compressed %v, want %v", packed, want)
		}
	}
}

func TestALongTableContinuesOnAnotherSheet(t *testing.T) {
	files, _ := write(t, result(t, compute.Methods()[:1]), usualLimits, 101)
	book, err := excelize.OpenReader(files[workbookPath])
	if err != nil {
		t.Fatal(err)
	}
	first, _ := book.GetRows("projections")
	second, _ := book.GetRows("projections 2")
	if len(first) != 101 || len(second) != 81 || second[0][0] != "dataset" {
		t.Errorf("180 rows became %d and %d", len(first), len(second))
	}
}

func TestAFailedWriteIsReported(t *testing.T) {
	full := errors.New("the disk is full")
	sink, err := Open(Options{Wording: asIs{}}, func(string) (io.WriteCloser, error) { return nil, full })
	if err != nil {
		t.Fatal(err)
	}
	defer sink.Discard()
	if _, err := sink.Close(compute.Summary{}); !errors.Is(err, full) {
		t.Error(err)
	}
}

// BenchmarkReport writes the downloads of 108 series with every method.
func BenchmarkReport(b *testing.B) {
	r := result(b, compute.Methods())
	for b.Loop() {
		sink, _ := Open(Options{Wording: asIs{}}, func(string) (io.WriteCloser, error) { return unclosed{io.Discard}, nil })
		for range 108 {
			part, _ := sink.Prepare(Series{Dataset: "nordcan", Key: series.Key{Country: "Denmark", Site: "Lung", Sex: "male"}, Result: r})
			_ = sink.Append(part)
		}
		if _, err := sink.Close(compute.Summary{}); err != nil {
			b.Fatal(err)
		}
		sink.Discard()
	}
}
