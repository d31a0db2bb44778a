// Package national makes the national example: an invented country whose counts are simulated.
package national

import (
	"embed"
	"io/fs"
	"math/rand/v2"
	"strings"
	"testing/fstest"
)

//go:embed report
var report embed.FS

// seed fixes the data, so that everyone gets the same example.
const seed = 2026

// Files gives the example: site.yaml, its narratives and its data.
func Files() (fs.FS, error) {
	boundaries, err := boundaries(rand.New(rand.NewPCG(seed, 1)))
	if err != nil {
		return nil, err
	}
	files := fstest.MapFS{
		"datasets/population.csv":     {Data: populationTable(firstYear, region.people)},
		"datasets/high-migration.csv": {Data: populationTable(lastYear+1, region.withMigrants)},
		"datasets/cases.csv":          {Data: countTable("cases", func(s site) trend { return s.cases }, rand.New(rand.NewPCG(seed, 2)))},
		"datasets/deaths.csv":         {Data: countTable("deaths", func(s site) trend { return s.deaths }, rand.New(rand.NewPCG(seed, 3)))},
		"datasets/regions.geojson":    {Data: boundaries},
	}
	err = fs.WalkDir(report, "report", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := report.ReadFile(name)
		files[strings.TrimPrefix(name, "report/")] = &fstest.MapFile{Data: data}
		return err
	})
	return files, err
}
