package build

import (
	"slices"

	"golang.org/x/sync/errgroup"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/render"
)

// Fit analyses jobs series at a time, and calls done after each. Fits that
// failed, and doubtful ones of the headline method, become warnings.
func (p *Plan) Fit(jobs int, done func(), problems *problem.List) []*compute.Result {
	results := make([]*compute.Result, len(p.analyses))
	var group errgroup.Group
	group.SetLimit(jobs)
	for i, analysis := range p.analyses {
		group.Go(func() error {
			results[i] = analysis.Run()
			done()
			return nil
		})
	}
	_ = group.Wait() // a failed fit is a value, not an error
	for i, result := range results {
		warnOfFits(result, p.origins[i], problems)
	}
	return results
}

func warnOfFits(result *compute.Result, at problem.Position, problems *problem.List) {
	for i, m := range result.Methods {
		for _, fit := range slices.Concat(m.Backtests, []compute.Fit{m.Projection}) {
			if fit.Status == compute.Failed {
				problems.Warnf(at, "%v: %s failed with data to %d: %s", result.Key, m.Method.ID, fit.Origin, fit.Detail)
			} else if fit.Caution != "" && i == result.Headline {
				problems.Warnf(at, "%v: %s with data to %d: %s", result.Key, m.Method.ID, fit.Origin, fit.Caution)
			}
		}
	}
	if result.Headline < 0 {
		first := result.Methods[0]
		problems.Warnf(at, "%v: no method gave a projection (%s: %s)", result.Key, first.Method.ID, first.Projection.Detail)
	}
}

// Render passes each file of the report to write.
func (p *Plan) Render(results []*compute.Result, write render.WriteFunc) error {
	return p.site.Write(results, write)
}
