package forecast

import (
	"fmt"
	"slices"
	"strings"
)

// Configured returns the method's model with options set, each written as "name=value" or "name=one,two".
func (m Method) Configured(options ...string) (Model, error) {
	model := m.New()
	known := model.Options()
	for _, option := range options {
		name, values, _ := strings.Cut(option, "=")
		i := slices.IndexFunc(known, func(o Option) bool { return o.Name == name })
		if i < 0 {
			return nil, fmt.Errorf("%s has no option %s", m.ID, name)
		}
		if err := known[i].Set(strings.Split(values, ",")); err != nil {
			return nil, err
		}
	}
	return model, nil
}
