package build

import (
	"context"
	"slices"

	"oncocast/compute"
	"oncocast/render"
)

// HasOtherMethods reports whether a partial report would leave anything for later.
func (p *Plan) HasOtherMethods() bool {
	return slices.ContainsFunc(p.analyses, func(a *compute.Analysis) bool { return a.MethodCount() > 1 })
}

// RenderPartial writes the report as far as it is fitted. Any other series has its headline method alone.
func (f *Fitter) RenderPartial(ctx context.Context, plan *Plan, out render.Output) error {
	// Fitting may go on meanwhile, and all pages of one partial report must see the same results.
	loaders := make([]func(compute.Store) (*compute.Result, error), plan.Size())
	for page, analysis := range plan.analyses {
		loaders[page] = analysis.LoadHeadline
		if analysis.IsFitted(f) {
			loaders[page] = analysis.Load
		}
	}
	load := func(page int) (*compute.Result, error) { return loaders[page](f) }
	return f.render(ctx, plan, load, out)
}
