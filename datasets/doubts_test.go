package datasets

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// outcome is how a data set fares. With confirm, its only warnings ask whether it was read rightly.
type outcome string

const (
	quiet   outcome = "quiet"
	confirm outcome = "confirm"
	warned  outcome = "warned"
	stopped outcome = "stopped"
)

// outcomeOf reads a.csv, with people.csv as its population if that has any text.
func outcomeOf(t *testing.T, counts, people string, source Source) (*Dataset, outcome, string) {
	t.Helper()
	dir := testenv.WriteFiles(t, map[string]string{"a.csv": counts, "people.csv": people})
	source.Files = []string{filepath.Join(dir, "a.csv")}
	if people != "" {
		source.PopulationFiles = []string{filepath.Join(dir, "people.csv")}
	}
	var problems problem.List
	data := Read(source, &problems)
	worst := quiet
	for _, p := range problems.All() {
		switch {
		case !p.Warning:
			return data, stopped, problems.String()
		case !strings.Contains(p.Message, "; until then, "):
			worst = warned
		case worst == quiet:
			worst = confirm
		}
	}
	return data, worst, problems.String()
}

// matrix has years across and no word for what its numbers are.
func matrix(table series.Table, ageLabel func(a int) string, value func(p, a int) float64) string {
	var text strings.Builder
	text.WriteString("age")
	for _, period := range table.Periods {
		text.WriteString("," + period.String())
	}
	for a := range table.Ages {
		text.WriteString("\n" + ageLabel(a))
		for p := range table.Periods {
			text.WriteString("," + strings.Replace(strconv.FormatFloat(value(p, a), 'f', -1, 64), "NaN", "", 1))
		}
	}
	return text.String() + "\n"
}

func tenths(value float64) float64 { return math.Round(10*value) / 10 }

// unnamedForms are the ways to write a series, of which the first three are counts.
var unnamedForms = []struct {
	name  string
	value func(cases, people float64) float64
}{
	{"counts", func(n, _ float64) float64 { return math.Round(n) }},
	{"fractional counts", func(n, _ float64) float64 { return tenths(1.037 * n) }},
	{"counts scaled up", func(n, _ float64) float64 { return math.Round(4.3 * n) }},
	{"whole rates", func(n, people float64) float64 { return math.Round(1e5 * n / people) }},
	{"rates", func(n, people float64) float64 { return tenths(1e5 * n / people) }},
}

func unnamed(table series.Table, form int) (numbers, people string) {
	label := func(a int) string { return table.Ages[a].String() }
	return matrix(table, label, func(p, a int) float64 { return unnamedForms[form].value(table.Cases[p][a], table.Population[p][a]) }),
		matrix(table, label, func(p, a int) float64 { return table.Population[p][a] })
}

// simulatedRegistry has 25 years of a common cancer, with so many people in its youngest group.
func simulatedRegistry(size float64, draw func(mean float64) float64) series.Table {
	var table series.Table
	for age := 0; age < 90; age += 5 {
		table.Ages = append(table.Ages, series.AgeBand{From: age, To: age + 4})
	}
	for year := range 25 {
		cells := series.NewGrid(2, len(table.Ages))
		for a := range table.Ages {
			cells[1][a] = math.Round(size * (1 - math.Pow(float64(a)/18, 3)) * (1 + 0.007*float64(year)))
			cells[0][a] = draw(cells[1][a] * 4e-3 * math.Pow(float64(a+1)/18, 4) * (1 + 0.01*float64(year)))
		}
		table.Periods = append(table.Periods, series.Period{From: 1995 + year, To: 1995 + year})
		table.Cases, table.Population = append(table.Cases, cells[0]), append(table.Population, cells[1])
	}
	return table
}

