package doubt

import (
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// oneSexOrAll objects if counts without a sex would take a population of another sex than their title's.
func (e evidence) oneSexOrAll(r *record.Reading, sex string) verdict {
	people := e.set.Populations.Keys()
	if r.Holds.Population || len(people) == 0 || people[0].Sex == "" || people[0].Sex == sex ||
		slices.ContainsFunc(people, func(key series.Key) bool { return key.Sex != people[0].Sex }) {
		return verdict{}
	}
	return verdict{record.Confirm, "the population's sex is " + people[0].Sex}
}

// menOrWomen goes by what any of the files shows of its M.
func (e evidence) menOrWomen() verdict {
	var sign record.SexHint
	for _, r := range e.readings {
		sign = sign.Or(r.HintOfM)
	}
	if sign.Sex == "female" {
		return verdict{record.Stop, sign.Reason}
	}
	return verdict{record.Accept, sign.Reason}
}
