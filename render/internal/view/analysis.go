package view

import (
	"cmp"
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
)

// Dataset describes where series came from.
type Dataset struct {
	Name                  string
	Measure               series.Measure
	Source, Licence, Note string
	Files                 []File
	// FiscalYear is a label such as 2010/11, if the years are to be written so.
	FiscalYear string
}

// File is an input with its SHA-256 hash.
type File struct{ Name, SHA256 string }

// Subject is what is known of an analysis before it is fitted.
type Subject struct {
	series.Key
	// Leaves are the series that are no sums and add up to this one, or nil.
	Leaves  []series.Key
	Dataset Dataset
	Notes   []string
	// ShortEnd is the last period that is fitted, if its count looks incomplete.
	ShortEnd series.Period
	// AsksWhatIf says that the report has scenarios or goals.
	AsksWhatIf bool
	// These are paths in the report. Those of the site and the country may be empty.
	Path, SitePath, CountryPath, ByAgePath string
	// Shared says that another analysis has the same key and measure, so that the data set must be named.
	Shared bool
	// Guarded says that the report withholds small counts.
	Guarded bool
}

// Weight is the level of detail at which a page shows the methods that are not featured.
type Weight int

// The weights. Light drops their backtests and some diagnostics, and Lightest their intervals too.
const (
	Full Weight = iota
	Light
	Lightest
)

// Analysis makes the parts of pages that show one result.
type Analysis struct {
	Language
	Subject
	Result *compute.Result
	// Ranking compares the methods of Result.
	Ranking compute.Summary
	Weight  Weight
	// uncut is the result with all its history, if Result has lost some.
	uncut *compute.Result
	// labels are set while a whole page is made, to be worded once.
	labels *figureLabels
}

// Title names the analysis.
func (a Analysis) Title() string {
	site, country := cmp.Or(a.Name(a.Site), a.Dataset.Name), a.Name(a.Country)
	sex := a.sex(a.Sex)
	if among := a.ratesAmong(); among != "" {
		sex += " (" + among + ")"
	}
	if a.Shared && a.Site != "" {
		return joinKnown(site, sex, country) + " (" + a.Dataset.Name + ")"
	}
	return joinKnown(site, sex, country)
}

func (a Analysis) scope() string { return joinKnown(a.word("name"), a.ages(a.Result.Ages)) }

// ratesAmong names the population where the title would mislead. It is empty elsewhere.
func (a Analysis) ratesAmong() string {
	if a.Result.OnlySex == "" {
		return ""
	}
	return a.Text("rates_among", "sex", a.sex(a.Result.OnlySex))
}

func (a Analysis) word(key string) string { return a.measureWord(a.Dataset.Measure, key) }

// say fills a phrase that may also mention {events}: cases or deaths.
func (a Analysis) say(key string, pairs ...string) string {
	return a.Text(key, append(pairs, "events", a.word("events"))...)
}

func (a Analysis) standard() string {
	return a.Text("standard", "name", a.standardName(a.Result.Standard), "ages", a.ages(a.Result.StandardAges))
}

func (l Language) credit(d Dataset) string {
	var parts []string
	if d.Source != "" {
		parts = append(parts, l.Text("credit.source", "source", strings.TrimSuffix(d.Source, ".")))
	}
	if d.Licence != "" {
		parts = append(parts, l.Text("credit.licence", "licence", strings.TrimSuffix(d.Licence, ".")))
	}
	return strings.Join(parts, " ")
}

// leadingUpTo drops the history long before a year, so that a chart has room for what follows it.
func (a Analysis) leadingUpTo(year int) Analysis {
	const yearsBefore = 10
	recent := *a.Result
	recent.Observed = slices.DeleteFunc(slices.Clone(recent.Observed), func(o compute.Observation) bool { return o.Period.To < year-yearsBefore })
	a.uncut, a.Result = a.withAllHistory().Result, &recent
	return a
}

// withAllHistory undoes leadingUpTo.
func (a Analysis) withAllHistory() Analysis {
	a.Result = cmp.Or(a.uncut, a.Result)
	return a
}

