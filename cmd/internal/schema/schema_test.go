package schema

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"os"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"

	"oncocast"
	"oncocast/internal/testenv"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// validator compiles a schema, which checks it against draft 7, and returns what it says of a text in YAML.
func validator(t *testing.T, schema []byte) func(text string) error {
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(schema))
	must(t, err)
	compiler := jsonschema.NewCompiler()
	must(t, compiler.AddResource(FileName, document))
	compiled, err := compiler.Compile(FileName)
	must(t, err)
	return func(text string) error {
		var value any
		must(t, yaml.Unmarshal([]byte(text), &value))
		data, err := json.Marshal(value)
		must(t, err)
		value, err = jsonschema.UnmarshalJSON(bytes.NewReader(data))
		must(t, err)
		return compiled.Validate(value)
	}
}

func TestTheCommittedSchemaIsCurrent(t *testing.T) {
	committed, err := os.ReadFile(testenv.Repo(FileName))
	if err != nil || !bytes.Equal(committed, JSON()) {
		t.Errorf("run: go run ./cmd/oncocast schema >%s", FileName)
	}
}

func TestTheSchemaAcceptsTheExampleAndCatchesSlips(t *testing.T) {
	validate := validator(t, JSON())
	example, err := fs.ReadFile(oncocast.Example, "site.yaml")
	must(t, err)
	must(t, validate(string(example)))

	const least = "datasets: {d: {file: a.csv}}\nanalyses: [{dataset: d}]\n"
	must(t, validate(least+"defaults: {methods: [all, present-rates, {nordpred: {link: log}}], standard: {0-49: 1, 50+: 2}}"))
	for _, slip := range []string{
		"datasets: {d: {file: a.csv}}",
		"datasets: {d: {}}\nanalyses: [{dataset: d}]",
		"datasets: {d: {file: a.csv}}\nanalyses: [{site: Lung}]",
		least + "titel: Cancer",
		least + "defaults: {horizon: 2.5}",
		least + "defaults: {methods: [nordpread]}",
		least + "defaults: {methods: [{nordpred: {lnk: log}}]}",
	} {
		if validate(slip) == nil {
			t.Errorf("accepted %s", slip)
		}
	}
}
