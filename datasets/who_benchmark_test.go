package datasets

import (
	"bufio"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// writeWHORows writes returns of 1,500 causes each, of which 400 are cancers, as in the real ICD-10 files.
// A country has 25 years of both sexes.
func writeWHORows(b *testing.B, dir string, rows int) (deaths, population string) {
	const causes, cancers, years = 1500, 400, 25
	random := rand.New(rand.NewPCG(1, 2))
	deaths, population = filepath.Join(dir, "Morticd10"), filepath.Join(dir, "pop.csv")
	file, err := os.Create(deaths)
	if err != nil {
		b.Fatal(err)
	}
	out := bufio.NewWriter(file)
	_, _ = out.WriteString(whoHeader())
	names, people := []byte("country,name\n"), []byte("country,sex,year,age,population\n")
	var ages []byte
	for i := range rows {
		cause, unit := i%causes, i/causes
		country, year, sex := unit/2/years, 1995+unit/2%years, 1+unit%2
		code := fmt.Sprintf("C%02d%d", cause/5+10, cause%5)
		if cause >= cancers {
			code = fmt.Sprintf("%c%03d", 'I'+cause/1000, cause%1000)
		}
		if cause == 0 {
			names = fmt.Appendf(names, "%d,Country %[1]d\n", country)
			people = fmt.Appendf(people, "Country %d,%d,%d,0-49,3000000\nCountry %[1]d,%d,%d,50+,2000000\n", country, sex, year)
		}
		total := 0
		ages = ages[:0]
		for range 24 {
			n := random.IntN(12)
			ages, total = append(strconv.AppendInt(ages, int64(n), 10), ','), total+n
		}
		_, _ = fmt.Fprintf(out, "%d,,,%d,104,%s,%d,00,08,%d,%s0,0,,,\r\n", country, year, code, sex, total, ages)
	}
	if err := errors.Join(out.Flush(), file.Close(), os.WriteFile(population, people, 0o600), os.WriteFile(filepath.Join(dir, "country_codes"), names, 0o600)); err != nil {
		b.Fatal(err)
	}
	return deaths, population
}

// BenchmarkWHO reads six sites of 27 countries, or of as many as there are.
// MiB is all that the process has taken from the system, so run the sizes in rising order.
func BenchmarkWHO(b *testing.B) {
	for _, rows := range []int{1_000_000, 5_000_000} {
		b.Run(strconv.Itoa(rows), func(b *testing.B) {
			deaths, population := writeWHORows(b, b.TempDir(), rows)
			source := Source{Files: []string{deaths}, PopulationFiles: []string{population}}
			source.Selects = func(key series.Key) bool {
				country, _ := strconv.Atoi(strings.TrimPrefix(key.Country, "Country "))
				return country < 27 && slices.Contains([]string{"", "All cancers", "Lung", "Colorectum", "Pancreas", "Stomach", "Breast"}, key.Site)
			}
			for b.Loop() {
				var problems problem.List
				if dataset := Read(source, &problems); problems.Errors() > 0 || len(dataset.Keys()) == 0 {
					b.Fatal(problems.String())
				}
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys)/(1<<20), "MiB")
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rows), "ns/row")
		})
	}
}
