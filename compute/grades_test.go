package compute

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

var allGrades = flag.Bool("grades", false, "check grades and extended populations on far more series, and print the tables behind docs/grades.md")

// pastReport is a report as it could have been made in a past year. A sum has several series.
type pastReport struct {
	parts           []series.Series
	origin, horizon int
}

// pastReports has every so-manyth series of a panel, 10 and 20 years before its end. With -grades, it has earlier decades too.
func pastReports(t *testing.T, panel string, every int) (reports []pastReport) {
	t.Helper()
	all := readPanel(t, panel)
	for i, key := range slices.SortedFunc(maps.Keys(all), series.Key.Compare) {
		if i%every == 0 && key.Sex != "both" {
			reports = append(reports, reportsOf(*allGrades, all[key])...)
		}
	}
	return reports
}

func reportsOf(earlier bool, parts ...series.Series) (reports []pastReport) {
	const leastHistory = 13
	years := parts[0].Observed.YearRange()
	for _, horizon := range []int{10, 20} {
		for origin := years.To - horizon; origin-years.From+1 >= leastHistory; origin -= 20 {
			reports = append(reports, pastReport{parts, origin, horizon})
			if !earlier {
				break
			}
		}
	}
	return reports
}

// sumReports adds up the series of a panel that have the same name and years.
func sumReports(t *testing.T, panel string, name func(series.Key) series.Key) (reports []pastReport) {
	t.Helper()
	all, sums := readPanel(t, panel), map[series.Key][]series.Series{}
	for _, key := range slices.SortedFunc(maps.Keys(all), series.Key.Compare) {
		parts := sums[name(key)]
		if key.Sex != "both" && (parts == nil || slices.Equal(parts[0].Observed.Periods, all[key].Observed.Periods) && slices.Equal(parts[0].Observed.Ages, all[key].Observed.Ages)) {
			sums[name(key)] = append(parts, all[key])
		}
	}
	for _, key := range slices.SortedFunc(maps.Keys(sums), series.Key.Compare) {
		if len(sums[key]) > 1 {
			reports = append(reports, reportsOf(false, sums[key]...)...)
		}
	}
	return reports
}

func (p pastReport) whole() series.Series {
	whole := p.parts[0]
	if len(p.parts) > 1 {
		whole.Country, whole.Observed.Cases, whole.Observed.Population = "All", whole.Observed.Cases.Clone(), whole.Observed.Population.Clone()
	}
	for _, part := range p.parts[1:] {
		whole.Observed.Cases.Add(part.Observed.Cases)
		whole.Observed.Population.Add(part.Observed.Population)
	}
	return whole
}

// run hands over no later count, and the later population only if it is to be known.
func (p pastReport) run(t *testing.T, method string, populationKnown bool, origins []int) *Result {
	settings := DefaultSettings()
	settings.Methods, settings.Horizon, settings.Origins = methodsByID(t, method), p.horizon, origins
	settings.Trend, _ = settings.Trend.With("max_joinpoints", "0")
	prepare := func(s series.Series) *Analysis {
		s.Future = s.Observed.Where(func(period series.Period) bool { return populationKnown && period.From > p.origin }).PopulationOnly()
		s.Observed = s.Observed.Where(func(period series.Period) bool { return period.To <= p.origin })
		analysis, err := Prepare(s, settings)
		if err != nil {
			panic(err) // only the test's own goroutine may end it
		}
		return analysis
	}
	whole := prepare(p.whole())
	if len(p.parts) > 1 {
		var parts []*Analysis
		for _, part := range p.parts {
			parts = append(parts, prepare(part))
		}
		if p.parts[0].Country != p.parts[1].Country {
			Follow(Group{Name: "All", Members: parts})
		}
		whole.AddUp(parts...)
	}
	return whole.Run()
}

// outcome is missing for a year that the series lacks.
func (p pastReport) outcome(lead int) (cases float64) {
	for _, part := range p.parts {
		at := slices.Index(part.Observed.Periods, series.Period{From: p.origin + lead, To: p.origin + lead})
		if at < 0 {
			return series.Missing()
		}
		cases += floats.Sum(part.Observed.Cases[at])
	}
	return cases
}

// verdict is a grade, and the error that then came.
type verdict struct {
	Reliability
	lead         int
	cases, error float64
}

