package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"github.com/spf13/cobra"

	"oncocast/internal/build"
	"oncocast/internal/problem"
)

// inputFlags are shared by check, build and serve.
type inputFlags struct {
	config string
	strict bool
}

func (f *inputFlags) register(command *cobra.Command) {
	command.Flags().StringVar(&f.config, "config", "site.yaml", "the report's configuration `file`")
	command.Flags().BoolVar(&f.strict, "strict", false, "treat warnings and failed fits as errors")
	_ = command.MarkFlagFilename("config", "yaml", "yml")
}

func (f *inputFlags) findConfig() error {
	if _, err := os.Stat(f.config); errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("there is no %s; start a report with 'oncocast init', or name one with --config", f.config)
	}
	return nil
}

func (f *inputFlags) plan() (*build.Plan, error) {
	if err := f.findConfig(); err != nil {
		return nil, err
	}
	var problems problem.List
	plan := build.NewPlan(f.config, version, &problems)
	return plan, report(&problems, f.strict)
}

// settleFolder puts the default of a folder's flag beside the configuration.
func (f *inputFlags) settleFolder(command *cobra.Command, flag string, folder *string) error {
	if !command.Flags().Changed(flag) {
		*folder = filepath.Join(filepath.Dir(f.config), *folder)
	} else if *folder == "" {
		return fmt.Errorf("--%s needs a folder", flag)
	}
	return nil
}

// fitFlags are shared by build and serve.
type fitFlags struct {
	inputFlags
	jobs    int
	cache   string
	noCache bool
}

func (f *fitFlags) register(command *cobra.Command) {
	f.inputFlags.register(command)
	command.Flags().IntVar(&f.jobs, "jobs", runtime.GOMAXPROCS(0), "the `number` of cores to use")
	command.Flags().StringVar(&f.cache, "cache", ".oncocast-cache", "the `folder` of stored fits; the default lies beside the configuration")
	command.Flags().BoolVar(&f.noCache, "no-cache", false, "neither read nor store fits")
	_ = command.MarkFlagDirname("cache")
	_ = command.RegisterFlagCompletionFunc("jobs", cobra.NoFileCompletions)
}

func (f *fitFlags) settle(command *cobra.Command) error {
	switch {
	case f.jobs < 1:
		return errors.New("--jobs must be at least 1")
	case f.noCache && command.Flags().Changed("cache"):
		return errors.New("--cache and --no-cache contradict each other")
	case f.noCache:
		f.cache = ""
		return nil
	}
	return f.settleFolder(command, "cache", &f.cache)
}

func (f *fitFlags) newFitter() (*build.Fitter, error) {
	runtime.GOMAXPROCS(min(f.jobs, runtime.NumCPU()))
	tuneCollector()
	// Far more series in progress than cores would only fill memory, and delay the first stored fit.
	return build.NewFitter(version, f.cache, min(f.jobs, 2*runtime.NumCPU()))
}
