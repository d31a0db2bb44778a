package compute

import (
	"bytes"
	"cmp"
	"flag"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/stages/project"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

var printCoverage = flag.Bool("coverage", false, "print the tables behind docs/sums.md and docs/methods/groups.md")

var reportAges = []series.AgeBand{{From: 0, To: 49}, {From: 50, To: 74}, {From: 75, To: series.OpenEnd}}

// memory is a Store that counts what it is given.
type memory struct {
	mutex   sync.Mutex
	entries map[Entry][]byte
	puts    map[string]int
}

func newMemory() *memory { return &memory{entries: map[Entry][]byte{}, puts: map[string]int{}} }

func (m *memory) Get(entry Entry, _ *bytes.Buffer) ([]byte, bool) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	data, found := m.entries[entry]
	return data, found
}

func (m *memory) Put(entry Entry, data []byte) error {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.entries[entry] = data
	m.puts[string(entry.Kind)]++
	return nil
}

// added sums series that have the same ages. Those of one country and sex share their population.
func added(parts ...series.Series) series.Series {
	periods := parts[0].Observed.Periods
	for _, part := range parts {
		periods = slices.DeleteFunc(slices.Clone(periods), func(p series.Period) bool { return !slices.Contains(part.Observed.Periods, p) })
	}
	ages := parts[0].Observed.Ages
	sum := series.Table{Ages: ages, Periods: periods, Cases: series.NewGrid(len(periods), len(ages)), Population: series.NewGrid(len(periods), len(ages))}
	for i, part := range parts {
		table := part.Observed.Where(func(p series.Period) bool { return slices.Contains(periods, p) })
		sum.Cases.Add(table.Cases)
		if !slices.ContainsFunc(parts[:i], func(other series.Series) bool { return other.Country == part.Country && other.Sex == part.Sex }) {
			sum.Population.Add(table.Population)
		}
	}
	return series.Series{Key: series.Key{Site: "sum"}, Measure: parts[0].Measure, Observed: sum}
}

// trial is the sum of one or more series, to be projected ten years from an origin.
type trial struct {
	parts  []series.Series
	origin int
	// declared has the analyses of the parts that are in groups of regions.
	declared map[series.Key]*Analysis
}

// prepareUntil sets a series up for the ensemble, as a report would whose data ended with the origin.
func prepareUntil(t *testing.T, s series.Series, origin int) *Analysis {
	t.Helper()
	settings := DefaultSettings()
	settings.Methods, settings.Origins, settings.Years.To, settings.AgeGroups = methodsByID(t, "ensemble"), []int{}, origin, reportAges
	settings.Trend, _ = settings.Trend.With("max_joinpoints", "0")
	analysis, err := Prepare(s, settings)
	if err != nil {
		t.Fatal(err)
	}
	return analysis
}

func (c trial) run(t *testing.T, models Store) *Result {
	t.Helper()
	sum, parts := prepareUntil(t, added(c.parts...), c.origin), make([]*Analysis, len(c.parts))
	for i, s := range c.parts {
		parts[i] = c.declared[s.Key]
		if parts[i] == nil {
			parts[i] = prepareUntil(t, s, c.origin)
		}
	}
	sum.AddUp(parts...)
	r, err := sum.Load(models)
	if err != nil || r.Headline != 0 || !r.Sum.AddsUp {
		t.Fatalf("%v from %d: %v, %s", c.parts[0].Key, c.origin, err, r.Methods[0].Projection.Detail)
	}
	return r
}

// hits counts the outcomes within the 80% and 95% limits.
type hits struct{ n, in80, in95, errors float64 }

func (h hits) aard() float64 { return 100 * h.errors / h.n }

func (h *hits) add(r Range, observed float64) {
	h.n++
	h.errors += math.Abs(RelativeError(r.Value, observed))
	if r.Lower80 <= observed && observed <= r.Upper80 {
		h.in80++
	}
	if r.Lower95 <= observed && observed <= r.Upper95 {
		h.in95++
	}
}

