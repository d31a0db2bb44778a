package main

import (
	"os"

	"github.com/spf13/cobra"

	"oncocast/cmd/internal/schema"
)

func schemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of site.yaml, for editors",
		Args:  cobra.NoArgs,
		RunE: work(func([]string) error {
			_, err := os.Stdout.Write(schema.JSON())
			return err
		}),
	}
}
