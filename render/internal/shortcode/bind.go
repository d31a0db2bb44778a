package shortcode

import (
	"errors"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
)

// Subject is what a page is about. A part that it leaves open is empty.
type Subject struct {
	Dataset string
	Measure series.Measure
	series.Key
}

var subjectOptions = []string{"dataset", "measure", "country", "site", "sex"}

// parts runs parallel to subjectOptions.
func (s Subject) parts() [5]string {
	return [...]string{s.Dataset, string(s.Measure), s.Country, s.Site, s.Sex}
}

// Analysis is one that shortcodes can cite.
type Analysis struct {
	Subject
	Path     string
	Calendar format.Calendar
	// Outline returns the result without fits. It is nil if errors kept the analysis from being prepared.
	Outline func() *compute.Result
}

// Catalogue is all that shortcodes can cite.
type Catalogue struct {
	Analyses       []Analysis
	Charts, Tables []string
	// CheckOverview says what a call for an overview leaves ambiguous, or asks for that does not exist.
	CheckOverview func(Overview) error
}

// Live gives shortcodes the results, and draws for them.
type Live struct {
	// Result, Chart and Table take an index of Catalogue.Analyses.
	Result       func(analysis int) (*compute.Result, error)
	Chart, Table func(analysis int, name string) (template.HTML, error)
	Overview     func(Overview) (template.HTML, error)
	Numbers      format.Numbers
	// Interval joins two limits.
	Interval func(lower, upper string) string
	// Assumed marks a figure that is no finding.
	Assumed func(figure string) string
	// Withheld stands for a figure that may not be published.
	Withheld string
	// Numbered finds the chart or table with an id in the document.
	Numbered func(id string) (Numbered, error)
}

// Citation is a call that has been tied to an analysis.
type Citation struct {
	call     Call
	analysis int
	// overview is set in its place, for a call that draws on many.
	overview *Overview
	calendar format.Calendar
	// Warning, if not empty, says how the call may mislead.
	Warning string
}

// Bind finds the one analysis that a call on a page means, and checks what the call asks of it.
func (c Catalogue) Bind(call Call, page Subject) (Citation, error) {
	if call.IsReference() {
		return Citation{call: call}, nil
	}
	if _, isOverview := call.overviewOptions(); isOverview {
		return c.bindOverview(call, page)
	}
	if names, drawn := map[string][]string{chartVerb: c.Charts, tableVerb: c.Tables}[call.Verb]; drawn && !slices.Contains(names, call.Name) {
		return Citation{}, errors.New(problem.Unknown(call.Verb, call.Name, slices.Concat(names, overviewNames(call.Verb))))
	}
	if call.Verb == chartVerb && call.Name == MapChart {
		return c.bindMap(call, page)
	}
	i, err := c.findCounted(call, page)
	if err == nil {
		err = c.checkNumber(call, i)
	}
	if err != nil {
		return Citation{}, err
	}
	return Citation{call: call, analysis: i, calendar: c.Analyses[i].Calendar, Warning: misnamed(call, c.Analyses[i].Subject)}, nil
}

// checkNumber reports a call for a number that the analysis does not have.
func (c Catalogue) checkNumber(call Call, analysis int) error {
	outline := c.Analyses[analysis].Outline
	if !call.IsNumber() || outline == nil {
		return nil
	}
	_, err := newRequest(call, outline())
	return err
}

// find takes from the page what the call leaves out. Only the page's data set may be dropped, as each site may have its own.
func (c Catalogue) find(call Call, page Subject) (int, error) {
	wanted := page.parts()
	_, datasetGiven := call.options["dataset"]
	if datasetGiven {
		wanted[slices.Index(subjectOptions, "measure")] = ""
	}
	if err := c.checkNames(call); err != nil {
		return 0, err
	}
	for p, option := range subjectOptions {
		if name, given := call.options[option]; given {
			wanted[p] = name
		}
	}
	if len(call.options) == 0 || wanted == page.parts() {
		if i := slices.IndexFunc(c.Analyses, func(a Analysis) bool { return a.Subject == page }); i >= 0 {
			return i, nil
		}
	}
	found := c.matching(wanted)
	if len(found) == 0 && !datasetGiven {
		wanted[slices.Index(subjectOptions, "dataset")] = ""
		found = c.matching(wanted)
	}
	switch len(found) {
	case 0:
		return 0, fmt.Errorf("no analysis has %s", describe(wanted))
	case 1:
		return found[0], nil
	}
	var open []string
	for p, option := range subjectOptions {
		if values := c.values(found, p); len(values) > 1 {
			open = append(open, fmt.Sprintf("%s=%q", option, values[0]))
		}
	}
	return 0, fmt.Errorf("this could mean %d analyses; choose one with options such as %s", len(found), strings.Join(open, " "))
}

// checkNames looks for a data set, measure, country, site or sex that no analysis has.
func (c Catalogue) checkNames(call Call) error {
	for p, option := range subjectOptions {
		name, given := call.options[option]
		if given && !slices.ContainsFunc(c.Analyses, func(a Analysis) bool { return a.parts()[p] == name }) {
			return errors.New(problem.Unknown(option, name, c.values(c.matching([5]string{}), p)))
		}
	}
	return nil
}

func (c Catalogue) matching(wanted [5]string) []int {
	var found []int
	for i, a := range c.Analyses {
		parts := a.parts()
		for p := range parts {
			if wanted[p] == "" {
				parts[p] = ""
			}
		}
		if parts == wanted {
			found = append(found, i)
		}
	}
	return found
}

// values are those that some analyses have for one part of their subject.
func (c Catalogue) values(analyses []int, part int) []string {
	var values []string
	for _, i := range analyses {
		if value := c.Analyses[i].parts()[part]; value != "" {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	return slices.Compact(values)
}

func describe(parts [5]string) string {
	var words []string
	for p, value := range parts {
		if value != "" {
			words = append(words, fmt.Sprintf("%s=%q", subjectOptions[p], value))
		}
	}
	return strings.Join(words, " ")
}

// Render returns the number, chart or table.
func (c Citation) Render(live Live) (template.HTML, error) {
	if c.overview != nil {
		return live.Overview(*c.overview)
	}
	switch c.call.Verb {
	case chartVerb:
		return live.Chart(c.analysis, c.call.Name)
	case tableVerb:
		return live.Table(c.analysis, c.call.Name)
	}
	result, err := live.Result(c.analysis)
	if err != nil {
		return "", err
	}
	r, err := newRequest(c.call, result)
	if err != nil {
		return "", err
	}
	text, err := numbers[c.call.Name].text(r, writer{live.Numbers, live.Interval, c.calendar})
	if err == nil && r.isAssumed(c.call) {
		text = live.Assumed(text)
	}
	switch {
	case errors.Is(err, errWithheld):
		text, err = live.Withheld, nil
	case errors.Is(err, errPending):
		text, err = "…", nil
	case err != nil:
		err = fmt.Errorf("%v: %w", result.Key, err)
	}
	return template.HTML(template.HTMLEscapeString(text)), err
}
