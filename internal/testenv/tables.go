package testenv

import (
	"testing"

	"oncocast/internal/series"
)

// Bands returns n age bands of the given width, starting at from.
func Bands(from, width, n int) []series.AgeBand {
	bands := make([]series.AgeBand, n)
	for i := range bands {
		bands[i] = series.AgeBand{From: from + i*width, To: from + (i+1)*width - 1}
	}
	return bands
}

// EighteenBands returns 0-4, 5-9, ..., 85+.
func EighteenBands() []series.AgeBand {
	bands := Bands(0, 5, 18)
	bands[17].To = series.OpenEnd
	return bands
}

// Periods returns n periods of the given length, starting at from.
func Periods(from, years, n int) []series.Period {
	periods := make([]series.Period, n)
	for i := range periods {
		periods[i] = series.Period{From: from + i*years, To: from + (i+1)*years - 1}
	}
	return periods
}

// Table fills a table from a function of each cell.
func Table(ages []series.AgeBand, periods []series.Period, cell func(series.AgeBand, series.Period) (cases, personYears float64)) series.Table {
	table := series.Table{
		Ages: ages, Periods: periods,
		Cases:      series.NewGrid(len(periods), len(ages)),
		Population: series.NewGrid(len(periods), len(ages)),
	}
	for p, period := range periods {
		for a, age := range ages {
			table.Cases[p][a], table.Population[p][a] = cell(age, period)
		}
	}
	return table
}

// ReferenceTable returns one of the four NORDCAN series behind the reference values.
func ReferenceTable(t testing.TB, name string) series.Table {
	t.Helper()
	file := ReadJSON[struct {
		Series map[string]struct {
			Years             []int
			Cases, Population series.Grid
		}
	}](t, Shared(t, "reference/rates.json"))
	s := file.Series[name]
	return series.Table{Ages: EighteenBands(), Periods: Periods(s.Years[0], 1, len(s.Years)), Cases: s.Cases, Population: s.Population}
}

// CanprojExample reads a pair of matrices from ../shared/data/canproj-example.
// Years without cases have missing counts.
func CanprojExample(t testing.TB, casesFile, populationFile string) series.Table {
	t.Helper()
	cases := ReadCSV(t, Shared(t, "data/canproj-example/"+casesFile))
	population := ReadCSV(t, Shared(t, "data/canproj-example/"+populationFile))
	first := int(Number(t, population[0][1]))
	ages := Bands(0, 5, len(population)-1)
	ages[len(ages)-1].To = series.OpenEnd
	return Table(ages, Periods(first, 1, len(population[0])-1), func(age series.AgeBand, year series.Period) (float64, float64) {
		row, column := 1+age.From/5, 1+year.From-first
		if column >= len(cases[row]) {
			return series.Missing(), Number(t, population[row][column])
		}
		return Number(t, cases[row][column]), Number(t, population[row][column])
	})
}