// verdicts takes each year of the first decade, or of the second, as the lead year.
func verdicts(t *testing.T, reports []pastReport, method string, populationKnown bool) []verdict {
	t.Helper()
	byReport := make([][]verdict, len(reports))
	inParallel(reports, func(i int, p pastReport) {
		r := p.run(t, method, populationKnown, nil)
		for lead := p.horizon - 9; lead <= p.horizon && r.Headline >= 0; lead++ {
			r.TargetYears = []int{p.origin + lead, p.origin + p.horizon}
			r.Rescore()
			projected := r.Methods[0].Projection.Predictions[lead-1].Cases.Value
			if observed := p.outcome(lead); r.Reliability.Grade != NotTested && !series.IsMissing(observed) {
				byReport[i] = append(byReport[i], verdict{r.Reliability, lead, r.Baseline.Cases, math.Abs(RelativeError(projected, observed))})
			}
		}
	})
	return slices.Concat(byReport...)
}

var bands = []struct {
	Grade
	from, to float64
}{{High, 0, 0.05}, {Moderate, 0.05, 0.1}, {Low, 0.1, 0.2}, {VeryLow, 0.2, math.Inf(1)}}

// checkBands judges the grades that were given often enough. Unless exact, an error may also fall below its band.
func checkBands(t *testing.T, name string, all []verdict, exact bool) {
	t.Helper()
	const fewest = 50
	row := []string{name}
	for _, band := range bands {
		var errors []float64
		for _, v := range all {
			if v.Grade == band.Grade {
				errors = append(errors, v.error)
			}
		}
		if len(errors) < fewest {
			row = append(row, fmt.Sprintf("(%d)", len(errors)))
			continue
		}
		mean := stat.Mean(errors, nil)
		row = append(row, fmt.Sprintf("%.1f (%d)", 100*mean, len(errors)))
		if mean >= band.to || exact && mean < band.from {
			t.Errorf("%s: what was graded %s was then off by %.1f%%", name, band.Grade, 100*mean)
		}
	}
	if len(all) < 4*fewest {
		t.Errorf("%s has only %d grades", name, len(all))
	}
	t.Logf("| %s |", strings.Join(row, " | "))
}

// rankCorrelation is Spearman's, with the error that came. Ties are too few to matter.
func rankCorrelation(all []verdict, guide func(verdict) float64) float64 {
	ranks := func(of func(verdict) float64) []float64 {
		values, order, ranks := make([]float64, len(all)), make([]int, len(all)), make([]float64, len(all))
		for i, v := range all {
			values[i] = of(v)
		}
		floats.Argsort(values, order)
		for rank, i := range order {
			ranks[i] = float64(rank)
		}
		return ranks
	}
	return stat.Correlation(ranks(guide), ranks(func(v verdict) float64 { return v.error }), nil)
}

// decades averages each report's ten years, as the chance in a single one hides how good a guide is.
func decades(all []verdict) (means []verdict) {
	for i := 0; i+9 < len(all); i++ {
		if all[i].lead != 1 || all[i+9].lead != 10 {
			continue
		}
		mean := all[i+9]
		mean.error = 0
		for _, v := range all[i : i+10] {
			mean.error += v.error / 10
		}
		means = append(means, mean)
	}
	return means
}

// heldOutPanels are those to which the weights of the grade were not fitted, and how many of their series are taken.
var heldOutPanels = []struct {
	name  string
	every int
}{{"nordcan-incidence", 1}, {"japan-mortality", 1}, {"regions-incidence", 3}}

func TestEachGradesLaterErrorFallsInItsBand(t *testing.T) {
	if !*allGrades {
		reports := slices.Concat(pastReports(t, "japan-mortality", 3), pastReports(t, "nordcan-incidence", 5), pastReports(t, "regions-incidence", 31))
		checkBands(t, "A sample of the held-out panels", verdicts(t, reports, "ensemble", true), true)
		return
	}
	var pooled []verdict
	for _, panel := range heldOutPanels {
		all := verdicts(t, pastReports(t, panel.name, panel.every), "ensemble", true)
		checkBands(t, panel.name, all, true)
		pooled = append(pooled, all...)
	}
	checkBands(t, "Held out, years 11-20", slices.DeleteFunc(slices.Clone(pooled), func(v verdict) bool { return v.lead <= 10 }), true)
	ofDecades := decades(pooled)
	t.Logf("rank correlation with the next decade's error in %d reports: expected error %.2f, AARD %.2f, count %.2f", len(ofDecades),
		rankCorrelation(ofDecades, func(v verdict) float64 { return v.ExpectedError }), rankCorrelation(ofDecades, func(v verdict) float64 { return v.AARD }),
		rankCorrelation(ofDecades, func(v verdict) float64 { return -v.cases }))
}

func bothSexes(key series.Key) series.Key { return series.Key{Country: key.Country, Site: key.Site} }

