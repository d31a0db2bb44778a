package compute

import (
	"bytes"
	"encoding/gob"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/fit"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/score"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

var identical = cmp.Options{cmpopts.IgnoreUnexported(Method{}), cmpopts.EquateNaNs()}

// apartFromMarks leaves out what a backtest takes from the outcome.
var apartFromMarks = cmp.Options{cmpopts.IgnoreTypes(score.Mark{}), cmpopts.IgnoreFields(score.AgeMark{}, "Covered95")}

// difference tries the encodings first, because cmp is slow on so many numbers.
func difference[T any](a, b *T) string {
	var first, second bytes.Buffer
	if errors.Join(gob.NewEncoder(&first).Encode(a), gob.NewEncoder(&second).Encode(b)) == nil && bytes.Equal(first.Bytes(), second.Bytes()) {
		return ""
	}
	return cmp.Diff(a, b, identical)
}

// backtestAll runs every method of an analysis from one origin.
func backtestAll(a *Analysis, origin, horizon int) []Fit {
	a.settings.BacktestHorizon = horizon
	return a.backtest(a.settings.Methods, origin, new(fit.Library))
}

func run(t testing.TB, s series.Series, change func(*Settings)) *Result {
	t.Helper()
	settings := DefaultSettings()
	change(&settings)
	analysis, err := Prepare(s, settings)
	if err != nil {
		t.Fatal(err)
	}
	return analysis.Run()
}

// distorted changes every count in the periods chosen.
func distorted(s series.Series, chosen func(series.Period) bool) series.Series {
	cases := series.NewGrid(len(s.Observed.Periods), len(s.Observed.Ages))
	for p, row := range s.Observed.Cases {
		for a, count := range row {
			cases[p][a] = count
			if chosen(s.Observed.Periods[p]) {
				cases[p][a] = 2*count + float64(1+(p+a)%3)
			}
		}
	}
	s.Observed.Cases = cases
	return s
}

// shortTestis is quick to fit: thirty years, in five-year groups from 15 to 54.
func shortTestis(t testing.TB) series.Series {
	s := testdataset.Example(t, "denmark-testis")
	s.Observed = s.Observed.Where(func(p series.Period) bool { return p.From >= 1967 }).Regroup(testenv.Bands(15, 5, 8))
	return s
}

func TestAnAnalysisIsUnmovedByLaterChangesToItsSeries(t *testing.T) {
	s, settings := shortTestis(t), DefaultSettings()
	settings.Methods = methodsByID(t, "present-rates")
	changed, err := Prepare(s, settings)
	if err != nil {
		t.Fatal(err)
	}
	for p := range s.Observed.Periods {
		floats.Scale(2, s.Observed.Cases[p])
		floats.Scale(3, s.Observed.Population[p])
	}
	want := run(t, shortTestis(t), func(s *Settings) { *s = settings })
	if diff := difference(want, changed.Run()); diff != "" {
		t.Error(diff)
	}
}

func TestNoMethodSeesACountAfterItsOrigin(t *testing.T) {
	tested := map[string]bool{}
	for origin, s := range map[int]series.Series{1991: shortTestis(t), 1987: testdataset.Example(t, "denmark-lung")} {
		fits := func(s series.Series) []Fit {
			analysis, err := Prepare(s, DefaultSettings())
			if err != nil {
				t.Fatal(err)
			}
			return backtestAll(analysis, origin, 5)
		}
		tampered := fits(distorted(s, func(p series.Period) bool { return p.To > origin }))
		for i, honest := range fits(s) {
			if diff := cmp.Diff(honest, tampered[i], identical, apartFromMarks); diff != "" {
				t.Errorf("%s from %d: %s", Methods()[i].ID, origin, diff)
			} else if honest.Status == OK && honest.Predictions[0].Marks.Cases != tampered[i].Predictions[0].Marks.Cases {
				tested[Methods()[i].ID] = true
			}
		}
	}
	for _, method := range Methods() {
		if !tested[method.ID] {
			t.Errorf("%s gave no backtest to compare", method.ID)
		}
	}
}

func TestABacktestSeesNoCountBorrowedFromAfterItsOrigin(t *testing.T) {
	s := series.Series{Observed: testenv.Table([]series.AgeBand{series.AllAges}, testenv.Periods(2000, 1, 6), func(_ series.AgeBand, p series.Period) (float64, float64) {
		return float64(p.From - 1900), 1e5
	})}
	s.Borrowings = []series.Borrowing{{Period: s.Observed.Periods[0], KnownIn: 2001}, {Period: s.Observed.Periods[3], KnownIn: 2004}}
	r := run(t, s, func(s *Settings) { s.Methods, s.Origins = methodsByID(t, "last-counts"), []int{2000, 2003, 2004} })
	fits := r.Methods[0].Backtests
	if fits[0].Status != Skipped || fits[1].Predictions[0].Of(Cases).Value != 102 || fits[2].Predictions[0].Of(Cases).Value != 104 {
		t.Errorf("got %s; %s; %s", fits[0].Detail, fits[1].Detail, fits[2].Detail)
	}
}

func TestExcludedYearsAreNeitherFittedNorScored(t *testing.T) {
	s := shortTestis(t)
	years := []int{1984, 1993, 1996}
	exclude := func(settings *Settings) { settings.Exclude, settings.Origins, settings.Horizon = years, []int{1991}, 3 }
	honest := run(t, s, exclude)
	tampered := run(t, distorted(s, func(p series.Period) bool { return slices.Contains(years, p.From) }), exclude)
	// The excluded counts are drawn, and touch nothing else.
	tampered.Observed = honest.Observed
	if diff := difference(honest, tampered); diff != "" {
		t.Error(diff)
	}
	if last := honest.Observed[len(honest.Observed)-1]; !last.Excluded || last.Cases != floats.Sum(s.Observed.Cases[29]) || honest.Future[0].Period.From != 1997 {
		t.Errorf("the last observation is %v with %v cases, and the future starts in %v", last.Period, last.Cases, honest.Future[0].Period)
	}
}

func TestAMethodsResultIsTheSameAloneOrInCompany(t *testing.T) {
	s := shortTestis(t)
	with := func(seed uint64, methods ...Method) *Result {
		return run(t, s, func(settings *Settings) {
			settings.Seed, settings.Methods, settings.Horizon, settings.Origins = seed, methods, 3, []int{}
		})
	}
	for _, m := range with(1, Methods()...).Methods {
		alone := with(1, m.Method).Methods[0]
		if m.Method.ID != "ensemble" {
			alone.Projection.Answers = project.Answers{} // only the headline has any
		}
		if diff := difference(&m, &alone); diff != "" {
			t.Errorf("%s: %s", m.Method.ID, diff)
		}
	}
	if method := methodsByID(t, "nordpred"); difference(&with(1, method...).Methods, &with(2, method...).Methods) == "" {
		t.Error("the seed changes nothing")
	}
}

func TestLimitingYearsProjectsOnTheLaterObservedPopulation(t *testing.T) {
	s := testdataset.Example(t, "denmark-testis")
	methods := methodsByID(t, "nordpred")
	whole := run(t, s, func(settings *Settings) { settings.Methods, settings.Origins = methods, []int{1986} })
	cut := run(t, s, func(settings *Settings) { settings.Methods, settings.Years.To = methods, 1986 })
	allAges := cmp.Options{cmpopts.IgnoreFields(Totals{}, "ByAge", "Marks"), cmpopts.IgnoreFields(Fit{}, "Answers")}
	if diff := cmp.Diff(whole.Methods[0].Backtests[0], cut.Methods[0].Projection, identical, allAges); diff != "" || cut.Future[9].Population != Supplied {
		t.Errorf("population %s: %s", cut.Future[9].Population, diff)
	}
}

func TestTruncatedRatesByHand(t *testing.T) {
	r := run(t, testdataset.Example(t, "italy-bladder"), func(s *Settings) {
		s.Ages, s.Methods = series.AgeBand{From: 25, To: 34}, s.Methods[:1]
	})
	// 1955-1959 has 3 deaths in 10,000,000 and 16 in 9,411,765, with Segi's weights of 8 and 6.
	want := []float64{19, 19e5 / 19411765, (8*0.03 + 6*16e5/9411765) / 14}
	first := r.Observed[0]
	testenv.Tolerance{Relative: 1e-12}.CheckAll(t, "cases, crude, asr", []float64{first.Value(Cases), first.Value(Crude), first.Value(Standardised)}, want)
}

func TestUnusableOriginsAreSkipped(t *testing.T) {
	r := run(t, testdataset.Example(t, "italy-bladder"), func(s *Settings) {
		s.Origins, s.Methods = []int{1950, 1959, 1972, 1979}, methodsByID(t, "present-rates")
	})
	var statuses []Status
	for _, fit := range r.Methods[0].Backtests {
		statuses = append(statuses, fit.Status)
	}
	if want := []Status{Skipped, OK, Skipped, Skipped}; !slices.Equal(statuses, want) {
		t.Errorf("got %v, want %v", statuses, want)
	}
}

type brokenModel func() forecast.Forecast

func (brokenModel) Options() []forecast.Option { return nil }

func (m brokenModel) Fit(*forecast.Task) (forecast.Fitted, error) { return m, nil }

func (m brokenModel) Project(*forecast.Future) (forecast.Forecast, error) { return m(), nil }

func TestABrokenMethodFailsAloneAndYieldsTheHeadline(t *testing.T) {
	for want, model := range map[string]brokenModel{
		"internal error": func() forecast.Forecast { panic("oops") },
		"not a number":   func() forecast.Forecast { return forecast.Forecast{Expected: series.Grid{{math.NaN()}}} },
	} {
		broken := methods.From(forecast.Method{ID: "broken", New: func() forecast.Model { return model }})
		r := run(t, testdataset.Example(t, "italy-bladder"), func(s *Settings) {
			s.Methods, s.Headline = append(methodsByID(t, "present-rates"), broken), "broken"
		})
		if fit := r.Methods[1].Projection; fit.Status != Failed || !strings.Contains(fit.Detail, want) || fit.Predictions != nil {
			t.Errorf("got %+v, want a failure with %q", fit, want)
		}
		if r.Headline != 0 || r.PassedOver != 1 {
			t.Errorf("the headline is method %d, in place of %d", r.Headline, r.PassedOver)
		}
	}
}

func TestTheManualCoversEveryMethodAndOption(t *testing.T) {
	pages, _ := filepath.Glob(testenv.Repo("docs/methods/*.md"))
	var manual []byte
	for _, page := range append(pages, testenv.Repo("docs/methods.md")) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		manual = append(manual, text...)
	}
	for _, method := range Methods() {
		for _, name := range append(method.OptionNames(), method.ID) {
			if !strings.Contains(string(manual), "`"+name+"`") {
				t.Errorf("the manual lacks %s of %s", name, method.ID)
			}
		}
	}
}

