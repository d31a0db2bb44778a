package audit

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"oncocast/internal/testenv"
)

// record is a row of a table, by the names of its columns.
type record map[string]string

func records(rows [][]string) (all []record) {
	for _, row := range rows[1:] {
		r := record{}
		for c, text := range row[:min(len(row), len(rows[0]))] {
			r[rows[0][c]] = text
		}
		all = append(all, r)
	}
	return all
}

// number is NaN for an empty cell.
func (r record) number(column string) float64 {
	value, err := strconv.ParseFloat(r[column], 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

func (r record) span(column string) span {
	s, _ := parseSpan(r[column])
	return s
}

// analysis is a series as rates.csv has it.
type analysis struct {
	dataset string
	name
	ages    span
	periods []span
	// people are by period and age, and withheld likewise.
	people   map[span]map[int]float64
	withheld map[span][]int
	// rateSteps are the coarsest that the standardised rates and their limits could have been rounded to.
	rateSteps map[span]float64
	// first keeps the rows that were looked up in other files.
	first map[string]record
}

// reader gathers what an output folder says of the counts.
type reader struct {
	*world
	t        *testing.T
	dir      string
	analyses []*analysis
	facts    []fact
	// stated has the narrowest fact of each form, as most figures are printed many times.
	stated map[string]int
	// figures counts those that were understood, by kind of source.
	figures map[string]int
	// cells and withheldCells count the cells and totals of rates.csv.
	cells, withheldCells int
}

func read(t *testing.T, w *world, dir string) *reader {
	t.Helper()
	r := &reader{world: w, t: t, dir: dir, stated: map[string]int{}, figures: map[string]int{}}
	rates := r.csv("rates.csv")
	r.outline(rates)
	r.observed(rates, "rates.csv")
	for _, pattern := range []string{"*.csv", "by-age/*.csv"} {
		for _, path := range r.glob("data/" + pattern) {
			r.derived(r.csvAt(path), filepath.Base(path), "tables")
		}
	}
	r.partlyObserved()
	r.workbook()
	r.charts()
	r.exhibits()
	return r
}

func (r *reader) csv(file string) []record { return r.csvAt(filepath.Join(r.dir, "data", file)) }

func (r *reader) csvAt(path string) []record { return records(testenv.ReadCSV(r.t, path)) }

func (r *reader) glob(pattern string) []string {
	paths, _ := filepath.Glob(filepath.Join(r.dir, pattern))
	return paths
}

func (r *reader) analysisOf(row record) *analysis {
	for _, a := range r.analyses {
		if a.dataset == row["dataset"] && a.name == (name{row["country"], row["site"], row["sex"]}) {
			return a
		}
	}
	return nil
}

func (r *reader) outline(rates []record) {
	for _, row := range rates {
		a, period := r.analysisOf(row), row.span("year")
		if a == nil {
			a = &analysis{
				dataset: row["dataset"], name: name{row["country"], row["site"], row["sex"]},
				people: map[span]map[int]float64{}, withheld: map[span][]int{}, rateSteps: map[span]float64{}, first: map[string]record{},
			}
			r.analyses = append(r.analyses, a)
		}
		switch row["quantity"] {
		case "crude":
			a.ages, a.periods, a.people[period] = row.span("age"), append(a.periods, period), map[int]float64{}
		case "age-specific":
			a.people[period][row.span("age").from] = row.number("population")
			if row["withheld"] == "true" {
				a.withheld[period] = append(a.withheld[period], row.span("age").from)
			}
		default:
			if row["value"] != "" {
				a.rateSteps[period] = stepOf(row.number("value"), row.number("lower95"), row.number("upper95"))
			}
			continue
		}
		r.cells++
		if row["withheld"] == "true" {
			r.withheldCells++
		}
	}
}

// say notes that a form is within so much of a value. The true counts must agree, or the reader has misread the figure.
func (r *reader) say(f form, value, within float64, kind, where string) {
	if math.IsNaN(value) || len(f) == 0 {
		return
	}
	truth, key := 0.0, 0.0
	for a, weight := range f {
		truth += weight * r.cases[a]
		key = max(key, weight)
	}
	// Tables have ten digits.
	within += 2e-9 * (math.Abs(value) + key)
	if !(math.Abs(truth-value) <= within) {
		r.t.Errorf("%s is %v, give or take %.3g, but the data give %v", where, value, within, truth)
		return
	}
	r.figures[kind]++
	r.add(fact{f, value - within, value + within, where})
}

func (r *reader) add(f fact) {
	text := fmt.Sprint(f.form)
	if i, met := r.stated[text]; met {
		r.facts[i].lower, r.facts[i].upper = max(r.facts[i].lower, f.lower), min(r.facts[i].upper, f.upper)
		return
	}
	r.stated[text], r.facts = len(r.facts), append(r.facts, f)
}

// weighted is the published counts of some years and ages, each times a weight for its age.
func (r *reader) weighted(a *analysis, years, ages span, weight func(age int) float64) form {
	f := form{}
	for _, at := range r.atoms(a.name, years, span{max(ages.from, a.ages.from), min(ages.to, a.ages.to)}) {
		f[at] += weight(at.age) * r.scale(a.name, at)
	}
	return f
}

// peopleIn takes the population from rates.csv, or else from the forecast. It is zero if neither has it.
func (r *reader) peopleIn(a *analysis, years span, age int) (people float64) {
	for _, period := range a.periods {
		if years.holds(period.from) {
			people += a.people[period][age]
		}
	}
	return cmp.Or(people, r.personYears(a.name, years, age))
}

// quantity gives what one case at an age adds to the cases, crude rate or standardised rate of some years and ages.
func (r *reader) quantity(a *analysis, quantity string, years, ages span) func(age int) float64 {
	ages = span{max(ages.from, a.ages.from), min(ages.to, a.ages.to)}
	all := 0.0
	for _, age := range r.ages {
		if ages.holds(age) {
			all += r.peopleIn(a, years, age)
		}
	}
	return func(age int) float64 {
		switch quantity {
		case "crude", "age-specific":
			return 1e5 / all
		case "asr":
			return 1e5 * r.share(age, ages) / r.peopleIn(a, years, age)
		}
		return 1
	}
}

// observe notes an observed count or rate.
func (r *reader) observe(a *analysis, quantity string, years, ages span, value, within float64, kind, where string) {
	perCase := r.quantity(a, quantity, years, ages)
	if quantity == "asr" && slices.Contains(a.periods, years) && ages == a.ages {
		within = max(within, rateStep(a.withheld[years], perCase)/2, a.rateSteps[years]/2)
	}
	f, each := r.weighted(a, years, ages, perCase), perCase(r.ages[0])
	if quantity != "asr" {
		f, value, within = r.weighted(a, years, ages, func(int) float64 { return 1 }), value/each, within/each
	}
	// Sharing out unknown ages leaves the total as it is.
	if quantity != "asr" && ages.holds(r.ages[0]) && ages.holds(r.ages[len(r.ages)-1]) {
		f, value = sumOf(r.atoms(a.name, years, ages)), value-r.ofUnknownAge(a.name, years)
	}
	r.say(f, value, within, kind, fmt.Sprintf("%s: the %s of %v in %v at %v", where, quantity, a.name, years, ages))
}

// rateStep is the finest step that a standardised rate may have: what one case in a withheld cell adds to it,
// and with up to three such cells also twice the difference in their weights.
func rateStep(withheld []int, perCase func(age int) float64) float64 {
	if len(withheld) == 0 {
		return 0
	}
	most, least := 0.0, math.Inf(1)
	for _, age := range withheld {
		most, least = max(most, perCase(age)), min(least, perCase(age))
	}
	if len(withheld) <= 3 {
		most = max(most, 2*(most-least))
	}
	step := 0.0
	for _, coarser := range steps {
		if coarser >= most {
			step = coarser
		}
	}
	return step
}

// steps are those to which a figure may be rounded, the coarsest first.
var steps = func() (all []float64) {
	for power := 3; power >= -4; power-- {
		all = append(all, 5*math.Pow10(power), 2*math.Pow10(power), math.Pow10(power))
	}
	return all
}()

// stepOf is the coarsest that some figures could have been rounded to, or zero if they were not.
func stepOf(figures ...float64) float64 {
	for _, step := range steps {
		if !slices.ContainsFunc(figures, func(figure float64) bool { return math.Abs(math.Remainder(figure, step)) > 1e-6*step }) {
			return step
		}
	}
	return 0
}

func (r *reader) observed(rates []record, where string) {
	for _, row := range rates {
		a, years, ages := r.analysisOf(row), row.span("year"), row.span("age")
		r.observe(a, "cases", years, ages, row.number("cases"), 0, where, where)
		if row["cases"] == "" {
			r.observe(a, row["quantity"], years, ages, row.number("value"), 0, where, where)
		}
	}
}
