package view

import (
	"cmp"
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/table"
)

// FullTitle names the analysis where no page says its measure and ages.
func (a Analysis) FullTitle() string {
	return a.Text("document.analysis", "analysis", a.Title(), "scope", a.scope())
}

// FullTitle is that of the analysis.
func (d *Digest) FullTitle(l Language) string {
	return l.Text("document.analysis", "analysis", d.title, "scope", d.scope)
}

// Brief is what the page of the analysis opens with.
func (a Analysis) Brief() (cautions, summary []string) {
	if a.headline() == nil {
		return []string{a.Text("document.no_projection")}, nil
	}
	return a.cautions(), a.summary()
}

// Footing gives the basis of a chart or table of the analysis, for when it is seen apart from its page. own are the notes that it has.
func (a Analysis) Footing(own ...string) []string {
	standard := a.Text("document.standard", "standard", a.standard())
	if strings.Contains(strings.Join(own, " "), a.standard()) {
		standard = ""
	}
	return nonEmpty(a.yearsCovered(), standard, a.withheldNote(), a.credit(a.Dataset))
}

func observedYears(r *compute.Result) series.Period {
	return series.Period{From: r.Observed[0].Period.From, To: r.Observed[len(r.Observed)-1].Period.To}
}

// Shortlist keeps the few analyses that a reader would ask for first: the largest of each site and measure.
// If there are no more than it has room for, it keeps them all.
type Shortlist struct {
	Room, Of int
	Digests  []*Digest
}

// Offer considers an analysis, and returns the one that has to go. That is nil if none has, and may be the one offered.
func (s *Shortlist) Offer(d *Digest) (dropped *Digest) {
	s.Digests = append(s.Digests, d)
	if s.Of <= s.Room {
		return nil
	}
	size := func(d *Digest) float64 { return d.lead(compute.Cases).Value }
	slices.SortStableFunc(s.Digests, func(a, b *Digest) int { return cmp.Compare(size(b), size(a)) })
	// The last that has a larger one of its kind goes first. So a report of one site still fills the list.
	gone := len(s.Digests) - 1
	if gone < s.Room {
		return nil
	}
	for i, candidate := range s.Digests {
		alike := func(other *Digest) bool {
			return other.Site == candidate.Site && other.Dataset.Measure == candidate.Dataset.Measure
		}
		if series.IsRemainder(candidate.Site) || slices.ContainsFunc(s.Digests[:i], alike) {
			gone = i
		}
	}
	dropped = s.Digests[gone]
	s.Digests = slices.Delete(s.Digests, gone, gone+1)
	return dropped
}

// Projections is the table of all analyses, with what the home page leaves to its context.
func (l Language) Projections(digests []*Digest) *table.Table {
	t := l.Home(digests, nil).Analyses
	var standards, credits []string
	for _, d := range digests {
		standards = appendNew(standards, d.standard)
		credits = appendNew(credits, l.credit(d.Dataset))
	}
	t.Notes = slices.Concat(t.Notes, []string{sentences(l.namingStandards(standards), sentences(credits...))})
	return t
}

// Verdict is the opening of the page that compares the methods. It is empty if none was scored.
func (l Language) Verdict(summary compute.Summary, digests []*Digest) []string {
	r := newRanking(l, summary, usualHeadline(digests), l.Text("comparison.counts"))
	if len(r.order) == 0 {
		return nil
	}
	return r.summary()
}

// TopicNames are those of the topics' shortcodes, by which site.yaml chooses them for the document.
func TopicNames() (names []string) {
	for _, k := range kinds {
		names = appendNew(names, k.name)
	}
	return names
}

// Name is one of TopicNames.
func (t Topic) Name() string {
	return kinds[slices.IndexFunc(kinds, func(k exhibitKind) bool { return t.ID == "topic-"+k.stem() })].name
}

// namingStandards is a sentence about one standard population, or several.
func (l Language) namingStandards(all []string) string {
	if len(all) == 1 {
		return l.Text("notes.standard", "standard", all[0])
	}
	return l.Text("document.standards", "standards", strings.Join(all, "; "))
}

// MessagesOf gives the figures of some series, if the report leads with too many for Messages to name any.
func (y Yearbook) MessagesOf(digests []*Digest) (messages []string) {
	if len(y.heads()) <= mostNamed {
		return nil
	}
	for _, d := range digests {
		messages = append(messages, y.howMany(d))
	}
	return messages
}
