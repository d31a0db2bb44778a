package who

import (
	"slices"
	"strings"
)

// list is one of the WHO's lists of causes. A code means nothing without it: A051 is breast in 07A and lung in 08A.
type list struct {
	name, revision string
	// detailed says that the rows are ICD-10 codes, which do not overlap and are left out where no one died.
	// The other lists hold totals beside their parts.
	detailed bool
}

// lists are in order of preference, for a year that is given in two.
var lists = []list{
	{"104", "ICD-10", true}, {"10M", "ICD-10", true}, {"103", "ICD-10", true}, {"101", "ICD-10", false}, {"UE1", "ICD-10", false},
	{"09B", "ICD-9", false}, {"09A", "ICD-9", false}, {"09N", "ICD-9", false}, {"09C", "ICD-9", false},
	{"08A", "ICD-8", false}, {"08B", "ICD-8", false}, {"07A", "ICD-7", false}, {"07B", "ICD-7", false},
}

// listsOfRevision are the lists that share a revision's usual codes.
var listsOfRevision = map[string][]string{
	"ICD-7": {"07A"}, "ICD-8": {"08A"}, "ICD-9": {"09A", "09B", "09N"}, "ICD-10": {"103", "104", "10M"},
}

// listIndex is -1 for a list that is not known.
func listIndex(name string) int {
	if len(name) == 2 {
		name = "0" + name
	}
	return slices.IndexFunc(lists, func(l list) bool { return strings.EqualFold(l.name, name) })
}

// isExtra tells the ICD's own codes, which countries add to a short list only in some years, from those of the list.
func (l list) isExtra(code string) bool { return l.revision != "ICD-10" && code[0] <= '9' }

// allCausesInListB is inferred from A000 in list A, so it is used only where no other cause has more deaths.
const allCausesInListB = "B000"

func (l list) isListB() bool { return l.name == "07B" || l.name == "08B" }