// quantities are those that the data allow.
func (a Analysis) quantities() []compute.Quantity {
	if a.Result.RatesOnly {
		return []compute.Quantity{compute.Standardised}
	}
	return compute.Quantities()
}

// mainQuantities leave out the crude rate.
func (a Analysis) mainQuantities() []compute.Quantity {
	return slices.DeleteFunc(a.quantities(), func(q compute.Quantity) bool { return q == compute.Crude })
}

// headline is nil if no method gave a projection.
func (a Analysis) headline() *compute.MethodResult {
	if a.Result.Headline < 0 || len(a.Result.Methods[a.Result.Headline].Projection.Predictions) == 0 {
		return nil
	}
	return &a.Result.Methods[a.Result.Headline]
}

func (a Analysis) headlineID() string {
	if headline := a.headline(); headline != nil {
		return headline.Method.ID
	}
	return ""
}

func (a Analysis) nameOf(m compute.Method) string { return a.methodName(m.ID, m.Name) }

// usualComparators are well known, and differ in kind. They are fixed, so that none is shown for having been lucky.
var usualComparators = []string{"nordpred", "present-rates", "joinpoint-average", "bapc", "lee-carter"}

// featured returns the lead and up to three comparators from the given methods.
func featured(lead string, ids []string) []string {
	const most = 4
	var chosen []string
	for _, id := range slices.Concat([]string{lead}, usualComparators, ids) {
		if len(chosen) < most && slices.Contains(ids, id) && !slices.Contains(chosen, id) {
			chosen = append(chosen, id)
		}
	}
	return chosen
}

func (a Analysis) featured() []string {
	var ids []string
	for _, m := range a.Result.Methods {
		if len(m.Projection.Predictions) > 0 {
			ids = append(ids, m.Method.ID)
		}
	}
	return featured(a.headlineID(), ids)
}

// perYear scales a figure for display: counts per year, so that periods of unequal length compare, and rates as they are.
func perYear(value float64, q compute.Quantity, period series.Period) float64 {
	if q == compute.Cases {
		return value / float64(period.Years())
	}
	return value
}

func rangePerYear(r compute.Range, q compute.Quantity, period series.Period) compute.Range {
	scaled := func(value float64) float64 { return perYear(value, q, period) }
	return compute.Range{Value: scaled(r.Value), Lower80: scaled(r.Lower80), Upper80: scaled(r.Upper80), Lower95: scaled(r.Lower95), Upper95: scaled(r.Upper95)}
}

// isWithheld tells a figure that may not be published from one that is not known.
func (a Analysis) isWithheld(o compute.Observation, q compute.Quantity) bool {
	if q == compute.Standardised {
		return o.RateWithheld
	}
	return o.Withheld
}

func (a Analysis) observedText(o compute.Observation, q compute.Quantity) string {
	if a.isWithheld(o, q) {
		return a.Text("withheld")
	}
	// A rate that was rounded to protect small counts must not look more exact than it is.
	if q == compute.Standardised && a.Result.WithheldBelow > 0 && o.Standardised.Value < 100 {
		if o.RateStep >= 1 {
			return a.Fixed(o.Standardised.Value, 0)
		} else if o.RateStep >= 0.1 {
			return a.Fixed(o.Standardised.Value, 1)
		}
	}
	return a.observed(q)(perYear(o.Value(q), q, o.Period))
}

// populationNote says which part of the future population Oncocast made itself. It is empty if none.
func (a Analysis) populationNote() string {
	future := a.Result.Future
	first := func(origin compute.PopulationOrigin) int {
		return slices.IndexFunc(future, func(f compute.FuturePeriod) bool { return f.Population == origin })
	}
	var sentences []string
	if first(compute.Interpolated) >= 0 {
		sentences = append(sentences, a.Text("notes.interpolated"))
	}
	if i := first(compute.Extended); i >= 0 {
		years := series.Period{From: future[i].Period.From, To: future[len(future)-1].Period.To}
		sentences = append(sentences, a.Text("notes.extended", "years", a.Years(years)))
	}
	if a.Result.RatesOnly || a.headline() == nil {
		return ""
	}
	return strings.Join(sentences, " ")
}
