package tidy

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"oncocast/internal/problem"
	"oncocast/internal/series"
)

func parseSex(text string) (string, error) {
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

func parseAge(text string) (series.AgeBand, error) {
	band, err := series.ParseAgeBand(text)
	if err != nil && datePattern.MatchString(text) {
		return band, fmt.Errorf("%q looks like an age group that a spreadsheet turned into a date; format the column as text and type it again", text)
	}
	return band, err
}
