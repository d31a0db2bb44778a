package shortcode

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
)

// number is a kind of live number.
type number struct {
	// quantity is what it is of, unless the option "of" says otherwise.
	quantity compute.Quantity
	options  []string
	text     func(request, writer) (string, error)
}

var numbers = map[string]number{
	"cases":      {compute.Cases, []string{"year", "ages", "method", "show", "decimals", "scenario"}, level},
	"count":      {compute.Cases, []string{"year", "ages", "method", "show", "decimals", "scenario"}, level},
	"deaths":     {compute.Cases, []string{"year", "ages", "method", "show", "decimals", "scenario"}, level},
	"crude":      {compute.Crude, []string{"year", "ages", "method", "show", "decimals", "scenario"}, level},
	"asr":        {compute.Standardised, []string{"year", "ages", "method", "show", "decimals", "scenario"}, level},
	"cumulative": {compute.Cumulative, []string{"year", "ages", "show", "decimals", "scenario"}, level},
	"risk74":     {compute.Risk74, []string{"year", "show", "decimals", "scenario"}, riskTo74},
	"change":     {compute.Standardised, []string{"of", "from", "year", "ages", "method", "show", "decimals", "scenario"}, change},
	"risk":       {compute.Cases, []string{"method", "decimals"}, partOfChange(func(c compute.Change) float64 { return c.Risk })},
	"ageing":     {compute.Cases, []string{"method", "decimals"}, partOfChange(func(c compute.Change) float64 { return c.Ageing })},
	"growth":     {compute.Cases, []string{"method", "decimals"}, partOfChange(func(c compute.Change) float64 { return c.Growth })},
	"aapc":       {compute.Standardised, []string{"show", "decimals"}, averageChange},
	"aard":       {compute.Standardised, []string{"of", "horizon", "method", "decimals"}, pastError},
	"year":       {"", []string{"year"}, func(r request, w writer) (string, error) { return w.calendar.Years(r.year), nil }},
	"baseline": {"", nil, func(r request, w writer) (string, error) {
		if r.result.Baseline.Years == (series.Period{}) {
			return "", errNoBaseline
		}
		return w.calendar.Years(r.result.Baseline.Years), nil
	}},

	"averted":                     {compute.Averted, []string{"scenario", "year", "ages", "show", "decimals"}, averted},
	"cumulative_averted":          {compute.CumulativeAverted, []string{"scenario", "year", "ages", "show", "decimals"}, averted},
	"needed_change":               {compute.Cases, []string{"goal", "show", "decimals"}, needed(onTop)},
	"needed_change_from_baseline": {compute.Cases, []string{"goal", "decimals"}, needed(inPlace)},
}

var (
	errWithheld   = errors.New("withheld")
	errPending    = errors.New("still being fitted")
	errNotKnown   = errors.New("this figure is not known")
	errNoBaseline = errors.New("no year has complete counts, so there is no baseline")
)

// checkProjected gives the reason, if any, that the method has no projection.
func (r request) checkProjected() error {
	if r.method < 0 {
		if slices.ContainsFunc(r.result.Methods, func(m compute.MethodResult) bool { return m.Projection.Withheld }) {
			return errWithheld
		}
		return errors.New("no method gave a projection")
	}
	m := r.result.Methods[r.method]
	switch {
	case m.Projection.Withheld:
		return errWithheld
	case m.Projection.Pending:
		return errPending
	case m.Projection.Status != compute.OK:
		return fmt.Errorf("%s gave no projection: %s", m.Method.ID, m.Projection.Detail)
	}
	return nil
}

// figures are those observed or projected for a period, with cases per year as on the pages.
func (r request) figures(period series.Period) (figures compute.Range, observed bool, err error) {
	o, observed := r.result.Observation(period)
	if !observed {
		figures, err = r.answer(period)
		return figures, false, err
	}
	limits := o.Rate
	if r.quantity == compute.Standardised {
		limits = o.Standardised
	}
	figures = compute.Range{Value: o.Value(r.quantity), Lower95: limits.Lower, Upper95: limits.Upper}
	if o.Withheld || r.quantity == compute.Standardised && o.RateWithheld {
		err = errWithheld
	}
	if r.quantity == compute.Cases {
		figures.Value /= float64(period.Years())
	}
	return figures, true, err
}

func mapRange(r compute.Range, f func(float64) float64) compute.Range {
	return compute.Range{Value: f(r.Value), Lower80: f(r.Lower80), Upper80: f(r.Upper80), Lower95: f(r.Lower95), Upper95: f(r.Upper95)}
}

