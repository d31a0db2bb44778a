package build

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"oncocast/datasets"
	"oncocast/internal/cache"
	"oncocast/internal/publish"
)

// noteCounts remembers the files that have the true counts, if the report withholds any.
func (p *planner) noteCounts() {
	if p.config.Publication.SuppressBelow == 0 {
		return
	}
	for _, d := range p.config.Datasets {
		if p.data[d] == nil {
			continue
		}
		for _, file := range p.data[d].Files {
			if slices.Contains(d.Input.Files, file.Path) {
				p.private = append(p.private, file)
			}
		}
	}
}

// CheckCache is the part of CheckOutput that needs no file to be read. It refuses a cache inside the output folder,
// unless the report is built into the folder of its own input.
func CheckCache(configPath, out, cacheDir string) error {
	if cacheDir != "" && publish.Holds(out, cacheDir) && !publish.Holds(out, configPath) {
		return errors.New("the cache holds unpublished counts, and must not lie in the output folder")
	}
	return nil
}

// CheckOutput refuses an output folder that would publish the cache, or the counts that the report withholds.
// Call it before fitting, which fills the cache. An empty cacheDir means that there is none.
func (p *Plan) CheckOutput(out, cacheDir string) error {
	if err := CheckCache(p.configPath, out, cacheDir); err != nil {
		return err
	}
	if len(p.private) == 0 {
		return nil
	}
	const reason = "has the counts that suppress_below withholds, and would be published with"
	for _, file := range p.private {
		if publish.Holds(out, file.Path) {
			return fmt.Errorf("%s %s %s; choose a folder for the report alone with --out", file.Path, reason, out)
		}
	}
	if cacheDir != "" && publish.Holds(out, cacheDir) {
		return fmt.Errorf("the cache in %s %s %s; choose another --out or --cache", cacheDir, reason, out)
	}
	if found := p.findPrivate(out, cacheDir, map[string]bool{}); found != "" {
		return fmt.Errorf("%s %s %s; remove it from there, or choose another --out", found, reason, out)
	}
	return nil
}

// findPrivate looks for a stored fit, and for a data file or a copy of one. It follows links, as web servers do.
func (p *Plan) findPrivate(path, cacheDir string, visited map[string]bool) string {
	resolved, _ := publish.Resolve(path)
	info, err := os.Stat(path)
	switch {
	case cacheDir != "" && publish.Holds(path, cacheDir):
		return path
	case err != nil || visited[resolved]:
		return ""
	case !info.IsDir():
		if cache.IsEntry(filepath.Base(resolved)) || p.isPrivate(path, info) {
			return path
		}
		return ""
	}
	visited[resolved] = true
	entries, _ := os.ReadDir(path)
	for _, entry := range entries {
		if entry.Name() == ".git" {
			continue
		}
		if found := p.findPrivate(filepath.Join(path, entry.Name()), cacheDir, visited); found != "" {
			return found
		}
	}
	return ""
}

func (p *Plan) isPrivate(path string, info fs.FileInfo) bool {
	return info.Mode().IsRegular() && slices.ContainsFunc(p.private, func(file datasets.File) bool {
		return file.Size == info.Size() && file.SHA256 == publish.Digest(path)
	})
}

// Commit puts a staged report in place, unless it has a copy of its own counts or would replace its own input.
// It returns the files that stay, though the report no longer has them, because they were edited.
func (p *Plan) Commit(stage *publish.Stage) (edited []string, err error) {
	for _, file := range p.private {
		if name := stage.CopyOf(file.SHA256); name != "" {
			return nil, fmt.Errorf("the report would publish %s as %s, with the counts that suppress_below withholds; remove the link to it, or move it out of the theme", file.Path, name)
		}
	}
	stage.Spare(slices.DeleteFunc(slices.Clone(p.inputs), func(path string) bool { return path == p.previous.path && p.previous.replaceable }))
	return stage.Commit()
}
