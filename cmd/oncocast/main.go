// Oncocast builds cancer projection reports. See docs/commands.md.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"
)

// version can be set with -ldflags "-X main.version=...".
var version = "0.1.0"

const (
	exitFailure = 1
	exitUsage   = 2
)

// failure is an error from doing the work, as opposed to one in how it was asked for.
type failure struct{ error }

func main() {
	root := &cobra.Command{
		Use:               "oncocast",
		Short:             "Build cancer projection reports",
		Version:           version,
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
		RunE: func(command *cobra.Command, _ []string) error {
			command.PrintErrln(command.UsageString())
			return errors.New("a command is needed")
		},
	}
	root.SetVersionTemplate("oncocast {{.Version}}\n")
	cobra.EnableCommandSorting = false
	root.AddCommand(initCommand(), checkCommand(), buildCommand(), dataCommand(), methodsCommand(), versionCommand())

	command, err := root.ExecuteC()
	if err == nil {
		return
	}
	fmt.Fprintln(os.Stderr, "oncocast:", err)
	if _, failed := errors.AsType[failure](err); failed {
		os.Exit(exitFailure)
	}
	fmt.Fprintf(os.Stderr, "See '%s --help'.\n", command.CommandPath())
	os.Exit(exitUsage)
}

// work adapts a command's body, whose errors are not about usage.
func work(body func(args []string) error) func(*cobra.Command, []string) error {
	return func(_ *cobra.Command, args []string) error {
		if err := body(args); err != nil {
			return failure{err}
		}
		return nil
	}
}
