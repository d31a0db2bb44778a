package build

import (
	"slices"

	"oncocast/compute"
	"oncocast/internal/config"
	"oncocast/internal/series"
)

// noteFollowed records that a member of a group of countries is projected, if its analysis has the method that follows groups.
func (p *planner) noteFollowed(group string, a *config.Analysis) {
	if slices.ContainsFunc(a.Methods, func(m compute.Method) bool { return m.ID == "ensemble" }) && !slices.Contains(p.followed, group) {
		p.followed = append(p.followed, group)
	}
}

func (p *planner) warnOfUnnamedGroups() {
	var inFiles []series.Key
	for _, data := range p.data {
		if data != nil {
			inFiles = slices.Concat(inFiles, data.Names(), data.Remainders())
		}
	}
	p.config.WarnOfUnnamedGroups(p.followed, inFiles, p.problems)
}