func TestUnnamedNumbersAreJudgedBesideTheirPopulation(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	poisson := func(mean float64) float64 { return distuv.Poisson{Lambda: mean, Src: rng}.Rand() }
	// In a large population, whole rates are as steady as modelled counts would be.
	for _, c := range []struct {
		size       float64
		wholeRates outcome
	}{{21_000, stopped}, {2_100_000, confirm}} {
		size := c.size
		table := simulatedRegistry(size, poisson)
		for form, want := range map[int]outcome{0: quiet, 1: quiet, 3: c.wholeRates, 4: stopped} {
			numbers, people := unnamed(table, form)
			data, got, said := outcomeOf(t, numbers, people, Source{StopAtDoubt: true})
			if got != want || got != quiet && !strings.Contains(said, "set the data set's values") {
				t.Errorf("%s among %v people: %s, want %s\n%s", unnamedForms[form].name, size, got, want, said)
			}
			_, titled, _ := outcomeOf(t, "Nombre de cas et taux\n"+numbers, people, Source{})
			if form == 0 && titled != quiet || form == 3 && titled != stopped {
				t.Errorf("%s under a title that speaks of rates: %s", unnamedForms[form].name, titled)
			}
			s, _, ok := data.Series(series.Key{}, new(problem.List))
			if cases := unnamedForms[form].value(table.Cases[3][15], 1); want == quiet && (!ok || s.Observed.Cases[3][15] != cases) {
				t.Errorf("%s are not read as they stand", unnamedForms[form].name)
			}
		}
	}
}

func TestModelledNumbersAreNeitherRefusedNorMistaken(t *testing.T) {
	for _, size := range []float64{21_000, 210_000, 21_000_000} {
		table := simulatedRegistry(size, func(mean float64) float64 { return mean })
		for form, allowed := range map[int][]outcome{0: {quiet, confirm}, 1: {quiet, confirm}, 3: {confirm, stopped}, 4: {confirm, stopped}} {
			numbers, people := unnamed(table, form)
			if _, got, said := outcomeOf(t, numbers, people, Source{}); !slices.Contains(allowed, got) {
				t.Errorf("%s among %v people: %s\n%s", unnamedForms[form].name, size, got, said)
			}
		}
	}
}

func TestNumbersThatShowNothingAreAskedAbout(t *testing.T) {
	const whole, fractional, people = "age,2019\n0-49,7\n50+,31\n", "age,2019\n0-49,7.5\n50+,31.2\n", "age,2019\n0-49,91234\n50+,81234\n"
	for _, c := range []struct {
		counts, people string
		source         Source
		want           outcome
	}{
		{whole, people, Source{StopAtDoubt: true}, confirm},
		{whole, people, Source{Values: Counts}, quiet},
		{whole, "", Source{StopAtDoubt: true}, quiet},
		{"New cases\n" + whole, people, Source{}, quiet},
		{"Nombre de cas et taux\n" + whole, people, Source{}, confirm},
		{"Nombre de cas et taux\n" + whole, people, Source{StopAtDoubt: true}, stopped},
		{"Taux de mortalité\n" + whole, people, Source{}, stopped},
		{fractional, people, Source{}, confirm},
		{fractional, people, Source{StopAtDoubt: true}, stopped},
	} {
		if _, got, said := outcomeOf(t, c.counts, c.people, c.source); got != c.want || got != quiet && !strings.Contains(said, "set the data set's values") {
			t.Errorf("%s: %s, want %s\n%s", c.counts, got, c.want, said)
		}
	}
}

var unnamedStep = flag.Int("unnamed", 40, "one in so many real series is written as a table that does not say what it holds")

// lastYears keeps so many periods at the end of an annual table, each of so many years.
func lastYears(annual series.Table, periods, length int) series.Table {
	table := series.Table{Ages: annual.Ages}
	for end := len(annual.Periods); end >= length && len(table.Periods) < periods; end -= length {
		cells := series.NewGrid(2, len(annual.Ages))
		for p := end - length; p < end; p++ {
			floats.Add(cells[0], annual.Cases[p])
			floats.Add(cells[1], annual.Population[p])
		}
		table.Periods = slices.Insert(table.Periods, 0, series.Period{From: annual.Periods[end-length].From, To: annual.Periods[end-1].To})
		table.Cases, table.Population = slices.Insert(table.Cases, 0, cells[0]), slices.Insert(table.Population, 0, cells[1])
	}
	return table
}

