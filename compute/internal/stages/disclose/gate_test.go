package disclose_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

func only(ids ...string) []compute.Method {
	return slices.DeleteFunc(compute.Methods(), func(m compute.Method) bool { return len(ids) > 0 && !slices.Contains(ids, m.ID) })
}

func prepare(t *testing.T, counts [][]float64, methods ...string) *compute.Analysis {
	t.Helper()
	return prepareWith(t, counts, func(s *compute.Settings) { s.Methods = only(methods...) })
}

// prepareWith takes a row of counts for each year from 2001, in five-year groups from 40.
func prepareWith(t *testing.T, counts [][]float64, change func(*compute.Settings)) *compute.Analysis {
	t.Helper()
	table := testenv.Table(testenv.Bands(40, 5, len(counts[0])), testenv.Periods(2001, 1, len(counts)), func(ages series.AgeBand, year series.Period) (float64, float64) {
		a, p := (ages.From-40)/5, year.From-2001
		return counts[p][a], 90_000 - 7_919*float64(a) + 613*float64(p*(a+1)%7) + 350*float64(p*a)
	})
	settings := compute.DefaultSettings()
	settings.Horizon, settings.Origins = 3, []int{2000 + len(counts) - 3}
	change(&settings)
	analysis, err := compute.Prepare(series.Series{Measure: series.Incidence, Observed: table}, settings)
	if err != nil {
		t.Fatal(err)
	}
	return analysis
}

func pass(r *compute.Result) *compute.Result {
	return compute.NewGate(5, make([]compute.GateSeries, 1)).Pass(0, r)
}

// shown writes a period as "3 * * = 20".
func shown(o compute.Observation) string {
	var cells []string
	for _, c := range append(slices.Clone(o.ByAge), o.Cell) {
		if text := fmt.Sprint(c.Cases); c.Withheld && text == "NaN" && math.IsNaN(c.Rate.Value) && math.IsNaN(c.Rate.Lower) && math.IsNaN(c.Rate.Upper) {
			cells = append(cells, "*")
		} else {
			cells = append(cells, text)
		}
	}
	return strings.Join(slices.Insert(cells, len(o.ByAge), "="), " ")
}

func TestWhichCountsAreWithheld(t *testing.T) {
	for _, c := range []struct {
		why    string
		counts []float64
		want   string
	}{
		{"none is small", []float64{5, 9, 20, 30}, "5 9 20 30 = 64"},
		{"the total would give a lone one", []float64{3, 20, 9, 30}, "* 20 * 30 = 62"},
		{"two cover each other", []float64{3, 4, 20, 30}, "* * 20 30 = 57"},
		{"their sum is small", []float64{1, 2, 20, 30}, "* * * 30 = 53"},
		{"their sum says that both are 0", []float64{0, 0, 20, 30}, "* * * 30 = 50"},
		{"their sum says that all are 4", []float64{4, 4, 4, 20, 30}, "* * * * 30 = 62"},
		{"the total is small", []float64{1, 0, 2, 1}, "* * * * = *"},
		{"a fraction is small", []float64{4.9, 6, 20, 30}, "* * 20 30 = 60.9"},
		{"there is no total", []float64{3, math.NaN(), 20, 30}, "* NaN 20 30 = NaN"},
		{"there is one age", []float64{4}, "* = *"},
	} {
		if got := shown(pass(prepare(t, [][]float64{c.counts}).Outline()).Observed[0]); got != c.want {
			t.Errorf("%s: got %s, want %s", c.why, got, c.want)
		}
	}
}

// An intruder who knows the populations, the weights and the rule tries other ways to fill the gaps.
func TestThePublishedRateAndItsLimitsFitSeveralFillings(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	published := func(counts []float64) string {
		o := pass(prepare(t, [][]float64{counts}).Outline()).Observed[0]
		return fmt.Sprint(shown(o), o.Standardised)
	}
	for range 60 {
		// The hardest case: one is small, and the next smallest has a very different weight.
		counts := []float64{float64(random.IntN(5)), 20, 35, 30, 40, float64(60 + random.IntN(40)), 50, 40, 30, float64(8 + random.IntN(6))}
		want, ambiguous := published(counts), false
		for move := 0; move < 5*9 && !ambiguous; move++ {
			other := slices.Clone(counts)
			other[0], other[1] = float64(move%5), counts[1]+float64(move/5-4)
			other[9] += counts[0] + counts[1] - other[0] - other[1]
			ambiguous = other[0] != counts[0] && published(other) == want
		}
		if !ambiguous {
			t.Errorf("%v can be solved from %s", counts, want)
		}
	}
}