func level(r request, w writer) (string, error) {
	figures, observed, err := r.figures(r.year)
	if err != nil {
		return "", err
	}
	usual := w.RatesWithin(figures.Value, figures.Lower95, figures.Upper95)
	switch {
	case observed && r.quantity == compute.Cases:
		usual = w.Count
	case observed:
		usual = r.observedRate(w)
	case r.quantity == compute.Cases || r.quantity == compute.Cumulative:
		usual = w.CountsWithin(figures.Value, figures.Lower95, figures.Upper95)
	}
	return r.write(figures, w, r.fixedOr(w, usual))
}

// observedRate writes no zeros at the end of a rate that was rounded to protect small counts.
func (r request) observedRate(w writer) func(float64) string {
	o, _ := r.result.Observation(r.year)
	switch {
	case r.quantity != compute.Standardised || o.RateStep < 0.1 || o.Standardised.Value >= 100:
		return w.Rate
	case o.RateStep < 1:
		return func(rate float64) string { return w.Fixed(rate, 1) }
	}
	return func(rate float64) string { return w.Fixed(rate, 0) }
}

// baseline is the level that the pages measure change from.
func (r request) baseline() (float64, error) {
	b := r.result.Baseline
	value := map[compute.Quantity]float64{compute.Cases: b.Cases, compute.Crude: b.Crude, compute.Standardised: b.Standardised}[r.quantity]
	for _, asked := range r.result.AskedAges {
		if asked.Ages == r.ages {
			value = asked.BaselineCases
		}
	}
	switch {
	case b.Years == series.Period{}:
		return 0, errNoBaseline
	case series.IsMissing(value) && r.result.WithheldBelow > 0:
		return 0, errWithheld
	}
	return value, nil
}

func change(r request, w writer) (string, error) {
	from, err := r.baseline()
	if r.from != (series.Period{}) {
		var figures compute.Range
		figures, _, err = r.figures(r.from)
		from = figures.Value
	}
	if err != nil {
		return "", err
	}
	to, _, err := r.figures(r.year)
	if err != nil {
		return "", err
	}
	if from == 0 {
		return "", errors.New("a change from zero has no percentage")
	}
	return r.write(mapRange(to, func(value float64) float64 { return compute.RelativeError(value, from) }), w, r.signedPercent(w, 0))
}

func partOfChange(part func(compute.Change) float64) func(request, writer) (string, error) {
	return func(r request, w writer) (string, error) {
		if err := r.checkProjected(); err != nil {
			return "", err
		}
		if _, err := r.baseline(); err != nil {
			return "", err
		}
		split, _ := r.result.Change(r.method)
		text := r.fixedOr(w, w.ProjectedCount)
		return r.write(compute.Range{Value: part(split)}, w, func(cases float64) string { return format.Signed(text(cases)) })
	}
}

func averageChange(r request, w writer) (string, error) {
	switch t := r.result.Joinpoint; {
	case t.Withheld:
		return "", errWithheld
	case t.Status != compute.OK:
		return "", fmt.Errorf("there is no joinpoint trend: %s", t.Detail)
	}
	percent := r.result.Joinpoint.Average.Change
	return r.write(compute.Range{Value: percent.Value / 100, Lower95: percent.Lower / 100, Upper95: percent.Upper / 100}, w, r.signedPercent(w, 1))
}

// pastError is the AARD over the horizon that was asked for, or else the longest that was tested.
func pastError(r request, w writer) (string, error) {
	if r.method < 0 {
		return "", r.checkProjected()
	}
	m := r.result.Methods[r.method]
	var tested []string
	for _, a := range slices.Backward(m.Accuracy) {
		if a.Quantity != r.quantity {
			continue
		}
		tested = append(tested, fmt.Sprint(a.Horizon))
		if r.horizon < 0 || r.horizon == a.Horizon {
			return strings.TrimPrefix(r.signedPercent(w, 1)(a.AARD), "+"), nil
		}
	}
	if len(tested) > 0 {
		return "", fmt.Errorf("%s was not tested over %d years, but over %s", m.Method.ID, r.horizon, strings.Join(tested, ", "))
	}
	if r.result.WithheldBelow > 0 && len(r.result.Tested) > 0 {
		return "", errWithheld
	}
	return "", fmt.Errorf("%s has no backtest", m.Method.ID)
}
