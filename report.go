// Package oncocast reads cancer counts and populations, projects them, and builds a report, as the oncocast command does.
//
// A report is described by a site.yaml, which [Draft] can write for your files. [Open] reads it with its data and
// narratives. [Report.Project] then gives the figures, and [Report.Build] writes the site.
//
// To project a series that is already in memory, see package [oncocast/compute].
package oncocast

import (
	"context"
	"errors"
	"runtime"
	"slices"

	"oncocast/internal/build"
	"oncocast/internal/problem"
)

// Options say how the work is done, and change no figure. The zero value uses every core and no cache.
type Options struct {
	// Cache is a folder in which fits are kept from run to run. It holds every count, so never publish it.
	Cache string
	// Jobs is the number of series to work on at once.
	Jobs int
}

// Report is a site.yaml whose input has been read and checked. Get one from Open. Use it from one goroutine at a time.
type Report struct {
	plan     *build.Plan
	fitter   *build.Fitter
	options  Options
	problems problem.List
}

// ErrNotOpen is the error of a Report that did not come from Open, or was closed.
var ErrNotOpen = errors.New("the report is not open")

// Open reads a site.yaml and the files that it names, and fits nothing. Bad input gives an [*InputError].
// Close the report when you are done with it. Until then, relative paths need the working directory to stay the same.
func Open(config string, options Options) (*Report, error) {
	if config == "" {
		return nil, &InputError{[]Problem{{Message: "the path of site.yaml is empty"}}}
	}
	if options.Jobs < 1 {
		options.Jobs = runtime.GOMAXPROCS(0)
	}
	r := &Report{options: options}
	r.plan = build.NewPlan(config, build.Version, &r.problems)
	if err := inputError(&r.problems); err != nil {
		return nil, err
	}
	fitter, err := build.NewFitter(build.Version, options.Cache, options.Jobs)
	if err != nil {
		return nil, err
	}
	r.fitter = fitter
	return r, nil
}

func (r *Report) isOpen() bool { return r != nil && r.fitter != nil }

// Close discards the fits that are in no cache.
func (r *Report) Close() {
	if r.isOpen() {
		r.fitter.Close()
		r.fitter = nil
	}
}

// Warnings are those of the input, and after Project or Build also those of fits that failed or are doubtful.
func (r *Report) Warnings() []Problem {
	if r == nil {
		return nil
	}
	return slices.Clone(r.problems.All())
}

// Build writes the site into a folder, whole or not at all. It leaves alone the files there that no build wrote.
// Before it fits anything, it refuses a folder that would publish the cache or the counts that the report withholds.
func (r *Report) Build(ctx context.Context, folder string) error {
	if !r.isOpen() {
		return ErrNotOpen
	}
	if folder == "" {
		return errors.New("the report needs a folder")
	}
	if err := r.plan.CheckOutput(folder, r.options.Cache); err != nil {
		return err
	}
	if err := r.fit(ctx); err != nil {
		return err
	}
	stage, err := r.fitter.Stage(ctx, r.plan, folder, func() {}, &r.problems)
	if err != nil {
		return err
	}
	defer stage.Close()
	_, err = r.plan.Commit(stage)
	return err
}

// fit does nothing twice, so Project and Build share the work.
func (r *Report) fit(ctx context.Context) error {
	if !r.isOpen() {
		return ErrNotOpen
	}
	silent := func(int, int) func() { return func() {} }
	return r.fitter.Fit(ctx, r.plan, build.Shard{}, silent, &r.problems)
}
