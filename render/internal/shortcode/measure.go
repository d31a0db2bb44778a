package shortcode

import (
	"fmt"
	"maps"

	"oncocast/internal/series"
)

// countNames are the names of a count, with the measure that each stands for. The last goes with either.
var countNames = map[string]series.Measure{"cases": series.Incidence, "deaths": series.Mortality, "count": ""}

// counted is the word of a call that says what it counts. It is empty for a call that has none.
func (c Call) counted() string {
	for _, word := range []string{c.Name, c.options["of"]} {
		if c.Verb == numberVerb && countNames[word] != "" {
			return word
		}
	}
	return ""
}

// findCounted is find, but that a call for cases or deaths goes to the analysis that has them, if there is one.
func (c Catalogue) findCounted(call Call, page Subject) (int, error) {
	measure := countNames[call.counted()]
	found, findErr := c.find(call, page)
	if measure == "" || call.options["measure"] != "" || findErr == nil && c.Analyses[found].Measure == measure {
		return found, findErr
	}
	narrowed := call
	narrowed.options = maps.Clone(call.options)
	narrowed.options["measure"] = string(measure)
	named, err := c.find(narrowed, page)
	// Where the call has a meaning without its name, that gives way only to the same series in the other measure.
	if err == nil && (findErr != nil || c.areCounterparts(found, named) && c.checkNumber(call, named) == nil) {
		found, findErr = named, nil
	}
	return found, findErr
}

// areCounterparts reports whether two analyses are of the same cancer in the same people.
func (c Catalogue) areCounterparts(one, other int) bool {
	key := c.Analyses[one].Key
	if key != c.Analyses[other].Key {
		return false
	}
	if key.Site != "" {
		return true
	}
	// Files that name no site may each be of another cancer, unless they are just one of cases and one of deaths.
	alike := 0
	for _, a := range c.Analyses {
		if a.Key == key {
			alike++
		}
	}
	return alike == 2
}

// misnamed says that a call gives cases for deaths, or deaths for cases. It is empty if it does not.
func misnamed(call Call, of Subject) string {
	word := call.counted()
	if word == "" || of.Measure == "" || of.Measure == countNames[word] {
		return ""
	}
	actual := "cases"
	if of.Measure == series.Mortality {
		actual = "deaths"
	}
	return fmt.Sprintf("this asks for %s, but gives %s, as the data set %q is of %s; write %[2]s, or count for a text that serves both measures",
		word, actual, of.Dataset, of.Measure)
}
