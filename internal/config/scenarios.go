package config

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strconv"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/yamlnode"
)

// LongestDelay is the most years that phase_in and lag may be.
const LongestDelay = 100

// Scenario is an entry under scenarios.
type Scenario struct {
	Name    string
	Changes []*Change
}

// Change is one of a scenario's changes, or all of a scenario that has one.
type Change struct {
	Choice
	compute.Assumption
	// Population has, in the population files of its Input, those of another future. It is nil if there are none.
	Population *Dataset
}

// Choice is the series that a change or a goal is for.
type Choice struct {
	At problem.Position
	// Of has the filter and its names. Its Datasets are nil for all.
	Of Analysis
	at map[string]problem.Position
}

// Where is the place at which a key was set, or else that of the whole entry.
func (c *Choice) Where(key string) problem.Position { return cmp.Or(c.at[key], c.At) }

// Takes reports whether a data set is among those chosen.
func (c *Choice) Takes(d *Dataset) bool {
	return c.Of.Datasets == nil || slices.Contains(c.Of.Datasets, d)
}

// read takes the keys that choose series, beside the others, and notes where each was set.
func (c *Choice) read(mapping yamlnode.Node, config *Config, others ...yamlnode.Field) {
	c.At, c.at = mapping.At(), map[string]problem.Position{}
	dataset := yamlnode.Optional("dataset", func(n yamlnode.Node) { c.Of.Datasets = config.findDatasets(n) })
	fields := slices.Concat([]yamlnode.Field{dataset}, c.Of.filterFields(), others)
	for i, field := range fields {
		fields[i].Read = func(n yamlnode.Node) {
			c.at[field.Name] = n.At()
			field.Read(n)
		}
	}
	mapping.Fields(fields...)
}

func (c *Choice) has(key string) bool {
	_, set := c.at[key]
	return set
}

// Assumptions gives the scenario as compute takes it.
func (s Scenario) Assumptions() compute.Scenario {
	assumed := compute.Scenario{Name: s.Name}
	for _, change := range s.Changes {
		assumed.Changes = append(assumed.Changes, change.Assumption)
	}
	return assumed
}

// namedEntries leaves out the entries whose names are empty, or differ from an earlier one in spaces alone.
func namedEntries(mapping yamlnode.Node, kind string) (names []string, values []yamlnode.Node) {
	for _, entry := range mapping.Entries() {
		switch n, _ := nameOf(entry.Key); {
		case n.text == "":
			entry.Key.Errorf("a %s needs a name", kind)
		case slices.Contains(names, n.text):
			entry.Key.Errorf("there is a %s named %q already", kind, n.text)
		default:
			names, values = append(names, n.text), append(values, entry.Value)
		}
	}
	return names, values
}

func (c *Config) readScenarios(mapping yamlnode.Node, problems *problem.List) {
	names, values := namedEntries(mapping, "scenario")
	for i, list := range values {
		s := Scenario{Name: names[i]}
		if len(list.Items()) == 0 {
			list.Mismatch("a change such as {from: 2030, rate_ratio: 0.9}, or a list of changes")
		}
		for _, item := range list.Items() {
			s.Changes = append(s.Changes, c.readChange(item, problems))
		}
		c.Scenarios = append(c.Scenarios, s)
	}
}

func (c *Config) readChange(mapping yamlnode.Node, problems *problem.List) *Change {
	change := &Change{Assumption: compute.Assumption{Ages: series.AllAges}}
	before := problems.Errors()
	change.read(mapping, c,
		yamlnode.Optional("ages", rangeInto(&change.Ages, series.AllAges, series.ParseAgeBand)),
		yamlnode.Optional("from", yearInto(&change.From)),
		yamlnode.Optional("phase_in", func(n yamlnode.Node) { change.PhaseIn, _ = n.Whole(1, LongestDelay) }),
		yamlnode.Optional("rate_ratio", func(n yamlnode.Node) { change.RateRatio = readRatio(n) }),
		yamlnode.Optional("rate_ratio_limits", change.readLimits),
		yamlnode.Optional("annual_change", func(n yamlnode.Node) { change.Trend, change.AnnualChange = compute.OnTop, readAnnualChange(n) }),
		yamlnode.Optional("annual_change_from_baseline", func(n yamlnode.Node) { change.Trend, change.AnnualChange = compute.InPlace, readAnnualChange(n) }),
		yamlnode.Optional("risk_factor", func(n yamlnode.Node) { change.RiskFactor = readRiskFactor(n, problems) }),
		yamlnode.Optional("population", func(n yamlnode.Node) { change.readPopulation(n, c.Dir) }),
		yamlnode.TextField("source", &change.Source),
	)
	change.Countries, change.Sites, change.Sexes = change.Of.Countries, change.Of.Sites, change.Of.Sexes
	if problems.Errors() > before {
		return change
	}
	for _, d := range change.Of.Datasets {
		if d != nil {
			change.Datasets = append(change.Datasets, d.Name)
		}
	}
	change.checkTogether(problems)
	return change
}

