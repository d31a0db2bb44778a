// Oncocast builds cancer projection reports. See docs/commands.md.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"oncocast/internal/build"
)

// version can be set with -ldflags "-X main.version=...".
var version = build.Version

const (
	exitFailure = 1
	exitUsage   = 2
)

// failure is an error from doing the work, as opposed to one in how it was asked for.
type failure struct{ error }

func main() {
	handleSignals()
	root := &cobra.Command{
		Use:           "oncocast",
		Short:         "Build cancer projection reports",
		Version:       version,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(command *cobra.Command, _ []string) error {
			command.PrintErrln(command.UsageString())
			return errors.New("a command is needed")
		},
	}
	root.SetVersionTemplate("oncocast {{.Version}}\n")
	cobra.EnableCommandSorting = false
	root.AddCommand(initCommand(), checkCommand(), buildCommand(), serveCommand(), dataCommand(), methodsCommand(), schemaCommand(), versionCommand())
	root.PersistentFlags().BoolVar(&verbose, "verbose", false, "print every warning and error, however many")
	addCompletion(root)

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

// addCompletion makes a shell that cobra does not know a matter of usage, where it would print help and succeed.
func addCompletion(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	completion, _, _ := root.Find([]string{"completion"})
	completion.RunE = func(*cobra.Command, []string) error {
		return errors.New("name a shell: bash, zsh, fish or powershell")
	}
}
