package view

import "oncocast/compute"

// unscored says that the scores leave out years whose figures are withheld. It is empty if they leave out none.
func (a Analysis) unscored() string {
	if years := a.Result.YearsUnscored(compute.Cases); years > 0 {
		return a.Text("accuracy.unscored", "count", a.whole(years))
	}
	if years := a.Result.YearsUnscored(compute.Standardised); years > 0 {
		return a.Text("accuracy.unscored_rates", "count", a.whole(years))
	}
	return ""
}

// unscoredProviso is for a table that gives the grade and the past error of many series.
func (a Analysis) unscoredProviso() string {
	if a.Result.YearsUnscored(a.Result.Reliability.Quantity) == 0 {
		return ""
	}
	return a.Text("proviso.unscored")
}
