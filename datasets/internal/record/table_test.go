package record

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"oncocast/internal/problem"
	"oncocast/internal/series"
)

func TestRowsComeBackAsTheyWereAdded(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	numbers := []float64{0, 1, 127, 1e15, 1 << 53, 1e300, 0.1, -3, math.Inf(1), series.Missing()}
	number, flag := func() float64 { return numbers[random.IntN(len(numbers))] }, func() bool { return random.IntN(2) == 0 }
	key := series.Key{Country: "X", Sex: "male"}
	var table Table
	var want []Row
	for range 200 {
		year, age := 1900+random.IntN(200), random.IntN(100)
		row := Row{
			Key: key, Stratum: NewStratum([]string{"a", Total}[random.IntN(2)]), Revision: []string{"", "ICD-9"}[random.IntN(2)],
			Period: series.Period{From: year, To: year + random.IntN(5)}, Age: series.AgeBand{From: age, To: []int{age, series.OpenEnd}[random.IntN(2)]},
			Cases: number(), Population: number(), Rate: number(),
			UnknownAge: flag(), Suppressed: flag(), EstimatedApart: flag(), OfOneCountry: flag(),
			At: problem.Position{File: []string{"a", "b"}[random.IntN(2)], Line: random.IntN(1e7), Column: random.IntN(3)},
		}
		table.Add(row)
		table.Add(Blank(series.Key{Country: "Y"}, row.Period, row.Age, row.At))
		want = append(want, row)
	}
	if diff := cmp.Diff(want, table.RowsOf(key), cmpopts.EquateNaNs()); diff != "" {
		t.Error(diff)
	}
}

func TestSkippedSeriesAreRememberedByName(t *testing.T) {
	table := Table{Selects: func(key series.Key) bool { return key.Site == "Lung" }}
	lung, colon, skin := series.Key{Site: "Lung"}, series.Key{Site: "Colon"}, series.Key{Site: "Skin"}
	table.Add(Row{Key: lung})
	table.Add(Row{Key: colon})
	if table.Keeps(skin) || !cmp.Equal(table.Keys(), []series.Key{lung}) || !cmp.Equal(table.Seen(), []series.Key{colon, lung, skin}) {
		t.Error(table.Keys(), table.Seen())
	}
}
