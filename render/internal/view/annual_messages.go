package view

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
)

// heads are the series that a report leads with: its totals where it has them, and both sexes before either.
func (y Yearbook) heads() []*Digest {
	var heads []*Digest
	for _, measure := range y.measures {
		ofMeasure := slices.DeleteFunc(slices.Clone(y.digests), func(d *Digest) bool { return d.Dataset.Measure != measure })
		for _, x := range []axis{byCountry, bySite} {
			if total := x.widest(ofMeasure); total != nil {
				ofMeasure = slices.DeleteFunc(ofMeasure, func(d *Digest) bool { return x.of(d.Key) != x.of(total.Key) })
			}
		}
		heads = append(heads, slices.DeleteFunc(ofMeasure, func(d *Digest) bool {
			both := d.choice()
			both.Sex = "both"
			return d.Sex != both.Sex && y.find(both) != nil
		})...)
	}
	return heads
}

// mostNamed is how many series may have a message each.
const mostNamed = 6

// Messages answer how many, of what, what changes most, and why.
func (y Yearbook) Messages() []string {
	const mostExplained = 4
	heads := y.heads()
	var messages []string
	if len(heads) <= mostNamed {
		for _, d := range heads {
			messages = append(messages, y.howMany(d))
		}
	}
	// Files without a column of sites have their data set's name for one, and those of cases and deaths differ.
	oneSite := y.leads[bySite] != nil || len(y.names[bySite]) == len(y.measures) && !slices.ContainsFunc(y.digests, func(d *Digest) bool { return d.Site != "" })
	if oneSite && y.leads[byCountry] != nil && len(heads) <= mostExplained {
		for _, tell := range []func(*Digest) string{y.mostCommon, y.whatChanges, y.whyItChanges} {
			for _, d := range heads {
				messages = append(messages, tell(d))
			}
		}
	}
	if !oneSite {
		messages = append(messages, y.Text("annual.message.no_site_total"))
	}
	if y.leads[byCountry] == nil {
		messages = append(messages, y.Text("annual.message.no_country_total"))
	}
	return nonEmpty(messages...)
}

func (y Yearbook) subject(d *Digest) string {
	if d.ages == series.AllAges {
		return d.title
	}
	return joinKnown(d.title, y.ages(d.ages))
}

// trust is the prediction interval and the grade that go with every projected figure.
func (y Yearbook) trust(d *Digest, number func(float64) string, f figure) string {
	return y.Text("annual.message.trust", "lower", number(f.Lower95), "upper", number(f.Upper95), "grade", y.gradeName(d.reliability))
}

// tell fills a phrase about a series, which may mention its {subject}, {events}, {measure}, {when} and {then}.
func (y Yearbook) tell(d *Digest, key string, pairs ...string) string {
	measure := d.Dataset.Measure
	return y.Text("annual.message."+key, append(pairs, "subject", y.subject(d), "events", y.measureWord(measure, "events"),
		"measure", y.Text("annual."+string(measure)), "when", y.Years(d.answers[0].period), "then", y.Years(d.change.From.Years))...)
}

func (y Yearbook) howMany(d *Digest) string {
	an := d.answers[0]
	if !an.cases.known() {
		return y.rateMessage(d)
	}
	number := y.roundingOf(compute.Cases, an.cases.Range)
	sentences := []string{y.tell(d, "count", "count", number(an.cases.Value), "trust", y.trust(d, number, an.cases))}
	if change := an.cases.changeFrom(an.baseline); change.known() {
		sentences = append(sentences, y.tell(d, "against", "change", y.WholeChange(change.Value), "before", y.Count(an.baseline.Value)))
	}
	sentences = append(sentences, nonEmpty(d.filled, d.provisos.step, d.leadBeyondTested(), d.provisos.noTrend)...)
	if d.extended {
		sentences = append(sentences, y.Text("annual.message.extended"))
	}
	return strings.Join(sentences, " ")
}

func (y Yearbook) rateMessage(d *Digest) string {
	rate := d.answers[0].rate
	if !rate.known() {
		return y.tell(d, "none")
	}
	number := y.roundingOf(compute.Standardised, rate.Range)
	key := "rate"
	if d.provisos.noTrend != "" {
		key = "rate_assumed"
	}
	message := y.tell(d, key, "rate", number(rate.Value), "trust", y.trust(d, number, rate), "standard", d.standardName)
	if before := exact(d.change.From.Standardised); before.known() {
		message += " " + y.tell(d, "rate_before", "before", y.Rate(before.Value))
	}
	return message
}

