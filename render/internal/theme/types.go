package theme

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"text/template/parse"

	"oncocast/internal/problem"
)

// numberConstant is the type of a number in a template, and noBody that of the Body of a page without one.
type (
	numberConstant int
	noBody         struct{}
)

func bodyType(body reflect.Type) reflect.Type { return cmp.Or(body, reflect.TypeFor[noBody]()) }

func isInterfaceField(of reflect.Type, name string) bool {
	if of.Kind() != reflect.Struct {
		return false
	}
	field, found := of.FieldByName(name)
	return found && field.Type.Kind() == reflect.Interface
}

func pointedTo(t reflect.Type) reflect.Type {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t
}

// known is nil for an interface, which may hold anything.
func known(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Interface {
		return nil
	}
	return t
}

// member gives the type of a field, of a method's result or of a map's value.
func member(of reflect.Type, name string, arguments []reflect.Type) (reflect.Type, error) {
	of = pointedTo(of)
	if method, ok := reflect.PointerTo(of).MethodByName(name); ok && method.Type.NumOut() > 0 {
		wanted := method.Type.NumIn() - 1
		if !method.Type.IsVariadic() && len(arguments) != wanted {
			return nil, fmt.Errorf("%s takes %d arguments, and is given %d", name, wanted, len(arguments))
		}
		return known(method.Type.Out(0)), nil
	}
	if of.Kind() == reflect.Map {
		return known(of.Elem()), nil
	}
	var names []string
	if of.Kind() == reflect.Struct {
		for _, field := range reflect.VisibleFields(of) {
			if field.IsExported() {
				names = append(names, field.Name)
			}
		}
	}
	switch {
	case len(names) == 0:
		return nil, fmt.Errorf("unknown field %q; what stands before it has no fields", name)
	case !slices.Contains(names, name):
		return nil, errors.New(problem.Unknown("field", name, names))
	case len(arguments) > 0:
		return nil, fmt.Errorf("%s is a field, and takes no arguments", name)
	}
	field, _ := of.FieldByName(name)
	return known(field.Type), nil
}

// itemOf gives the type of what a range goes through.
func itemOf(list reflect.Type) (reflect.Type, error) {
	if list == nil || list == reflect.TypeFor[noBody]() {
		return nil, nil
	}
	switch list = pointedTo(list); list.Kind() {
	case reflect.Slice, reflect.Array, reflect.Map:
		return known(list.Elem()), nil
	case reflect.Struct, reflect.String, reflect.Bool, reflect.Float64:
		return nil, errors.New("range needs a list; for a single value, write with")
	}
	return nil, nil
}

func isText(t reflect.Type) bool { return t != nil && t.Kind() == reflect.String }

func isNumber(t reflect.Type) bool { return t != nil && t.ConvertibleTo(reflect.TypeFor[float64]()) }

// resultOf gives the type of a call of one of the templates' functions.
func resultOf(function string, arguments []reflect.Type) (reflect.Type, error) {
	switch function {
	case "word":
		if len(arguments) == 0 || slices.ContainsFunc(arguments, func(t reflect.Type) bool { return t != nil && t != reflect.TypeFor[string]() }) {
			return nil, errors.New(`word takes a key, and then names and values, all as text; for a number, write (print 5)`)
		}
		return reflect.TypeFor[string](), nil
	case "eq", "ne", "lt", "le", "gt", "ge":
		if len(arguments) < 2 {
			return nil, fmt.Errorf("%s needs two values to compare", function)
		}
		if slices.ContainsFunc(arguments, isText) && slices.ContainsFunc(arguments, isNumber) {
			return nil, fmt.Errorf("%s cannot compare text with a number", function)
		}
		return reflect.TypeFor[bool](), nil
	case "len":
		return reflect.TypeFor[int](), nil
	case "print", "printf", "println":
		return reflect.TypeFor[string](), nil
	case "index":
		if len(arguments) == 2 && !isText(arguments[0]) {
			item, _ := itemOf(arguments[0])
			return item, nil
		}
	case "slice":
		if len(arguments) > 0 {
			return arguments[0], nil
		}
	}
	return nil, nil
}

// isReassigned reports whether a template gives a variable a second value, whose type may differ.
func isReassigned(root *parse.ListNode, variable string) bool {
	return strings.Contains(root.String(), variable+" = ")
}
