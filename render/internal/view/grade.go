package view

import (
	"math"
	"strconv"
	"strings"

	"oncocast/compute"
	"oncocast/render/internal/table"
)

func gradeKey(grade compute.Grade) string {
	if grade == "" {
		grade = compute.NotTested
	}
	return strings.ReplaceAll(string(grade), " ", "_")
}

func gradeClass(grade compute.Grade) string {
	return "grade-" + strings.ReplaceAll(gradeKey(grade), "_", "-")
}

func isGraded(r compute.Reliability) bool { return gradeKey(r.Grade) != gradeKey(compute.NotTested) }

// gradeName does not say "not tested" beside the result of a test.
func (l Language) gradeName(r compute.Reliability) string {
	if r.Ungraded != "" && r.Ungraded != compute.NoTest {
		return l.Text("grade.none")
	}
	return l.Text("grade." + gradeKey(r.Grade))
}

// errorText keeps a decimal as far as the limits between grades go.
func (l Language) errorText(aard float64) string {
	if aard >= 0.21 {
		return l.Percent(aard, 0)
	}
	return l.Percent(aard, 1)
}

// expectedText rounds down, so that an error just under a limit between grades is not written as that limit.
func (l Language) expectedText(r compute.Reliability) string {
	return l.errorText(math.Floor(1000*r.ExpectedError) / 1000)
}

func hasTooFewCases(r compute.Reliability) bool {
	return r.Ungraded == compute.NoCases || r.Ungraded == compute.FewCases
}

// hasRecord is false where an error in percent would be that of no cases.
func hasRecord(r compute.Reliability) bool { return r.N > 0 && !hasTooFewCases(r) }

func (a Analysis) howReliable() string {
	r, when := a.Result.Reliability, a.Years(a.Result.Future[a.lead()].Period)
	past, tested := a.errorText(r.AARD), strconv.Itoa(r.Horizon)
	switch {
	case isGraded(r):
		return a.Text("summary.reliability", "grade", a.gradeName(r), "expected", a.expectedText(r), "when", when, "error", past, "years", tested)
	case r.Ungraded == "" || r.Ungraded == compute.NoTest:
		return a.Text("summary.not_tested")
	}
	ahead := a.whole(a.Result.YearsAhead(a.Result.LeadYear()))
	reason := a.say("summary.ungraded."+string(r.Ungraded), "when", when, "then", a.Years(a.Result.Baseline.Years), "years", ahead)
	if !hasRecord(r) {
		return reason
	}
	return sentences(reason, a.Text("summary.record", "error", past, "years", tested))
}

// errors words the expected error and the past one, as far as there are any. Their phrases are in the given section.
func (l Language) errors(section string, r compute.Reliability) string {
	if !hasRecord(r) {
		return ""
	}
	past := l.Text(section+".error", "error", l.errorText(r.AARD))
	if !isGraded(r) {
		return past
	}
	return l.Text(section+".expected", "expected", l.expectedText(r), "past", past)
}

func (a Analysis) gradeFigure() KeyFigure {
	r := a.Result.Reliability
	return KeyFigure{Label: a.Text("column.reliability"), Value: capitalise(a.gradeName(r)), Detail: a.errors("key", r), Class: gradeClass(r.Grade)}
}

func (l Language) gradeCell(r compute.Reliability) table.Cell {
	cell := table.Cell{Text: capitalise(l.gradeName(r)), Detail: l.errors("listing", r), Class: "badge " + gradeClass(r.Grade)}
	if isGraded(r) {
		cell.Order = table.Order(-r.ExpectedError)
	}
	return cell
}
