package datasets

import (
	"maps"
	"slices"

	"oncocast/datasets/internal/assemble"
	"oncocast/datasets/internal/record"
	"oncocast/internal/note"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Names lists in order the series that the files have, whether the source selects them or not.
func (d *Dataset) Names() []series.Key {
	return slices.DeleteFunc(d.set.Counts.Seen(), func(key series.Key) bool {
		_, listed := slices.BinarySearchFunc(d.keys, key, series.Key.Compare)
		return !listed && (d.set.Counts.Keeps(key) || key.Sex == record.UnknownSex)
	})
}

// Sums lists in order the series that can be added up from those: the source's groups, and both sexes.
func (d *Dataset) Sums() []series.Key {
	return slices.DeleteFunc(d.derived(), func(key series.Key) bool { return d.remainders[key] })
}

func (d *Dataset) derived() []series.Key {
	return slices.DeleteFunc(slices.SortedFunc(maps.Keys(d.offered), series.Key.Compare), func(key series.Key) bool { return d.offered[key] })
}

// isGiven reports whether a series is in the files, or is what a total there leaves over.
func (d *Dataset) isGiven(key series.Key) bool { return d.offered[key] || d.remainders[key] }

func (d *Dataset) has(key series.Key) bool {
	_, found := d.offered[key]
	return found
}

func ofCountry(key series.Key, country string) series.Key { key.Country = country; return key }
func ofSite(key series.Key, site string) series.Key       { key.Site = site; return key }
func ofSex(key series.Key, sex string) series.Key         { key.Sex = sex; return key }

// offer finds remainders, and then sums sites, sexes and countries. A sum exists where any of its countries or sites does.
func (d *Dataset) offer() {
	names := d.Names()
	d.sites = newDimension(func(key series.Key) string { return key.Site }, ofSite, d.source.SiteGroups, d.source.SiteTotals, names)
	d.countries = newDimension(func(key series.Key) string { return key.Country }, ofCountry, d.source.CountryGroups, d.source.CountryTotals, names)
	d.offered, d.remainders, d.repeatsOneSex = map[series.Key]bool{}, map[series.Key]bool{}, map[series.Key]bool{}
	for _, key := range names {
		d.offered[key] = true
	}
	d.offerRemainders(d.sites)
	d.offerRemainders(d.countries)
	d.offerGroups(d.sites)
	d.offerBothSexes()
	d.offerGroups(d.countries)
}

func (d *Dataset) offerSum(key series.Key) {
	if !d.has(key) {
		d.offered[key] = false
	}
}

func (d *Dataset) offerRemainders(m dimension) {
	for _, key := range slices.Collect(maps.Keys(d.offered)) {
		name, isTotal := m.remainderOf[m.of(key)]
		if isTotal && !d.has(m.with(key, name)) {
			d.offered[m.with(key, name)], d.remainders[m.with(key, name)] = false, true
		}
	}
}

func (d *Dataset) offerGroups(m dimension) {
	for _, key := range slices.Collect(maps.Keys(d.offered)) {
		for name, members := range m.groups {
			if slices.Contains(members, m.of(key)) {
				d.offerSum(m.with(key, name))
			}
		}
	}
}

func (d *Dataset) offerBothSexes() {
	keys := slices.Collect(maps.Keys(d.offered))
	d.withSex = [2]map[series.Key]bool{{}, {}}
	for _, key := range keys {
		d.withSex[0][ofCountry(key, "")], d.withSex[1][ofSite(key, "")] = true, true
	}
	for _, key := range keys {
		if key.Sex == "male" && d.has(otherSex(key)) || d.onlySex(key) {
			d.offerSum(ofSex(key, "both"))
		}
	}
}

// otherSex leaves a key for both sexes, or for none, as it is.
func otherSex(key series.Key) series.Key {
	switch key.Sex {
	case "male":
		return ofSex(key, "female")
	case "female":
		return ofSex(key, "male")
	}
	return key
}

// onlySex recognises a series such as men's prostate cancer: no country has the site for the other sex, though its own country has other sites for them.
func (d *Dataset) onlySex(key series.Key) bool {
	other, country := otherSex(key), ofSite(key, "")
	return other != key && !d.withSex[0][ofCountry(other, "")] && (d.withSex[1][otherSex(country)] || d.withSex[1][ofSex(country, "both")])
}

// judged checks the plausibility of each country by itself, as a sum would hide its faults. Sites are
// checked only as their sum, which is the remedy for cases that move between them.
func (d *Dataset) judged(key series.Key, request Request) assemble.Result {
	countries, isGroup := d.source.CountryGroups[key.Country]
	if d.isGiven(key) || !isGroup {
		return d.inCountry(key, request).Judged(request.scope())
	}
	var members []assemble.Result
	var present, absent []string
	for _, country := range countries {
		if member := ofCountry(key, country); d.has(member) {
			members, present = append(members, d.inCountry(member, request).Judged(request.scope())), append(present, country)
		} else {
			absent = append(absent, country)
		}
	}
	sum := assemble.SumCountries(key, members, request.scope(), request.At)
	// The members have their own warnings. A small member's incomplete year need not make the sum's incomplete.
	whole := sum.Judged(request.scope()).Series
	sum.Series.ShortEnd = whole.ShortEnd
	// Without a member's step, one in the sum comes from a year that was filled in, on which no projection rests.
	if slices.ContainsFunc(members, func(member assemble.Result) bool { return member.Series.PopulationSteps != nil }) {
		sum.Series.PopulationSteps = whole.PopulationSteps
	}
	return described(sum, key.Country, present, absent, request)
}

func (d *Dataset) inCountry(key series.Key, request Request) assemble.Result {
	switch {
	case d.offered[key]:
		return d.set.Series(key, request.scope())
	case d.remainders[key]:
		return d.remainder(key, request)
	}
	sites, isGroup := d.source.SiteGroups[key.Site]
	if !isGroup {
		sites = []string{key.Site}
	}
	// The files' own rows for both sexes come first, as they hold any cases of unknown sex.
	sexes := d.sexesOf(key)
	if sexes != nil && slices.ContainsFunc(d.sites.keys(key, sites), func(site series.Key) bool { return !d.isGiven(site) }) {
		return d.sumSexes(key, sexes, sites, request)
	}
	var members []assemble.Result
	var present, absent []string
	for _, site := range d.sites.keys(key, sites) {
		if d.has(site) {
			members, present = append(members, d.inCountry(site, request)), append(present, site.Site)
		} else if !d.has(otherSex(site)) || !d.onlySex(otherSex(site)) {
			absent = append(absent, site.Site)
		}
	}
	return described(assemble.SumSites(key, members, request.scope(), request.At), key.Site, present, absent, request)
}

func (d *Dataset) sumSexes(key series.Key, sexes []series.Key, sites []string, request Request) assemble.Result {
	first := d.inCountry(sexes[0], request)
	if len(sexes) == 2 {
		return d.set.SumSexes(key, []assemble.Result{first, d.inCountry(sexes[1], request)}, sites, request.scope(), request.At)
	}
	first.Series.Key, first.Series.OnlySex, first.Series.Remainder = key, sexes[0].Sex, false
	first.Series.Parts = append([]series.Key{sexes[0]}, first.Series.Parts...)
	return first
}

// described opens a sum's notes with its members.
func described(r assemble.Result, name string, present, absent []string, request Request) assemble.Result {
	members := note.New("sum_of", note.Text("name", name), note.Nested("members", note.Names("; ", present)))
	opening := []assemble.Finding{assemble.Remark(assemble.Note, problem.Position{}, series.Key{}, members)}
	if len(absent) > 0 {
		left := note.New("sum_leaves_out", note.Nested("members", note.Names("; ", absent)))
		opening = append(opening, assemble.Remark(assemble.Warning, request.At, r.Series.Key, left))
	}
	r.Findings = append(opening, r.Findings...)
	return r
}
