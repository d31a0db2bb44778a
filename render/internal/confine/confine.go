// Package confine keeps a symbolic link from publishing what is no part of the report.
package confine

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// Check takes a file in one of a report's folders, such as content. It fails if links lead from there to neither
// that folder nor an unhidden file of the report. The folder itself may be a link, as to a theme that reports share.
func Check(folder, file string) error {
	target, found := resolved(file)
	if !found {
		return nil // whoever opens it will say so
	}
	if _, within := pathWithin(folder, target); within {
		return nil
	}
	return checkTarget(filepath.Dir(folder), target)
}

// CheckLinks is Check for a file anywhere in the report, by its name there.
func CheckLinks(report, name string) error {
	target, found := resolved(filepath.Join(report, name))
	steps, _ := pathWithin(report, target)
	if !found || filepath.Join(steps...) == filepath.Clean(name) {
		return nil
	}
	return checkTarget(report, target)
}

// checkTarget refuses hidden files too, as they include the cache with its true counts.
func checkTarget(report, target string) error {
	steps, within := pathWithin(report, target)
	if within && !slices.ContainsFunc(steps, func(step string) bool { return strings.HasPrefix(step, ".") }) {
		return nil
	}
	return fmt.Errorf("a symbolic link leads to %s, which is no part of the report; to publish that file, copy it here", target)
}

func resolved(path string) (target string, found bool) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return "", false
	}
	target, err = filepath.EvalSymlinks(absolute)
	return target, err == nil
}

// pathWithin gives the names that lead from a folder down to a resolved path.
func pathWithin(folder, target string) (steps []string, within bool) {
	top, found := resolved(folder)
	if !found {
		return nil, false
	}
	relative, err := filepath.Rel(top, target)
	return strings.Split(relative, string(filepath.Separator)), err == nil && filepath.IsLocal(relative)
}