// Most of these series had no part in choosing the constants. The manual quotes what this logs with -unnamed 5.
func TestRealRatesNeverPassAsCountsUnremarked(t *testing.T) {
	panels := []string{"nordcan-incidence.csv", "japan-mortality.csv"}
	if *unnamedStep < 40 {
		panels = append(panels, "ci5plus-incidence.csv", "regions-incidence.csv")
	}
	spans := []struct {
		name            string
		periods, length int
	}{{"every year", 100, 1}, {"ten years", 10, 1}, {"four periods", 4, 5}}
	tallies := map[string]map[outcome]int{}
	for _, panel := range panels {
		data := Read(Source{Files: []string{testenv.Shared(t, "data/panels/"+panel)}}, new(problem.List))
		for i, key := range data.Keys() {
			if i%*unnamedStep != 2 {
				continue
			}
			s, _, _ := data.Series(key, new(problem.List))
			for _, span := range spans {
				for form, written := range unnamedForms {
					numbers, people := unnamed(lastYears(s.Observed, span.periods, span.length), form)
					_, got, said := outcomeOf(t, numbers, people, Source{})
					name := written.name + ", " + span.name
					if tallies[name] == nil {
						tallies[name] = map[outcome]int{}
					}
					tallies[name][got]++
					if form < 2 && got != quiet && got != confirm || form > 2 && got == quiet {
						t.Errorf("%v as %s: %s\n%s", key, name, got, said)
					}
				}
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(tallies)) {
		t.Logf("%s: %v", name, tallies[name])
	}
}

func TestLowAgesAreToldFromCodes(t *testing.T) {
	table := simulatedRegistry(1, math.Round)
	table.Ages = table.Ages[:16]
	bare := func(value func(p, a int) float64) string {
		return matrix(table, func(a int) string { return strconv.Itoa(a + 1) }, value)
	}
	few := bare(func(p, a int) float64 { return float64(3 + (p+a)%4) })
	rising := bare(func(_, a int) float64 { return float64(1 + a*a) })
	cohorts := bare(func(p, a int) float64 { return math.Round(60_000 + 4000*math.Sin(float64(p-a))) })
	level := bare(func(p, _ int) float64 { return float64(60_000 + 100*p) })
	pyramid := bare(func(p, a int) float64 { return float64(300_000 - 12_000*a + 500*p) })
	for name, c := range map[string]struct {
		counts, people string
		want           outcome
	}{
		"cohorts grow older":    {rising, cohorts, quiet},
		"a level population":    {few, level, confirm},
		"the cases of adults":   {rising, level, stopped},
		"a pyramid of all ages": {few, pyramid, stopped},
		"no population":         {few, "", stopped},
	} {
		data, got, said := outcomeOf(t, c.counts, c.people, Source{Values: Counts})
		s, _, ok := data.Series(series.Key{}, new(problem.List))
		if got != c.want || got != quiet && !strings.Contains(said, "set bare_ages") || got != stopped && (!ok || s.Observed.Ages[15].String() != "16") {
			t.Errorf("%s: %s, want %s\n%s", name, got, c.want, said)
		}
	}
}

func TestALoneSpanishMGoesByTheRestOfTheDataSet(t *testing.T) {
	counts := func(site string) string { return "localización,sexo,año,edad,casos\n" + site + ",M,2000,0+,7\n" }
	people := func(sexes ...string) string {
		return "sexo,año,edad,población\n" + strings.Join(sexes, ",2000,0+,900\n") + ",2000,0+,900\n"
	}
	for _, c := range []struct {
		counts, people string
		want           outcome
	}{
		{counts("Próstata"), people("M"), quiet},
		{counts("C62"), people("M"), quiet},
		{counts("Pulmón"), people("M", "F"), quiet},
		{"Casos en hombres\n" + counts("Pulmón"), people("M"), quiet},
		{counts("Pulmón"), people("M"), confirm},
		{counts("Pulmón"), people("H", "M"), stopped},
		{counts("Pulmón") + "Pulmón,Hombres,2000,0+,9\n", people("M"), stopped},
		{counts("Cuello uterino"), people("M", "F"), stopped},
		{counts("Mama"), people("M"), stopped},
	} {
		data, got, said := outcomeOf(t, c.counts, c.people, Source{})
		if got != c.want || got != quiet && !strings.Contains(said, "set relabel: {sex: {M: female}}") || got != stopped && data.Keys()[0].Sex != "male" {
			t.Errorf("%s%s: %s, want %s\n%s", c.counts, c.people, got, c.want, said)
		}
	}
}

func TestThePopulationOfAPeriodGoesByThatOfAYear(t *testing.T) {
	const counts = "year,age,cases\n2010-2014,0+,70\n"
	people := func(heading string, ofPeriod int, more string) string {
		return fmt.Sprintf("year,age,%s\n2010-2014,0+,%d\n%s", heading, ofPeriod, more)
	}
	for _, c := range []struct {
		counts, people string
		want           outcome
	}{
		{counts, people("mean population", 4500, "2015,0+,920\n"), quiet},
		{counts, people("mean population", 900, "2015,0+,920\n"), stopped},
		{counts, people("mean population", 4500, ""), stopped},
		{counts, people("population on 1 January", 4500, ""), stopped},
		{counts, "2010-2014\nsex,0+,all ages\nboth,4500,4500\n", stopped},
		{counts, "2010-2014\nage,Bevölkerung\n0+,4500\n", confirm},
		{"Cases and the mean population\nyear,age,cases,population\n2010-2014,0+,70,4500\n", "", stopped},
		{"Cases and average annual rates\nyear,age,cases,population\n2010-2014,0+,70,4500\n", "", confirm},
		{counts, people("mean population", 4500, "2015-2017,0+,2760\n"), quiet},
		{counts, people("mean population", 900, "2015-2017,0+,920\n"), stopped},
		{counts, people("Bevölkerung", 4500, ""), confirm},
		{counts, people("Bevölkerung", 900, "2015,0+,920\n"), stopped},
		{"year,age,cases,mean population,rate\n2010-2014,0+,70,4500,1555.6\n", "", confirm},
		{"year,age,cases,mean population,rate\n2010-2014,0+,70,900,1555.6\n", "", stopped},
	} {
		data, got, said := outcomeOf(t, c.counts, c.people, Source{})
		s, _, ok := data.Series(series.Key{}, new(problem.List))
		if got != c.want || got != quiet && !strings.Contains(said, "set population_is") || got != stopped && (!ok || s.Observed.Population[0][0] != 4500) {
			t.Errorf("%s%s: %s, want %s\n%s", c.counts, c.people, got, c.want, said)
		}
	}
}

func TestNamingAColumnDoesNotHideThatItIsAMean(t *testing.T) {
	source := Source{Layout: Layout{Columns: map[Role]string{"population": "Mean size of cohort"}}}
	if _, got, said := outcomeOf(t, "year,age,cases,Mean size of cohort\n2010-2014,0+,70,900\n", "", source); got != stopped || !strings.Contains(said, "set population_is") {
		t.Errorf("%s: %s", got, said)
	}
}

func TestAPopulationThatMayBeAMeanStopsADraftAndIsNotedOnPages(t *testing.T) {
	const counts, people = "year,age,cases\n2010-2014,0+,70\n", "2010-2014\nage,Bevölkerung\n0+,4500\n"
	if _, got, said := outcomeOf(t, counts, people, Source{StopAtDoubt: true}); got != stopped {
		t.Errorf("%s: %s", got, said)
	}
	for basis, want := range map[Basis]bool{"": true, PersonYears: false} {
		data, _, _ := outcomeOf(t, counts, people, Source{PopulationLayout: Layout{PopulationIs: basis}})
		_, notes, _ := data.Series(series.Key{}, new(problem.List))
		if got := strings.Contains(fmt.Sprint(notes), "the rates are 5 times too high"); got != want {
			t.Errorf("with %q, the notes are %v", basis, notes)
		}
	}
}

func TestATitlesAverageMayNotBeThatOfTheCounts(t *testing.T) {
	const title, people = "Cases and average annual rates\n", "year,age,person-years\n2010-2014,0+,4500\n"
	for counts, want := range map[string]outcome{
		title + "year,age,cases\n2010-2014,0+,70\n":        confirm,
		title + "year,age,cases\n2010-2014,0+,14.2\n":      stopped,
		"year,age,average annual cases\n2010-2014,0+,14\n": stopped,
	} {
		if _, got, said := outcomeOf(t, counts, people, Source{}); got != want || !strings.Contains(said, "yearly_means") {
			t.Errorf("%s: %s, want %s\n%s", counts, got, want, said)
		}
	}
}
