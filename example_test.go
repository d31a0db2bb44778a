package oncocast_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"oncocast"
	"oncocast/compute"
)

// From a file of counts and populations to a finished report.
func Example_fromFiles() {
	if err := buildFromFiles(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// report.docx: true
}

func buildFromFiles() error {
	folder, err := os.MkdirTemp("", "report")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()

	config, _, err := oncocast.Draft(folder, "datasets/example/italy-bladder.csv")
	if err != nil {
		return err
	}
	report, err := oncocast.Open(config, oncocast.Options{})
	if err != nil {
		return err
	}
	defer report.Close()
	public := filepath.Join(folder, "public")
	if err := report.Build(context.Background(), public); err != nil {
		return err
	}
	_, err = os.Stat(filepath.Join(public, "report.docx"))
	fmt.Println("report.docx:", err == nil)
	return nil
}

// The rate here has always been 200 per 100,000, and the population is to grow from 100,000 to 150,000.
func ExampleReport_Project() {
	report, err := oncocast.Open("testdata/steady/site.yaml", oncocast.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	defer report.Close()
	projections, err := report.Project(context.Background())
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, p := range projections {
		cases, _ := p.Find(compute.Cases, 2025)
		fmt.Printf("%s by %s: %.0f cases in 2025\n", p.Site, p.Method, cases.Value)
	}
	// Output:
	// Lung by present-rates: 300 cases in 2025
}

func ExampleInputError() {
	_, err := oncocast.Open("testdata/steady/mistaken.yaml", oncocast.Options{})
	if bad, ok := errors.AsType[*oncocast.InputError](err); ok {
		for _, problem := range bad.Problems {
			fmt.Printf("line %d: %s\n", problem.At.Line, problem.Message)
		}
	}
	// Output:
	// line 2: detail: expected all or headline, found "some"
}
