package datasets

import (
	"slices"

	"oncocast/datasets/internal/assemble"
	"oncocast/internal/pandemic"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// departed is how one series of the files departed from its trend in the pandemic.
type departed struct {
	key   series.Key
	years []series.Departure
}

// registry pools those departures over the other series of a series' country, or of the members of its group.
func (d *Dataset) registry(s series.Series, request Request) []series.Departure {
	if request.IgnorePandemic || !slices.ContainsFunc(s.Observed.Periods, pandemic.Covers) {
		return nil
	}
	countries := []string{s.Country}
	if !d.isGiven(s.Key) {
		countries = append(countries, d.source.CountryGroups[s.Country]...)
	}
	var others []series.Departure
	for _, country := range countries {
		for _, other := range d.departuresIn(country) {
			sharesCases := other.key.Site == s.Site && (other.key.Sex == s.Sex || other.key.Sex == "both" || s.Sex == "both")
			if !sharesCases {
				others = append(others, other.years...)
			}
		}
	}
	return pandemic.Pool(others)
}

// departuresIn looks at every site and sex of the files, so that a result does not depend on which are analysed.
// The faults of those that are not analysed stop nothing.
func (d *Dataset) departuresIn(country string) []departed {
	if all, known := d.departures[country]; known {
		return all
	}
	whole, scope := d.withEverySite(), assemble.Everything()
	scope.Years = pandemic.Span
	var all []departed
	for _, key := range whole.keys {
		if key.Country != country || key.Sex == "both" && (whole.offered[ofSex(key, "male")] || whole.offered[ofSex(key, "female")]) {
			continue
		}
		r := whole.set.Series(key, scope)
		if !r.Failed() && !r.Series.RatesOnly {
			all = append(all, departed{key, pandemic.Departures(r.Series.Observed)})
		}
	}
	d.departures[country] = all
	return all
}

// withEverySite reads the files again if series of the selected countries were skipped.
func (d *Dataset) withEverySite() *Dataset {
	if d.everySite != nil {
		return d.everySite
	}
	d.everySite = d
	ofSelectedCountry := func(key series.Key) bool { return d.source.Selects(series.Key{Country: key.Country}) }
	skipped := func(key series.Key) bool { return !d.set.Counts.Keeps(key) && ofSelectedCountry(key) }
	if d.source.Selects != nil && slices.ContainsFunc(d.set.Counts.Seen(), skipped) {
		source := d.source
		source.Selects, source.Measure = ofSelectedCountry, d.Measure
		d.everySite = Read(source, new(problem.List))
	}
	return d.everySite
}
