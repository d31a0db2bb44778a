package compute

import (
	"bytes"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"

	"oncocast/internal/series"
	"oncocast/internal/testenv/testdataset"
)

// fill gives a value to every exported field, so that one added later is tested too. Notes nest, so it stops at some depth.
func fill(v reflect.Value, rng *rand.Rand, depth int) {
	switch {
	case !v.CanSet():
	case v.CanFloat():
		v.SetFloat(pick(rng, rng.NormFloat64(), float64(rng.Float32()), float64(rng.IntN(500)), 1<<21, 0.1, math.NaN(), math.Inf(1)))
	case v.CanInt():
		v.SetInt(rng.Int64N(100) - 101)
	case v.CanUint():
		v.SetUint(rng.Uint64() | 1)
	case v.Kind() == reflect.Bool:
		v.SetBool(true)
	case v.Kind() == reflect.String:
		v.SetString("é" + strconv.Itoa(rng.Int()))
	case v.Kind() == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fill(v.Elem(), rng, depth)
	case v.Kind() == reflect.Struct:
		for _, field := range v.Fields() {
			fill(field, rng, depth)
		}
	case v.Kind() == reflect.Slice && depth > 0:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		fallthrough
	case v.Kind() == reflect.Array:
		for i := range v.Len() {
			fill(v.Index(i), rng, depth-1)
		}
	}
}

func TestEveryFieldOfAResultSurvivesEncoding(t *testing.T) {
	var filled, decoded Result
	fill(reflect.ValueOf(&filled).Elem(), rand.New(rand.NewPCG(1, 2)), 4)
	data, err := filled.MarshalBinary()
	if err == nil {
		err = decoded.UnmarshalBinary(data)
	}
	if err != nil {
		t.Fatal(err)
	}
	sameBits := cmp.Options{
		cmp.Exporter(func(reflect.Type) bool { return true }),
		cmp.Comparer(func(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) }),
		cmp.Comparer(func(a, b float32) bool { return math.Float32bits(a) == math.Float32bits(b) }),
	}
	if diff := cmp.Diff(filled, decoded, sameBits); diff != "" {
		t.Error(diff)
	}
	for cut := 0; cut < len(data); cut += 97 {
		if decoded.UnmarshalBinary(data[:cut]) == nil {
			t.Fatalf("%d of %d bytes were accepted", cut, len(data))
		}
	}
	if decoded.UnmarshalBinary(append(data, 0)) == nil {
		t.Error("a spare byte was accepted")
	}
}

func TestADecodedResultIsAsGoodAsNew(t *testing.T) {
	r := run(t, testdataset.Example(t, "denmark-lung"), func(s *Settings) { s.Methods = methodsByID(t, "nordpred", "present-rates") })
	data, _ := r.MarshalBinary()
	var decoded Result
	if err := decoded.UnmarshalBinary(data); err != nil {
		t.Fatal(err)
	}
	again, _ := decoded.MarshalBinary()
	diff := cmp.Diff(r.Compare(), decoded.Compare(), identical) + cmp.Diff(r.Methods[1].Method.OptionNames(), decoded.Methods[1].Method.OptionNames())
	if diff != "" || !bytes.Equal(data, again) {
		t.Error("the result changed: " + diff)
	}
}

func TestRankingGivesEachMethodItsOwnScores(t *testing.T) {
	// nordpred has too few years at the first origin, and so the methods differ in what they completed.
	lung := testdataset.Example(t, "denmark-lung")
	periods := lung.Observed.Periods
	r := run(t, lung, func(s *Settings) {
		s.Methods = methodsByID(t, "nordpred", "present-rates")
		s.Origins = []int{periods[1].To, periods[len(periods)-3].To, periods[len(periods)-2].To}
	})
	ranking, scores := r.Records().Rank()
	if scores[0].Completed == scores[1].Completed {
		t.Fatalf("both methods completed %d tasks", scores[0].Completed)
	}
	whole := r.Compare()
	overall := slices.DeleteFunc(whole.Tables, func(table AARDTable) bool { return table.By != Overall })
	if diff := cmp.Diff(whole.Methods, ranking.Methods, identical) + cmp.Diff(overall, ranking.Tables, identical); diff != "" {
		t.Error(diff)
	}
	for i := range r.Methods {
		if diff := cmp.Diff(r.Scores(i), scores[i], identical); diff != "" {
			t.Error(diff)
		}
	}
}

