package sums

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/store"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// Sum is a series with its parts, in order of their keys. A series that is no sum is its own only part.
type Sum struct {
	Whole *Part
	Parts []*Part
}

// New takes the parts in any order.
func New(whole *Part, parts ...*Part) Sum {
	if len(parts) == 0 {
		return Sum{whole, []*Part{whole}}
	}
	return Sum{whole, slices.SortedFunc(slices.Values(parts), byKey)}
}

// IsSum is false for a series that is its own only part.
func (s Sum) IsSum() bool { return s.Parts[0] != s.Whole }

// HashInto adds every series that the projection depends on.
func (s Sum) HashInto(hasher store.Hasher) store.Hasher {
	for _, p := range append([]*Part{s.Whole}, s.Parts...) {
		p.hashInto(hasher)
		if p.family != nil {
			hasher.Hash(p.family.hash)
		}
	}
	return hasher
}

// Projection is the sum of the parts' forecasts.
type Projection struct {
	forecast.Forecast
	// Mismatch, if not zero, says that the parts have lately held a little more or less than the whole.
	Mismatch note.Note
	// ByPart has the expected cases of each part, by period.
	ByPart series.Grid
	// LeastObserved has, for each period, the least count that a part gave because it had observed that period. It is +Inf if none had.
	LeastObserved []float64
	// Borrowed says what the projection, or its parts, took from groups. It is zero if they took nothing.
	Borrowed note.Note
	// Terms has one for each part.
	Terms []*Term
}

// Project adds up the parts, by the given ages. The error says which part could not be added, and why.
func (s Sum) Project(r *Request, ages []series.AgeBand) (Projection, error) {
	task, err := s.Whole.History.Task(r.Origin)
	if err != nil {
		return Projection{}, err
	}
	mismatch, err := s.compareWithWhole(task.History)
	if err != nil {
		return Projection{}, err
	}
	if len(s.Parts) > 1 {
		r.shocks = &shocks{task.Seed}
	}
	total := Projection{
		Mismatch: mismatch, ByPart: series.NewGrid(len(s.Parts), len(r.Periods)), LeastObserved: slices.Repeat([]float64{math.Inf(1)}, len(r.Periods)),
	}
	terms := make([]term, len(s.Parts))
	for i, part := range s.Parts {
		terms[i], err = newTerm(r, part, ages, total.LeastObserved)
		if err != nil && s.IsSum() {
			return Projection{}, note.New("part_unusable", note.Nested("part", note.Series(part.Key)), note.Nested("reason", note.Reason(err)))
		}
		if err != nil {
			return Projection{}, err
		}
		total.Terms = append(total.Terms, terms[i].Term)
		for p, row := range terms[i].Cases {
			total.ByPart[i][p] = floats.Sum(row)
		}
	}
	total.Borrowed = describeBorrowing(terms)
	if len(terms) == 1 && len(terms[0].observed) == 0 {
		total.Forecast = terms[0].Forecast
		return total, nil
	}
	total.Forecast = add(terms, len(r.Periods), len(ages))
	return total, nil
}

// compareWithWhole sets the parts' cases beside those of the whole in its last periods. They differ where some are
// of unknown sex. A small difference gives a note, and a large one an error, as the whole is then no sum of the parts.
func (s Sum) compareWithWhole(history series.Table) (note.Note, error) {
	const latestPeriods, noticeable, most, spareCases = 5, 0.005, 0.1, 2
	whole, parts, compared := 0.0, 0.0, 0
	for p, period := range slices.Backward(history.Periods) {
		if !s.IsSum() || compared == latestPeriods {
			break
		}
		ofWhole, ofParts := floats.Sum(history.Cases[p]), 0.0
		for _, part := range s.Parts {
			ofParts += part.casesIn(period)
		}
		if !series.IsMissing(ofWhole + ofParts) {
			whole, parts, compared = whole+ofWhole, parts+ofParts, compared+1
		}
	}
	difference, share := math.Abs(parts-whole), note.New("parts_differ", note.FromCounts("percent", "%.1f", 100*parts/whole))
	switch {
	case difference <= max(noticeable*whole, spareCases):
		return note.Note{}, nil
	case difference <= most*whole:
		return share, nil
	}
	return note.Note{}, share
}

// casesIn is missing for a period that the history lacks.
func (p *Part) casesIn(period series.Period) float64 {
	at := slices.Index(p.History.Table.Periods, period)
	if at < 0 {
		return series.Missing()
	}
	return floats.Sum(p.History.Table.Cases[at])
}

// term is what a part adds: the counts of the periods that it has observed already, and its forecast of the rest.
type term struct {
	*Term
	observed series.Grid
	forecast.Forecast
	borrowing Borrowing
	rng       *rand.Rand
}

func newTerm(r *Request, part *Part, ages []series.AgeBand, leastObserved []float64) (term, error) {
	if !project.CanReband(part.History.Table.Ages, ages) {
		return term{}, note.New("part_ages")
	}
	own, err := r.partInput(part)
	if err != nil {
		return term{}, err
	}
	f, borrowing, err := r.project(own)
	if err != nil {
		return term{}, err
	}
	t := term{borrowing: borrowing, rng: own.task.Seed.Random("paths of " + part.Key.String())}
	if f.Expected != nil {
		t.Forecast = project.Reband(f, own.future, ages)
	}
	past := r.Periods[:len(r.Periods)-len(f.Expected)]
	observed := own.task.History.Where(func(p series.Period) bool { return slices.Contains(past, p) })
	if len(observed.Periods) < len(past) || slices.ContainsFunc(observed.Cases, floats.HasNaN) {
		return term{}, note.New("part_gap", note.Text("years", series.Table{Periods: past}.YearRange()))
	}
	for p, row := range observed.Cases {
		leastObserved[p] = min(leastObserved[p], floats.Min(row))
	}
	t.observed = project.RebandTable(observed, ages).Cases
	t.Term = &Term{Part: part, Future: own.future, Own: f.Expected, Cases: slices.Concat(t.observed, t.Expected)}
	return t, nil
}

func add(terms []term, periods, ages int) forecast.Forecast {
	known, expected := series.NewGrid(periods, ages), series.NewGrid(periods, ages)
	for _, t := range terms {
		known.Add(t.observed)
		expected[len(t.observed):].Add(t.Expected)
	}
	expected.Add(known)
	return forecast.Forecast{
		Expected: expected, Detail: note.New("sum_of_parts", note.Whole("parts", len(terms))), Caution: cautionOf(terms), Draw: drawer(terms, known),
	}
}

func nothing(future series.Table) forecast.Forecast {
	return forecast.Forecast{
		Expected: series.NewGrid(len(future.Periods), len(future.Ages)), Detail: note.Revealing("nothing_left"),
		Draw: func(_ *rand.Rand, means series.Grid) {
			for _, row := range means {
				clear(row)
			}
		},
	}
}
