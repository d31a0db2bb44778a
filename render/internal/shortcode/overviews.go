package shortcode

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Overview is a call for a table or chart that sets many analyses side by side.
type Overview struct {
	Name  string
	Chart bool
	// Given is what the call says, and Page what its page is about.
	Given, Page Subject
	// Ages is series.AllAges, or an age group of the settings.
	Ages series.AgeBand
	// Year and Top are zero unless they are given.
	Year, Top int
	// Baseline asks for the observed figures in place of the projected.
	Baseline bool
}

// overviewOptions has, by verb and name, the options that each takes besides the data set, measure and sex.
var overviewOptions = map[[2]string][]string{
	{tableVerb, "sites"}:           {"country", "year", "ages"},
	{tableVerb, "leading"}:         {"country", "year", "ages", "top"},
	{chartVerb, "leading"}:         {"country", "year", "ages", "top"},
	{tableVerb, "drivers"}:         {"country"},
	{chartVerb, "drivers"}:         {"country"},
	{tableVerb, "sites-by-age"}:    {"country", "year"},
	{tableVerb, "risk"}:            {"country", "year"},
	{tableVerb, "avoided"}:         {"country", "site", "year"},
	{tableVerb, "regions"}:         {"site", "year", "ages"},
	{tableVerb, "sites-by-region"}: {"year", "ages"},
}

func overviewNames(verb string) (names []string) {
	for key := range overviewOptions {
		if key[0] == verb {
			names = append(names, key[1])
		}
	}
	slices.Sort(names)
	return names
}

func (c Call) overviewOptions() ([]string, bool) {
	options, isOverview := overviewOptions[[2]string{c.Verb, c.Name}]
	return slices.Concat([]string{"dataset", "measure", "sex"}, options), isOverview
}

func (c Catalogue) bindOverview(call Call, page Subject) (Citation, error) {
	option := call.options
	o := Overview{Name: call.Name, Chart: call.Verb == chartVerb, Page: page, Ages: series.AllAges, Given: Subject{
		option["dataset"], series.Measure(option["measure"]), series.Key{Country: option["country"], Site: option["site"], Sex: option["sex"]},
	}}
	if err := c.checkNames(call); err != nil {
		return Citation{}, err
	}
	meant := c.matching(o.Given.parts())
	if len(meant) == 0 {
		return Citation{}, fmt.Errorf("no analysis has %s", describe(o.Given.parts()))
	}
	const mostSites = 100
	top, err := wholeOption(call, "top", 1, mostSites)
	if err != nil {
		return Citation{}, err
	}
	o.Top = max(0, top)
	if err := errors.Join(c.readYear(&o, option["year"], meant), c.readAges(&o, option["ages"], meant)); err != nil {
		return Citation{}, err
	}
	return Citation{call: call, overview: &o}, c.CheckOverview(o)
}

// offers reports whether any of some analyses offers a text, and otherwise lists all that they do.
func (c Catalogue) offers(analyses []int, text string, offered func(*compute.Result) []string) (known []string, found bool) {
	for _, i := range analyses {
		if c.Analyses[i].Outline == nil {
			return nil, true // its error is reported already
		}
		known = append(known, offered(c.Analyses[i].Outline())...)
		if slices.Contains(known, text) {
			return nil, true
		}
		slices.Sort(known)
		known = slices.Compact(known)
	}
	return known, false
}

func (c Catalogue) readYear(o *Overview, text string, meant []int) error {
	o.Baseline = text == "baseline" && o.Name == "sites-by-region"
	if text == "" || text == targetYear || o.Baseline {
		return nil
	}
	known, found := c.offers(meant, text, func(r *compute.Result) (years []string) {
		for _, year := range append([]int{r.LeadYear()}, r.TargetYears...) {
			years = append(years, strconv.Itoa(year))
		}
		return years
	})
	if !found {
		return fmt.Errorf("%s (other years must be listed under target_years)", problem.Unknown("target year", text, known))
	}
	o.Year, _ = strconv.Atoi(text)
	return nil
}

func (c Catalogue) readAges(o *Overview, text string, meant []int) error {
	if text == "" || text == "all" {
		return nil
	}
	ages, err := series.ParseAgeBand(text)
	if err == nil {
		text = ages.String()
	}
	known, found := c.offers(meant, text, func(r *compute.Result) (groups []string) {
		for _, asked := range r.AskedAges {
			groups = append(groups, asked.Ages.String())
		}
		return groups
	})
	if !found {
		return fmt.Errorf("%s (other ages must be listed under age_groups)", problem.Unknown("age group", text, append(known, "all")))
	}
	o.Ages = ages
	return nil
}