func TestEverySettingAndFigureChangesTheFingerprint(t *testing.T) {
	type input struct {
		series.Series
		Settings
	}
	plain := func() input {
		settings := DefaultSettings()
		settings.Methods = methodsByID(t, "nordpred", "present-rates")
		return input{testdataset.Example(t, "italy-bladder"), settings}
	}
	fingerprint := func(in input) [32]byte {
		a, err := Prepare(in.Series, in.Settings)
		if err != nil {
			t.Fatal(err)
		}
		return a.Fingerprint()
	}
	changes := map[string]func(*input){
		"Key":        func(in *input) { in.Site = "Other" },
		"Measure":    func(in *input) { in.Measure += "?" },
		"RatesOnly":  func(in *input) { in.RatesOnly = true },
		"Observed":   func(in *input) { in.Observed.Cases[1][2] += 1e-9 },
		"Population": func(in *input) { in.Observed.Population[0][0]++ },
		"Future": func(in *input) {
			in.Future = series.Table{Ages: in.Observed.Ages, Periods: []series.Period{{From: 1980, To: 1984}}, Population: in.Observed.Population[:1]}
		},
		"Revisions":       func(in *input) { in.Revisions = []series.Revision{{Year: 1965, Name: "ICD-8"}} },
		"Borrowings":      func(in *input) { in.Borrowings = []series.Borrowing{{KnownIn: 1965}} },
		"Filled":          func(in *input) { in.Filled = in.Observed.Periods[:1] },
		"PopulationSteps": func(in *input) { in.PopulationSteps = []series.PopulationStep{{Size: 0.1}} },
		"Remainder":       func(in *input) { in.Remainder = true },
		"OnlySex":         func(in *input) { in.OnlySex = "male" },
		"TargetYears":     func(in *input) { in.TargetYears = []int{1989} },
		"Baseline":        func(in *input) { in.Baseline = in.Observed.Periods[0] },
		"AgeGroups":       func(in *input) { in.AgeGroups = in.Observed.Ages[:1] },
		"Seed":            func(in *input) { in.Seed++ },
		"Horizon":         func(in *input) { in.Horizon += 5 },
		"Standard":        func(in *input) { in.Standard, _ = NamedStandard("who_2000_2025") },
		"Methods":         func(in *input) { in.Methods = in.Methods[:1] },
		"option":          func(in *input) { in.Methods[1], _ = in.Methods[1].With("any", "1") },
		"Headline":        func(in *input) { in.Headline = "present-rates" },
		"Ages":            func(in *input) { in.Ages.From = 30 },
		"Years":           func(in *input) { in.Years.From = 1960 },
		"Exclude":         func(in *input) { in.Exclude = []int{1961} },
		"Interventions":   func(in *input) { in.Interventions = []int{1961} },
		"IgnorePandemic":  func(in *input) { in.IgnorePandemic = true },
		"Registry":        func(in *input) { in.Registry = []series.Departure{{Year: 2020, LogRatio: -0.1}} },
		"Origins":         func(in *input) { in.Origins = []int{} },
		"BacktestHorizon": func(in *input) { in.BacktestHorizon = 5 },
		"Trend":           func(in *input) { in.Trend, _ = in.Trend.With("selection", "bic") },
	}
	for _, kind := range []reflect.Type{reflect.TypeFor[Settings](), reflect.TypeFor[series.Series]()} {
		for field := range kind.Fields() {
			// Parts and ShortEnd are for the report, and no analysis reads them.
			if changes[field.Name] == nil && field.Name != "Parts" && field.Name != "ShortEnd" {
				t.Errorf("no change to %s is tried", field.Name)
			}
		}
	}
	seen := map[[32]byte]string{fingerprint(plain()): "no change"}
	if seen[fingerprint(plain())] == "" {
		t.Error("the same input has two fingerprints")
	}
	for name, change := range changes {
		in := plain()
		change(&in)
		if other := seen[fingerprint(in)]; other != "" {
			t.Errorf("%s gives the same fingerprint as %s", name, other)
		}
		seen[fingerprint(in)] = name
	}
}

func BenchmarkResult(b *testing.B) {
	s := testdataset.Example(b, "denmark-testis")
	r := run(b, s, func(*Settings) {})
	data, _ := r.MarshalBinary()
	for _, step := range []struct {
		name string
		do   func()
	}{
		{"encode", func() { _, _ = r.MarshalBinary() }},
		{"decode", func() { _ = new(Result).UnmarshalBinary(data) }},
		{"rescore", r.Rescore},
		{"compare", func() { r.Compare() }},
		{"pool", func() { new(Comparison).Add(r) }},
		{"smooth", func() { r.SmoothedRates() }},
		{"scores", func() {
			for m := range r.Methods {
				r.Scores(m)
			}
		}},
	} {
		b.Run(step.name, func(b *testing.B) {
			for b.Loop() {
				step.do()
			}
			b.ReportMetric(float64(len(data))/1e3, "kB-stored")
		})
	}
}
