package view

import (
	"strings"

	"oncocast/compute"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// OptionalWords lists the keys that a report may give though the default words lack them.
func OptionalWords() []string { return []string{"other.*"} }

// translated gives what a report lists under "other" for some English text, or else the usual wording.
func (l Language) translated(english, usual string) string { return l.Or("other."+english, usual) }

// Name is how a cancer site or a country is shown. Settings, addresses and the CSV tables keep the name that the data have.
func (l Language) Name(name string) string {
	if !series.IsRemainder(name) {
		return l.translated(name, name)
	}
	shown := l.Text("annual.other")
	if total, ok := strings.CutPrefix(name, series.RemainderName+" ("); ok {
		shown += " (" + l.Name(strings.TrimSuffix(total, ")")) + ")"
	}
	return l.translated(name, shown)
}

func (l Language) namesOf(names []string) []string {
	shown := make([]string, len(names))
	for i, name := range names {
		shown[i] = l.Name(name)
	}
	return shown
}

func (l Language) standardName(name string) string {
	return l.translated(name, l.Or("standard_name."+name, name))
}

func (l Language) methodName(id, name string) string { return l.Or("method."+id+".name", name) }

func (l Language) methodSummary(m compute.Method) string {
	return l.Or("method."+m.ID+".summary", m.Summary)
}

func (l Language) methodSource(m compute.Method) string {
	return l.Or("method."+m.ID+".source", m.Source)
}

// term words a code, such as the value of a method's option.
func (l Language) term(code string) string { return l.Or("term."+code, code) }

// note words what the stages have said.
func (l Language) note(n note.Note) string {
	phrase := func(key string, pairs ...string) string { return l.Text("note."+key, pairs...) }
	wording := note.Wording{Phrase: phrase, Term: l.termOfNote, Thousands: l.Thousands, Decimal: l.Decimal}
	if !l.HasOptional() {
		return wording.Of(n)
	}
	return l.translated(n.String(), wording.Of(n))
}

// termOfNote words the text that fills a placeholder, whose name says what kind of thing it is.
func (l Language) termOfNote(placeholder, text string) string {
	switch placeholder {
	case "method":
		return l.methodName(text, text)
	case "sex":
		return l.sex(text)
	case "name", "country", "total":
		return l.Name(text)
	case "link", "kernel", "semimetric", "selector", "adjustment", "revision":
		return l.term(text)
	}
	return text
}

// Worded gives the text of each note.
func (l Language) Worded(notes []note.Note) (texts []string) {
	for _, n := range notes {
		texts = append(texts, l.note(n))
	}
	return texts
}