// mostCommon is empty if a site could not be ranked, since that one might lead.
func (y Yearbook) mostCommon(d *Digest) string {
	c := d.choice()
	c.Top = 3
	l, ok := y.leaders(c)
	if !ok || l.total != d || len(l.unranked) > 0 {
		return ""
	}
	var sites []string
	for _, site := range l.ranked {
		number := y.roundingOf(compute.Cases, site.cases.Range)
		trust := y.Text("annual.message.no_page")
		if site.page != nil {
			trust = y.trust(site.page, number, site.cases)
		}
		sites = append(sites, y.Text("annual.message.site", "site", y.Name(site.name), "count", number(site.cases.Value), "trust", trust))
	}
	return y.tell(d, "leading", "sites", y.List(sites))
}

// whatChanges names the sites whose rates rise and fall most. For a series without sites it gives the rate itself.
func (y Yearbook) whatChanges(d *Digest) string {
	b := y.block(bySite, d.choice(), shows{rates: true, baseline: true})
	if b.total != d || len(b.parts) < 2 {
		if d.answers[0].cases.known() {
			return y.rateMessage(d)
		}
		return ""
	}
	sites := slices.DeleteFunc(slices.Clone(b.parts), func(part *Digest) bool {
		return b.footingOf(part) != b.footing || series.IsRemainder(part.Site) || series.IsMissing(part.change.Standardised.Value)
	})
	slices.SortStableFunc(sites, func(a, b *Digest) int { return cmp.Compare(b.change.Standardised.Value, a.change.Standardised.Value) })
	if len(sites) < 2 {
		return ""
	}
	rising := y.steepest(sites, compute.Rising)
	slices.Reverse(sites)
	return y.tell(d, "changes", "count", y.whole(len(sites)), "rising", rising, "falling", y.steepest(sites, compute.Falling))
}

// steepest words the first of some sites whose rate is likely to go one way.
func (y Yearbook) steepest(sites []*Digest, direction compute.Direction) string {
	i := slices.IndexFunc(sites, func(site *Digest) bool { return site.change.RateDirection == direction })
	if i < 0 {
		return y.Text("annual.message.none_" + string(direction))
	}
	change := rateChangeOf(sites[i], sites[i].answers[0])
	return y.Text("annual.message."+string(direction), "site", y.Name(sites[i].Site), "change", y.WholeChange(change.Value), "trust", y.trust(sites[i], y.WholeChange, change))
}

func (y Yearbook) whyItChanges(d *Digest) string {
	c, cases := d.change, d.answers[0].cases
	if series.IsMissing(c.Risk) {
		return ""
	}
	// Rounded as the total is, the parts of a small change would be lost.
	round := y.CountsWithin(max(math.Abs(c.Ageing), math.Abs(c.Growth), math.Abs(c.Risk)), cases.Lower95, cases.Upper95)
	difference := func(value float64) string { return format.Signed(round(value - c.From.Cases)) }
	return y.tell(d, "difference", "count", difference(cases.Value), "trust", y.trust(d, difference, cases)) + " " + y.withStep(y.split(d.Dataset.Measure, c, round), d.provisos)
}

// keyFigures set the totals against their baselines. They are nil where the report has no few series to lead with.
func (y Yearbook) keyFigures() []KeyFigure {
	const most = 4
	heads := y.heads()
	if len(heads) > most {
		return nil
	}
	var figures []KeyFigure
	for _, d := range heads {
		figures = append(figures, y.eachProjection([]*Digest{d})...)
		an := d.answers[0]
		if change := an.cases.changeFrom(an.baseline); change.known() && 2*len(heads) <= most {
			figures = append(figures, KeyFigure{
				Label: y.tell(d, "key_change"), Value: y.WholeChange(change.Value), Class: string(d.change.CasesDirection),
				Detail: y.Text("key.range", "lower", y.WholeChange(change.Lower95), "upper", y.WholeChange(change.Upper95)), Link: d.link(),
			})
		}
	}
	return figures
}
