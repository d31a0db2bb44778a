package comparison

import (
	"math"
	"slices"

	"oncocast/compute/internal/stages/score"
	"oncocast/internal/series"
)

// Series is the backtests of one analysis.
type Series struct {
	series.Key
	// YearlyCases is the mean over the history. It is NaN where the data have rates alone.
	YearlyCases float64
	Tasks       []Task
}

// Task has each method's result from one origin.
type Task struct {
	// Recency is 0 for the latest origin that was asked for, 1 for the one before, and so on.
	Origin, Recency int
	Attempts        []Attempt
}

// Attempt has a Record unless the method skipped the task or failed.
type Attempt struct {
	ID, Name string
	Failed   bool
	Record   *score.Record
}

// Pool gathers series. Which tasks are common is known only at the end, so it keeps a few
// figures for each task, and sums the rest over tasks that the same methods completed.
type Pool struct {
	methods  []Method
	index    map[string]int
	series   []Series
	tasks    []*task
	patterns []*pattern
}

// mostPatterns bounds the memory for sums. Beyond it, the rarest pattern leaves the common set.
const mostPatterns = 256

// pattern is a set of methods, with their sums over the tasks that just they completed.
type pattern struct {
	done  []bool
	tasks int
	// sums is indexed by method. It is nil once the pattern has been given up.
	sums []sums
}

type sums struct {
	cases, standardised score.Tally
	ages                score.AgeTally
}

// tableHorizons are the years over which Carioli averages.
var tableHorizons = [...]int{5, 10}

// Quantities index the figures of a task.
const (
	ofCases = iota
	ofRates
	quantities
)

type task struct {
	series, origin, recency int
	pattern                 *pattern
	// years and longest are the number of predictions and the longest lead, within each table horizon.
	years, longest [quantities][len(tableHorizons)]int
	// deviations sum the absolute relative errors of those predictions, for each method.
	deviations [][quantities][len(tableHorizons)]float32
	blocks     []block
}

func (t *task) completedBy(method int) bool {
	return method < len(t.pattern.done) && t.pattern.done[method]
}

// block is one five-year total.
type block struct {
	to       int
	observed float64
	// errors are (predicted − observed) / observed, by method.
	errors []float32
	// ageErrors has a run of ages for each method.
	ageErrors []shortFloat
}

func (b *block) ageErrorsOf(method int) []shortFloat {
	ages := len(b.ageErrors) / len(b.errors)
	return b.ageErrors[method*ages : (method+1)*ages]
}

// Add takes in a series. The order of the calls affects only rounding and the order of methods.
func (p *Pool) Add(s Series) {
	if len(s.Tasks) == 0 {
		return
	}
	for _, given := range s.Tasks {
		records := p.count(given.Attempts)
		t := &task{series: len(p.series), origin: given.Origin, recency: given.Recency, pattern: p.patternOf(records)}
		t.deviations = make([][quantities][len(tableHorizons)]float32, len(records))
		for m, record := range records {
			if record != nil {
				t.add(m, record)
			}
		}
		p.tasks = append(p.tasks, t)
	}
	s.Tasks = nil
	p.series = append(p.series, s)
}

// count notes each outcome, and returns the records by method.
func (p *Pool) count(attempts []Attempt) []*score.Record {
	if p.index == nil {
		p.index = map[string]int{}
	}
	var records []*score.Record
	for _, attempt := range attempts {
		m, known := p.index[attempt.ID]
		if !known {
			m, p.index[attempt.ID] = len(p.methods), len(p.methods)
			p.methods = append(p.methods, Method{ID: attempt.ID, Name: attempt.Name})
		}
		switch {
		case attempt.Record != nil:
			p.methods[m].Completed++
			records = append(records, make([]*score.Record, max(0, m+1-len(records)))...)
			records[m] = attempt.Record
		case attempt.Failed:
			p.methods[m].Failed++
		default:
			p.methods[m].Skipped++
		}
	}
	return records
}

func (p *Pool) patternOf(records []*score.Record) *pattern {
	done := make([]bool, len(records))
	for m, record := range records {
		done[m] = record != nil
	}
	at := slices.IndexFunc(p.patterns, func(known *pattern) bool { return slices.Equal(known.done, done) })
	if at < 0 {
		if len(p.patterns) == mostPatterns {
			rarest := slices.MinFunc(p.patterns, func(a, b *pattern) int { return a.tasks - b.tasks })
			rarest.sums = nil
			p.patterns = slices.DeleteFunc(p.patterns, func(known *pattern) bool { return known == rarest })
		}
		at = len(p.patterns)
		p.patterns = append(p.patterns, &pattern{done: done, sums: make([]sums, len(done))})
	}
	p.patterns[at].tasks++
	return p.patterns[at]
}

func (t *task) add(method int, record *score.Record) {
	sum := &t.pattern.sums[method]
	sum.cases.Add(record.Cases...)
	sum.standardised.Add(record.Standardised...)
	sum.ages.Add(record.Ages...)
	for q, trials := range [quantities][]score.Trial{record.Cases, record.Standardised} {
		for h, horizon := range tableHorizons {
			years, deviation := 0, 0.0
			for _, trial := range trials {
				if trial.Lead <= horizon {
					years, t.longest[q][h] = years+1, trial.Lead
					deviation += math.Abs(score.Relative(trial.Value-trial.Observed, trial.Observed))
				}
			}
			t.years[q][h], t.deviations[method][q][h] = years, float32(deviation)
		}
	}
	for b, total := range record.Blocks {
		if methods := len(t.deviations); b == len(t.blocks) {
			t.blocks = append(t.blocks, block{total.To, total.Observed, make([]float32, methods), make([]shortFloat, methods*len(total.AgeErrors))})
		}
		t.blocks[b].errors[method] = float32(score.Relative(total.Predicted-total.Observed, total.Observed))
		ageErrors := t.blocks[b].ageErrorsOf(method)
		for g, difference := range total.AgeErrors {
			ageErrors[g] = shorten(difference)
		}
	}
}
