package view

import (
	"slices"
	"strings"

	"oncocast/compute"
)

// Work is a publication that a method comes from. DOI is empty if none is known.
type Work struct{ Text, DOI string }

// dois are by the keys of "reference" in words.yaml. They are kept apart, so that a report in other words keeps them.
var dois = map[string]string{
	"Booth":                 "10.1080/00324720215935",
	"Erbas":                 "10.1002/sim.2306",
	"Hyndman and Khandakar": "10.18637/jss.v027.i03",
	"Hyndman and Shang":     "10.1016/j.jkss.2009.06.002",
	"Hyndman and Ullah":     "10.1016/j.csda.2006.07.028",
	"Knoll":                 "10.1186/s12874-020-01133-5",
	"Lee and Carter":        "10.1080/01621459.1992.10475265",
	"Lee and Miller":        "10.1353/dem.2001.0036",
	"Møller":                "10.1002/sim.1481",
}

// works are those whose keys, which are their authors' names, occur in the source of some method.
func (l Language) works(methods []compute.Method) []Work {
	var works []Work
	for authors, text := range l.Section("reference") {
		if slices.ContainsFunc(methods, func(m compute.Method) bool { return strings.Contains(m.Source, authors) }) {
			works = append(works, Work{text, dois[authors]})
		}
	}
	slices.SortFunc(works, func(a, b Work) int { return strings.Compare(a.String(), b.String()) })
	return works
}

// Address leads to the work. It is empty without a DOI.
func (w Work) Address() string {
	if w.DOI == "" {
		return ""
	}
	return "https://doi.org/" + w.DOI
}

func (w Work) String() string { return strings.Join(nonEmpty(w.Text, w.Address()), " ") }
