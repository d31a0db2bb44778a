package build

import (
	"errors"
	"slices"

	"oncocast/compute"
	"oncocast/internal/config"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// scenarioPlanner assigns the scenarios and goals to the pages that they apply to.
type scenarioPlanner struct {
	*planner
	futures futures
	// lastYear is the last that is projected for any series that a choice has reached.
	lastYear map[*config.Choice]int
	// told has the positions in site.yaml that already have a message, as every series would bring the same one.
	told map[problem.Position]bool
}

// newScenarioPlanner checks the names that scenarios and goals choose, and notes the files that they read.
func (p *planner) newScenarioPlanner() *scenarioPlanner {
	s := &scenarioPlanner{p, newFutures(), map[*config.Choice]int{}, map[problem.Position]bool{}}
	for _, scenario := range p.config.Scenarios {
		for _, change := range scenario.Changes {
			s.checkNames(&change.Choice)
			if change.Population != nil {
				p.inputs = slices.Concat(p.inputs, change.Population.Patterns, change.Population.Input.PopulationFiles)
			}
		}
	}
	for _, goal := range p.config.Goals {
		s.checkNames(&goal.Choice)
	}
	return s
}

func (s *scenarioPlanner) checkNames(c *config.Choice) {
	var keys []series.Key
	for _, d := range s.config.Datasets {
		if s.data[d] == nil || d.Incomplete || slices.Contains(c.Of.Datasets, nil) {
			return
		}
		if c.Takes(d) {
			keys = slices.Concat(keys, s.data[d].Names(), s.data[d].Remainders(), s.data[d].Sums())
		}
	}
	c.Of.Filter.Check(keys)
}

func (s *scenarioPlanner) errorOnce(c *config.Choice, setting *compute.SettingError, name string, key series.Key) {
	if at := c.Where(setting.Setting); !s.told[at] {
		s.told[at] = true
		s.problems.Errorf(at, "%v (%q, for %v)", setting, name, key)
	}
}

func (s *scenarioPlanner) report(scenario config.Scenario, key series.Key, err error) {
	if fault, ok := errors.AsType[*compute.AssumptionError](err); ok {
		s.errorOnce(&scenario.Changes[fault.Change].Choice, &fault.SettingError, scenario.Name, key)
	}
}

// framedScenario is one scenario within one data set and age range.
type framedScenario struct {
	*scenarioPlanner
	linker   *linker
	dataset  *config.Dataset
	scenario config.Scenario
	assumed  compute.Scenario
	// reaches has nil for a leaf that the scenario does not suit.
	reaches map[series.Key]*compute.Reach
}

// assign applies the scenarios and goals. Call it once the sums of a frame have their parts.
func (s *scenarioPlanner) assign(l *linker, dataset *config.Dataset, all []*listed) {
	for _, scenario := range s.config.Scenarios {
		one := framedScenario{s, l, dataset, scenario, scenario.Assumptions(), map[series.Key]*compute.Reach{}}
		one.apply(all)
	}
	for _, page := range all {
		s.aim(page, dataset)
	}
}

// apply also lists the scenario, as changing nothing, for the other parts of a sum that it changes, so that its table adds up.
func (s framedScenario) apply(all []*listed) {
	var others []*listed
	inChangedSum := map[series.Key]bool{}
	for _, page := range all {
		leaves := s.linker.data.Leaves(page.key)
		if !s.applyTo(page, leaves) {
			others = append(others, page)
			continue
		}
		for _, leaf := range leaves {
			inChangedSum[leaf] = true
		}
	}
	for _, page := range others {
		if !slices.ContainsFunc(s.linker.data.Leaves(page.key), func(leaf series.Key) bool { return !inChangedSum[leaf] }) {
			s.report(s.scenario, page.key, s.analyses[page.page].Assume(s.assumed))
		}
	}
}

// applyTo reports whether the scenario reaches the page.
func (s framedScenario) applyTo(page *listed, leaves []series.Key) bool {
	analysis := s.analyses[page.page]
	var reaches []compute.Reach
	var ways [][]int
	for _, leaf := range leaves {
		part, linked := s.linker.parts[leaf]
		if linked && part.analysis == nil && !part.faulty {
			continue // a remainder without a case
		}
		changes := s.changesOf(leaf, analysis)
		ways = append(ways, changes)
		if changes == nil || leaf == page.key {
			continue
		}
		reach := &compute.Reach{Key: leaf, Changes: changes}
		if part.analysis != nil {
			reach = s.reachOf(leaf, part.analysis, s.linker.owner[leaf], changes)
		}
		if reach == nil {
			return true
		}
		reaches = append(reaches, *reach)
	}
	ways = slices.CompactFunc(ways, slices.Equal)
	if len(ways) == 1 && ways[0] != nil {
		whole := s.reachOf(page.key, analysis, page, ways[0])
		if whole == nil {
			return true
		}
		reaches = append(reaches, *whole)
	}
	if reaches != nil {
		s.report(s.scenario, page.key, analysis.Assume(s.assumed, reaches...))
	}
	return reaches != nil
}

// changesOf lists the changes that reach a leaf of an analysis.
func (s framedScenario) changesOf(leaf series.Key, analysis *compute.Analysis) (changes []int) {
	for i, c := range s.scenario.Changes {
		if !c.Takes(s.dataset) || !analysis.Feels(c.Assumption) || !s.linker.data.Within(leaf, c.Countries, c.Sites, nil) {
			continue
		}
		at := c.Where("sex")
		switch {
		case s.linker.data.Within(leaf, nil, nil, c.Sexes), leaf.Sex == "both" && slices.Contains(c.Sexes, "male") && slices.Contains(c.Sexes, "female"):
			changes = append(changes, i)
			s.lastYear[&c.Choice] = max(s.lastYear[&c.Choice], analysis.LastYear())
		case leaf.Sex == "both" && !s.told[at]:
			s.told[at] = true
			s.problems.Warnf(at, "sex: the files do not divide %v into men and women, so this leaves it as it is", leaf)
		}
	}
	return changes
}

// reachOf takes the baseline from the owner's settings, so that a part has the same one in every sum.
func (s framedScenario) reachOf(key series.Key, analysis *compute.Analysis, owner *listed, changes []int) *compute.Reach {
	if reach, done := s.reaches[key]; done {
		return reach
	}
	s.reaches[key] = nil
	future, ok := s.futureOf(key, analysis, owner, changes)
	if !ok {
		return nil
	}
	reach, err := analysis.Reach(s.assumed, changes, owner.entry.Baseline, future)
	if err != nil {
		s.report(s.scenario, key, err)
		return nil
	}
	s.reaches[key] = &reach
	return &reach
}

// aim gives a page the goals that name it. A goal is for each series as a whole, and does not pass to its parts.
func (s *scenarioPlanner) aim(page *listed, dataset *config.Dataset) {
	analysis := s.analyses[page.page]
	if len(s.config.Scenarios)+len(s.config.Goals) > 0 {
		analysis.HoldCases()
	}
	for _, g := range s.config.Goals {
		if page.ratesOnly || !g.Takes(dataset) || !g.Of.Filter.Allows(page.key) {
			continue
		}
		s.lastYear[&g.Choice] = analysis.LastYear()
		if setting, ok := errors.AsType[*compute.SettingError](analysis.Aim(g.Goal)); ok {
			s.errorOnce(&g.Choice, setting, g.Name, page.key)
		}
	}
}

// reportIdle reports the scenarios and goals that change nothing. Call it after the last frame.
func (s *scenarioPlanner) reportIdle() {
	for _, scenario := range s.config.Scenarios {
		for _, c := range scenario.Changes {
			switch last, reached := s.lastYear[&c.Choice]; {
			case !reached && !c.ChangesRates():
				s.problems.Errorf(c.At, "the scenario %q matches no series: no analysis with counts has this data set, country, site, sex and ages", scenario.Name)
			case !reached:
				s.problems.Errorf(c.At, "the scenario %q matches no series: no analysis has this data set, country, site, sex and ages, itself or among its parts", scenario.Name)
			case c.From > last:
				s.problems.Warnf(c.Where("from"), "from: %d is after the last projected year, %d", c.From, last)
			case c.From+c.RiskFactor.Lag > last:
				s.problems.Warnf(c.Where("risk_factor"), "risk_factor: with its lag, it takes effect after the last projected year, %d", last)
			}
		}
	}
	for _, g := range s.config.Goals {
		if _, reached := s.lastYear[&g.Choice]; !reached {
			s.problems.Errorf(g.At, "the goal %q matches no series: no analysis with counts has this data set, country, site and sex", g.Name)
		}
	}
}
