package eurostat

import (
	"cmp"
	"slices"
	"strings"

	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
)

// synonyms let a filter name a value by its code or its label, whichever the file has.
var synonyms = bothWays(map[string]string{
	"NR": "Number", "PER": "Person", "RT": "Rate", "BSL": "Baseline projections",
	"TOT_RESID": "All deaths of residents in or outside their home country", "TOT_IN": "All deaths reported in the country",
})

func bothWays(labels map[string]string) map[string]string {
	both := map[string]string{}
	for code, label := range labels {
		both[code], both[label] = label, code
	}
	return both
}

// indexOf finds the first of some codes among values that are codes or labels, or gives -1.
func indexOf(values []string, codes ...string) int {
	return slices.IndexFunc(values, func(value string) bool {
		return slices.ContainsFunc(codes, func(code string) bool { return layout.Same(value, code) || layout.Same(value, synonyms[code]) })
	})
}

// alternatives are the dimensions whose values count the same people again, each with the usual choice.
// Deaths of residents are those that belong with a population.
var alternatives = map[string]string{"resid": "TOT_RESID", "projection": "BSL", "freq": "A"}

// choice is what becomes of a dimension with several values.
type choice struct {
	dimension
	// value is the one to keep. If it is empty, all are parts to be added.
	value string
}

type choices []choice

// choose reports a dimension whose values can be neither added nor chosen among.
func (t table) choose(seen survey) (all choices, ok bool) {
	before := t.out.Problems.Errors()
	for i, d := range t.others {
		values, heading := seen.values[i], t.Headings[d.code]
		usual, isAlternative := alternatives[t.Names[d.code]]
		if !isAlternative {
			usual = "TOTAL"
		}
		switch found := indexOf(values, usual); {
		case len(values) == 0:
		case t.Names[d.code] == "unit":
			all = append(all, choice{d, t.chooseUnit(d, values)})
		case len(values) == 1:
		case t.IsFiltered(d.code) && !isAlternative && found < 0:
			all = append(all, choice{d, ""})
		case found >= 0 && !t.IsFiltered(d.code):
			all = append(all, choice{d, values[found]})
			t.warnOfChoice(d, values, values[found])
		default:
			t.out.Problems.Errorf(t.At(), "%s has the values %s, which may count the same people; choose one, as in where: {%s: %s}", heading, quoted(values), heading, values[0])
		}
	}
	return all, t.out.Problems.Errors() == before
}

// chooseUnit keeps rates from being read as deaths, or thousands as people.
func (t table) chooseUnit(d dimension, values []string) string {
	units := []string{"NR", "PER"}
	if t.holds == record.Rates {
		units = []string{"RT"}
	}
	found := indexOf(values, units...)
	if found < 0 {
		t.out.Problems.Errorf(t.At(), "the unit is %s, where %s is expected; download that unit, with codes or English labels", quoted(values), units[0])
		return ""
	}
	if len(values) > 1 {
		t.warnOfChoice(d, values, values[found])
	}
	return values[found]
}

func (t table) warnOfChoice(d dimension, values []string, chosen string) {
	t.out.Problems.Warnf(t.At(), "%s has the values %s, which cannot be added, and only the rows of %q are read; to confirm or change that, name one under where",
		t.Headings[d.code], quoted(values), chosen)
}

func quoted(values []string) string { return `"` + strings.Join(values, `", "`) + `"` }

// place gives a row's stratum, or else the value for which it is not among those chosen.
func (all choices) place(cells []string) (stratum record.Stratum, other string) {
	var parts []string
	for _, c := range all {
		switch value := c.dimension.value(cells); {
		case c.value == "":
			parts = append(parts, value)
		case !strings.EqualFold(c.value, value):
			return "", cmp.Or(value, "no value")
		}
	}
	return record.NewStratum(parts...), ""
}
