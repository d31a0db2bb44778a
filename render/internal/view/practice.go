package view

import (
	"slices"

	"oncocast/compute"
	"oncocast/internal/series"
)

// Practice tallies the settings and methods that were used, for the document's account of its methods.
type Practice struct {
	series   int
	datasets []*datasetPractice
	methods  []*methodPractice
	// These are the distinct values among the series.
	standards          []string
	baselines, targets []series.Period
	excluded           []series.Period
	origins            []int
	longestTest        int
	grades             map[string]int
	// These count series.
	unprojected, passedOver, addingUp, fittedWhole, ratesOnly, supplied, interpolated, extended, withExcluded, tested int
}

type datasetPractice struct {
	Dataset
	series int
	years  series.Period
	ages   []series.AgeBand
}

// methodPractice counts the series that a method was asked for, projected and leads.
type methodPractice struct {
	compute.Method
	asked, projected, leads int
}

// Add takes in an analysis.
func (p *Practice) Add(a Analysis) {
	r := a.Result
	p.series++
	p.addData(a)
	p.addMethods(a)
	p.addPopulation(r)
	p.standards = appendNew(p.standards, a.standard())
	for _, period := range a.targets() {
		p.targets = appendNew(p.targets, period)
	}
	if r.Baseline.Years != (series.Period{}) {
		p.baselines = appendNew(p.baselines, r.Baseline.Years)
	}
	for _, held := range r.Tested {
		p.origins = appendNew(p.origins, held.From-1)
		p.longestTest = max(p.longestTest, held.Years())
	}
	p.tested += oneIf(len(r.Tested) > 0)
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func (p *Practice) addData(a Analysis) {
	years := observedYears(a.Result)
	at := slices.IndexFunc(p.datasets, func(d *datasetPractice) bool { return d.Name == a.Dataset.Name })
	if at < 0 {
		at = len(p.datasets)
		p.datasets = append(p.datasets, &datasetPractice{Dataset: a.Dataset, years: years})
	}
	d := p.datasets[at]
	d.series++
	d.years = series.Period{From: min(d.years.From, years.From), To: max(d.years.To, years.To)}
	d.ages = appendNew(d.ages, a.Result.Ages)
	for _, o := range a.Result.Observed {
		if o.Excluded {
			p.excluded = appendNew(p.excluded, o.Period)
		}
	}
	p.withExcluded += oneIf(slices.ContainsFunc(a.Result.Observed, func(o compute.Observation) bool { return o.Excluded }))
}

func (p *Practice) addMethods(a Analysis) {
	r := a.Result
	for _, m := range r.Methods {
		at := slices.IndexFunc(p.methods, func(seen *methodPractice) bool { return seen.ID == m.Method.ID })
		if at < 0 {
			at = len(p.methods)
			p.methods = append(p.methods, &methodPractice{Method: m.Method})
		}
		p.methods[at].asked++
		p.methods[at].projected += oneIf(len(m.Projection.Predictions) > 0)
		p.methods[at].leads += oneIf(m.Method.ID == a.headlineID())
	}
	if a.headline() == nil {
		p.unprojected++
		return
	}
	if p.grades == nil {
		p.grades = map[string]int{}
	}
	p.grades[gradeKey(r.Reliability.Grade)]++
	p.passedOver += oneIf(r.PassedOver >= 0)
	p.addingUp += oneIf(r.Sum.Count > 1 && r.Sum.AddsUp)
	p.fittedWhole += oneIf(r.Sum.Count > 1 && !r.Sum.AddsUp)
}

func (p *Practice) addPopulation(r *compute.Result) {
	has := func(origin compute.PopulationOrigin) bool {
		return slices.ContainsFunc(r.Future, func(f compute.FuturePeriod) bool { return f.Population == origin })
	}
	switch {
	case r.RatesOnly:
		p.ratesOnly++
	case has(compute.Extended):
		p.extended++
	case has(compute.Interpolated):
		p.interpolated++
	default:
		p.supplied++
	}
}
