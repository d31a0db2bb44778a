package datasets

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"oncocast/internal/problem"
)

// The size is that of a large report: 50 years of 18 age groups in each series.
func BenchmarkSeriesFromATidyTable(b *testing.B) {
	for _, size := range []int{500, 5000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			path := writeLargeTable(b, size)
			for b.Loop() {
				var problems problem.List
				dataset := Read(Source{Files: []string{path}}, &problems)
				b.StopTimer()
				runtime.GC()
				var memory runtime.MemStats
				runtime.ReadMemStats(&memory)
				b.ReportMetric(float64(memory.HeapAlloc)/(1<<20), "MiB-of-rows")
				b.StartTimer()
				for _, key := range dataset.Keys() {
					dataset.Series(key, &problems)
				}
				if len(dataset.Keys()) != size || len(problems.All()) > 0 {
					b.Fatal(len(dataset.Keys()), problems.String())
				}
			}
		})
	}
}

func writeLargeTable(b *testing.B, size int) string {
	b.Helper()
	path := filepath.Join(b.TempDir(), "large.csv")
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	out := bufio.NewWriter(file)
	_, _ = out.WriteString(header) // Flush reports the error
	for s := range size {
		for year := 1970; year < 2020; year++ {
			for a := range 18 {
				_, _ = fmt.Fprintf(out, "Country %d,Site %d,male,%d,%d-%d,%d,%d\n", s/50, s%50, year, 5*a, 5*a+4, a*a+s%7, 400_000-20_000*a+year)
			}
		}
	}
	if err := out.Flush(); err != nil || file.Close() != nil {
		b.Fatal(err)
	}
	return path
}
