package comparison

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/score"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

var (
	skips = math.Inf(-1)
	fails = math.Inf(1)
	near  = testenv.Tolerance{Relative: 1e-6}
)

// newTask has a method for each error, which it makes in years 1-5 and doubles in years 6-10.
func newTask(recency int, errors ...float64) Task {
	task := Task{Origin: 2005 - 5*recency, Recency: recency}
	for m, e := range errors {
		attempt := Attempt{ID: strconv.Itoa(m), Failed: e == fails}
		if !math.IsInf(e, 0) {
			attempt.Record = &score.Record{}
			for lead := 1; lead <= 10; lead++ {
				value := 100 * (1 + e*float64((lead+4)/5))
				trial := score.Trial{Range: project.Range{Value: value}, Observed: 100, Lead: lead, Level: 100}
				attempt.Record.Cases, attempt.Record.Standardised = append(attempt.Record.Cases, trial), append(attempt.Record.Standardised, trial)
				attempt.Record.Ages = append(attempt.Record.Ages, score.AgeScore{Horizon: lead, N: 1, AbsoluteError: math.Abs(value - 100)})
				if lead%5 == 0 {
					byAge := slices.Repeat([]float32{float32(math.Abs(value - 100))}, 18)
					attempt.Record.Blocks = append(attempt.Record.Blocks, score.Block{To: lead, Predicted: 5 * value, Observed: 500, AgeErrors: byAge})
				}
			}
		}
		task.Attempts = append(task.Attempts, attempt)
	}
	return task
}

func (s Summary) table(by Grouping, horizon int) Table {
	return s.Tables[slices.IndexFunc(s.Tables, func(t Table) bool { return t.By == by && t.Horizon == horizon && !t.Standardised })]
}

func TestMethodsAreComparedOnTheSameTasks(t *testing.T) {
	var pool Pool
	// The second method fails the hard task, and the third skips all but the easy one.
	pool.Add(Series{series.Key{Site: "Lung", Sex: "female"}, 500, []Task{newTask(1, 0.01, -0.02, 0.001), newTask(0, 0.03, -0.04, skips)}})
	pool.Add(Series{series.Key{Site: "Lip", Sex: "male"}, 49.9, []Task{newTask(1, 0.05, -0.12, skips), newTask(0, 0.9, fails)}})
	s := pool.Summary()
	var got strings.Builder
	fmt.Fprint(&got, s.Series, s.Tasks, s.Common)
	for _, m := range s.Methods {
		fmt.Fprint(&got, " | ", m.Completed, m.Skipped, m.Failed, m.NotRun, m.Scored, m.Partial)
	}
	if want := "2 4 3 | 4 0 0 0 3 false | 3 0 1 0 3 false | 1 2 0 1 1 true"; got.String() != want {
		t.Errorf("got %s, want %s", got.String(), want)
	}
	for m, want := range []float64{0.03, 0.06, 0.001} {
		method := s.Methods[m]
		near.CheckAll(t, "AARD", []float64{
			method.Cases.Cumulative[4].AARD, method.Standardised.Cumulative[9].AARD / 1.5, method.Cases.ByYear[9].AARD / 2,
			method.ByAge[0].AbsoluteError / 100, s.table(Overall, 5).Rows[0].Cells[m].AARD, s.table(Overall, 10).Rows[0].Cells[m].AARD / 1.5,
		}, slices.Repeat([]float64{want}, 6))
	}
	cells := s.table(Overall, 5).Rows[0].Cells
	if !cells[0].Best || !cells[0].Reliable || cells[1].Reliable || cells[2].Best || !cells[2].Partial {
		t.Errorf("got %+v", cells)
	}
	near.Check(t, "peers of the partial method", cells[2].Peers, 0.015)
	first, second := s.Methods[0].FiveYears[0], s.Methods[1].FiveYears[1]
	near.CheckAll(t, "five-year totals",
		[]float64{first.Error.Median, first.Overestimates, first.MedianAgeError, second.Error.Median, second.Overestimates, s.Methods[1].Cases.Spread.Median},
		[]float64{0.03, 1, 3, 0.08, 0, 0.06})
	if f := s.FiveYears[1].Friedman; f.Blocks != 2 || f.DF != 1 || f.ChiSquared != 2 {
		t.Errorf("got %+v", f)
	}
	for by, want := range map[Grouping]string{BySite: "[Lip Lung]", BySex: "[male female]", ByCount: "[<50 500-4999]"} {
		var labels []string
		for _, row := range s.table(by, 10).Rows {
			labels = append(labels, row.Label)
		}
		if got := fmt.Sprint(labels); got != want {
			t.Errorf("by %s: got %s, want %s", by, got, want)
		}
	}
	near.Check(t, "lung", s.table(BySite, 5).Rows[1].Cells[1].AARD, 0.03)
}

