package theme

import (
	"path"

	"golang.org/x/text/language"

	"oncocast/internal/problem"
	"oncocast/render/internal/format"
	"oncocast/render/internal/words"
	"oncocast/templates"
)

// Language is what a report's words are to be like.
type Language struct {
	// Tag is a BCP 47 tag, or empty.
	Tag     string
	Numbers format.Numbers
	// OptionalWords are the keys that the report may have and the default words lack.
	OptionalWords []string
}

// loadWords lays the built-in translation, if there is one, over the default words, and the report's own over both.
func (t *Theme) loadWords(l Language, problems *problem.List) {
	t.Words = words.Parse(wordsFile, string(defaultFile(wordsFile)), problems)
	base, _, _ := language.Make(l.Tag).Raw()
	translation := path.Join("translations", base.String()+".yaml")
	if text, err := templates.Files.ReadFile(translation); err == nil {
		t.Words.Replace(translation, string(text), nil, problems)
		problems.Notef("the built-in words for language %s are model-translated; have them read before you publish, and correct any in %s", base, t.file(wordsFile))
	}
	if text, ok := t.own[wordsFile]; ok {
		t.Words.Replace(t.file(wordsFile), string(text), l.OptionalWords, problems)
	}
	t.Words.WriteNumbers(l.Numbers)
}
