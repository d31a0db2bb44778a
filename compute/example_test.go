package compute_test

import (
	"fmt"

	"oncocast/compute"
)

// The rates are 50 per 100,000 under the age of 50, and 400 above it. Only the older population grows.
func ExamplePrepare() {
	ages := []compute.AgeBand{{From: 0, To: 49}, {From: 50, To: compute.OpenEnd}}
	series := compute.Series{
		Key:      compute.Key{Site: "Lung", Sex: "female"},
		Measure:  compute.Incidence,
		Observed: compute.Table{Ages: ages},
		Future:   compute.Table{Ages: ages, Periods: []compute.Period{{From: 2020, To: 2020}}, Population: compute.Grid{{60000, 45000}}},
	}
	for year := 2015; year <= 2019; year++ {
		series.Observed.Periods = append(series.Observed.Periods, compute.Period{From: year, To: year})
		series.Observed.Cases = append(series.Observed.Cases, []float64{30, 160})
		series.Observed.Population = append(series.Observed.Population, []float64{60000, 40000})
	}
	settings := compute.DefaultSettings()
	settings.Horizon = 1
	settings.Headline = "present-rates"

	analysis, err := compute.Prepare(series, settings)
	if err != nil {
		fmt.Println(err)
		return
	}
	result := analysis.Run()
	cases, _ := result.Answer(result.Headline, compute.Question{Quantity: compute.Cases, Ages: compute.AllAges(), Year: 2020})
	fmt.Printf("%.0f cases\n", cases.Value)
	// Output: 210 cases
}
