package oncocast

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"oncocast/datasets"
	"oncocast/internal/draft"
	"oncocast/internal/problem"
)

// Draft writes a first site.yaml into a folder, for files of counts and populations in any layout that Oncocast
// recognises, and returns its path. It replaces nothing. Files that cannot be read give an [*InputError].
func Draft(folder string, files ...string) (config string, warnings []Problem, err error) {
	if len(files) == 0 {
		return "", nil, errors.New("a draft needs files of counts and populations")
	}
	folder = cmp.Or(folder, ".")
	config = filepath.Join(folder, "site.yaml")
	if _, err := os.Lstat(config); err == nil {
		return "", nil, fmt.Errorf("%s: %w", config, fs.ErrExist)
	}
	var problems problem.List
	text, _, err := draft.Write(draft.Files{Counts: files}, datasets.Source{}, folder, &problems)
	if err := cmp.Or(inputError(&problems), err); err != nil {
		return "", nil, err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return "", nil, err
	}
	return config, problems.All(), os.WriteFile(config, text, 0o666)
}
