// Caller is a program of another module. It names every type that it hands to Oncocast.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"oncocast"
	"oncocast/compute"
	"oncocast/datasets"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	input, output := os.Args[1], os.Args[2]
	report := must(oncocast.Open(filepath.Join(input, "site.yaml"), oncocast.Options{Jobs: 1}))
	defer report.Close()
	figure, _ := must(report.Project(context.Background()))[0].Find(compute.Cases, 2025)
	fmt.Printf("%.0f %v\n", figure.Value, report.Build(context.Background(), output))

	var problems datasets.Problems
	data := datasets.Read(datasets.Source{Files: []string{filepath.Join(input, "cases.csv")}}, &problems)
	var series compute.Series
	series, _, _ = data.Series(compute.Key{Site: "Lung", Sex: "male"}, &problems)
	series.Future = compute.Table{
		Ages:       []compute.AgeBand{{From: 0, To: 49}, {From: 50, To: compute.OpenEnd}},
		Periods:    []compute.Period{{From: 2020, To: 2020}},
		Population: compute.Grid{{60000, 44000}},
	}
	settings := compute.DefaultSettings()
	settings.Horizon, settings.Headline = 1, "present-rates"
	result := must(compute.Prepare(series, settings)).Run()
	fmt.Printf("%.0f\n", result.Methods[result.Headline].Projection.Predictions[0].Cases.Value)
}
