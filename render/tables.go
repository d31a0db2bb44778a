package render

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"errors"
	"slices"
	"strconv"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/internal/spreadsheet"
)

// gzipAbove is the size in bytes at which a table is compressed.
const gzipAbove = 50_000_000

// table is a file under data/. Its rows start with dataset, country, site and sex.
type table struct {
	name, description, columns string
	rows                       func(r *compute.Result, emit func(cells ...string))
}

var tables = []table{
	{"projections", "Every method's projected cases and rates, with prediction intervals",
		"method,year,quantity,value,lower80,upper80,lower95,upper95,future_population", projectionRows},
	{"backtest", "What each method would have predicted, beside what happened",
		"method,origin,year,quantity,observed,predicted,lower80,upper80,lower95,upper95", backtestRows},
	{"accuracy", "Backtest error and interval coverage, by horizon",
		"method,quantity,horizon,n,aard,coverage80,coverage95", accuracyRows},
	{"fits", "What each method chose, or why it gave no figures",
		"method,origin,status,detail", fitRows},
	{"rates", "Observed crude, standardised and age-specific rates, with confidence intervals",
		"year,age,quantity,cases,population,value,lower95,upper95,excluded", rateRows},
	{"trends", "Estimated annual percent change of the standardised rate",
		"years,eapc,lower95,upper95", trendRows},
	{"joinpoints", "Joinpoint analysis of the standardised rate: each segment's annual percent change, and their average",
		"statistic,from,to,change,lower95,upper95,fitted_from,fitted_to,status,detail", joinpointRows},
}

func (t table) path() string { return "data/" + t.name + ".csv" }

func tablePaths() []string {
	var paths []string
	for _, t := range tables {
		paths = append(paths, t.path())
	}
	return paths
}

type download struct{ Path, Name, Description string }

func writeTables(analyses []analysis, write WriteFunc) ([]download, error) {
	var downloads []download
	for _, t := range tables {
		path, data, err := t.encode(analyses, gzipAbove)
		if err == nil {
			err = write(path, data)
		}
		if err != nil {
			return nil, err
		}
		downloads = append(downloads, download{path, strings.TrimPrefix(path, "data/"), t.description})
	}
	return downloads, nil
}

func (t table) encode(analyses []analysis, largest int) (path string, data []byte, err error) {
	var plain bytes.Buffer
	out := csv.NewWriter(&plain)
	_ = out.Write(strings.Split("dataset,country,site,sex,"+t.columns, ",")) // Error reports what any Write met
	for _, a := range analyses {
		key := []string{spreadsheet.Text(a.Dataset.Name), spreadsheet.Text(a.Country), spreadsheet.Text(a.Site), a.Sex}
		t.rows(a.result, func(cells ...string) { _ = out.Write(slices.Concat(key, cells)) })
	}
	if out.Flush(); out.Error() != nil || plain.Len() <= largest {
		return t.path(), plain.Bytes(), out.Error()
	}
	var packed bytes.Buffer
	compressor := gzip.NewWriter(&packed)
	_, err = plain.WriteTo(compressor)
	err = errors.Join(err, compressor.Close())
	return t.path() + ".gz", packed.Bytes(), err
}

func numbers(values ...float64) []string {
	cells := make([]string, len(values))
	for i, value := range values {
		cells[i] = spreadsheet.Number(value)
	}
	return cells
}

func rangeCells(r compute.Range) []string {
	return numbers(r.Value, r.Lower80, r.Upper80, r.Lower95, r.Upper95)
}

// quantities are those that the data allow.
func quantities(r *compute.Result) []compute.Quantity {
	if r.RatesOnly {
		return []compute.Quantity{compute.Standardised}
	}
	return compute.Quantities()
}

func projectionRows(r *compute.Result, emit func(...string)) {
	for _, m := range r.Methods {
		for i, p := range m.Projection.Predictions {
			for _, q := range quantities(r) {
				emit(slices.Concat([]string{m.Method.ID, p.Period.String(), string(q)}, rangeCells(p.Of(q)), []string{string(r.Future[i].Population)})...)
			}
		}
	}
}

func backtestRows(r *compute.Result, emit func(...string)) {
	for _, m := range r.Methods {
		for _, fit := range m.Backtests {
			for _, p := range fit.Predictions {
				observed, _ := r.Observation(p.Period)
				for _, q := range compute.Quantities() {
					if series.IsMissing(observed.Value(q)) {
						continue
					}
					emit(slices.Concat([]string{m.Method.ID, strconv.Itoa(fit.Origin), p.Period.String(), string(q)}, numbers(observed.Value(q)), rangeCells(p.Of(q)))...)
				}
			}
		}
	}
}

func accuracyRows(r *compute.Result, emit func(...string)) {
	for _, m := range r.Methods {
		for _, a := range m.Accuracy {
			emit(append([]string{m.Method.ID, string(a.Quantity), strconv.Itoa(a.Horizon), strconv.Itoa(a.N)}, numbers(a.AARD, a.Coverage80, a.Coverage95)...)...)
		}
	}
}

func fitRows(r *compute.Result, emit func(...string)) {
	for _, m := range r.Methods {
		for _, fit := range slices.Concat(m.Backtests, []compute.Fit{m.Projection}) {
			emit(m.Method.ID, strconv.Itoa(fit.Origin), string(fit.Status), fitDetail(fit))
		}
	}
}

func fitDetail(fit compute.Fit) string { return withCaution(fit.Detail, fit.Caution) }

func withCaution(detail, caution string) string {
	if caution != "" {
		return detail + "; caution: " + caution
	}
	return detail
}

func rateRows(r *compute.Result, emit func(...string)) {
	for _, o := range r.Observed {
		row := func(ages series.AgeBand, quantity string, c compute.Cell) {
			emit(slices.Concat([]string{o.Period.String(), ages.String(), quantity},
				numbers(c.Cases, c.PersonYears, c.Rate.Value, c.Rate.Lower, c.Rate.Upper), []string{strconv.FormatBool(o.Excluded)})...)
		}
		if !r.RatesOnly {
			row(r.Ages, string(compute.Crude), o.Cell)
		}
		row(r.StandardAges, string(compute.Standardised), compute.Cell{Cases: series.Missing(), PersonYears: series.Missing(), Rate: o.Standardised})
		for g, cell := range o.ByAge {
			row(r.AgeGroups[g], "age-specific", cell)
		}
	}
}

func trendRows(r *compute.Result, emit func(...string)) {
	for _, t := range r.Trends {
		emit(append([]string{t.Years.String()}, numbers(t.Change.Value, t.Change.Lower, t.Change.Upper)...)...)
	}
}

// joinpointRows gives every series an aapc row, which holds the reason if there are no figures.
func joinpointRows(r *compute.Result, emit func(...string)) {
	t := r.Joinpoint
	outcome := []string{string(t.Status), withCaution(t.Detail, t.Caution)}
	if t.Status != compute.OK {
		emit(append([]string{"aapc", "", "", "", "", "", "", ""}, outcome...)...)
		return
	}
	fitted := func(period series.Period) float64 {
		return t.Fitted[slices.IndexFunc(r.Observed, func(o compute.Observation) bool { return o.Period == period })]
	}
	row := func(statistic string, s compute.TrendSegment) {
		figures := numbers(s.Change.Value, s.Change.Lower, s.Change.Upper, fitted(s.From), fitted(s.To))
		emit(slices.Concat([]string{statistic, s.From.String(), s.To.String()}, figures, outcome)...)
	}
	for _, s := range t.Segments {
		row("apc", s)
	}
	row("aapc", t.Average)
}