func TestASumDoesNotGiveAwayItsParts(t *testing.T) {
	men := prepare(t, [][]float64{{20, 30, 40}, {20, 30, 40}, {20, 30, 40}})
	women := prepare(t, [][]float64{{2, 8, 30}, {1, 1, 1}, {9, 9, 9}})
	both := prepare(t, [][]float64{{22, 38, 70}, {21, 31, 41}, {29, 39, 49}})
	for name, c := range map[string]struct {
		// shown are the sexes under which the report has the two parts.
		shown [2]string
		want  string
	}{
		"both parts are shown":  {[2]string{"male", "female"}, "* * 70 = 130, * * * = *, 29 39 49 = 117"},
		"only the larger is":    {[2]string{"male", ""}, "* * 70 = 130, * * * = *, 29 39 49 = 117"},
		"the parts are unknown": {[2]string{}, "22 38 70 = 130, 21 31 41 = 93, 29 39 49 = 117"},
	} {
		gate := compute.NewGate(5, []compute.GateSeries{
			{Key: series.Key{Sex: "both"}, Outline: both.Outline},
			{Key: series.Key{Sex: c.shown[0]}, Outline: men.Outline},
			{Key: series.Key{Sex: c.shown[1]}, Outline: women.Outline},
		})
		var got []string
		for _, o := range gate.Pass(0, both.Outline()).Observed {
			got = append(got, shown(o))
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s: got %q, want %s", name, got, c.want)
		}
	}
}

func TestATotalForBothSexesDoesNotGiveAwayWhatItsSitesLeave(t *testing.T) {
	key := func(site, sex string) series.Key { return series.Key{Site: site, Sex: sex} }
	shownAs := func(site, sex string, cases float64, parts ...series.Key) compute.GateSeries {
		return compute.GateSeries{Key: key(site, sex), Parts: parts, Outline: prepare(t, [][]float64{{cases}}).Outline}
	}
	bowel := []series.Key{key("Bowel", "male"), key("Bowel", "female"), key("Colon", "male"), key("Colon", "female")}
	men := []series.Key{bowel[0], bowel[2], key("Prostate", "male"), key("Other", "male")}
	// Bowel is the cheapest to lose of the three in the subtraction.
	for left, want := range map[float64]string{3: "103 = 103, * = *", 9: "109 = 109, 60 = 60"} {
		all := []compute.GateSeries{
			shownAs("All", "both", 100+left, slices.Concat(bowel, men[2:], []series.Key{key("Other", "female"), key("All", "male"), key("All", "female")})...),
			shownAs("All", "male", 72, men...), shownAs("Bowel", "both", 60, bowel...), shownAs("Colon", "both", 35, bowel[2:]...), shownAs("Prostate", "male", 40),
		}
		gate := compute.NewGate(5, all)
		if got := shown(gate.Pass(0, all[0].Outline()).Observed[0]) + ", " + shown(gate.Pass(2, all[2].Outline()).Observed[0]); got != want {
			t.Errorf("with %v left over: got %s, want %s", left, got, want)
		}
	}
}

func history(last ...float64) [][]float64 {
	const years = 20
	random := rand.New(rand.NewPCG(2, 2))
	counts := make([][]float64, years)
	for p := range counts {
		for a := range 6 {
			counts[p] = append(counts[p], float64(2+6*a*a+p*a/2+random.IntN(3+3*a)))
		}
	}
	if last != nil {
		counts[years-1] = last
	}
	return counts
}

// This runs the whole table of methods, so that a new one that repeats the data is caught.
func TestNoMethodLeadsBackToAnExactRate(t *testing.T) {
	exact := prepare(t, history()).Run()
	before, _ := exact.MarshalBinary()
	safe := pass(exact)
	if after, _ := exact.MarshalBinary(); !bytes.Equal(before, after) {
		t.Error("the gate changed its argument")
	}
	for i, m := range safe.Methods {
		if m.Projection.Status != compute.OK {
			continue
		}
		first, second := m.Projection.Predictions[0], m.Projection.Predictions[1]
		a, b := first.Standardised.Value, second.Standardised.Value
		for _, guess := range []float64{a, a * a / b, 2*a - b} {
			if slices.ContainsFunc(exact.Observed, func(o compute.Observation) bool { return math.Abs(guess/o.Standardised.Value-1) < 1e-7 }) {
				t.Errorf("%s gives the exact rate %v", m.Method.ID, guess)
			}
		}
		if !math.IsNaN(first.ByAge[0].Value) || !math.IsNaN(first.ByAge[0].Upper95) || math.IsNaN(first.ByAge[5].Value) {
			t.Errorf("%s has %v by age", m.Method.ID, first.ByAge)
		}
		if slices.ContainsFunc(m.Projection.Diagnostics, func(d compute.Diagnostic) bool { return d.XLabel == "age" || d.XLabel == "year" }) {
			t.Errorf("%s keeps diagnostics by age or year", m.Method.ID)
		}
		if m.Method.ID == "nordpred" && first.Cases != exact.Methods[i].Projection.Predictions[0].Cases {
			t.Error("the totals of a fitted model were changed")
		}
	}
}

