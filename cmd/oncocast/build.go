package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"oncocast/internal/build"
	"oncocast/internal/problem"
)

func checkCommand() *cobra.Command {
	var input inputFlags
	command := &cobra.Command{
		Use:               "check",
		Short:             "Check site.yaml, the data and your text, without fitting",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: work(func([]string) error {
			plan, err := input.plan()
			if err == nil {
				showReadings(plan.Readings())
				fmt.Fprintf(os.Stderr, "%s is ready to build: %d series.\n", input.config, plan.Size())
			}
			return err
		}),
	}
	input.register(command)
	return command
}

type buildFlags struct {
	fitFlags
	out   string
	shard build.Shard
}

func buildCommand() *cobra.Command {
	var f buildFlags
	command := &cobra.Command{
		Use:               "build",
		Short:             "Fit, backtest and write the report",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		PreRunE:           func(command *cobra.Command, _ []string) error { return f.settle(command) },
		RunE:              work(func([]string) error { return f.run() }),
	}
	f.register(command)
	command.Flags().StringVar(&f.out, "out", "public", "the `folder` to write to; the default lies beside the configuration")
	command.Flags().Var(&f.shard, "shard", "fit only share I of N into the cache, and write no report")
	_ = command.MarkFlagDirname("out")
	_ = command.RegisterFlagCompletionFunc("shard", cobra.NoFileCompletions)
	return command
}

func (f *buildFlags) settle(command *cobra.Command) error {
	if err := f.fitFlags.settle(command); err != nil {
		return err
	}
	if err := f.settleFolder(command, "out", &f.out); err != nil {
		return err
	}
	if f.noCache && f.shard.IsSet() {
		return errors.New("--shard fits into the cache, so it cannot go with --no-cache")
	}
	return build.CheckCache(f.config, f.out, f.cache)
}

func (f *buildFlags) run() error {
	fitter, err := f.newFitter()
	if err != nil {
		return err
	}
	defer fitter.Close()
	plan, err := f.plan()
	if err != nil {
		return err
	}
	if err := plan.CheckOutput(f.out, f.cache); err != nil {
		return err
	}
	err = interruptible(func(ctx context.Context) error {
		defer context.AfterFunc(ctx, func() {
			fmt.Fprintln(os.Stderr, "\nFinishing the work under way. Press Ctrl-C again to stop at once.")
		})()
		var problems problem.List
		if err := fitter.Fit(ctx, plan, f.shard, startProgress, &problems); err != nil {
			return err
		}
		if err := report(&problems, f.strict); err != nil {
			return err
		}
		if f.shard.IsSet() {
			fmt.Fprintf(os.Stderr, "Done. The fits of shard %v are in %s\n", f.shard, f.cache)
			return nil
		}
		return f.publish(ctx, fitter, plan)
	})
	switch {
	case !errors.Is(err, context.Canceled):
		return err
	case f.noCache:
		return fmt.Errorf("interrupted; %s is as it was", f.out)
	}
	return fmt.Errorf("interrupted; %s is as it was, and the next build will resume", f.out)
}

func (f *buildFlags) publish(ctx context.Context, fitter *build.Fitter, plan *build.Plan) error {
	var problems problem.List
	waiting := func() { fmt.Fprintf(os.Stderr, "Waiting for another build that is writing to %s.\n", f.out) }
	stage, err := fitter.Stage(ctx, plan, f.out, waiting, &problems)
	if err != nil {
		return err
	}
	defer stage.Close()
	if err := report(&problems, f.strict); err != nil {
		return err
	}
	edited, err := plan.Commit(stage)
	if err != nil {
		return err
	}
	for _, name := range edited {
		fmt.Fprintf(os.Stderr, "Kept %s, which is no longer part of the report but was edited.\n", filepath.Join(f.out, name))
	}
	fmt.Fprintf(os.Stderr, "Done. Open %s\n", filepath.Join(f.out, "index.html"))
	return nil
}
