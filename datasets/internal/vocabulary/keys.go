package vocabulary

import (
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/layout"
)

// Key is what a heading says of a column that places numbers. Its Role is empty for any other heading.
type Key struct {
	Role layout.Role
	// Rank is higher for the column to use, of two with the same role.
	Rank int
	// Likely says that the heading yields to the data set's constants and filters.
	Likely bool
}

// keyHeadings have a meaning, and no words but those that may go with it. An earlier one outranks a later.
var keyHeadings = []struct {
	role    layout.Role
	meaning Meaning
	with    []Meaning
	likely  bool
}{
	{layout.Country, Country, nil, false},
	{layout.Country, Place, nil, false},
	{layout.Country, Region, nil, false},
	{layout.Site, Site, []Meaning{Group, Filler}, false},
	{layout.Site, Diagnosis, nil, false},
	{layout.Site, Classification, []Meaning{Number}, false},
	{layout.Sex, Sex, nil, false},
	{layout.Year, Year, []Meaning{Event, Filler}, false},
	{layout.Year, Period, []Meaning{Event, Filler}, false},
	{layout.Age, Age, []Meaning{Group, Event, Filler, YearsOld, Number}, false},
	{layout.Age, Age, []Meaning{Group, LowerBound}, false},
	{layout.Country, LikelyPlace, []Meaning{Filler}, true},
	{layout.Site, LikelySite, []Meaning{Group, Filler, Number}, true},
	{layout.Site, Diagnosis, []Meaning{Group, Filler}, true},
}

var bracketed = regexp.MustCompile(`\([^)]*\)|\[[^\]]*\]`)

// Heading reads a heading without what is in brackets.
func Heading(text string) Text {
	if strings.ContainsAny(text, "([") {
		text = bracketed.ReplaceAllString(text, " ")
	}
	return Read(text)
}

// KeyOf prefers the role's own name to other words for it, and a name to a code.
func KeyOf(heading string) Key {
	const ofName, ofOwnWord, perHeading, ofNoCode, ofSure = 1, 2, 4, 100, 200
	text := Heading(heading)
	if !slices.ContainsFunc(text.words, func(w word) bool { return !w.isNumber() && phrases().next[w.key] != nil }) {
		return Key{}
	}
	for i, h := range keyHeadings {
		allowed := slices.Concat([]Meaning{h.meaning}, h.with, []Meaning{Name, Code})
		terms := text.Terms(allowed...)
		if !terms.Has(h.meaning) || !terms.Only(allowed...) || h.role == layout.Age && terms.count(Number) > 1 {
			continue
		}
		key := Key{Role: h.role, Rank: perHeading * (len(keyHeadings) - i), Likely: h.likely}
		if h.meaning == Region {
			key.Rank += perHeading // the same rank as a place
		}
		if strings.EqualFold(terms[0].Text, string(h.role)) && terms[1:].Only(Name, Code) {
			key.Rank += ofOwnWord
		}
		if terms.Has(Name) {
			key.Rank += ofName
		}
		if !terms.Has(Code) {
			key.Rank += ofNoCode
		}
		if !h.likely {
			key.Rank += ofSure
		}
		return key
	}
	return Key{}
}

func (terms Terms) count(meaning Meaning) (n int) {
	for _, term := range terms {
		if term.Meaning == meaning {
			n++
		}
	}
	return n
}
