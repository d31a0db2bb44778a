package download

import (
	"slices"

	"oncocast/compute"
)

const ageSpecific = "age-specific"

// rateRows leaves the age groups out of the workbook, which they would swamp.
func rateRows(s Series, w *rows) {
	r, ages := s.Result, s.ageGroups()
	for _, o := range r.Observed {
		if !r.RatesOnly {
			w.row().period(o.Period).word(r.Ages.String()).quantity(compute.Crude).numbers(o.Cases, o.PersonYears).estimate(o.Rate).flag(o.Excluded).flag(o.Withheld).flag(o.Filled).end()
		}
		w.row().period(o.Period).word(r.StandardAges.String()).quantity(compute.Standardised).blank(2).estimate(o.Standardised).flag(o.Excluded).flag(o.RateWithheld).flag(o.Filled).end()
		for g, cell := range o.ByAge {
			if !w.forWorkbook {
				w.row().period(o.Period).word(ages[g]).word(ageSpecific).numbers(cell.Cases, cell.PersonYears).estimate(cell.Rate).flag(o.Excluded).flag(cell.Withheld).flag(o.Filled).end()
			}
		}
	}
}

func trendRows(s Series, w *rows) {
	for _, t := range s.Result.Trends {
		w.row().period(t.Years).estimate(t.Change).end()
	}
}

// joinpointRows gives every series an aapc row, which holds the reason if there are no figures.
func joinpointRows(s Series, w *rows) {
	t := s.Result.Joinpoint
	detail := withCaution(t.DetailNote, t.CautionNote)
	if t.Status != compute.OK {
		w.row().word("aapc").blank(7).word(string(t.Status)).remark(detail).end()
		return
	}
	row := func(statistic string, segment compute.TrendSegment) {
		from := slices.IndexFunc(s.Result.Observed, func(o compute.Observation) bool { return o.Period == segment.From })
		to := slices.IndexFunc(s.Result.Observed, func(o compute.Observation) bool { return o.Period == segment.To })
		w.row().word(statistic).period(segment.From).period(segment.To).estimate(segment.Change).numbers(t.Fitted[from], t.Fitted[to]).word(string(t.Status)).remark(detail).end()
	}
	for _, segment := range t.Segments {
		row("apc", segment)
	}
	row("aapc", t.Average)
}
