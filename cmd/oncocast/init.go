package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing/fstest"

	"github.com/spf13/cobra"

	"oncocast"
	"oncocast/cmd/internal/hosting"
	"oncocast/cmd/internal/national"
	"oncocast/datasets"
	"oncocast/internal/draft"
	"oncocast/internal/problem"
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

// fileLists lets a flag take all the arguments up to the next flag, as a shell's glob gives them.
type fileLists struct {
	command *cobra.Command
	uses    []listUse
}

// listUse is one appearance of a flag, after so many arguments.
type listUse struct {
	target *[]string
	value  string
	after  int
}

// fileList is the value of one such flag.
type fileList struct {
	*fileLists
	target *[]string
}

func (l fileList) Set(value string) error {
	l.uses = append(l.uses, listUse{l.target, value, l.command.Flags().NArg()})
	return nil
}

func (fileList) String() string { return "" }

func (fileList) Type() string { return "files" }

// take fills the lists, and returns the arguments before the first flag.
func (l *fileLists) take(args []string) []string {
	for i, use := range l.uses {
		end := len(args)
		if i+1 < len(l.uses) {
			end = l.uses[i+1].after
		}
		*use.target = append(append(*use.target, use.value), args[use.after:end]...)
	}
	if len(l.uses) == 0 {
		return args
	}
	return args[:l.uses[0].after]
}

func startReport(dir, example string, files draft.Files, settings datasets.Source) error {
	next := "oncocast build"
	if dir != "" {
		next += " in that folder"
	}
	dir = cmp.Or(dir, ".")
	var contents fs.FS
	var what string
	var err error
	switch {
	case len(files.Counts) > 0:
		what = "for your files; its comments say what to change"
		contents, err = draftFor(dir, files, settings)
	case example == nationalExample:
		what = "with its narratives and simulated data"
		contents, err = national.Files()
	default:
		what, contents = "with its narratives and data", oncocast.Example
	}
	if err != nil {
		return err
	}
	if err := writeNew(dir, contents); err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "Wrote %s %s. Next, run %s.\n", filepath.Join(dir, "site.yaml"), what, next)
	fmt.Fprintln(os.Stderr, hosting.Caution)
	return nil
}

func draftFor(dir string, files draft.Files, settings datasets.Source) (fs.FS, error) {
	const name = "site.yaml"
	// Reading the files may take long, so the draft's place is checked first.
	if _, err := os.Lstat(filepath.Join(dir, name)); err == nil {
		return nil, overwriteError(filepath.Join(dir, name))
	}
	for _, path := range files.Counts {
		if _, err := os.Stat(path); err != nil && filepath.Ext(path) == "" {
			return nil, fmt.Errorf("%s: %w; the folder for the report goes before --from", path, problem.Cause(err))
		}
	}
	var problems problem.List
	text, readings, err := draft.Write(files, settings, dir, &problems)
	if err := cmp.Or(err, report(&problems, false)); err != nil {
		return nil, err
	}
	showReadings(readings)
	return fstest.MapFS{name: {Data: text}}, nil
}

func overwriteError(paths ...string) error {
	return fmt.Errorf("init would overwrite %s; name a new folder instead", strings.Join(paths, ", "))
}

// writeNew writes a report and what hosting it needs, or else leaves the folder as it was. None of the report's files may be there already.
func writeNew(dir string, files fs.FS) error {
	var names, existing []string
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		target := filepath.Join(dir, filepath.FromSlash(name))
		if info, statErr := os.Stat(target); err == nil && statErr == nil && (!entry.IsDir() || !info.IsDir()) {
			existing = append(existing, target)
		}
		names = append(names, name)
		return err
	})
	if err != nil {
		return err
	}
	if len(existing) > 0 {
		return overwriteError(existing...)
	}
	before := newRestorePoint(dir, append(names, hosting.Files()...))
	err = os.CopyFS(dir, files)
	if err == nil {
		_, err = hosting.Equip(dir)
	}
	if err == nil {
		return nil
	}
	if failed := before.restore(); failed != nil {
		return errors.Join(err, failed)
	}
	return fmt.Errorf("%w; nothing was written", err)
}
