package population

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

func TestOnlyTheErrorsOfDifferentCountriesCancel(t *testing.T) {
	year := series.Period{From: 2030, To: 2030}
	for name, c := range map[string]struct {
		parts []Exposure
		want  Error
	}{
		"one country":    {[]Exposure{{"A", 2020, 100}, {"A", 2020, 300}}, Error{10, 1}},
		"two countries":  {[]Exposure{{"A", 2020, 100}, {"B", 2020, 100}}, Error{10, math.Sqrt((1 + betweenCountries) / 2)}},
		"one supplied":   {[]Exposure{{"A", 2020, 100}, {"B", 2040, 300}}, Error{10, 0.25}},
		"all supplied":   {[]Exposure{{"A", 2030, 100}}, Error{0, 1}},
		"partly further": {[]Exposure{{"A", 2026, 0}}, Error{4, 1}},
	} {
		got := ErrorOf(c.parts, year)
		testenv.Tolerance{Relative: 1e-12}.CheckAll(t, name, []float64{got.Years, got.Scale}, []float64{c.want.Years, c.want.Scale})
	}
}

// The measure is the error that the population alone puts into a count at fixed rates, as a multiple of the deviation that is allowed for.
func TestTheErrorIsAsLargeAsInNordicData(t *testing.T) {
	for _, lead := range []int{5, 10, 20} {
		var squares []float64
		for _, name := range []string{"lung_female", "stomach_male"} {
			table := testenv.ReferenceTable(t, name)
			for last := 10; last+lead < len(table.Periods); last += 2 {
				later := table.Periods[last+lead:][:1]
				extended, _ := For(table.Where(series.Period{From: 1960, To: 1960 + last}.Contains), later)
				rates := floats.DivTo(make([]float64, 18), table.Cases[last], table.Population[last])
				var spread Spread
				for a, band := range table.Ages {
					spread.Add(ErrorOf([]Exposure{{LastKnown: 1960 + last, Cases: 1}}, later[0]), band, rates[a]*extended.Population[0][a])
				}
				miss := math.Log(floats.Dot(rates, table.Population[last+lead])/floats.Dot(rates, extended.Population[0])) / spread.Deviation()
				squares = append(squares, miss*miss)
			}
		}
		// The Nordic countries together are steadier than most.
		if ratio := math.Sqrt(floats.Sum(squares) / float64(len(squares))); ratio < 0.6 || ratio > 1.2 {
			t.Errorf("%d years ahead, the errors are %.2f times what is allowed for", lead, ratio)
		}
	}
}
