package download

import (
	"iter"
	"slices"

	"oncocast/compute"
	"oncocast/internal/series"
)

const summaryColumns = "measure,ages,year,quantity,value," + rangeColumns

var summaryQuantities = compute.SummaryQuantities()

// summaryRows has the headline's answers.
func summaryRows(s Series, w *rows) {
	for ages, q := range questions(s.Result, summaryQuantities, w.forWorkbook) {
		figures, known := s.Result.Answer(s.Result.Headline, q)
		if known {
			w.answer(s.Result.Measure, ages, q, figures).end()
		}
	}
}

// answer begins a row with summaryColumns.
func (w *rows) answer(measure series.Measure, ages string, q compute.Question, figures compute.Range) *rows {
	return w.row().word(string(measure)).word(ages).whole(q.Year).quantity(q.Quantity).figures(figures)
}

func agesLabel(ages series.AgeBand) string {
	if ages == series.AllAges {
		return "all"
	}
	return ages.String()
}

// questions yields each with the label of its ages. They cover every projected year, so a longer period has a row for each of its years.
// The workbook has the target years alone.
func questions(r *compute.Result, quantities []compute.Quantity, forWorkbook bool) iter.Seq2[string, compute.Question] {
	return func(yield func(string, compute.Question) bool) {
		ages, label := series.AllAges, agesLabel(series.AllAges)
		for q := range r.Questions(quantities) {
			if q.Ages != ages {
				ages, label = q.Ages, agesLabel(q.Ages)
			}
			wanted := !forWorkbook || q.Year == r.LeadYear() || slices.Contains(r.TargetYears, q.Year)
			if wanted && !yield(label, q) {
				return
			}
		}
	}
}
