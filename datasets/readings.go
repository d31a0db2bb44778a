package datasets

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"

	"oncocast/datasets/internal/assemble"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// Reading says in English what a file was taken to be.
type Reading struct {
	File string
	// Contents are its measure, unit, years, ages and sexes, and are empty if nothing in it was used.
	// Check is a total to compare with the source.
	Contents, Check string
	// Taken says how labels and units were understood, and PassedOver names the rows and columns that were not used.
	Taken, PassedOver []string
}

// Readings covers the series that the source selects, counts first. It quotes no count under suppressBelow.
func (d *Dataset) Readings(suppressBelow int) (all []Reading) {
	for _, table := range []*record.Table{d.set.Counts, d.set.Populations} {
		for _, r := range table.Readings() {
			all = append(all, d.describe(table, r, suppressBelow))
		}
	}
	slices.SortStableFunc(all, func(a, b Reading) int { return min(len(b.Contents), 1) - min(len(a.Contents), 1) })
	return all
}

func (d *Dataset) describe(table *record.Table, r *record.Reading, suppressBelow int) Reading {
	reading := Reading{File: r.File, Taken: r.Taken, PassedOver: r.PassedOver}
	measures := r.Measures
	if len(d.measures) == 1 || len(measures) == 0 {
		measures = []series.Measure{d.Measure}
	}
	if r.Hidden != "" {
		reading.PassedOver = append(slices.Clip(r.PassedOver), "the figures for "+string(r.Hidden))
	}
	ofMeasure := *table
	ofMeasure.Only = measures[0]
	sample, found := assemble.SampleOf(&ofMeasure, r)
	if !found {
		reading.PassedOver = []string{cmp.Or(r.Unread, "it has no numbers for the series that are needed")}
		return reading
	}
	parts := slices.Concat(d.quantities(r, measures), []string{describeAges(sample.Ages)}, describeKeys(r.Keys))
	reading.Contents, reading.Check = strings.Join(parts, "; "), describeSample(sample, measures[0], suppressBelow)
	return reading
}

var eventsOf = map[series.Measure]string{series.Incidence: "new cases", series.Mortality: "deaths"}

func (d *Dataset) quantities(r *record.Reading, measures []series.Measure) (parts []string) {
	var events []string
	for _, measure := range measures {
		events = append(events, eventsOf[measure])
	}
	what := strings.Join(events, " and ")
	switch {
	case r.Holds.Counts && r.Holds.Rates:
		what += " with their rates"
	case r.Holds.Rates:
		what += " per 100,000"
	}
	if len(r.Measures) == 0 && d.source.Measure == "" {
		what += whyMeasure(r, d.Measure)
	}
	if r.Holds.Observations {
		parts = append(parts, fmt.Sprintf("%s, %v", what, r.Observed))
	}
	if r.Holds.Population {
		parts = append(parts, fmt.Sprintf("population, %v", r.Peopled))
	}
	return parts
}

func whyMeasure(r *record.Reading, measure series.Measure) string {
	switch {
	case measure == series.Mortality:
		return " (by the file's name)"
	case r.Suggests == measure:
		return ""
	}
	return " (assumed)"
}

func describeAges(ages []series.AgeBand) string {
	if len(ages) == 1 {
		return "ages " + ages[0].String()
	}
	kind := "age groups"
	if !slices.ContainsFunc(ages[:len(ages)-1], func(band series.AgeBand) bool { return band.Width() > 1 }) {
		kind = "single ages"
	}
	return fmt.Sprintf("%d %s, %v to %v", len(ages), kind, ages[0], ages[len(ages)-1])
}

func describeKeys(keys []series.Key) []string {
	var countries, sites, sexes []string
	for _, key := range keys {
		countries, sites = append(countries, key.Country), append(sites, key.Site)
		sexes = append(sexes, cmp.Or(key.Sex, "no sex named"))
	}
	parts := []string{strings.Join(distinct(sexes), ", ")}
	for _, kind := range []struct {
		plural string
		names  []string
	}{{"sites", sites}, {"places", countries}} {
		if names := slices.DeleteFunc(distinct(kind.names), func(name string) bool { return name == "" }); len(names) > 1 {
			parts = append(parts, fmt.Sprintf("%d %s", len(names), kind.plural))
		}
	}
	return parts
}

func describeSample(s assemble.Sample, measure series.Measure, suppressBelow int) string {
	printer := message.NewPrinter(language.English)
	shown := func(value float64) string { return printer.Sprint(number.Decimal(value, number.MaxFractionDigits(2))) }
	var figures []string
	switch {
	case s.Count < float64(suppressBelow):
		figures = append(figures, fmt.Sprintf("fewer than %d %s", suppressBelow, eventsOf[measure]))
	case s.Partial:
		figures = append(figures, "at least "+shown(s.Count)+" "+eventsOf[measure])
	case !series.IsMissing(s.Count):
		figures = append(figures, shown(s.Count)+" "+eventsOf[measure])
	case !series.IsMissing(s.OldestRate) && suppressBelow == 0:
		figures = append(figures, fmt.Sprintf("%s per 100,000 at ages %v", shown(s.OldestRate), s.Ages[len(s.Ages)-1]))
	}
	switch years := float64(s.Period.Years()); {
	case series.IsMissing(s.Population):
	case years > 1:
		figures = append(figures, shown(math.Round(s.Population))+" person-years, or "+shown(math.Round(s.Population/years))+" people a year")
	default:
		figures = append(figures, shown(math.Round(s.Population))+" people")
	}
	if len(figures) == 0 {
		return ""
	}
	place := s.Period.String()
	if s.Key != (series.Key{}) {
		place = s.String() + ", " + place
	}
	return place + ": " + strings.Join(figures, " in ")
}
