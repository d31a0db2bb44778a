package caselist

import (
	_ "embed"
	"encoding/csv"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/vocabulary"
)

// sitesSource gives each site a range of ICD-10 categories. The first range that holds a code decides.
//
//go:embed sites.csv
var sitesSource string

var siteRanges = sync.OnceValue(func() [][]string {
	rows, err := csv.NewReader(strings.NewReader(sitesSource)).ReadAll()
	if err != nil {
		panic("sites.csv: " + err.Error())
	}
	return rows[1:]
})

const unspecified = "Other and unspecified cancers"

var (
	icdCode        = regexp.MustCompile(`^([A-Za-z]\d\d)[.,]?[\dXx-]{0,2}(?:(?: | ?[-–:] ?)\pL{3}.*)?$`)
	morphologyCode = regexp.MustCompile(`^M?-?([89]\d{3})(?:/?(\d))?`)
)

// siteOf groups a code, which its name may follow. The user may relabel it, or its first three characters, and any other text is a site's name already.
func siteOf(text, morphology string, l layout.Layout) string {
	l.Constants = nil
	match := icdCode.FindStringSubmatch(text)
	switch label := l.Label(layout.Site, text); {
	case text == "":
		return unspecified
	case match == nil:
		return cell.Name(text)
	case label != text:
		return label
	}
	category := strings.ToUpper(match[1])
	if label := l.Label(layout.Site, category); label != category {
		return label
	}
	category = byMorphology(category, morphology)
	for _, r := range siteRanges() {
		if r[1] <= category && category <= r[2] {
			return r[0]
		}
	}
	return category
}

// morphologies are the cancers that ICD-10 names by their cells, and ICD-O-3 by the organ in which they arise.
var morphologies = []struct {
	first, last int
	category    string
}{
	{9050, 9055, "C45"}, {9140, 9140, "C46"}, {9650, 9667, "C81"}, {9731, 9734, "C90"},
	{9590, 9738, "C85"}, {9800, 9948, "C95"}, {9739, 9993, "C96"},
}

// byMorphology leaves alone the categories that ICD-O-3 does not have, which are ICD-10's own.
func byMorphology(category, morphology string) string {
	const firstMelanoma, lastMelanoma = 8720, 8790
	match := morphologyCode.FindStringSubmatch(morphology)
	if match == nil || category > "C80" || category < "C00" {
		return category
	}
	code, _ := strconv.Atoi(match[1])
	if category == "C44" && firstMelanoma <= code && code <= lastMelanoma {
		return "C43"
	}
	for _, m := range morphologies {
		if m.first <= code && code <= m.last {
			return m.category
		}
	}
	return category
}

var behaviourDigit = regexp.MustCompile(`^/?(\d)(?:\D|$)`)

// readBehaviour goes by ICD-O's digit, which may follow the morphology: 0 is benign, 1 uncertain and 2 in situ. Or it goes by words.
func readBehaviour(behaviour, morphology string) (isMalignant, isKnown bool) {
	if match := morphologyCode.FindStringSubmatch(morphology); behaviour == "" && match != nil {
		behaviour = match[2]
	}
	if match := behaviourDigit.FindStringSubmatch(behaviour); match != nil {
		return match[1] > "2", true
	}
	terms := vocabulary.Read(behaviour).Terms(vocabulary.NotMalignant, vocabulary.Malignant)
	return !terms.Has(vocabulary.NotMalignant), cell.IsMissing(behaviour) || terms.Has(vocabulary.NotMalignant, vocabulary.Malignant)
}