// coverageOf has the hits of the yearly cases, of the ten-year total, and of the yearly cases in each of reportAges.
func coverageOf(t *testing.T, trials []trial, models Store) (all [5]hits) {
	t.Helper()
	var mutex sync.Mutex
	inParallel(trials, func(_ int, c trial) {
		r, total := c.run(t, models), 0.0
		later := added(c.parts...).Observed.Where(series.Period{From: c.origin + 1, To: c.origin + 10}.Contains)
		answer := func(q Quantity, ages series.AgeBand, year int) Range {
			figures, _ := r.Answer(0, Question{Quantity: q, Ages: ages, Year: year})
			return figures
		}
		mutex.Lock()
		defer mutex.Unlock()
		for p, period := range later.Periods {
			total += floats.Sum(later.Cases[p])
			all[0].add(answer(Cases, series.AllAges, period.To), floats.Sum(later.Cases[p]))
			for g, ages := range reportAges {
				all[2+g].add(answer(Cases, ages, period.To), project.Within(ages, later.Ages, later.Cases[p]))
			}
		}
		all[1].add(answer(Cumulative, series.AllAges, later.Last().To), total)
	})
	return all
}

// nested names the sites of the panels that hold others.
func nested(site string) bool {
	return strings.HasPrefix(site, "All ") ||
		slices.Contains([]string{"Colorectal", "Leukemia", "Lip, oral cavity and pharynx", "Malignant haematopoietic diseases"}, site)
}

// summing gathers into one trial the contests that have the same origin and, after blanking, the same key.
func summing(contests []contest, blank func(series.Key) series.Key) (trials []trial) {
	type name struct {
		series.Key
		origin int
	}
	parts := map[name][]series.Series{}
	for _, c := range contests {
		parts[name{blank(c.Key), c.origin}] = append(parts[name{blank(c.Key), c.origin}], c.Series)
	}
	for _, n := range slices.SortedFunc(maps.Keys(parts), func(a, b name) int { return cmp.Or(a.Compare(b.Key), a.origin-b.origin) }) {
		trials = append(trials, trial{parts: parts[n], origin: n.origin})
	}
	return trials
}

func several(trials []trial) []trial {
	return slices.DeleteFunc(trials, func(c trial) bool { return len(c.parts) < 2 })
}

func singly(contests []contest) []trial {
	return summing(contests, func(key series.Key) series.Key { return key })
}

func sumsOfSexes(contests []contest) []trial {
	return several(summing(contests, func(key series.Key) series.Key { return series.Key{Country: key.Country, Site: key.Site} }))
}

// sumsOfSites has all the sites of a country and sex, and the same in runs of four.
func sumsOfSites(contests []contest) (trials []trial) {
	contests = slices.DeleteFunc(slices.Clone(contests), func(c contest) bool { return nested(c.Site) })
	for _, all := range summing(contests, func(key series.Key) series.Key { return series.Key{Country: key.Country, Sex: key.Sex} }) {
		trials = append(trials, all)
		for some := range slices.Chunk(all.parts, 4) {
			trials = append(trials, trial{parts: some, origin: all.origin})
		}
	}
	return several(trials)
}

// regionalContests are the regions of panels/regions.yaml, without the series of all cancers.
func regionalContests(t *testing.T) (contests []contest) {
	t.Helper()
	all := readPanel(t, "regions-incidence")
	for _, key := range slices.SortedFunc(maps.Keys(all), series.Key.Compare) {
		if !nested(key.Site) {
			contests = append(contests, contest{Series: all[key], origin: 2000})
		}
	}
	return contests
}

func checkCoverage(t *testing.T, name string, all [5]hits, judged ...int) {
	t.Helper()
	row := []string{fmt.Sprintf("| %s | %.0f | %.2f |", name, all[1].n, all[0].aard())}
	for i, h := range all {
		row = append(row, fmt.Sprintf("%.0f / %.1f |", 100*h.in80/h.n, 100*h.in95/h.n))
		if share := h.in95 / h.n; slices.Contains(judged, i) && (share < 0.92 || share > 0.975) {
			t.Errorf("%s: the 95%% intervals of column %d cover %.1f%%", name, i+1, 100*share)
		}
	}
	if *printCoverage {
		fmt.Println(strings.Join(row, " "))
	}
}

func TestIntervalsOfTotalsAgeGroupsAndSumsCover(t *testing.T) {
	for _, panel := range testenv.Panels {
		contests, models := benchmarkContests(t, panel), newMemory()
		checkCoverage(t, panel+", single series", coverageOf(t, singly(contests), models), 0, 1, 2, 3, 4)
		sexes := sumsOfSexes(contests)
		checkCoverage(t, panel+", both sexes", coverageOf(t, sexes, models), 0, 1, 2, 3, 4)
		checkCoverage(t, panel+", sums of sites", coverageOf(t, sumsOfSites(contests), models), 0, 1, 2, 3, 4)
	}
}