func TestASmallTotalIsInNoProjectionScoreOrTrend(t *testing.T) {
	methods := []string{"present-rates", "last-counts", "nordpred"}
	safe := pass(prepare(t, history(0, 0, 1, 0, 1, 1), methods...).Run())
	other := pass(prepare(t, history(0, 0, 0, 1, 0, 0), methods...).Run())
	for i, m := range safe.Methods {
		if repeats := m.Method.ID != "nordpred"; repeats != (m.Projection.Withheld && m.Projection.Predictions == nil) {
			t.Errorf("%s: %s, %s", m.Method.ID, m.Projection.Status, m.Projection.Detail)
		}
		if len(m.Accuracy) == 0 || fmt.Sprint(m.Accuracy, safe.Scores(i)) != fmt.Sprint(other.Methods[i].Accuracy, other.Scores(i)) {
			t.Errorf("the scores of %s depend on the withheld total", m.Method.ID)
		}
	}
	if b := safe.Baseline; !math.IsNaN(b.Cases) || !math.IsNaN(b.Standardised) || len(safe.Trends) > 0 || !safe.Joinpoint.Withheld {
		t.Errorf("baseline %v, trends %v, joinpoint %v", b, safe.Trends, safe.Joinpoint)
	}
}

func TestReasonsLoseTheirSmallCounts(t *testing.T) {
	details := func(cases float64) (all []string) {
		counts := series.NewGrid(20, 6)
		counts[18][5] = cases
		for _, m := range pass(prepare(t, counts).Run()).Methods {
			if m.Projection.Status != compute.OK {
				all = append(all, m.Projection.Detail)
			}
		}
		return all
	}
	two, three := details(2), details(3)
	if !slices.Equal(two, three) || !strings.Contains(fmt.Sprint(two), "do not suit") {
		t.Errorf("with two cases the reasons are %q, and with three %q", two, three)
	}
}

func TestOptionsDecideWhetherAMethodRepeatsACount(t *testing.T) {
	for jumpOff, repeats := range map[string]bool{"actual": true, "fitted": false} {
		safe := pass(prepareWith(t, history(), func(s *compute.Settings) {
			s.Methods = only("lee-carter")
			s.Methods[0], _ = s.Methods[0].With("jump_off", jumpOff)
		}).Run())
		if cases := safe.Methods[0].Projection.Predictions[0].Cases.Value; (cases == math.Round(cases)) != repeats {
			t.Errorf("from the %s rates it gives %v", jumpOff, cases)
		}
		// An earlier edition does not say which it was.
		screen := compute.NewGate(5, nil).Earlier("lee-carter", 2020, nil, safe)
		if got := screen.Round(compute.Cases, compute.Range{Value: 99.7}).Value; got != 100 {
			t.Errorf("an earlier edition's figure is given as %v", got)
		}
	}
}

func TestAnAgeGroupGivesAwayNoSmallCount(t *testing.T) {
	for method, withheld := range map[string][3]bool{"ensemble": {true, false, false}, "last-counts": {true, true, false}} {
		safe := pass(prepareWith(t, history(2, 9, 30, 60, 100, 150), func(s *compute.Settings) {
			s.Methods, s.AgeGroups = only(method), []series.AgeBand{{From: 40, To: 44}, {From: 45, To: 54}, {From: 60, To: 69}}
		}).Run())
		for g, asked := range safe.AskedAges {
			cases, _ := safe.Answer(0, compute.Question{Quantity: compute.Cases, Ages: asked.Ages, Year: 2021})
			if math.IsNaN(cases.Value) != withheld[g] || math.IsNaN(asked.BaselineCases) != (g < 2) {
				t.Errorf("%s at %v: %v after %v", method, asked.Ages, cases, asked.BaselineCases)
			}
		}
	}
}

func TestASumDoesNotPassOnTheLaterCountOfAPart(t *testing.T) {
	large := func(years int) [][]float64 { return slices.Repeat([][]float64{{50, 60}}, years) }
	for last, withheld := range map[float64]bool{3: true, 30: false} {
		both := prepare(t, slices.Repeat([][]float64{{100, 120}}, 10), "ensemble")
		both.AddUp(prepare(t, large(10), "ensemble"), prepare(t, append(large(10), []float64{last, 60}), "ensemble"))
		safe := pass(both.Run())
		first, second := safe.Methods[0].Projection.Predictions[0], safe.Methods[0].Projection.Predictions[1]
		total, _ := safe.Answer(0, compute.Question{Quantity: compute.Cumulative, Ages: series.AllAges, Year: 2012})
		for _, figure := range []float64{first.Cases.Value, first.Standardised.Value, first.ByAge[0].Value, total.Value} {
			if math.IsNaN(figure) != withheld || math.IsNaN(second.Cases.Value) || safe.Future[0].LeastObserved != 0 {
				t.Errorf("after a count of %v: %+v, then %v, in all %v", last, first, second.Cases, total)
			}
		}
	}
}
