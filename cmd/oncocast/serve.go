package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"oncocast/cmd/internal/preview"
	"oncocast/internal/build"
	"oncocast/internal/problem"
	"oncocast/render"
)

type serveFlags struct {
	fitFlags
	port    int
	anyPort bool
}

func serveCommand() *cobra.Command {
	var f serveFlags
	command := &cobra.Command{
		Use:               "serve",
		Short:             "Preview the report in a browser, and rebuild it on every change",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		PreRunE: func(command *cobra.Command, _ []string) error {
			if f.port < 0 || f.port > math.MaxUint16 {
				return errors.New("--port must be from 0 to 65535")
			}
			f.anyPort = !command.Flags().Changed("port")
			return f.settle(command)
		},
		RunE: work(func([]string) error { return interruptible(f.run) }),
	}
	f.register(command)
	command.Flags().IntVar(&f.port, "port", 8340, "the `number` of the port; 0 takes any that is free")
	_ = command.RegisterFlagCompletionFunc("port", cobra.NoFileCompletions)
	return command
}

func (f *serveFlags) run(ctx context.Context) error {
	if err := f.findConfig(); err != nil {
		return err
	}
	fitter, err := f.newFitter()
	if err != nil {
		return err
	}
	defer fitter.Close()
	listener, err := preview.Listen(ctx, f.port)
	if err != nil && f.anyPort {
		listener, err = preview.Listen(ctx, 0)
	}
	if err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "The preview is at http://%v/ until you press Ctrl-C.\n", listener.Addr())

	return preview.Serve(ctx, listener, func() ([]string, preview.Builder) {
		var problems problem.List
		plan := build.NewPlan(f.config, version, &problems)
		return plan.Inputs(), func(ctx context.Context, display preview.Display) error {
			err := f.reportInPage(&problems)
			if err == nil {
				err = f.rebuild(ctx, fitter, plan, display)
			}
			if ctx.Err() == nil {
				reportOutcome(err)
			}
			return err
		}
	})
}

func (f *serveFlags) rebuild(ctx context.Context, fitter *build.Fitter, plan *build.Plan, display preview.Display) error {
	partial := &partialReports{fitter: fitter, plan: plan, display: display}
	var problems problem.List
	err := fitter.Fit(ctx, plan, build.Shard{}, partial.progress(ctx), &problems)
	partial.stop()
	if err != nil {
		return err
	}
	if err := f.reportInPage(&problems); err != nil {
		return err
	}
	return display.Show(func(out render.Output) error { return fitter.Render(ctx, plan, out) })
}

// stopped is the error of report together with the problems that it printed.
type stopped struct {
	summary  error
	problems []string
}

func (s stopped) Error() string { return strings.Join(s.problems, "\n") }

func (f *serveFlags) reportInPage(problems *problem.List) error {
	if err := report(problems, f.strict); err != nil {
		return stopped{err, describe(problems)}
	}
	return nil
}

func reportOutcome(err error) {
	if printed, ok := errors.AsType[stopped](err); ok {
		err = printed.summary
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "oncocast: %v\nWatching for a correction.\n", err)
	} else {
		fmt.Fprintln(os.Stderr, "Done. Watching for changes.")
	}
}
