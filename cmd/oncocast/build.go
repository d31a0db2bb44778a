package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"

	"oncocast/cmd/internal/build"
	"oncocast/cmd/internal/publish"
	"oncocast/internal/problem"
)

// inputFlags are shared by check and build.
type inputFlags struct {
	config string
	strict bool
}

func (f *inputFlags) register(command *cobra.Command) {
	command.Flags().StringVar(&f.config, "config", "site.yaml", "the report's configuration `file`")
	command.Flags().BoolVar(&f.strict, "strict", false, "treat warnings and failed fits as errors")
}

func (f *inputFlags) plan() (*build.Plan, error) {
	if _, err := os.Stat(f.config); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no %s; start a report with 'oncocast init', or name one with --config", f.config)
	}
	var problems problem.List
	plan := build.NewPlan(f.config, version, &problems)
	return plan, report(&problems, f.strict)
}

func checkCommand() *cobra.Command {
	var input inputFlags
	command := &cobra.Command{
		Use:   "check",
		Short: "Validate the configuration, data and narratives without fitting",
		Args:  cobra.NoArgs,
		RunE: work(func([]string) error {
			plan, err := input.plan()
			if err == nil {
				fmt.Fprintf(os.Stderr, "%s is ready to build: %d series.\n", input.config, plan.Size())
			}
			return err
		}),
	}
	input.register(command)
	return command
}

func buildCommand() *cobra.Command {
	var input inputFlags
	var out string
	var jobs int
	command := &cobra.Command{
		Use:   "build",
		Short: "Fit, backtest and write the report",
		Args:  cobra.NoArgs,
		PreRunE: func(command *cobra.Command, _ []string) error {
			if jobs < 1 {
				return errors.New("--jobs must be at least 1")
			}
			if !command.Flags().Changed("out") {
				out = filepath.Join(filepath.Dir(input.config), out)
			} else if out == "" {
				return errors.New("--out needs a folder")
			}
			return nil
		},
		RunE: work(func([]string) error { return buildReport(input, out, jobs) }),
	}
	input.register(command)
	command.Flags().StringVar(&out, "out", "public", "the `folder` to write to; the default lies beside the configuration")
	command.Flags().IntVar(&jobs, "jobs", runtime.GOMAXPROCS(0), "the `number` of series to fit at once")
	return command
}

func buildReport(input inputFlags, out string, jobs int) error {
	plan, err := input.plan()
	if err != nil {
		return err
	}
	var problems problem.List
	results := plan.Fit(jobs, startProgress(plan.Size()), &problems)
	if err := report(&problems, input.strict); err != nil {
		return err
	}
	// Until here an interrupt may simply end the process, as nothing has been written.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if err := publish.Publish(ctx, out, func(write func(string, []byte) error) error { return plan.Render(results, write) }); err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "Done. Open %s\n", filepath.Join(out, "index.html"))
	return nil
}
