package download

import (
	"slices"
	"strconv"

	"oncocast/compute"
	"oncocast/internal/note"
	"oncocast/internal/series"
	"oncocast/internal/spreadsheet"
)

// rows gathers the rows of a table, as the lines of a CSV file or as cells for the workbook.
type rows struct {
	csv []byte
	// forWorkbook says to fill cells and not csv.
	forWorkbook bool
	cells       sheetCells
	// shared is the cells that every row starts with, in the form that is filled.
	shared      []byte
	sharedCells int
	// labels is what every row ends with. They tell of the measure, and of the row's own period and quantity.
	labels      labelling
	measure     series.Measure
	periodYears int
	rowQuantity compute.Quantity
	// ending is the labels of the last line of the CSV file, which the next most often repeats.
	ending ending
}

// startWith sets the cells that the rows from here on start with.
func (w *rows) startWith(texts ...string) {
	start := rows{csv: w.shared[:0], forWorkbook: w.forWorkbook, cells: sheetCells{columns: w.cells.columns, xml: w.shared[:0]}}
	for _, text := range texts {
		start.text(text)
	}
	w.shared, w.sharedCells = start.csv, len(texts)
	if w.forWorkbook {
		w.shared = start.cells.xml
	}
}

// share puts the cells that add gives at the start of the next rows too, until restore is called. It is for CSV files alone.
func (w *rows) share(add func()) (restore func()) {
	start, before := len(w.csv), len(w.shared)
	add()
	w.shared, w.csv = append(w.shared, w.csv[start:]...), w.csv[:start]
	return func() { w.shared = w.shared[:before] }
}

// row begins a row, and returns w for its cells to be added.
func (w *rows) row() *rows {
	if w.forWorkbook {
		w.cells.xml, w.cells.next = append(w.cells.xml, w.shared...), w.sharedCells
	} else {
		w.csv = append(w.csv, w.shared...)
	}
	return w
}

func (w *rows) end() {
	if w.forWorkbook {
		w.addLabels()
		w.cells.endRow()
		w.cells.xml = withRoom(w.cells.xml)
	} else {
		w.repeatLabels()
		w.csv[len(w.csv)-1] = '\n'
		w.csv = withRoom(w.csv)
	}
}

// withRoom doubles a buffer that may not take another row. Left to append, a long one would be copied five times over.
func withRoom(buffer []byte) []byte {
	const longRow = 2048
	if cap(buffer)-len(buffer) >= longRow {
		return buffer
	}
	return slices.Grow(buffer, len(buffer)+longRow)
}

// text adds text that may hold anything.
func (w *rows) text(text string) *rows {
	if w.forWorkbook {
		w.cells.code(text)
		return w
	}
	w.csv = append(spreadsheet.AppendText(w.csv, text), ',')
	return w
}

// word adds text of our own that needs no quoting.
func (w *rows) word(word string) *rows {
	if w.forWorkbook {
		w.cells.code(word)
		return w
	}
	w.csv = append(append(w.csv, word...), ',')
	return w
}

// remark is in English in a CSV file, and in the report's language in the workbook.
func (w *rows) remark(n note.Note) *rows {
	if w.forWorkbook {
		w.cells.text(w.cells.wording.Remark(n))
		return w
	}
	return w.text(n.String())
}

func (w *rows) quantity(q compute.Quantity) *rows {
	w.rowQuantity = q
	return w.word(string(q))
}

func (w *rows) flag(value bool) *rows {
	if w.forWorkbook {
		w.cells.flag(value)
		return w
	}
	return w.word(strconv.FormatBool(value))
}

func (w *rows) whole(values ...int) *rows {
	for _, value := range values {
		w.numbers(float64(value))
	}
	return w
}

func (w *rows) numbers(values ...float64) *rows {
	if w.forWorkbook {
		for _, value := range values {
			w.cells.number(value)
		}
		return w
	}
	csv := w.csv
	for _, value := range values {
		csv = append(spreadsheet.AppendNumber(csv, value), ',')
	}
	w.csv = csv
	return w
}

func (w *rows) blank(n int) *rows {
	for range n {
		w.numbers(series.Missing())
	}
	return w
}

func (w *rows) period(p series.Period) *rows {
	w.periodYears = p.Years()
	if p.Years() == 1 {
		return w.whole(p.From)
	}
	return w.word(p.String())
}

const rangeColumns = "lower80,upper80,lower95,upper95"

func (w *rows) figures(r compute.Range) *rows {
	return w.numbers(r.Value, r.Lower80, r.Upper80, r.Lower95, r.Upper95)
}

func (w *rows) estimate(e compute.Estimate) *rows { return w.numbers(e.Value, e.Lower, e.Upper) }

const scoreColumns = "horizon,n,aard,coverage80,coverage95,bias,overestimates,crps,interval_score80,interval_score95," +
	"scaled_crps,scaled_interval_score80,scaled_interval_score95,reliable"

func (w *rows) score(s compute.Score) *rows {
	return w.whole(s.Horizon, s.N).numbers(s.AARD, s.Coverage80, s.Coverage95, s.Bias, s.Overestimates,
		s.CRPS, s.IntervalScore80, s.IntervalScore95, s.ScaledCRPS, s.ScaledIntervalScore80, s.ScaledIntervalScore95).flag(s.Reliable())
}

const ageScoreColumns = "horizon,n,coverage95,bias,sd,absolute_error,log_rate_mse"

func (w *rows) ageScore(s compute.AgeScore) *rows {
	return w.whole(s.Horizon, s.N).numbers(s.Coverage95, s.Bias, s.SD, s.AbsoluteError, s.LogMSE)
}

const fiveYearColumns = "from,to,n,median_error,lower_quartile,upper_quartile,overestimates,median_age_error,noise_floor"

func (w *rows) fiveYearScore(s compute.FiveYearScore) *rows {
	return w.whole(s.From, s.To, s.Error.N).numbers(s.Error.Median, s.Error.Q1, s.Error.Q3, s.Overestimates, s.MedianAgeError, s.NoiseFloor)
}
