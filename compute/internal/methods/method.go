package methods

import (
	"encoding/json"
	"errors"
	"slices"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
	"oncocast/internal/problem"
)

// Method is a projection method with its options. Get one from Methods.
type Method struct {
	ID      string
	Name    string
	Summary string
	Source  string

	needs    forecast.Needs
	traits   forecast.Traits
	newModel func() forecast.Model
	options  []option
}

type option struct {
	Name   string
	Values []string
}

// All returns every method, with its default options.
func All() []Method {
	methods := make([]Method, len(table))
	for i, entry := range table {
		methods[i] = From(entry)
	}
	return methods
}

// From gives the method of an entry, with its default options.
func From(entry forecast.Method) Method {
	words := note.OfMethod(entry.ID)
	return Method{ID: entry.ID, Name: words.Name, Summary: words.Summary, Source: words.Source, needs: entry.Needs, traits: entry.Traits, newModel: entry.New}
}

// Entry finds a method in the table. It is zero for an unknown id.
func Entry(id string) forecast.Method {
	for _, entry := range table {
		if entry.ID == id {
			return entry
		}
	}
	return forecast.Method{}
}

// IsZero reports whether the method has no model, as when it was written as a literal.
func (m Method) IsZero() bool { return m.newModel == nil }

// OptionNames lists the options that With accepts.
func (m Method) OptionNames() []string {
	if m.IsZero() {
		return nil
	}
	var names []string
	for _, o := range m.newModel().Options() {
		names = append(names, o.Name)
	}
	return names
}

// With returns the method with an option set to one value or a list.
func (m Method) With(name string, values ...string) (Method, error) {
	m.options = append(slices.Clone(m.options), option{name, slices.Clone(values)})
	_, err := m.model()
	return m, err
}

func (m Method) model() (forecast.Model, error) {
	if m.IsZero() {
		return nil, errors.New("the method has no model; take one from Methods")
	}
	model := m.newModel()
	known := model.Options()
	for _, given := range m.options {
		i := slices.IndexFunc(known, func(o forecast.Option) bool { return o.Name == given.Name })
		if i < 0 {
			return nil, errors.New(problem.Unknown("option", given.Name, m.OptionNames()))
		}
		if err := known[i].Set(given.Values); err != nil {
			return nil, err
		}
	}
	return model, nil
}

// Traits are those of the method with its options.
func Traits(m Method) forecast.Traits {
	if m.IsZero() {
		return m.traits
	}
	model, _ := m.model()
	if optioned, ok := model.(forecast.Optioned); ok {
		return optioned.Traits()
	}
	return m.traits
}

// Fit returns a forecast.Skip if the method does not apply, and another error if it breaks.
func Fit(m Method, task *forecast.Task) (forecast.Fitted, error) {
	if err := m.needs.Check(task); err != nil {
		return nil, err
	}
	model, err := m.model()
	if err != nil {
		return nil, err
	}
	return model.Fit(task)
}

type stored struct {
	ID, Name, Summary, Source string
	Options                   []option
}

// GobEncode keeps the options. Equal methods give equal bytes.
func (m Method) GobEncode() ([]byte, error) {
	return json.Marshal(stored{m.ID, m.Name, m.Summary, m.Source, m.options})
}

// GobDecode takes from the table what cannot be stored.
func (m *Method) GobDecode(data []byte) error {
	var s stored
	err := json.Unmarshal(data, &s)
	*m = From(Entry(s.ID))
	m.ID, m.Name, m.Summary, m.Source, m.options = s.ID, s.Name, s.Summary, s.Source, s.Options
	return err
}
