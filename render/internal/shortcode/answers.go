package shortcode

import (
	"errors"
	"fmt"
	"slices"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// findAges takes all, or one of the analysis's age groups.
func findAges(r *compute.Result, text string) (series.AgeBand, error) {
	ages, _ := series.ParseAgeBand(text)
	known := []string{"all"}
	for _, asked := range r.AskedAges {
		if asked.Ages == ages {
			return ages, nil
		}
		known = append(known, asked.Ages.String())
	}
	if text == "all" {
		return series.AllAges, nil
	}
	return ages, fmt.Errorf("%v: %s (other ages must be listed under age_groups)", r.Key, problem.Unknown("age group", text, known))
}

// needsAnswer reports whether the request is for a figure that only the headline's projection has.
func (r request) needsAnswer() bool {
	return r.ages != series.AllAges || !slices.Contains(compute.Quantities(), r.quantity) && r.quantity != ""
}

func (r request) checkAnswer(call Call) error {
	_, observed := r.result.Observation(r.year)
	_, methodGiven := call.options["method"]
	switch {
	case !r.needsAnswer():
		return nil
	case observed:
		return fmt.Errorf("%v was observed, and this figure is given for projected years", r.year)
	case methodGiven:
		return errors.New("age groups are given for the headline method alone; leave out method")
	case call.Name == "change" && (r.quantity != compute.Cases || r.from != series.Period{}):
		return errors.New(`the change in an age group is that of its cases from the baseline; write of="cases", and leave out from`)
	case r.quantity == compute.Risk74 && !r.result.HasRisk74():
		return fmt.Errorf("%v has no risk to age 74, as its age groups do not end there", r.result.Key)
	}
	return nil
}

// answer is a projected figure, with cases per year.
func (r request) answer(period series.Period) (compute.Range, error) {
	if err := r.checkProjected(); err != nil {
		return compute.Range{}, err
	}
	question := compute.Question{Quantity: r.quantity, Ages: r.ages, Year: period.To}
	if r.scenario >= 0 {
		return r.scenarioAnswer(question)
	}
	figures, known := r.result.Answer(r.method, question)
	switch {
	case series.IsMissing(figures.Value) && r.result.WithheldBelow > 0:
		return figures, errWithheld
	case !known:
		return figures, errNotKnown
	}
	return figures, nil
}

func riskTo74(r request, w writer) (string, error) {
	percent, err := r.answer(r.year)
	if err != nil {
		return "", err
	}
	decimals := r.decimals
	if decimals < 0 {
		decimals = 1
		if percent.Value < 1 {
			decimals = 2
		}
	}
	return r.write(percent, w, func(value float64) string { return w.Percent(value/100, decimals) })
}