func TestTheProjectionCarriesDiagnosticsAndBacktestsDoNot(t *testing.T) {
	r := run(t, shortTestis(t), func(s *Settings) {
		s.Methods, s.Origins = methodsByID(t, "lee-carter", "hyndman-ullah", "functional-ets"), []int{1986}
	})
	for _, m := range r.Methods {
		if len(m.Projection.Diagnostics) < 5 || m.Backtests[0].Diagnostics != nil {
			t.Errorf("%s has %d diagnostics, and its backtest %d", m.Method.ID, len(m.Projection.Diagnostics), len(m.Backtests[0].Diagnostics))
		}
		for _, d := range m.Projection.Diagnostics {
			for _, line := range d.Lines {
				if len(line.Values) != len(d.X) {
					t.Errorf("%s, %s: line %q has %d values for %d positions", m.Method.ID, d.ID, line.Name, len(line.Values), len(d.X))
				}
			}
		}
	}
}

func TestAnInterventionActsOnlyOnFitsThatReachIt(t *testing.T) {
	with := func(years ...int) MethodResult {
		return run(t, shortTestis(t), func(s *Settings) {
			s.Methods, s.Origins, s.Interventions = methodsByID(t, "functional-ets"), []int{1986}, years
		}).Methods[0]
	}
	plain, shifted := with(), with(1990)
	if !cmp.Equal(plain.Backtests, shifted.Backtests, identical) || cmp.Equal(plain.Projection.Predictions, shifted.Projection.Predictions, identical) {
		t.Errorf("backtest: %s; projection: %s", shifted.Backtests[0].Detail, shifted.Projection.Detail)
	}
}