func TestWhatIsLeftOutIsCounted(t *testing.T) {
	var pool Pool
	pool.Add(Series{Tasks: []Task{newTask(2, 0.01, 0.02), newTask(1, 0.02, 0.02), newTask(0, 0.03, 0.02)}})
	pool.Add(Series{Tasks: []Task{newTask(0, 0.34, skips)}})
	s := pool.Summary()
	cells := s.table(Overall, 5).Rows[0].Cells
	if got := fmt.Sprint(s.Series, s.CommonSeries, s.Tasks, s.Common, cells[0].OwnTasks, cells[1].OwnTasks); got != "2 1 4 3 4 3" {
		t.Errorf("the counts are %s", got)
	}
	near.CheckAll(t, "AARD", []float64{cells[0].AARD, cells[0].OwnAARD, cells[1].OwnAARD}, []float64{0.02, 0.1, 0.02})
}

func TestMethodsThatShareNoTaskLeaveACommonSet(t *testing.T) {
	var pool Pool
	pool.Add(Series{Tasks: []Task{newTask(3, skips, skips), newTask(2, 0.1, skips), newTask(1, 0.1, skips), newTask(0, skips, 0.1)}})
	if s := pool.Summary(); s.Common != 2 || s.Methods[0].Partial || s.Methods[1].Scored != 0 || !math.IsNaN(s.table(Overall, 5).Rows[0].Cells[1].AARD) {
		t.Errorf("got %+v", s)
	}
	var empty, hopeless Pool
	hopeless.Add(Series{Tasks: []Task{newTask(0, skips, fails)}})
	if a, b := empty.Summary(), hopeless.Summary(); a.Tasks != 0 || b.Tasks != 1 || b.Common != 0 || b.Tables != nil || b.Methods[1].Failed != 1 {
		t.Errorf("got %+v and %+v", a, b)
	}
}

func TestMediansAreCorrelatedBetweenOrigins(t *testing.T) {
	var pool Pool
	for _, scale := range []float64{0.001, 0.01, 0.02} {
		at := func(recency int, errors ...float64) Task {
			for m := range errors {
				errors[m] *= scale
			}
			return newTask(recency, errors...)
		}
		pool.Add(Series{Tasks: []Task{at(1, 11.8, 9.7, 9.4, 10.1, 15, 12.2), at(0, 14.2, 13.5, 13.1, 11.9, 14.4, 12.5)}})
	}
	pool.Add(Series{Tasks: []Task{newTask(0, 9, 8, 7, 6, 5, 4)}})
	all := pool.Summary().FiveYears[0].Correlations
	if got := fmt.Sprint(len(all), all[0].Earlier, all[0].Later, all[0].Series, all[0].Methods); got != "1 2000 2005 3 6" {
		t.Errorf("got %s", got)
	}
	// From R's cor.
	near.Check(t, "totals", all[0].Totals.Value, 0.5424207168)
	testenv.Tolerance{Absolute: 0.002}.Check(t, "by age", all[0].ByAge.Value, 0.5424207168)
}

func erraticPool(count, methods int, failing float64) *Pool {
	var pool Pool
	rng := rand.New(rand.NewPCG(3, 4))
	for i := range count {
		s := Series{Key: series.Key{Country: strconv.Itoa(i / 50), Site: strconv.Itoa(i % 50)}}
		for _, recency := range []int{2, 1, 0} {
			errors := make([]float64, methods)
			for m := range errors {
				errors[m] = rng.Float64() / 10
				if rng.Float64() < failing {
					errors[m] = fails
				}
			}
			s.Tasks = append(s.Tasks, newTask(recency, errors...))
		}
		pool.Add(s)
	}
	return &pool
}

func TestSumsAndTasksAgreeWhenPatternsAreGivenUp(t *testing.T) {
	pool := erraticPool(300, 14, 0.2)
	s := pool.Summary()
	if len(pool.patterns) != mostPatterns || s.Common == 0 {
		t.Fatalf("%d patterns and %d common tasks", len(pool.patterns), s.Common)
	}
	for m, cell := range s.table(Overall, 10).Rows[0].Cells {
		score := s.Methods[m].Cases.Cumulative[9]
		near.CheckAll(t, "N and AARD", []float64{float64(score.N), score.AARD}, []float64{float64(cell.N), cell.AARD})
	}
}

func BenchmarkFiveThousandSeries(b *testing.B) {
	pool := erraticPool(5000, 43, 0.01)
	runtime.GC()
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	for b.Loop() {
		pool.Summary()
	}
	b.ReportMetric(float64(memory.HeapAlloc)/1e6, "MB-kept")
}
