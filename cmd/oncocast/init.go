package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"oncocast"
)

func initCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "init [DIR]",
		Short: "Copy the example report into a folder, to build or to adapt",
		Args:  cobra.MaximumNArgs(1),
		RunE: work(func(args []string) error {
			dir, next := ".", "oncocast build"
			if len(args) == 1 {
				dir, next = args[0], "oncocast build in that folder"
			}
			if err := copyExample(dir); err != nil {
				return err
			}
			fmt.Fprintf(os.Stderr, "Wrote %s with its narratives and data. Next, run %s.\n", filepath.Join(dir, "site.yaml"), next)
			return nil
		}),
	}
}

// copyExample writes nothing if any of its files is there already.
func copyExample(dir string) error {
	var existing []string
	err := fs.WalkDir(oncocast.Example, ".", func(name string, entry fs.DirEntry, err error) error {
		target := filepath.Join(dir, filepath.FromSlash(name))
		if info, statErr := os.Stat(target); err == nil && statErr == nil && (!entry.IsDir() || !info.IsDir()) {
			existing = append(existing, target)
		}
		return err
	})
	if err != nil {
		return err
	}
	if len(existing) > 0 {
		return fmt.Errorf("init would overwrite %s; name a new folder instead", strings.Join(existing, ", "))
	}
	return os.CopyFS(dir, oncocast.Example)
}
