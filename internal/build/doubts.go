package build

import (
	"oncocast/compute"
	"oncocast/internal/config"
)

// warnOfDoubts names no series, so that a setting gets one warning for all that end in the same year. The analysis may be nil.
func (p *planner) warnOfDoubts(analysis *compute.Analysis, a *config.Analysis) {
	if analysis == nil {
		return
	}
	for _, doubt := range analysis.Doubts() {
		at, _ := a.Where(doubt.Setting)
		p.problems.Warnf(at, "%v", &doubt)
	}
}
