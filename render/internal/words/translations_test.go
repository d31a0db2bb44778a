package words

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing"

	"oncocast/internal/problem"
	"oncocast/render/internal/format"
	"oncocast/templates"
)

func builtIn(t *testing.T, name string) Words {
	t.Helper()
	text, err := templates.Files.ReadFile(name)
	var problems problem.List
	w := Parse(name, string(text), &problems)
	if err != nil || len(problems.All()) > 0 {
		t.Fatal(err, problems.String())
	}
	return w
}

// fixedParts are what a translation must leave as it is: the placeholders, and the numbers that WriteNumbers looks for.
func fixedParts(phrase string) []string {
	parts := slices.Concat(placeholder.FindAllString(phrase, -1), englishNumber.FindAllString(phrase, -1))
	slices.Sort(parts)
	return slices.Compact(parts)
}

func TestEveryTranslationHasEveryKeyWithItsPlaceholders(t *testing.T) {
	english := builtIn(t, "words.yaml").phrases
	files, _ := fs.Glob(templates.Files, "translations/*.yaml")
	if len(files) == 0 {
		t.Fatal("there is no translation")
	}
	for _, file := range files {
		translated := builtIn(t, file).phrases
		var missing strings.Builder
		for _, key := range slices.Sorted(maps.Keys(english)) {
			phrase, has := translated[key]
			switch {
			case !has && strings.HasPrefix(key, "reference."): // a work is cited in its own language
			case !has:
				fmt.Fprintf(&missing, "%s: %q\n", key, english[key])
			case phrase == "" || !slices.Equal(fixedParts(phrase), fixedParts(english[key])):
				t.Errorf("%s: %s is %q, whose placeholders or numbers differ from those of %q", file, key, phrase, english[key])
			}
			delete(translated, key)
		}
		if missing.Len() > 0 {
			t.Errorf("%s lacks these, given here in English:\n%s", file, missing.String())
		}
		if len(translated) > 0 {
			t.Errorf("%s has keys that words.yaml lacks: %q", file, slices.Sorted(maps.Keys(translated)))
		}
	}
}

// A phrase can change its meaning and keep its key, so each translation names the English that it was made from.
func TestEveryTranslationFollowsTheLatestEnglish(t *testing.T) {
	english := builtIn(t, "words.yaml").phrases
	want := fmt.Sprintf("# Follows the English with the digest %.6x.\n", sha256.Sum256(fmt.Append(nil, english)))
	files, _ := fs.Glob(templates.Files, "translations/*.yaml")
	for _, file := range files {
		text, _ := templates.Files.ReadFile(file)
		if !strings.Contains(string(text), want) {
			t.Errorf("words.yaml has changed. Translate what git shows to be new in it, and then give %s this line:\n%s", file, want)
		}
	}
}

func TestSpeltOutNumbersTakeTheNumberFormat(t *testing.T) {
	var problems problem.List
	w := Parse("default", `{a: "per 100,000, such as 0.9.", b: "per 100,000", c: "per 100,000", reference: {X: "doi:10.1002/sim.1481"}}`, &problems)
	w.Replace("own", `{b: "por 100,000 (v1.2)", c: "pr. 100.000"}`, nil, &problems)
	w.WriteNumbers(format.Numbers{Thousands: "’", Decimal: ","})
	want := map[string]string{"a": "per 100’000, such as 0,9.", "b": "por 100’000 (v1.2)", "c": "pr. 100.000", "reference.X": "doi:10.1002/sim.1481"}
	if !maps.Equal(w.phrases, want) || len(problems.All()) > 0 {
		t.Error(w.phrases, problems.String())
	}
}
