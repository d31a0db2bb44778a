package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"oncocast/internal/testenv"
)

const plainConfig = "title: T\ndatasets:\n  d:\n    file: data.csv\ndefaults:\n  methods: [ensemble]\nanalyses:\n  - dataset: d\n"

// levelSeries has the same cases every year from 1990 to 2019, and a population that runs on to 2029, times a factor.
func levelSeries(cases float64, forecast func(age int) float64) string {
	var data strings.Builder
	data.WriteString("country,site,sex,year,age,cases,population\n")
	for year := 1990; year < 2030; year++ {
		for a, age := range []int{45, 55, 65, 75} {
			count, people := fmt.Sprint(cases*float64(a+1)/10), float64(600_000-100_000*a)
			if year >= 2020 {
				count, people = "", people*forecast(age)
			}
			fmt.Fprintf(&data, "X,Lung,male,%d,%d-%d,%s,%.0f\n", year, age, age+9, count, people)
		}
	}
	return data.String()
}

func unchanged(int) float64 { return 1 }

// inBothCopies checks a small report of its own, and then the case of the same name in ../shared.
func inBothCopies(t *testing.T, name, config, data string, check func(project)) {
	t.Helper()
	t.Parallel()
	t.Run("own", func(t *testing.T) {
		check(project{t, testenv.WriteFiles(t, map[string]string{"site.yaml": config, "data.csv": data})})
	})
	t.Run("shared", func(t *testing.T) {
		p := project{t, t.TempDir()}
		p.must(os.CopyFS(p.dir, os.DirFS(testenv.Shared(t, "cases/projecting/"+name))))
		check(p)
	})
}

func (p project) refuses(want string, args ...string) {
	p.Helper()
	command, messages := p.command("oncocast", args...)
	if err := command.Run(); err == nil || !strings.Contains(messages.String(), want) {
		p.Errorf("%v: %v\n%s\nwant an error with %q", args, err, messages, want)
	}
}

func (p project) published() published { return published{T: p.T, dir: p.path("public")} }

// analysisSays checks the page of every analysis.
func (p project) analysisSays(patterns ...string) {
	p.Helper()
	pages, err := os.ReadDir(p.path("public/analyses"))
	p.must(err)
	for _, page := range pages {
		p.published().says("analyses/"+page.Name(), patterns...)
	}
}

// headlineChange gives a cell of the last headline row in change.csv.
func (p project) headlineChange(column string) (cell string) {
	p.Helper()
	rows := testenv.ReadCSV(p, p.path("public/data/change.csv"))
	for _, row := range rows[1:] {
		if row[slices.Index(rows[0], "headline")] == "true" {
			cell = row[slices.Index(rows[0], column)]
		}
	}
	return cell
}

func (p project) checkUngraded(reason string) {
	p.Helper()
	got := []string{p.headlineChange("reliability"), p.headlineChange("expected_error"), p.headlineChange("ungraded")}
	if want := []string{"not tested", "", reason}; !slices.Equal(got, want) {
		p.Errorf("got %q, want %q", got, want)
	}
}

func TestAStepInThePopulationIsNotCreditedToAgeing(t *testing.T) {
	older := func(age int) float64 { return map[bool]float64{false: 1, true: 1.35}[age >= 65] }
	inBothCopies(t, "population-step", plainConfig, levelSeries(5000, older), func(p project) {
		p.refuses("future_population: rebase", "build", "--strict")
		p.build("steps by +35.0% from 2019 to 2020")
		p.analysisSays(`steps by \+35\.0% from 2019 to 2020.* changes the new cases projected for 2029 by \+2[45]%.* About \S+ new cases a year are projected`, "Reliability is very low")
		p.published().says("index.html", "The future population has a step in 2020", "ageing and size include the step")
		p.published().says("report.html", `steps by \+35\.0%`)

		p.edit("site.yaml", "file: data.csv", "file: data.csv\n    future_population: rebase")
		p.build("Done", "--strict")
		p.analysisSays("scaled by age so that it carries on", "ageing of the population makes almost no difference", "!The step alone changes")
		testenv.Tolerance{Relative: 0.05}.Check(p, "cases", testenv.Number(p, p.headlineChange("projected_cases")), 5000)
	})
}