// checkTogether reports keys that lack another, or contradict it.
func (c *Change) checkTogether(problems *problem.List) {
	phased := c.has("rate_ratio") || c.has("risk_factor")
	switch {
	case c.has("rate_ratio_limits") && !c.has("rate_ratio"):
		problems.Errorf(c.Where("rate_ratio_limits"), `rate_ratio_limits: with this, the key "rate_ratio" is required`)
	case c.has("rate_ratio_limits") && (c.Lower95 > c.RateRatio || c.Upper95 < c.RateRatio):
		problems.Errorf(c.Where("rate_ratio_limits"), "rate_ratio_limits: %v to %v does not hold the rate ratio, %v", c.Lower95, c.Upper95, c.RateRatio)
	case !c.ChangesRates() && !c.has("population"):
		problems.Errorf(c.At, "the scenario changes nothing; one of rate_ratio, annual_change, annual_change_from_baseline, risk_factor and population is required")
	case c.has("annual_change") && c.has("annual_change_from_baseline"):
		problems.Errorf(c.Where("annual_change"), "annual_change: give either this, on top of the projected trend, or annual_change_from_baseline in place of it")
	case c.has("phase_in") && !phased:
		problems.Errorf(c.Where("phase_in"), "phase_in: it spreads a rate_ratio or a risk_factor, and there is neither")
	case c.has("from") && !c.ChangesRates():
		problems.Errorf(c.Where("from"), "from: it is for a change in rates; another population starts where its file does")
	case !c.has("from") && (phased || c.has("annual_change")):
		problems.Errorf(c.At, `to say when the rates change, the key "from" is required`)
	}
}

func yearInto(target *int) func(yamlnode.Node) {
	return func(n yamlnode.Node) { *target, _ = n.Whole(series.AllYears.From, series.AllYears.To) }
}

// readNumber is NaN for a value that is no number, or that fails the test.
func readNumber(n yamlnode.Node, wanted string, valid func(float64) bool) float64 {
	text, ok := n.Text()
	if !ok {
		return math.NaN()
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !valid(value) {
		n.Mismatch(wanted)
		return math.NaN()
	}
	return value
}

func readRatio(n yamlnode.Node) float64 {
	const largest = 1000
	return readNumber(n, "a ratio above zero and at most 1000, such as 0.85", func(ratio float64) bool { return 0 < ratio && ratio <= largest })
}

func readAnnualChange(n yamlnode.Node) float64 {
	return readNumber(n, "a percentage from -50 to 50, such as -2 or 1.5", func(percent float64) bool { return math.Abs(percent) <= 50 })
}

func (c *Change) readLimits(list yamlnode.Node) {
	limits := list.Items()
	if len(limits) != 2 {
		list.Mismatch("the lower and the upper 95% confidence limit, such as [0.78, 0.93]")
		return
	}
	c.Lower95, c.Upper95 = readRatio(limits[0]), readRatio(limits[1])
}

func (c *Change) readPopulation(n yamlnode.Node, dir string) {
	c.Population = &Dataset{At: n.At()}
	c.Population.readPopulation(n, dir)
	for _, file := range c.Population.Input.PopulationFiles {
		// A folder's name would tell readers of the author's machine.
		c.PopulationFiles = append(c.PopulationFiles, filepath.Base(file))
	}
}
