package build

import (
	"context"
	"maps"
	"slices"

	"golang.org/x/sync/errgroup"

	"oncocast/compute"
	"oncocast/internal/cache"
	"oncocast/internal/problem"
	"oncocast/render"
)

// Progress is told how many series are to be fitted and how many were in the cache.
// It returns the function to call, from any goroutine, after each fit.
type Progress func(toFit, cached int) (fitted func())

// Fit brings the stored results of a shard of the plan up to date. Fits that failed, and doubtful
// ones of the headline method, become warnings. If ctx ends, the fits under way are finished and kept.
func (f *Fitter) Fit(ctx context.Context, plan *Plan, shard Shard, progress Progress, problems *problem.List) error {
	pages := shard.of(plan.Size())
	fitted, stored := make([]bool, plan.Size()), make([]bool, plan.Size())
	receipts := make([]compute.Receipt, plan.Size())
	err := f.each(ctx, pages, func(page int) error {
		fitted[page] = plan.analyses[page].IsFitted(f)
		if fitted[page] {
			receipts[page], stored[page] = plan.analyses[page].Receipt(f)
		}
		return nil
	})
	if err != nil {
		return err
	}

	toFit := len(slices.DeleteFunc(slices.Clone(pages), func(page int) bool { return fitted[page] }))
	oneFitted := progress(toFit, len(pages)-toFit)
	toUpdate := slices.DeleteFunc(slices.Clone(pages), func(page int) bool { return stored[page] })
	err = f.each(ctx, toUpdate, func(page int) (err error) {
		receipts[page], err = plan.analyses[page].Update(f)
		if err != nil {
			return err
		}
		if !fitted[page] {
			oneFitted()
		}
		if shard.IsSet() {
			return f.cacheTrouble() // the cache is all that a shard is for
		}
		return nil
	})
	if err != nil {
		return err
	}
	for _, page := range toUpdate {
		plan.analyses[page].Forget()
	}

	if err := f.cacheTrouble(); err != nil {
		problems.Warnf(problem.Position{}, "%v; the next build will fit again", err)
	}
	noteRemarks(receipts, problems)
	inUse := map[cache.Key]bool{}
	for _, page := range pages {
		for _, warning := range receipts[page].Warnings {
			problems.Warnf(plan.origins[page], "%s", warning)
		}
		for _, entry := range receipts[page].Entries {
			inUse[f.key(entry)] = true
		}
	}
	if !shard.IsSet() && f.folder != "" {
		f.folder.Prune(slices.Collect(maps.Keys(inUse)))
	}
	return nil
}

// noteRemarks gives them one line, as most series of a report may have one.
func noteRemarks(receipts []compute.Receipt, problems *problem.List) {
	remarked := slices.DeleteFunc(slices.Clone(receipts), func(r compute.Receipt) bool { return r.Remark == "" })
	if len(remarked) == 1 {
		problems.Notef("%s", remarked[0].Remark)
	} else if len(remarked) > 1 {
		problems.Notef("%d series have a caution on their page like this one. %s", len(remarked), remarked[0].Remark)
	}
}

// each works on as many pages at once as there are jobs, and starts none after a failure.
func (f *Fitter) each(ctx context.Context, pages []int, work func(page int) error) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(f.jobs)
	for _, page := range pages {
		group.Go(func() error {
			if err := running.Err(); err != nil {
				return err
			}
			return work(page)
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

// Render writes the report of a plan that was fitted. Results are loaded as pages need them, so few are in memory at once.
func (f *Fitter) Render(ctx context.Context, plan *Plan, out render.Output) error {
	return f.render(ctx, plan, f.loader(plan), out)
}

func (f *Fitter) render(ctx context.Context, plan *Plan, load render.Loader, out render.Output) error {
	if err := plan.site.Render(ctx, load, f.jobs, out); err != nil {
		return err
	}
	return ctx.Err()
}

// WarnOfSize warns when a site of so many bytes nears what GitHub Pages accepts.
func WarnOfSize(bytes int64, problems *problem.List) {
	const megabyte, near, limit = 1e6, 800e6, 1000e6
	if bytes < near {
		return
	}
	relation := "near"
	if bytes > limit {
		relation = "over"
	}
	problems.Warnf(problem.Position{}, "the site takes %d MB, which is %s the 1 GB that GitHub Pages allows; "+
		"to publish it there, set detail: headline, list fewer methods or split it into several reports", bytes/megabyte, relation)
}
