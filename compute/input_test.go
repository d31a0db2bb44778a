package compute

import (
	"math"
	"strings"
	"testing"
)

func TestPrepareRefusesWhatItCannotRun(t *testing.T) {
	for want, spoil := range map[string]func(*Series, *Settings){
		"no observed ages":       func(s *Series, _ *Settings) { *s = Series{} },
		"at least one year":      func(_ *Series, s *Settings) { *s = Settings{} },
		"0 rows for 2 periods":   func(s *Series, _ *Settings) { s.Observed.Cases = nil },
		"1 values for 2 age":     func(s *Series, _ *Settings) { s.Observed.Population[1] = []float64{1} },
		"2001 at ages 50+ has -": func(s *Series, _ *Settings) { s.Observed.Cases[1][1] = -1 },
		"has NaN":                func(s *Series, _ *Settings) { s.Observed.Population[0][0] = math.NaN() },
		"overlap":                func(s *Series, _ *Settings) { s.Observed.Ages[0].To = 50 },
		"out of order":           func(s *Series, _ *Settings) { s.Observed.Periods[1] = s.Observed.Periods[0] },
		"must start after 2001":  func(s *Series, _ *Settings) { s.Future = s.Observed },
		"observed age bands":     func(s *Series, _ *Settings) { s.Future.Periods = []Period{{From: 2002, To: 2002}} },
		"come from Methods":      func(_ *Series, s *Settings) { s.Methods = []Method{{ID: "nordpred"}} },
		"from NamedStandard":     func(_ *Series, s *Settings) { s.Standard = Standard{} },
	} {
		settings := DefaultSettings()
		s := Series{Observed: Table{
			Ages: []AgeBand{{From: 0, To: 49}, {From: 50, To: OpenEnd}}, Periods: []Period{{From: 2000, To: 2000}, {From: 2001, To: 2001}},
			Cases: Grid{{1, 2}, {3, 4}}, Population: Grid{{100, 100}, {100, 100}},
		}}
		spoil(&s, &settings)
		if _, err := Prepare(s, settings); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestZeroValuesHaveNothingToSay(t *testing.T) {
	if _, err := (Method{}).With("link", "log"); err == nil || (Method{}).OptionNames() != nil {
		t.Error("a zero method has options")
	}
	for _, r := range []*Result{new(Analysis).Run(), (*Analysis)(nil).Run(), {}} {
		if _, known := r.Answer(r.Headline, Question{Quantity: Cases, Year: r.LeadYear()}); known {
			t.Errorf("%+v has an answer", r)
		}
	}
}
