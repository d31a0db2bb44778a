package shortcode

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// request is a call for a number, with its options read against a result.
type request struct {
	result *compute.Result
	// method is an index of the result's methods, or -1 if none gave a projection.
	method   int
	quantity compute.Quantity
	ages     series.AgeBand
	// year and from are periods of the result. From is zero for the baseline.
	year, from series.Period
	show       string
	// decimals is -1 to leave them to the figure's precision.
	decimals, horizon int
	// scenario and goal are indices of the result's Scenarios and Needs, or -1.
	scenario, goal int
}

// The words that stand for years, which move with the data.
const (
	firstYear  = "first"
	latestYear = "latest"
	targetYear = "target"
	endYear    = "end"
)

// newRequest needs no fits, so that it can check a call before there are any.
func newRequest(call Call, result *compute.Result) (r request, err error) {
	kind, option := numbers[call.Name], call.options
	r = request{result: result, method: result.Headline, show: cmp.Or(option["show"], "value")}
	r.quantity = compute.Quantity(cmp.Or(option["of"], string(kind.quantity)))
	if _, isCount := countNames[string(r.quantity)]; isCount {
		r.quantity = compute.Cases
	}
	if id, given := option["method"]; given {
		var ids []string
		for _, m := range result.Methods {
			ids = append(ids, m.Method.ID)
		}
		r.method = slices.Index(ids, id)
		if r.method < 0 {
			return r, fmt.Errorf("%v: %s", result.Key, problem.Unknown("method", id, ids))
		}
	}
	r.year, err = findPeriod(result, cmp.Or(option["year"], targetYear))
	if err != nil {
		return r, err
	}
	if from, given := option["from"]; given {
		r.from, err = findPeriod(result, from)
		if err != nil {
			return r, err
		}
	}
	r.decimals, err = wholeOption(call, "decimals", 0, 6)
	if err != nil {
		return r, err
	}
	r.horizon, err = wholeOption(call, "horizon", 1, 100)
	if err != nil {
		return r, err
	}
	r.ages, err = findAges(result, cmp.Or(option["ages"], "all"))
	if err != nil {
		return r, err
	}
	var scenarioErr, goalErr error
	r.scenario, scenarioErr = findScenario(call, result)
	r.goal, goalErr = findGoal(call, result)
	return r, cmp.Or(scenarioErr, r.checkScenario(call), r.check(call), r.checkAnswer(call), goalErr)
}

func (r request) check(call Call) error {
	shows := []string{"value", "lower80", "upper80", "interval80", "lower95", "upper95", "interval95"}
	_, observed := r.result.Observation(r.year)
	_, fromObserved := r.result.Observation(r.from)
	switch {
	case call.options["of"] != "" && !slices.Contains(compute.Quantities(), r.quantity):
		return errors.New(problem.Unknown("quantity", string(r.quantity), []string{"cases", "deaths", "count", "crude", "asr"}))
	case r.result.RatesOnly && r.quantity != "" && r.quantity != compute.Standardised && r.quantity != compute.Risk74:
		return fmt.Errorf("%v has rates alone, so there are figures only for asr", r.result.Key)
	case !slices.Contains(shows, r.show):
		return errors.New(problem.Unknown("value of show", r.show, shows))
	case observed && r.show != "value" && (r.quantity == compute.Cases || call.Name == "change"):
		return fmt.Errorf("%v was observed, so this figure has no interval", r.year)
	case (observed || call.Name == "aapc") && slices.Contains(shows[1:4], r.show):
		return errors.New("a figure that was observed has 95% limits only")
	case call.Name == "change" && r.from == (series.Period{}) && observed:
		return fmt.Errorf("a change to %v, which was observed, needs the option from", r.year)
	case r.from != (series.Period{}) && (!fromObserved || r.from.From >= r.year.From):
		return fmt.Errorf("from must be an observed year before %v", r.year)
	}
	return nil
}

func wholeOption(call Call, name string, least, most int) (int, error) {
	text, given := call.options[name]
	if !given {
		return -1, nil
	}
	value, err := strconv.Atoi(text)
	if err != nil || value < least || value > most {
		return 0, fmt.Errorf("%s must be a whole number from %d to %d", name, least, most)
	}
	return value, nil
}

// findPeriod takes one of the words, a period, or a year within one.
func findPeriod(r *compute.Result, text string) (series.Period, error) {
	var periods, usable []series.Period
	for _, o := range r.Observed {
		periods = append(periods, o.Period)
		if !o.Excluded && (o.Withheld || !series.IsMissing(o.Cases) || r.RatesOnly && !series.IsMissing(o.Standardised.Value)) {
			usable = append(usable, o.Period)
		}
	}
	for _, f := range r.Future {
		periods = append(periods, f.Period)
	}
	switch {
	case text == targetYear:
		return r.Future[r.PeriodOf(r.LeadYear())].Period, nil
	case text == endYear:
		return periods[len(periods)-1], nil
	case (text == firstYear || text == latestYear) && len(usable) == 0:
		return series.Period{}, fmt.Errorf("%v has no year whose counts are complete", r.Key)
	case text == firstYear:
		return usable[0], nil
	case text == latestYear:
		return usable[len(usable)-1], nil
	}
	wanted, err := series.ParsePeriod(text)
	if err != nil {
		return wanted, fmt.Errorf("%q is not a year, a period, first, latest, target or end", text)
	}
	if i := slices.IndexFunc(periods, func(p series.Period) bool { return p == wanted || wanted.Years() == 1 && p.Contains(wanted) }); i >= 0 {
		return periods[i], nil
	}
	return wanted, fmt.Errorf("%v has no figures for %v; its data and projection run from %v to %v", r.Key, wanted, periods[0], periods[len(periods)-1])
}
