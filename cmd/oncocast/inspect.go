package main

import (
	"fmt"
	"os"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"oncocast/compute"
	"oncocast/datasets"
	"oncocast/internal/problem"
)

func dataCommand() *cobra.Command {
	var population []string
	command := &cobra.Command{
		Use:   "data FILE...",
		Short: "Print files as Oncocast reads them, as a tidy table",
		Args:  cobra.MinimumNArgs(1),
		RunE: work(func(files []string) error {
			var problems problem.List
			dataset := datasets.Read(datasets.Source{Files: files, PopulationFiles: population, AnyMeasure: true}, &problems)
			dataset.Inspect(&problems)
			if err := report(&problems, false); err != nil {
				return err
			}
			return dataset.WriteTidy(os.Stdout)
		}),
	}
	command.Flags().StringArrayVar(&population, "population", nil, "a `file` with the population; may be repeated")
	return command
}

func methodsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "methods",
		Short: "List the projection methods",
		Args:  cobra.NoArgs,
		RunE: work(func([]string) error {
			table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
			for _, method := range compute.Methods() {
				_, _ = fmt.Fprintf(table, "%s\t%s\n", method.ID, method.Summary) // Flush reports the error
			}
			return table.Flush()
		}),
	}
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  cobra.NoArgs,
		RunE: work(func([]string) error {
			_, err := fmt.Println("oncocast", version)
			return err
		}),
	}
}
