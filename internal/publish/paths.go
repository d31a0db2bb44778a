package publish

import (
	"fmt"
	"os"
	"path/filepath"
)

// Resolve gives the absolute path without links, also of a file that does not exist yet.
func Resolve(path string) (string, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	const mostLinks = 40
	for range mostLinks {
		if resolved, err := filepath.EvalSymlinks(absolute); err == nil {
			return resolved, nil
		}
		parent := filepath.Dir(absolute)
		if parent == absolute {
			return absolute, nil
		}
		parent, err = Resolve(parent)
		if err != nil {
			return "", err
		}
		target, notALink := os.Readlink(absolute)
		if notALink != nil {
			return filepath.Join(parent, filepath.Base(absolute)), nil //nolint:nilerr // the path is merely new
		}
		absolute = target
		if !filepath.IsAbs(target) {
			absolute = filepath.Join(parent, target)
		}
	}
	return "", fmt.Errorf("%s: too many symbolic links", path)
}

// Holds reports whether path is dir or lies within it.
func Holds(dir, path string) bool {
	dir, dirErr := Resolve(dir)
	path, pathErr := Resolve(path)
	relative, err := filepath.Rel(dir, path)
	return dirErr == nil && pathErr == nil && err == nil && filepath.IsLocal(relative)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
