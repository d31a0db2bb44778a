package rates

import (
	"testing"

	"gopkg.in/yaml.v3"

	"oncocast/templates"
)

func TestEveryStandardsNameCanBeTranslated(t *testing.T) {
	var words struct {
		Names map[string]string `yaml:"standard_name"`
	}
	text, _ := templates.Files.ReadFile("words.yaml")
	if err := yaml.Unmarshal(text, &words); err != nil {
		t.Fatal(err)
	}
	for _, s := range standards {
		if words.Names[s.Name] != s.Name {
			t.Errorf("words.yaml lacks %q under standard_name", s.Name)
		}
	}
}