func TestAForecastInThousandsIsRefused(t *testing.T) {
	inBothCopies(t, "population-thousands", plainConfig, levelSeries(5000, func(int) float64 { return 0.001 }), func(p project) {
		p.refuses(`"scale: 1000"`, "build")
		if p.glob("public/*") != nil {
			p.Error("a report was written")
		}
	})
}

func TestASeriesWithoutCasesHasNoGrade(t *testing.T) {
	inBothCopies(t, "zero-grade", plainConfig, levelSeries(0, unchanged), func(p project) {
		p.build("Done")
		p.checkUngraded("no_cases")
		p.analysisSays("There were no new cases in 2015–2019, so there is no trend to project, and no grade", "!Reliability is", "!was off by .* on average\\. Observed", "errors in percent say little")
	})
}

func TestAYearBeyondWhatWasTestedHasACautionAndNoGrade(t *testing.T) {
	config := strings.Replace(plainConfig, "[ensemble]", "[ensemble]\n  horizon: 50", 1)
	inBothCopies(t, "horizon-50", config, levelSeries(5000, unchanged), func(p project) {
		const caution = "Figures for the years after 2039 lie more than 20 years ahead"
		p.build("Done")
		p.checkUngraded("too_far")
		p.analysisSays(caution+".* About .* There is no grade of reliability, as 2069 is 50 years ahead.* this method was off by", "!Reliability is")
		p.published().says("index.html", caution, "reliability not graded")

		p.edit("site.yaml", "horizon: 50", "target_years: [2025, 2050]")
		p.build("Done")
		p.analysisSays(caution, `Reliability is \w+: the projection for 2025`)
	})
}

func TestAnInterventionInAFutureYearPointsToScenarios(t *testing.T) {
	p := newProject(t, 2)
	p.edit("site.yaml", "horizon: 3", "horizon: 3, interventions: [2005, 2013]")
	p.refuses("site.yaml:3:", "check", "--strict")
	p.build("interventions: 2013 has no effect on the projection, as the years that are fitted end in 2011; to assume a change in rates from then on, add it under scenarios")
	p.analysisSays("may have shifted in 2005, which", "The intervention in 2013 comes after the years that are fitted")
}

func TestRatesThatAreHeldAreNoFinding(t *testing.T) {
	t.Parallel()
	for name, settings := range map[string]string{
		"too short for the usual method": "[nordpred, present-rates]\n  years: 2010-2019",
		"one year for the ensemble":      "[ensemble]\n  years: 2019-2019",
	} {
		t.Run(name, func(t *testing.T) {
			p := project{t, testenv.WriteFiles(t, map[string]string{
				"site.yaml": strings.Replace(plainConfig, "[ensemble]", settings, 1), "data.csv": levelSeries(5000, unchanged),
				"content/index.md": "The rate changes by {{< number change >}}, risk by {{< number risk >}}, and cases by {{< number change of=cases >}}.",
			})}
			p.build("Done")
			findings := []string{"!not clear whether", `!Change in the rate \S+%`, "!the change in risk"}
			for _, page := range []string{"analyses/x-lung-male-incidence.html", "report.html"} {
				p.published().says(page, append(findings, "assumes that the rates stay as they are, which is not a finding", "No trend in risk is projected")...)
			}
			p.published().says("index.html", append(findings, "assumes that there is no trend", "– assumed to have no trend",
				`changes by \S+ \(assumed, as no trend is projected\), risk by \S+ \(assumed, as no trend is projected\), and cases by \S+%\.`)...)
			if p.headlineChange("trend_assumed") != "true" {
				t.Error("change.csv does not say so")
			}
		})
	}
}
