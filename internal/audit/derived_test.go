package audit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// carried is how a method or scenario repeats the last years, as docs/methods.md says.
type carried struct {
	years  int
	counts bool
}

var carriers = map[string]carried{"present-rates": {5, false}, "naive-counts": {5, true}, "last-rates": {1, false}, "last-counts": {1, true}}

// last is the periods that end with an origin and cover so many years.
func (a *analysis) last(years, origin int) span {
	window := span{origin + 1, origin}
	for _, period := range slices.Backward(a.periods) {
		if period.to <= origin && origin-window.from+1 < years {
			window.from = period.from
		}
	}
	return window
}

func (a *analysis) end() int { return a.periods[len(a.periods)-1].to }

// projected is a figure for some later years at the rates, or the counts, of a window. It is nil if the population is not known.
func (r *reader) projected(a *analysis, window span, counts bool, quantity string, years, ages span) form {
	if r.peopleIn(a, years, r.ages[len(r.ages)-1]) == 0 && r.peopleIn(a, years, a.ages.from) == 0 {
		return nil
	}
	perCase := r.quantity(a, quantity, years, ages)
	return r.weighted(a, window, ages, func(age int) float64 {
		if counts {
			return perCase(age) * float64(years.to-years.from+1) / float64(window.to-window.from+1)
		}
		return perCase(age) * r.peopleIn(a, years, age) / r.peopleIn(a, window, age)
	})
}

// derived reads any table by series, whose kind its columns tell.
func (r *reader) derived(rows []record, where, kind string) {
	for _, row := range rows {
		a := r.analysisOf(row)
		if a == nil {
			continue
		}
		if _, has := row["observed"]; has {
			r.observe(a, row["quantity"], row.span("year"), a.ages, row.number("observed"), 0, kind, where)
		}
		if _, has := row["baseline_cases"]; has {
			r.baseline(a, row, where, kind)
		}
		r.projection(a, row, rows, where, kind)
	}
}

// baseline allows a whole step, as do all figures that pool withheld counts or carry them forward.
func (r *reader) baseline(a *analysis, row record, where, kind string) {
	years, lead := row.span("baseline_years"), row.span("year")
	length := float64(years.to - years.from + 1)
	r.observe(a, "cases", years, a.ages, row.number("baseline_cases")*length, 0, kind, where)
	rate := row.number("baseline_asr")
	r.say(r.weighted(a, years, a.ages, r.quantity(a, "asr", years, a.ages)), rate, stepOf(rate), kind, fmt.Sprint(where, ": the baseline rate of ", a.name))
	yearly := row.number("baseline_cases") + row.number("growth") + row.number("ageing")
	length = float64(lead.to - lead.from + 1)
	r.say(r.projected(a, years, false, "cases", lead, a.ages), yearly*length, (stepOf(yearly)+1e-7)*length, kind, fmt.Sprint(where, ": the ageing of ", a.name))
}

func (r *reader) projection(a *analysis, row record, rows []record, where, kind string) {
	method, origin := cmp.Or(row["method"], r.headline(a)), a.end()
	value := cmp.Or(row["predicted"], row["previous"], row["value"])
	switch {
	case row["origin"] != "":
		origin = int(row.number("origin"))
	case row["previous"] != "":
		origin = rows[slices.IndexFunc(rows, func(other record) bool { return r.analysisOf(other) == a })].span("year").from - 1
	}
	how, repeats := carriers[method]
	window := a.last(how.years, origin)
	if row["scenario"] != "" {
		// The scenarios of the audit hold the rates of the baseline.
		window, how, repeats = r.baselineYears(a), carried{}, true
	}
	quantity, years, ages := row["quantity"], row.span("year"), a.ages
	// The years of a longer period share its cases evenly, which adds nothing.
	inPeriods := a.periods[0].to > a.periods[0].from && years.from == years.to
	if quantity == "cumulative" {
		quantity, years.from = "cases", origin+1
	}
	if asked, limited := parseSpan(cmp.Or(row["age"], row["ages"])); limited {
		ages = asked
	}
	if _, isRate := row["withheld"]; isRate || !repeats || value == "" || inPeriods || !slices.Contains([]string{"cases", "crude", "asr"}, quantity) {
		return
	}
	figure := record{"": value}.number("")
	step := stepOf(figure, row.number("lower80"), row.number("upper80"), row.number("lower95"), row.number("upper95"))
	what := fmt.Sprintf("%s: the %s of %v in %v at %v by %s from %v", where, row["quantity"], a.name, years, ages, cmp.Or(row["scenario"], method), window)
	r.say(r.projected(a, window, how.counts, quantity, years, ages), figure, step, kind, what)
}

func (r *reader) headline(a *analysis) string {
	return r.firstOf(a, "projections.csv", "headline", "true")["method"]
}

func (r *reader) baselineYears(a *analysis) span {
	return r.firstOf(a, "change.csv", "headline", "true").span("baseline_years")
}

// firstOf finds the first row of an analysis with a value in a column.
func (r *reader) firstOf(a *analysis, file, column, value string) record {
	if a.first[file] == nil {
		a.first[file] = record{}
		for _, row := range slices.Backward(r.csv(file)) {
			if r.analysisOf(row) == a && row[column] == value {
				a.first[file] = row
			}
		}
	}
	return a.first[file]
}

// partlyObserved takes the women's projection from that of both sexes, which leaves the men's counts where those run a year longer.
func (r *reader) partlyObserved() {
	type figure struct {
		edition string
		name
		years, ages span
	}
	values := map[figure]float64{}
	var order []figure
	for _, path := range slices.Concat(r.glob("data/projections.csv"), r.glob("data/editions.csv"), r.glob("data/by-age/*.csv")) {
		for _, row := range r.csvAt(path) {
			if row["method"] != "ensemble" || row["quantity"] != "cases" {
				continue
			}
			column := "value"
			if _, isEarlier := row["previous"]; isEarlier {
				column = "previous"
			}
			f := figure{column, r.analysisOf(row).name, row.span("year"), cmp.Or(row.span("age"), everyAge)}
			values[f], order = row.number(column), append(order, f)
		}
	}
	for _, both := range order {
		women, men := both, both
		women.sex, men.sex = "female", "male"
		ofWomen, hasWomen := values[women]
		_, menProjected := values[men]
		if both.sex != "both" || !hasWomen || menProjected || math.IsNaN(ofWomen) {
			continue
		}
		if leaves := r.leaves(men.name); r.has(leaves[0], both.years.to) {
			within := min(0.1, stepOf(values[both])+stepOf(ofWomen)) + 1e-6
			r.say(sumOf(r.atoms(men.name, both.years, both.ages)), values[both]-ofWomen, within, "tables", fmt.Sprint("both sexes less women: ", both))
		}
	}
}
