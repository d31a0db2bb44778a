package who

import (
	_ "embed"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

//go:embed sites.csv
var builtInSites string

// definition is the codes that make a site in one list. Of several for the same site and short list,
// the first whose codes a country reports is used.
type definition struct {
	site string
	list int
	// sex is empty for either.
	sex   string
	codes []string
}

func (d definition) appliesTo(sex string) bool {
	return d.sex == "" || d.sex == sex || sex == record.UnknownSex
}

// readSites lets each of the user's tables replace the earlier rows for the sites and lists that it names.
func readSites(tables []input.File, problems *problem.List) []definition {
	var all []definition
	for _, file := range slices.Concat([]input.File{input.FromText("sites.csv", builtInSites)}, tables) {
		added := readSiteTable(file, problems)
		for _, d := range added {
			all = slices.DeleteFunc(all, func(old definition) bool { return old.site == d.site && old.list == d.list && d.appliesTo(old.sex) })
		}
		all = slices.Concat(added, all)
	}
	return all
}

func isSiteTable(t *headed.Table) bool { return t.Has("site", "list", "codes") }

func readSiteTable(file input.File, problems *problem.List) []definition {
	t, found := headed.Find(file, isSiteTable)
	if !found {
		problems.Errorf(file.At(1), "a table of WHO sites needs the columns site, list and codes, and may have sex")
		return nil
	}
	var definitions []definition
	for at, cells := range t.Rows(problems) {
		site := cell.Name(cells[t.Column("site")])
		sex, errSex := cell.Sex(headed.Cell(cells, t.Column("sex")))
		inLists, errLists := parseLists(cells[t.Column("list")])
		codes, errCodes := parseCodes(cells[t.Column("codes")])
		if site == "" {
			problems.Errorf(at, "the site has no name")
		}
		for _, err := range []error{errSex, errLists, errCodes} {
			if err != nil {
				problems.Errorf(at, "%v", err)
			}
		}
		for _, l := range inLists {
			if i := slices.IndexFunc(codes, func(code string) bool { return !icd10Code.MatchString(code) }); lists[l].detailed && i >= 0 {
				problems.Errorf(at, "%q is not an ICD-10 code such as C34 or C220", codes[i])
			} else if len(codes) > 0 {
				definitions = append(definitions, definition{site, l, strings.TrimPrefix(sex, "both"), codes})
			}
		}
	}
	return definitions
}

var (
	icd10Code  = regexp.MustCompile(`^(AAA|[A-Z]\d{2,3})$`)
	codeOrSpan = regexp.MustCompile(`^([A-Z]*)(\d{0,4})(?:-([A-Z]*)(\d{1,4}))?$`)
	aroundDash = regexp.MustCompile(`\s*[-–—]\s*`)
)

func items(text string) []string {
	text = aroundDash.ReplaceAllString(strings.ToUpper(strings.ReplaceAll(text, ".", "")), "-")
	return strings.FieldsFunc(cell.Name(text), func(r rune) bool { return strings.ContainsRune(" ,;+", r) })
}

func parseLists(text string) ([]int, error) {
	var indices []int
	for _, item := range items(text) {
		names, isRevision := listsOfRevision["ICD-"+strings.TrimPrefix(strings.TrimPrefix(item, "ICD"), "-")]
		if !isRevision {
			names = []string{item}
		}
		for _, name := range names {
			if listIndex(name) < 0 {
				return nil, fmt.Errorf("%q is neither a revision, ICD-7 to ICD-10, nor one of the WHO's lists, such as 09B", item)
			}
			indices = append(indices, listIndex(name))
		}
	}
	if len(indices) == 0 {
		return nil, errors.New("the list is empty; give a revision such as ICD-10")
	}
	return indices, nil
}

// parseCodes spells out ranges, such as C18-C21 or C18-21.
func parseCodes(text string) ([]string, error) {
	var codes []string
	for _, item := range items(text) {
		match := codeOrSpan.FindStringSubmatch(item)
		if match != nil && match[4] == "" {
			codes = append(codes, item)
			continue
		}
		if match == nil || len(match[2]) != len(match[4]) || match[2] > match[4] || match[3] != "" && match[3] != match[1] {
			return nil, fmt.Errorf("%q is neither a code nor a range such as C18-C21, whose ends have the same letter and length", item)
		}
		from, _ := strconv.Atoi(match[2])
		to, _ := strconv.Atoi(match[4])
		for n := from; n <= to; n++ {
			codes = append(codes, fmt.Sprintf("%s%0*d", match[1], len(match[2]), n))
		}
	}
	if len(codes) == 0 {
		return nil, errors.New("there are no codes")
	}
	for i, code := range codes {
		codes[i] = headed.Code(code)
	}
	slices.Sort(codes)
	return slices.Compact(codes), nil
}

// share says how much of an ICD-10 row's deaths belong to the definition.
func (d definition) share(cause string) (all, some bool) {
	for _, code := range d.codes {
		all = all || strings.HasPrefix(cause, code)
		some = some || strings.HasPrefix(code, cause)
	}
	return all, some && !all
}
