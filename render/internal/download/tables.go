package download

import (
	"iter"
	"math"
	"slices"

	"oncocast/compute"
	"oncocast/internal/edition"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// Series is one analysis, as it may be published.
type Series struct {
	Dataset string
	series.Key
	Result *compute.Result
	// Scores has an entry for each method.
	Scores   []compute.MethodScores
	Editions []edition.Comparison
	// ByAgePath is where its projections by age go.
	ByAgePath string
	// HeadlineOnly leaves the other methods their overall scores, and their fits that stopped.
	HeadlineOnly bool
}

const keyColumns = "dataset,country,site,sex,"

// table is a file under data/, with rows for each series.
type table struct {
	id, columns              string
	rows                     func(Series, *rows)
	labels                   labelling
	inWorkbook, needsEdition bool
	// isBulk marks a long table that stays as long where the headline alone is published.
	isBulk bool
}

var tables = []table{
	{id: "projections", inWorkbook: true, rows: projectionRows, labels: withUnit,
		columns: "method,year,quantity,value," + rangeColumns + ",future_population,headline,ages,standard"},
	{id: "summary", inWorkbook: true, rows: summaryRows, columns: summaryColumns},
	{id: "change", inWorkbook: true, rows: changeRows,
		columns: "method,baseline_years,year,baseline_cases,projected_cases,change,risk,ageing,growth,baseline_asr,projected_asr,headline,reliability," +
			"expected_error,backtest_aard,backtest_years,ungraded,trend_assumed"},
	{id: "rates", inWorkbook: true, isBulk: true, rows: rateRows, labels: withPeriod,
		columns: "year,age,quantity,cases,population,value,lower95,upper95,excluded,withheld,filled"},
	{id: "trends", inWorkbook: true, rows: trendRows, columns: "years,eapc,lower95,upper95"},
	{id: "joinpoints", inWorkbook: true, rows: joinpointRows, columns: "statistic,from,to,change,lower95,upper95,fitted_from,fitted_to,status,detail"},
	{id: "backtest", rows: backtestRows, labels: withUnit, columns: "method,origin,year,quantity,observed,predicted," + rangeColumns},
	{id: "accuracy", inWorkbook: true, rows: accuracyRows, columns: "method,quantity," + scoreColumns + ",years_withheld"},
	{id: "accuracy_by_year", rows: ageScoreRows, columns: "method," + ageScoreColumns},
	{id: "accuracy_five_year", rows: fiveYearRows, columns: "method," + fiveYearColumns},
	{id: "fits", rows: fitRows, columns: "method,origin,status,detail"},
	{id: "editions", inWorkbook: true, rows: editionRows, labels: withUnit, needsEdition: true,
		columns: "method,year,quantity,previous," + rangeColumns + ",observed,error,excluded,current_method,current,revision,headline"},
}

var byAge = table{rows: byAgeRows, labels: withPeriod, columns: "method,year,age,quantity,value," + rangeColumns + ",rate"}

// methods yields those whose figures are published. Rows then start with the method's ID.
func (s Series) methods(w *rows) iter.Seq2[int, compute.MethodResult] {
	return s.eachMethod(w, w.forWorkbook || s.HeadlineOnly)
}

// inBrief reports whether only the outline of a method's record is published.
func (s Series) inBrief(method int) bool { return s.HeadlineOnly && method != s.Result.Headline }

func (s Series) eachMethod(w *rows, headlineOnly bool) iter.Seq2[int, compute.MethodResult] {
	return func(yield func(int, compute.MethodResult) bool) {
		for i, m := range s.Result.Methods {
			if headlineOnly && i != s.Result.Headline {
				continue
			}
			w.startWith(s.Dataset, s.Country, s.Site, s.Sex, m.Method.ID)
			if !yield(i, m) {
				return
			}
		}
	}
}

// quantities are those that the data allow.
func (s Series) quantities() []compute.Quantity {
	if s.Result.RatesOnly {
		return []compute.Quantity{compute.Standardised}
	}
	return compute.Quantities()
}

func projectionRows(s Series, w *rows) {
	r, quantities := s.Result, s.quantities()
	ages := r.Ages.String()
	for i, m := range s.methods(w) {
		for p, prediction := range m.Projection.Predictions {
			for _, q := range quantities {
				w.row().period(prediction.Period).quantity(q).figures(prediction.Of(q)).
					word(string(r.Future[p].Population)).flag(i == r.Headline).word(ages).text(r.Standard).end()
			}
		}
	}
}

func (s Series) ageGroups() (names []string) {
	for _, group := range s.Result.AgeGroups {
		names = append(names, group.String())
	}
	return names
}

func byAgeRows(s Series, w *rows) {
	ages := s.ageGroups()
	for _, m := range s.methods(w) {
		for _, p := range m.Projection.Predictions {
			restore := w.share(func() { w.period(p.Period) })
			for g, figures := range s.Result.EachAge(p) {
				w.row().word(ages[g])
				if s.Result.RatesOnly {
					w.word(ageSpecific).figures(figures.Rate)
				} else {
					w.quantity(compute.Cases).figures(figures.Cases)
				}
				w.numbers(figures.Rate.Value).end()
			}
			restore()
		}
	}
}

func changeRows(s Series, w *rows) {
	for i, m := range s.methods(w) {
		c, known := s.Result.Change(i)
		if !known {
			continue
		}
		lead := m.Projection.Predictions[s.Result.PeriodOf(c.To.To)]
		w.row().period(c.From.Years).period(c.To).numbers(c.From.Cases, c.YearlyCases.Value)
		for _, difference := range []float64{c.YearlyCases.Value - c.From.Cases, c.Risk, c.Ageing, c.Growth} {
			if math.Abs(difference) < 1e-12*c.From.Cases {
				difference = 0 // all that is left is the rounding of the subtraction
			}
			w.numbers(difference)
		}
		w.numbers(c.From.Standardised, lead.Standardised.Value).flag(i == s.Result.Headline).reliability(s.Result, i).flag(c.TrendAssumed).end()
	}
}

func backtestRows(s Series, w *rows) {
	quantities := s.quantities()
	for _, m := range s.methods(w) {
		for _, fit := range m.Backtests {
			for _, p := range fit.Predictions {
				observed, _ := s.Result.Observation(p.Period)
				restore := w.share(func() { w.whole(fit.Origin).period(p.Period) })
				for _, q := range quantities {
					if value := observed.Value(q); !series.IsMissing(value) {
						w.row().quantity(q).numbers(value).figures(p.Of(q)).end()
					}
				}
				restore()
			}
		}
	}
}

func accuracyRows(s Series, w *rows) {
	unscored := map[compute.Quantity]int{}
	for _, q := range compute.Quantities() {
		unscored[q] = s.Result.YearsUnscored(q)
	}
	for i, m := range s.eachMethod(w, w.forWorkbook) {
		for k, a := range m.Accuracy {
			longest := k == len(m.Accuracy)-1 || m.Accuracy[k+1].Quantity != a.Quantity
			if !s.inBrief(i) || longest && a.Quantity != compute.Crude {
				w.row().quantity(a.Quantity).score(a.Score).whole(unscored[a.Quantity]).end()
			}
		}
	}
}

func ageScoreRows(s Series, w *rows) {
	for i := range s.methods(w) {
		for _, score := range s.Scores[i].ByAge {
			w.row().ageScore(score).end()
		}
	}
}

func fiveYearRows(s Series, w *rows) {
	for i := range s.methods(w) {
		for _, score := range s.Scores[i].FiveYears {
			w.row().fiveYearScore(score).end()
		}
	}
}

func fitRows(s Series, w *rows) {
	for i, m := range s.eachMethod(w, w.forWorkbook) {
		for _, fit := range slices.Concat(m.Backtests, []compute.Fit{m.Projection}) {
			if !s.inBrief(i) || fit.Status != compute.OK {
				w.row().whole(fit.Origin).word(string(fit.Status)).fitRemark(&fit).end()
			}
		}
	}
}

// fitRemark saves wording again what the fit has in English.
func (w *rows) fitRemark(fit *compute.Fit) *rows {
	if !w.forWorkbook && fit.CautionNote.IsZero() {
		return w.text(fit.Detail)
	}
	return w.remark(withCaution(fit.DetailNote, fit.CautionNote))
}

func withCaution(detail, caution note.Note) note.Note {
	if caution.IsZero() {
		return detail
	}
	return note.New("with_caution", note.Nested("detail", detail), note.Nested("caution", caution))
}

func editionRows(s Series, w *rows) {
	for _, c := range s.Editions {
		if (w.forWorkbook || s.HeadlineOnly) && !c.Headline {
			continue
		}
		start := func(f edition.Figure) *rows {
			return w.row().text(c.Method).period(f.Period).quantity(f.Quantity).figures(f.Then)
		}
		for _, o := range c.Outcomes {
			start(o.Figure).numbers(o.Observed, o.Error).flag(o.Excluded).blank(3).flag(c.Headline).end()
		}
		for _, r := range c.Revisions {
			start(r.Figure).blank(3).word(c.NowMethod).numbers(r.Now.Value, r.Change).flag(c.Headline).end()
		}
	}
}
