package config

import (
	"errors"
	"slices"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/yamlnode"
)

func findMethod(id string) (compute.Method, error) {
	var ids []string
	for _, method := range compute.Methods() {
		if method.ID == id {
			return method, nil
		}
		ids = append(ids, method.ID)
	}
	return compute.Method{}, errors.New(problem.Unknown("method", id, ids))
}

func (s *Settings) readHeadline(n yamlnode.Node) {
	if method, ok := parsed(n, findMethod); ok {
		s.Headline = method.ID
	}
}

// readMethods takes all, or a list of ids, each alone or as "id: {option: value}".
// An all within the list stands for the methods that it does not name.
func (s *Settings) readMethods(list yamlnode.Node) {
	if len(list.Items()) == 0 {
		list.Mismatch("all, or a list of methods")
	}
	var methods []compute.Method
	listed := func(method compute.Method) int {
		return slices.IndexFunc(methods, func(m compute.Method) bool { return m.ID == method.ID })
	}
	all := false
	for _, item := range list.Items() {
		if item.Is("all") {
			all = true
		} else if method, ok := readMethod(item); ok && listed(method) >= 0 {
			item.Errorf("%s is listed twice", method.ID)
		} else if ok {
			methods = append(methods, method)
		}
	}
	if all {
		every := compute.Methods()
		for i, method := range every {
			if named := listed(method); named >= 0 {
				every[i] = methods[named]
			}
		}
		methods = every
	}
	if len(methods) > 0 {
		s.Methods = methods
	}
}

func readMethod(item yamlnode.Node) (compute.Method, bool) {
	if !item.IsMapping() {
		return parsed(item, findMethod)
	}
	entries := item.Entries()
	if len(entries) != 1 || entries[0].Key.Is("id") {
		item.Errorf("write each method as its own list entry, with any options beneath its id, like this: - nordpred: {link: log}")
		return compute.Method{}, false
	}
	method, ok := parsed(entries[0].Key, findMethod)
	if !ok {
		return method, false
	}
	for _, option := range entries[0].Value.Entries() {
		if name := option.Value.Key; !slices.Contains(method.OptionNames(), name) {
			option.Key.Errorf("%s: %s", method.ID, problem.Unknown("option", name, method.OptionNames()))
		} else if changed, ok := withOption(method, option.Value); ok {
			method = changed
		}
	}
	return method, true
}

func withOption(method compute.Method, option yamlnode.Node) (compute.Method, bool) {
	if option.IsEmpty() {
		option.Mismatch("a value")
		return method, false
	}
	var values []string
	for _, item := range option.Items() {
		text, ok := item.Text()
		if !ok {
			return method, false
		}
		values = append(values, text)
	}
	method, err := method.With(option.Key, values...)
	if err != nil {
		option.Errorf("%v", err)
	}
	return method, err == nil
}
