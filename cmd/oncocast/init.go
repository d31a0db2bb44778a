package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"oncocast"
	"oncocast/cmd/internal/hosting"
	"oncocast/cmd/internal/national"
	"oncocast/datasets"
	"oncocast/internal/draft"
	"oncocast/internal/problem"
	"oncocast/internal/scaffold"
)

const nationalExample = "national"

func initCommand() *cobra.Command {
	var files draft.Files
	var reading readingFlags
	var dir, example string
	command := &cobra.Command{
		Use:   "init [DIR] [--example NAME] [--from FILE...] [--population FILE...]",
		Short: "Start a report: a copy of the example, or a draft for your own files",
		RunE:  work(func([]string) error { return startReport(dir, example, files, reading.source()) }),
	}
	lists := &fileLists{command: command}
	command.Flags().Var(fileList{lists, &files.Counts}, "from", "the `files` or folders to draft the report from")
	command.Flags().Var(fileList{lists, &files.Populations}, "population", "`files` with the population, if they are not recognised among the others")
	command.Flags().StringVar(&example, "example", "", "the `name` of another example to write: national, whose data are simulated")
	reading.register(command)
	command.Args = func(_ *cobra.Command, args []string) error {
		switch dirs := lists.take(args); {
		case len(dirs) > 1:
			return errors.New("init takes one folder; data files go after --from")
		case len(files.Counts) == 0 && len(files.Populations) > 0:
			return errors.New("--population needs --from")
		case len(files.Counts) == 0 && reading != readingFlags{}:
			return errors.New("the flags that describe files need --from")
		case example != "" && example != nationalExample:
			return errors.New(problem.Unknown("example", example, []string{nationalExample}))
		case example != "" && len(files.Counts) > 0:
			return errors.New("--example cannot be combined with --from")
		case len(dirs) == 1:
			dir = dirs[0]
		}
		return nil
	}
	return command
}

func startReport(dir, example string, files draft.Files, settings datasets.Source) error {
	next := "oncocast build"
	if dir != "" {
		next += " in that folder"
	}
	dir = cmp.Or(dir, ".")
	var what string
	var err error
	switch {
	case len(files.Counts) > 0:
		what = "for your files; its comments say what to change"
		err = writeDraft(dir, files, settings)
	case example == nationalExample:
		what = "with its narratives and simulated data"
		err = writeNational(dir)
	default:
		what = "with its narratives and data"
		err = scaffold.Write(dir, oncocast.Example, hosting.Extras())
	}
	if err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "Wrote %s %s. Next, run %s.\n", filepath.Join(dir, draft.FileName), what, next)
	fmt.Fprintln(os.Stderr, hosting.Caution)
	return nil
}

func writeNational(dir string) error {
	files, err := national.Files()
	if err != nil {
		return err
	}
	return scaffold.Write(dir, files, hosting.Extras())
}

func writeDraft(dir string, files draft.Files, settings datasets.Source) error {
	for _, path := range files.Counts {
		if _, err := os.Stat(path); err != nil && filepath.Ext(path) == "" {
			return fmt.Errorf("%s: %w; the folder for the report goes before --from", path, problem.Cause(err))
		}
	}
	var problems problem.List
	readings, err := draft.Write(dir, files, settings, hosting.Extras(), &problems)
	if err := cmp.Or(err, report(&problems, false)); err != nil {
		return err
	}
	showReadings(readings)
	return nil
}