func regionsOfACountry(key series.Key) series.Key {
	key.Country, _, _ = strings.Cut(key.Country, " ")
	return key
}

func TestGradesHoldForSumsAndExtendedPopulations(t *testing.T) {
	if !*allGrades {
		t.Skip("needs -grades")
	}
	sums := slices.Concat(sumReports(t, "japan-mortality", bothSexes), sumReports(t, "nordcan-incidence", bothSexes))
	checkBands(t, "Sums of both sexes", verdicts(t, sums, "ensemble", true), true)
	checkBands(t, "Sums of regions", verdicts(t, sumReports(t, "regions-incidence", regionsOfACountry), "ensemble", true), true)
	checkBands(t, "An extended population", verdicts(t, fewerHeldOut(t), "ensemble", false), true)
}

func fewerHeldOut(t *testing.T) (reports []pastReport) {
	t.Helper()
	for _, panel := range heldOutPanels {
		reports = append(reports, pastReports(t, panel.name, 3*panel.every)...)
	}
	return reports
}

func TestGradesOfOtherMethodsPromiseNoMoreThanTheyKeep(t *testing.T) {
	if !*allGrades {
		t.Skip("needs -grades")
	}
	// The last three had no part in the fitting of the weights.
	for _, method := range []string{"present-rates", "nordpred", "joinpoint-average", "lee-carter", "functional-ets", "short-base", "canproj", "asr-arima"} {
		checkBands(t, method, verdicts(t, fewerHeldOut(t), method, true), false)
	}
}

// coverage counts the outcomes within the 80% and 95% limits.
type coverage struct{ n, of80, of95 float64 }

func (c *coverage) add(r Range, observed float64) {
	c.n++
	if r.Lower80 <= observed && observed <= r.Upper80 {
		c.of80++
	}
	if r.Lower95 <= observed && observed <= r.Upper95 {
		c.of95++
	}
}

func (c coverage) String() string {
	if c.n == 0 {
		return ""
	}
	return fmt.Sprintf("%.1f / %.1f", 100*c.of80/c.n, 100*c.of95/c.n)
}

// checkExtension sets the limits of counts beside those that the rates alone give, on a population that is extended from the origin.
func checkExtension(t *testing.T, name string, reports []pastReport, leastCases float64) {
	t.Helper()
	reports = slices.DeleteFunc(reports, func(p pastReport) bool { return !(p.outcome(0) >= leastCases) })
	results := make([]*Result, len(reports))
	inParallel(reports, func(i int, p pastReport) { results[i] = p.run(t, "ensemble", false, []int{}) })
	var with, without [2]coverage
	for i, p := range reports {
		for lead := p.horizon - 9; lead <= p.horizon && results[i].Headline >= 0; lead++ {
			prediction, observed := results[i].Methods[0].Projection.Predictions[lead-1], p.outcome(lead)
			if series.IsMissing(observed) {
				continue
			}
			decade, people := (lead-1)/10, floats.Sum(results[i].Future[lead-1].PersonYears)
			with[decade].add(prediction.Cases, observed)
			without[decade].add(prediction.Crude, 1e5*observed/people)
		}
	}
	t.Logf("| %s | %d | %v | %v | %v | %v |", name, len(reports), without[0], with[0], without[1], with[1])
	both := coverage{with[0].n + with[1].n, with[0].of80 + with[1].of80, with[0].of95 + with[1].of95}
	if share := both.of95 / both.n; share < 0.92 || share > 0.985 || both.of80 <= without[0].of80+without[1].of80 {
		t.Errorf("%s: the limits cover %v", name, both)
	}
}

func TestLimitsCoverWhenTheLaterPopulationIsNotKnown(t *testing.T) {
	const large = 2000
	if !*allGrades {
		checkExtension(t, "A sample of Japan and NORDCAN", slices.Concat(pastReports(t, "japan-mortality", 2), pastReports(t, "nordcan-incidence", 2)), large/2)
		return
	}
	for _, panel := range heldOutPanels {
		checkExtension(t, panel.name, pastReports(t, panel.name, panel.every), 50)
	}
	checkExtension(t, "ci5plus-incidence", pastReports(t, "ci5plus-incidence", 3), 50)
	var national []pastReport
	for _, panel := range testenv.Panels {
		national = append(national, pastReports(t, panel, 1)...)
	}
	checkExtension(t, "Large national series", national, large)
	checkExtension(t, "Sums of both sexes", slices.Concat(sumReports(t, "japan-mortality", bothSexes), sumReports(t, "nordcan-incidence", bothSexes)), 50)
	checkExtension(t, "Sums of regions", sumReports(t, "regions-incidence", regionsOfACountry), 50)
}
