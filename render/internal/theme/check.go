package theme

import (
	"errors"
	"html/template"
	"reflect"
	"slices"
	"text/template/parse"

	"oncocast/internal/problem"
)

// Use is a template that the program runs, with the type of its data.
type Use struct {
	Template string
	// Body is the type that a page's field of that name will hold. It is nil if there will be none.
	Data, Body reflect.Type
	// Idle says that this report has no such page.
	Idle bool
}

// Check reports what would stop the templates of a report that has its own. Call it before any template is run.
func (t *Theme) Check(uses []Use, problems *problem.List) {
	if !t.hasOwnTemplates {
		return
	}
	found := findings{sound: map[parse.Node]bool{}}
	for _, use := range uses {
		w := walker{theme: t, use: use, findings: &found, visited: map[visit]bool{}}
		w.template(use.Template, use.Data, false)
	}
	before := problems.Errors()
	reported := map[parse.Node]bool{}
	for _, f := range found.faults {
		// A part that all pages share may ask which page it is on, and then use a field that only that one has.
		if reported[f.node] || f.conditional && found.sound[f.node] {
			continue
		}
		reported[f.node] = true
		location, _ := f.tree.ErrorContext(f.node)
		at, message := t.locate(errors.New("template: " + location + ": " + f.message))
		problems.Errorf(at, "%s", message)
	}
	if problems.Errors() == before {
		t.checkMarkup(slices.DeleteFunc(slices.Clone(uses), func(use Use) bool { return use.Idle }), problems)
	}
}

type refusingWriter struct{}

func (refusingWriter) Write([]byte) (int, error) { return 0, errors.ErrUnsupported }

// checkMarkup finds what package template does before it writes anything, such as a tag that is left open.
func (t *Theme) checkMarkup(uses []Use, problems *problem.List) {
	trial, err := t.templates.Clone()
	if err != nil {
		return
	}
	for _, use := range uses {
		fault, ok := errors.AsType[*template.Error](trial.ExecuteTemplate(refusingWriter{}, use.Template, nil))
		if !ok {
			continue
		}
		at, message := t.locate(fault)
		if fault.ErrorCode == template.ErrEndContext {
			message = use.Template + ", or a part that it uses, leaves a tag, an attribute or a comment open"
		}
		problems.Errorf(at, "%s", message)
		return // the other pages share most of its parts
	}
}
