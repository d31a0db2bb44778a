// Package release hands a report's results to render: with small counts withheld, scored on what is
// left, and set beside the last edition. Pages are drawn from nothing else.
package release

import (
	"slices"

	"oncocast/compute"
	"oncocast/internal/edition"
	"oncocast/internal/note"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Rules are what may be published, and what was published before.
type Rules struct {
	// SuppressBelow is the least observed count that may be shown. Zero shows all.
	SuppressBelow int
	// Previous is the path of the last edition's projections.csv, or empty.
	Previous string
	// PreviousAt is where that path was given.
	PreviousAt problem.Position
}

// Series is an analysis of the report.
type Series struct {
	Dataset string
	series.Key
	// Parts are the series of the data set that this one is a sum of, and theirs in turn.
	Parts  []series.Key
	Makeup compute.GateMakeup
	// Analysis is nil if errors kept it from being prepared.
	Analysis *compute.Analysis
}

// Release is the rules, set up for the series of a report. It may be used concurrently.
type Release struct {
	pages, threshold int
	gate             *compute.Gate
	isSum            []bool
	// previous is nil if there is no earlier edition.
	previous *edition.Previous
}

// New reads the last edition, and reports what is wrong with it. Incomplete says that errors elsewhere left series out.
func New(rules Rules, all []Series, incomplete bool, problems *problem.List) *Release {
	guarded, names := make([]compute.GateSeries, len(all)), make([]edition.Series, len(all))
	for i, s := range all {
		guarded[i] = compute.GateSeries{Dataset: s.Dataset, Key: s.Key, Parts: s.Parts, Makeup: s.Makeup, Outline: s.Analysis.Outline}
		names[i] = edition.Series{Dataset: s.Dataset, Key: s.Key}
	}
	r := &Release{pages: len(all), threshold: rules.SuppressBelow, gate: compute.NewGate(rules.SuppressBelow, guarded)}
	for _, s := range all {
		r.isSum = append(r.isSum, len(s.Parts) > 0)
	}
	if rules.Previous == "" {
		return r
	}
	if incomplete {
		names = nil
	}
	r.previous = edition.Read(rules.Previous, rules.PreviousAt, names, problems)
	for i, s := range all {
		if r.previous != nil && s.Analysis != nil {
			r.previous.Check(i, s.Analysis.Outline(), problems)
		}
	}
	return r
}

// Notes gives notes on the data without their small counts.
func (r *Release) Notes(notes []note.Note) (screened []note.Note) {
	for _, n := range notes {
		screened = append(screened, n.Screened(r.threshold))
	}
	return screened
}

// Page is what may be published of one series.
type Page struct {
	*compute.Result
	// Ranking compares its methods on the same origins, and MethodScores has each one's record over all that it completed.
	Ranking      compute.Summary
	MethodScores []compute.MethodScores
	// Editions has a comparison for each method of the last edition, that of its headline first.
	Editions []edition.Comparison
	records  compute.Records
}

// Earlier is the comparison with the last edition's headline. It is nil if that edition did not have the series.
func (p *Page) Earlier() *edition.Comparison {
	if len(p.Editions) == 0 {
		return nil
	}
	return &p.Editions[0]
}

// Page scores the published figures alone, so that no score can be worked back to others.
func (r *Release) Page(index int, result *compute.Result) *Page {
	safe := r.gate.Pass(index, result)
	records := safe.Records()
	page := &Page{Result: safe, Editions: r.compare(index, safe), records: records}
	page.Ranking, page.MethodScores = records.Rank()
	return page
}

// compare screens the old figures as if they were new, since the old edition may have suppressed nothing.
func (r *Release) compare(index int, safe *compute.Result) []edition.Comparison {
	if r.previous == nil {
		return nil
	}
	return r.previous.Compare(index, safe, func(method string, figures []edition.Figure) []edition.Figure {
		values := map[compute.Quantity][]float64{}
		for _, f := range figures {
			values[f.Quantity] = append(values[f.Quantity], f.Then.Value)
		}
		origin := figures[0].Period.From - 1
		screen := r.gate.Earlier(method, origin, values, safe)
		for i, f := range figures {
			figures[i].Then = screen.For(f.Period, safe, r.gate.Doubt(index)).Round(f.Quantity, f.Then)
		}
		observed := r.lastObservedByParts(index, origin, safe)
		return slices.DeleteFunc(figures, func(f edition.Figure) bool {
			return screen.Withheld || f.Period.From <= observed && r.gate.MayHoldParts(index, method, f.Period)
		})
	})
}

// lastObservedByParts is the last year that a part of a sum may have had in the last edition. A part without a page is taken to have been as far ahead as it is now.
func (r *Release) lastObservedByParts(index, origin int, now *compute.Result) int {
	if !r.isSum[index] {
		return origin
	}
	ahead := 0
	for _, future := range now.Future {
		if future.PartlyObserved {
			ahead += future.Period.Years()
		}
	}
	return max(origin+ahead, r.previous.LastObserved(index))
}
