package datasets

import (
	"fmt"
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

// FiscalYear is a label such as 2010/11, if all the counts write their years so. A series names each by its first part.
func (d *Dataset) FiscalYear() string {
	fiscal, calendar := d.countsByCalendar()
	if fiscal == nil || calendar != nil {
		return ""
	}
	return fiscal.FiscalYear
}

// countsByCalendar finds a file of counts of each kind, or nil.
func (d *Dataset) countsByCalendar() (fiscal, calendar *record.Reading) {
	for _, r := range slices.Backward(d.set.Counts.Readings()) {
		switch {
		case !r.Holds.Observations:
		case r.FiscalYear != "":
			fiscal = r
		default:
			calendar = r
		}
	}
	return fiscal, calendar
}

// compareCalendars says where fiscal years meet calendar years.
func (d *Dataset) compareCalendars(problems *problem.List) {
	fiscal, calendar := d.countsByCalendar()
	if fiscal == nil {
		return
	}
	if calendar != nil {
		problems.Warnf(problem.Position{File: fiscal.File}, "this file has fiscal years and %s has calendar years, so the report names every year by its first part; "+
			"where they meet, some months may be counted twice or not at all", calendar.File)
	}
	for _, r := range slices.Concat(d.set.Counts.Readings(), d.set.Populations.Readings()) {
		if r.Holds.Population && r.FiscalYear == "" {
			r.Taken = append(r.Taken, fmt.Sprintf("a fiscal year such as %s takes the population of its first calendar year", fiscal.FiscalYear))
		}
	}
}
