package result

import (
	"slices"

	"oncocast/compute/internal/stages/score/comparison"
	"oncocast/internal/series"
)

// Comparison pools the backtests of many results, and keeps little of each. A task is
// one series at one origin. The zero value is empty, and it is for use by one goroutine.
type Comparison struct{ pool comparison.Pool }

// Add takes in a result. Add them in a fixed order to get the same figures to the last bit.
func (c *Comparison) Add(r *Result) { c.AddRecords(r.Records()) }

// AddRecords is Add for a result whose records are at hand.
func (c *Comparison) AddRecords(records Records) { c.pool.Add(records.tasks) }

// Summary compares the methods on the same tasks.
func (c *Comparison) Summary() comparison.Summary { return c.pool.Summary() }

// Records are how each method of a result fared from each origin. Finding them is most of the work of any comparison.
type Records struct {
	methods []MethodResult
	tasks   comparison.Series
}

// Records sets the backtests against Observed as that stands.
func (r *Result) Records() Records { return r.recordsOf(r.Methods) }

// Compare compares the methods of this result alone, on the same origins.
func (r *Result) Compare() comparison.Summary { return r.Records().Compare() }

// Scores gives the scores of r.Methods[method] over all the origins that it completed.
func (r *Result) Scores(method int) comparison.Method {
	return r.recordsOf(r.Methods[method : method+1]).Scores(0)
}

// Compare is that of the result.
func (r Records) Compare() comparison.Summary {
	var c Comparison
	c.AddRecords(r)
	return c.Summary()
}

// Rank gives the part of Compare that ranks the methods, and the Scores of each.
func (r Records) Rank() (ranking comparison.Summary, scores []comparison.Method) {
	var pool comparison.Pool
	pool.Add(r.tasks)
	ranking = pool.Ranking()
	for i := range r.methods {
		// Most methods were ranked on all that they completed.
		if i < len(ranking.Methods) && !ranking.Methods[i].Partial && ranking.Methods[i].Scored == ranking.Methods[i].Completed {
			scores = append(scores, ranking.Methods[i])
		} else {
			scores = append(scores, r.Scores(i))
		}
	}
	return ranking, scores
}

// Scores is that of the result.
func (r Records) Scores(method int) comparison.Method {
	alone := r.tasks
	alone.Tasks = slices.Clone(alone.Tasks)
	for i, task := range alone.Tasks {
		alone.Tasks[i].Attempts = task.Attempts[method : method+1]
	}
	var pool comparison.Pool
	pool.Add(alone)
	if scored := pool.Methods(); len(scored) > 0 {
		return scored[0]
	}
	return comparison.Method{ID: r.methods[method].Method.ID, Name: r.methods[method].Method.Name}
}

func (r *Result) recordsOf(methods []MethodResult) Records {
	s := comparison.Series{Key: r.Key, YearlyCases: r.meanYearlyCases()}
	for _, marker := range r.markers() {
		task := comparison.Task{Origin: marker.origin, Recency: len(r.Methods[0].Backtests) - 1 - marker.index}
		for _, m := range methods {
			fit := m.Backtests[marker.index]
			task.Attempts = append(task.Attempts, comparison.Attempt{ID: m.Method.ID, Name: m.Method.Name, Failed: fit.Status == Failed, Record: marker.record(fit)})
		}
		s.Tasks = append(s.Tasks, task)
	}
	return Records{methods, s}
}

// meanYearlyCases covers the periods that are not excluded. A withheld total counts as zero, as leaving it out would overstate a rare cancer.
func (r *Result) meanYearlyCases() float64 {
	cases, years := 0.0, 0.0
	for _, o := range r.Observed {
		switch {
		case o.Excluded:
		case !series.IsMissing(o.Cases):
			cases, years = cases+o.Cases, years+float64(o.Period.Years())
		case o.Withheld:
			years += float64(o.Period.Years())
		}
	}
	return cases / years
}
