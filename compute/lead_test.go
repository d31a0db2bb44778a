package compute

import (
	"testing"

	"oncocast/internal/testenv/testdataset"
)

func TestAFirstLookHasTheHeadlineOfTheWholeRun(t *testing.T) {
	s := testdataset.Example(t, "denmark-testis")
	for _, firstYear := range []int{1970, 1990} { // nordpred cannot lead on seven years
		settings := DefaultSettings()
		settings.Methods, settings.Headline = methodsByID(t, "last-counts", "present-rates", "nordpred"), "nordpred"
		settings.Years.From = firstYear
		analysis, err := Prepare(s, settings)
		if err != nil {
			t.Fatal(err)
		}
		whole := analysis.Run()
		first, err := analysis.LoadHeadline(nil)
		if err != nil {
			t.Fatal(err)
		}
		if !first.Methods[0].Projection.Pending || len(first.Methods[0].Backtests) != len(whole.Methods[0].Backtests) {
			t.Errorf("from %d, last-counts is %+v", firstYear, first.Methods[0])
		}
		for i, m := range first.Methods {
			if m.Projection.Pending && i != whole.Headline {
				first.Methods[i] = whole.Methods[i]
			}
		}
		if diff := difference(whole, first); diff != "" {
			t.Errorf("from %d: %s", firstYear, diff)
		}
	}
}
