package testdataset

import (
	"fmt"
	"testing"
)

func TestPublishedSeriesHaveTheirYearsAndAges(t *testing.T) {
	spain, australia := Spain(t, "male"), AustraliaBreast(t)
	got := fmt.Sprint(spain.YearRange(), spain.AgeRange(), spain.Cases[0][0], spain.Population[0][0],
		australia.Observed.YearRange(), australia.Observed.AgeRange(), australia.Observed.Cases[0][0], australia.RatesOnly)
	if want := "1908-2018 0+ 58273.62 307918.27 1921-2001 45-89 33.5 true"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
