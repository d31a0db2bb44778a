package eurostat

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

// dataflows tell what a table holds by its id, which every row has. Means of three years and standardised rates are not among them.
var dataflows = []struct {
	pattern *regexp.Regexp
	holds   record.Quantity
}{
	{regexp.MustCompile(`(?i)^ESTAT:(HLTH_CD_ARO|HLTH_CD_ANR|DEMO_(R_)?MAGEC\d?)\b`), record.Counts},
	{regexp.MustCompile(`(?i)^ESTAT:HLTH_CD_ACDR2?\b`), record.Rates},
	{regexp.MustCompile(`(?i)^ESTAT:(DEMO_(R_)?(PJAN(GROUP|GRP3|BROAD)?|D2JAN)|PROJ_\d\d(NP|RP3))\b`), record.Population},
}

func isHeader(t *headed.Table) bool {
	return t.Has("geo", "age", "time period", "obs value") && t.Column("dataflow", "structure id") >= 0
}

// find gives no quantity for a file that is not one of the dataflows.
func find(file input.File) (*headed.Table, record.Quantity) {
	t, found := headed.Find(file, isHeader)
	if !found {
		return nil, ""
	}
	for _, cells := range t.Rows(new(problem.List)) {
		for _, flow := range dataflows {
			if flow.pattern.MatchString(cells[t.Column("dataflow", "structure id")]) {
				return t, flow.holds
			}
		}
		break
	}
	return t, ""
}

// dimension is a column, and that of its labels if they are apart. Either may be -1.
type dimension struct{ code, label int }

var codeAndLabel = regexp.MustCompile(`^([A-Za-z\d_-]+): ?(.+)$`)

// read gives a cell's code and label. In a file with just one of them, that stands for the other.
func (d dimension) read(cells []string) (code, label string) {
	text := headed.Cell(cells, d.code)
	if strings.Contains(text, ":") {
		if match := codeAndLabel.FindStringSubmatch(text); match != nil {
			return match[1], match[2]
		}
	}
	return text, cmp.Or(headed.Cell(cells, d.label), text)
}

func (d dimension) value(cells []string) string {
	code, _ := d.read(cells)
	return code
}

func (d dimension) name(cells []string) string {
	_, label := d.read(cells)
	return label
}

type columns struct {
	geo, cause, sex, age, flag, status dimension
	time, number                       int
	// others are the remaining dimensions, such as unit and resid.
	others []dimension
}

// findColumns relies on SDMX's order: the structure, the dimensions, the time, and then the value and its flags.
// A dimension that is known by name may stand anywhere.
func findColumns(t *headed.Table) columns {
	hasLabels := t.Has("structure id") && t.Column("structure name") == t.Column("structure id")+1
	at := func(column int) dimension {
		if column < 0 || !hasLabels || column+1 == len(t.Names) {
			return dimension{column, -1}
		}
		return dimension{column, column + 1}
	}
	c := columns{time: t.Column("time period"), number: t.Column("obs value"), flag: at(t.Column("obs flag")), status: at(t.Column("conf status"))}
	c.geo, c.cause, c.sex, c.age = at(-1), at(-1), at(-1), at(-1)
	roles := map[string]*dimension{"geo": &c.geo, "icd10": &c.cause, "sex": &c.sex, "age": &c.age}
	structure := []string{"", "dataflow", "last update", "structure", "structure id", "structure name", "action"}
	for column := 0; column < len(t.Names); column++ {
		name, d := t.Names[column], at(column)
		switch role := roles[name]; {
		case slices.Contains(structure, name):
			continue
		case role != nil:
			*role = d
		case name == "unit" || alternatives[name] != "" || column < c.time && !strings.HasPrefix(name, "obs ") && name != "conf status":
			c.others = append(c.others, d)
		}
		column = max(column, d.label)
	}
	return c
}

func (c columns) used() []int {
	used := []int{c.time, c.number}
	for _, d := range append([]dimension{c.geo, c.cause, c.sex, c.age, c.flag, c.status}, c.others...) {
		used = append(used, d.code, d.label)
	}
	return used
}
