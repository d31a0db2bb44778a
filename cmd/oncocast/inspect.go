package main

import (
	"fmt"
	"os"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"oncocast/compute"
)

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
