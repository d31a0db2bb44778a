package cell

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/spreadsheet"
)

// Sex gives one of series.Sexes, or nothing for an empty cell.
func Sex(text string) (string, error) {
	switch strings.ToLower(text) {
	case "":
		return "", nil
	case "male", "males", "men", "m":
		return "male", nil
	case "female", "females", "women", "f":
		return "female", nil
	case "both", "both sexes", "persons":
		return "both", nil
	}
	return "", errors.New(problem.Unknown("value", text, series.Sexes))
}

var datePattern = regexp.MustCompile(`(?i)^(\d{1,2}-[a-z]{3}|[a-z]{3}-\d{1,2}|\d+[-/.]\d+[-/.]\d+)$`)

// Age reads an age band, and explains one that has become a date.
func Age(text string) (series.AgeBand, error) {
	band, err := series.ParseAgeBand(text)
	if err != nil && datePattern.MatchString(text) {
		return band, fmt.Errorf("%q looks like an age group that a spreadsheet turned into a date; format the column as text and type it again", text)
	}
	return band, err
}

// Name also folds no-break and repeated spaces, which would split a series unseen.
func Name(text string) string {
	return spreadsheet.PlainText(strings.Join(strings.Fields(text), " "))
}
