package build

import (
	"cmp"
	"slices"

	"oncocast/compute"
	"oncocast/datasets"
	"oncocast/internal/config"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// frame is the analyses that add up: those of one data set and one range of ages.
type frame struct {
	dataset *config.Dataset
	ages    series.AgeBand
}

// listed is a series that has a page.
type listed struct {
	key    series.Key
	entry  *config.Analysis
	page   int
	leaves []series.Key
	// ratesOnly says that it has no counts, so that sexes and countries cannot be added.
	ratesOnly bool
}

// linker ties the sums of a frame to their parts, and regions to their groups.
type linker struct {
	*planner
	data *datasets.Dataset
	// owner has the analysis whose settings a leaf, a series that is no sum, takes: its own, or else that of the smallest sum that holds it.
	owner map[series.Key]*listed
	parts map[series.Key]part
	// grouped has the leaves whose groups have been set up.
	grouped map[series.Key]bool
}

// part has no analysis if its data have a fault, or if it is a remainder without a case.
type part struct {
	analysis *compute.Analysis
	faulty   bool
}

func (p *planner) link(f frame, all []*listed) *linker {
	l := &linker{p, p.data[f.dataset], map[series.Key]*listed{}, map[series.Key]part{}, map[series.Key]bool{}}
	for _, s := range all {
		s.leaves = l.data.Leaves(s.key)
		apart := func(leaf series.Key) bool { return leaf.Country != s.key.Country || leaf.Sex != s.key.Sex }
		if s.ratesOnly && slices.ContainsFunc(s.leaves, apart) {
			s.leaves = nil
		}
	}
	// The order of site.yaml must not matter.
	slices.SortFunc(all, func(a, b *listed) int { return cmp.Or(a.size()-b.size(), a.key.Compare(b.key)) })
	for _, s := range all {
		for _, leaf := range s.leaves {
			l.owner[leaf] = cmp.Or(l.owner[leaf], s)
		}
	}
	for _, s := range all {
		for _, leaf := range s.leaves {
			l.group(leaf)
		}
	}
	for _, s := range all {
		if s.size() > 0 {
			l.addUp(s)
		}
	}
	return l
}

// size is the number of parts, and zero for a series that is no sum.
func (s *listed) size() int {
	if len(s.leaves) == 1 && s.leaves[0] == s.key {
		return 0
	}
	return len(s.leaves)
}

func (l *linker) part(leaf series.Key) part {
	if _, done := l.parts[leaf]; !done {
		l.parts[leaf] = l.newPart(leaf)
	}
	return l.parts[leaf]
}

func (l *linker) newPart(leaf series.Key) part {
	owner := l.owner[leaf]
	if owner.key == leaf {
		return part{analysis: l.analyses[owner.page]}
	}
	s, err := l.data.Leaf(leaf, l.request(owner.entry), l.problems)
	if err != nil || isEmptyRemainder(s) {
		return part{faulty: err != nil}
	}
	// A part needs no target years or age groups of its own.
	settings := owner.entry.Settings.Settings
	settings.TargetYears, settings.Baseline, settings.AgeGroups = nil, series.Period{}, nil
	analysis, err := compute.Prepare(s, settings)
	return part{analysis, err != nil}
}

func isEmptyRemainder(s series.Series) bool {
	return s.Remainder && !slices.ContainsFunc(s.Observed.Cases, func(row []float64) bool {
		return slices.ContainsFunc(row, func(cases float64) bool { return cases > 0 })
	})
}

// analysesOf stops at the first leaf that is faulty, and returns it.
func (l *linker) analysesOf(leaves []series.Key) (analyses []*compute.Analysis, faulty *series.Key) {
	for _, leaf := range leaves {
		switch part := l.part(leaf); {
		case part.faulty:
			return nil, &leaf
		case part.analysis != nil:
			analyses = append(analyses, part.analysis)
		}
	}
	return analyses, nil
}

// group makes a leaf and its neighbours follow their groups. A neighbour that no analysis holds takes the leaf's settings.
func (l *linker) group(leaf series.Key) {
	if l.grouped[leaf] {
		return
	}
	var groups []compute.Group
	for _, regions := range l.data.Neighbours(leaf) {
		for _, member := range regions.Members {
			l.grouped[member], l.owner[member] = true, cmp.Or(l.owner[member], l.owner[leaf])
		}
		members, faulty := l.analysesOf(regions.Members)
		if faulty == nil {
			groups = append(groups, compute.Group{Name: regions.Name, Members: members})
			l.noteFollowed(regions.Name, l.owner[leaf].entry)
		}
	}
	compute.Follow(groups...)
}

func (l *linker) addUp(s *listed) {
	parts, faulty := l.analysesOf(s.leaves)
	if faulty != nil {
		reason := note.New("part_faulty", note.Nested("part", note.Series(*faulty)))
		l.pages[s.page].DataNotes = append(l.pages[s.page].DataNotes, note.New("not_summed", note.Nested("reason", reason)))
		return
	}
	l.analyses[s.page].AddUp(parts...)
	for _, leaf := range s.leaves {
		owner := l.owner[leaf]
		if setting := overruled(s.entry, owner.entry); setting != "" {
			at, _ := s.entry.Where(setting)
			l.problems.Warnf(cmp.Or(at, s.entry.At), "%s: the ensemble adds up %v from its parts, and %v takes its settings from line %d; set it there too",
				setting, s.key, leaf, owner.entry.At.Line)
			return
		}
	}
}

// overruled names a setting by which a sum would leave out or mark years that its part does not.
func overruled(sum, part *config.Analysis) string {
	lacks := func(years, of []int) bool {
		return slices.ContainsFunc(of, func(year int) bool { return !slices.Contains(years, year) })
	}
	switch {
	case lacks(part.Exclude, sum.Exclude):
		return "exclude"
	case lacks(part.Interventions, sum.Interventions):
		return "interventions"
	case sum.IgnorePandemic && !part.IgnorePandemic:
		return "pandemic"
	case !sum.Years.Contains(part.Years):
		return "years"
	}
	return ""
}
