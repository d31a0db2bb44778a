package oncocast

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"

	"oncocast/datasets"
	"oncocast/internal/draft"
	"oncocast/internal/problem"
	"oncocast/internal/scaffold"
)

// Draft writes a first site.yaml into a folder, for files of counts and populations in any layout that Oncocast
// recognises, and returns its path. It replaces nothing, and leaves nothing behind if it fails.
// Files that cannot be read give an [*InputError].
func Draft(folder string, files ...string) (config string, warnings []Problem, err error) {
	if len(files) == 0 || slices.Contains(files, "") {
		return "", nil, errors.New("a draft needs the paths of files of counts and populations")
	}
	folder = cmp.Or(folder, ".")
	var problems problem.List
	_, err = draft.Write(folder, draft.Files{Counts: files}, datasets.Source{}, scaffold.Extras{}, &problems)
	if err := cmp.Or(inputError(&problems), err); err != nil {
		return "", nil, err
	}
	return filepath.Join(folder, draft.FileName), problems.All(), nil
}
