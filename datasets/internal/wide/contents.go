package wide

import (
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

// words matches any of the alternatives where no letter adjoins it.
func words(alternatives string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:^|\PL)(` + alternatives + `)(?:\PL|$)`)
}

var (
	perHundredThousand = regexp.MustCompile(`(?i)(per|/)[ _-]*100[\pZ,.'_]?000([^\d,.]|[,.]\D|[,.]?$)`)
	otherUnit          = words(`per[ _-]*(?:1(?:[\pZ,.']?0)+|cent)|percent(?:age)?|thousands?|millions?|['’]000s?`)
	rateWord           = words(`rates?`)
	countWord          = words(`cases|deaths|counts?`)
	populationWord     = words(`pop|populations?|pyr|person[ _-]years|exposures?`)
)

// contents decides what the cells are, which a wide table has no column name to say.
// The caption is its title and first heading. It returns nothing after an error.
func contents(at problem.Position, caption string, values []float64, want record.Want, problems *problem.List) record.Quantity {
	saysRates := perHundredThousand.MatchString(caption)
	if unit := otherUnit.FindStringSubmatch(caption); unit != nil && !saysRates {
		problems.Errorf(at, "the title says %q; convert the numbers to counts, person-years or rates per 100,000, and remove those words", strings.TrimSpace(unit[1]))
		return ""
	}
	hints := caption + " " + filepath.Base(at.File)
	switch {
	case want.PopulationOnly && saysRates:
		problems.Errorf(at, "the title says that the table holds rates, but it is named as a population")
		return ""
	case want.PopulationOnly:
		return record.Population
	case want.Values != "":
		return want.Values
	case saysRates:
		return record.Rates
	case rateWord.MatchString(hints) && slices.ContainsFunc(values, isFractional):
		problems.Warnf(at, "the table was read as rates per 100,000, going by its name or title; set the data set's values to rates or counts to be sure")
		return record.Rates
	case rateWord.MatchString(hints):
		problems.Errorf(at, "the name or title speaks of rates, but the numbers are whole; set the data set's values to rates or counts")
		return ""
	case populationWord.MatchString(hints) && !countWord.MatchString(hints):
		problems.Warnf(at, "the table was read as counts; if it is a population, name it under population")
	}
	return record.Counts
}

func isFractional(value float64) bool { return value > math.Floor(value) }
