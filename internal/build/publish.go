package build

import (
	"cmp"
	"context"

	"oncocast/internal/problem"
	"oncocast/internal/publish"
)

// Stage writes the report of a plan that was fitted, out of sight. The caller commits the stage with Plan.Commit, and closes it.
func (f *Fitter) Stage(ctx context.Context, plan *Plan, out string, waiting func(), problems *problem.List) (*publish.Stage, error) {
	stage, err := publish.Begin(ctx, out, waiting)
	if err != nil {
		return nil, err
	}
	err = f.Render(ctx, plan, stage)
	if err == nil {
		WarnOfSize(stage.Size(), problems)
		err = plan.KeepPrevious(out, problems)
	}
	if err != nil {
		stage.Close()
		return nil, cmp.Or(stage.Err(), err) // report a full disk once, however many files failed
	}
	return stage, nil
}
