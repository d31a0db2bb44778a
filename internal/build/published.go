package build

import (
	"context"

	"oncocast/compute"
	"oncocast/render"
)

// EachPublished visits the results of a plan that was fitted, without their small counts.
func (f *Fitter) EachPublished(ctx context.Context, plan *Plan, visit func(render.Page, *compute.Result)) error {
	return plan.site.EachPublished(ctx, f.loader(plan), f.jobs, visit)
}

func (f *Fitter) loader(plan *Plan) render.Loader {
	return func(page int) (*compute.Result, error) { return plan.analyses[page].Load(f) }
}
