package config

import (
	"slices"

	"oncocast/internal/problem"
	"oncocast/internal/yamlnode"
)

// Document is the key document. Its zero value leaves every choice to Oncocast.
type Document struct {
	Off bool
	// These are nil unless they were given. Package render knows which names are valid.
	Contents, Charts, Tables []Name
	// Analyses is nil unless it was given.
	Analyses []Chosen
	Show     string
	SVG, PNG bool
	Letter   bool
}

// Name is a word with where it stands.
type Name struct {
	At   problem.Position
	Text string
}

// Chosen picks analyses for the document. Its zero value picks all.
type Chosen struct {
	At       problem.Position
	Datasets yamlnode.Names
	Filter   yamlnode.Filter
}

func (d *Document) read(n yamlnode.Node) {
	switch {
	case n.Is("false"):
		d.Off = true
	case n.Is("true"):
	case n.IsMapping() || n.IsEmpty():
		n.Fields(
			namesField("contents", &d.Contents), namesField("charts", &d.Charts), namesField("tables", &d.Tables),
			yamlnode.Optional("analyses", d.readAnalyses),
			yamlnode.Optional("show", func(n yamlnode.Node) { d.Show = oneOf(n, "quantity", "cases", "crude", "asr") }),
			yamlnode.Optional("figures", d.readFigures),
			yamlnode.Optional("paper", func(n yamlnode.Node) { d.Letter = oneOf(n, "paper", "a4", "letter") == "letter" }))
	default:
		n.Mismatch("true, false, or keys such as contents")
	}
}

func namesField(key string, target *[]Name) yamlnode.Field {
	return yamlnode.Optional(key, func(list yamlnode.Node) {
		*target = []Name{}
		for _, item := range list.Items() {
			text, ok := item.Text()
			if slices.ContainsFunc(*target, func(other Name) bool { return other.Text == text }) {
				item.Errorf("%q is listed twice", text)
			} else if ok {
				*target = append(*target, Name{item.At(), text})
			}
		}
	})
}

// oneOf is empty unless the value is one of the words.
func oneOf(n yamlnode.Node, kind string, words ...string) string {
	text, ok := n.Text()
	if ok && !slices.Contains(words, text) {
		n.Errorf("%s", problem.Unknown(kind, text, words))
		return ""
	}
	return text
}

func (d *Document) readFigures(list yamlnode.Node) {
	for _, item := range list.Items() {
		format := oneOf(item, "format", "svg", "png")
		d.SVG = d.SVG || format == "svg"
		d.PNG = d.PNG || format == "png"
	}
}

func (d *Document) readAnalyses(list yamlnode.Node) {
	d.Analyses = []Chosen{}
	for _, item := range list.Items() {
		chosen := Chosen{At: item.At()}
		if !item.Is("all") {
			dataset := yamlnode.Optional("dataset", func(n yamlnode.Node) { chosen.Datasets = n.Names() })
			item.Fields(append(chosen.Filter.Fields(), dataset)...)
		}
		d.Analyses = append(d.Analyses, chosen)
	}
}
