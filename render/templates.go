package render

import (
	"reflect"

	"oncocast/render/internal/chart"
	"oncocast/render/internal/table"
	"oncocast/render/internal/theme"
	"oncocast/render/internal/view"
)

// templateUses lists every template that is run, with the type of its data.
func (s *Site) templateUses() []theme.Use {
	written := map[string]bool{"404.html": true, freeTemplate: len(s.free) > 0, documentTemplate: s.outline.path != ""}
	for _, at := range s.pagePaths() {
		written[templateOf(at)] = true
	}
	page := func(template string, body reflect.Type) theme.Use {
		return theme.Use{Template: template, Data: reflect.TypeFor[view.Page](), Body: body, Idle: !written[template]}
	}
	return []theme.Use{
		page("home.html", reflect.TypeFor[view.HomePage]()),
		page("analysis.html", reflect.TypeFor[view.AnalysisPage]()),
		page("group.html", reflect.TypeFor[view.GroupPage]()),
		page("groups.html", reflect.TypeFor[view.IndexPage]()),
		page("comparison.html", reflect.TypeFor[view.ComparisonPage]()),
		page("methods.html", reflect.TypeFor[view.MethodsPage]()),
		page("editions.html", reflect.TypeFor[view.EditionsPage]()),
		page("scenarios.html", reflect.TypeFor[view.ScenariosPage]()),
		page(documentTemplate, reflect.TypeFor[documentPage]()),
		page(freeTemplate, nil),
		page("404.html", nil),
		// Shortcodes run these.
		{Template: "figure", Data: reflect.TypeFor[*chart.Figure]()},
		{Template: "table", Data: reflect.TypeFor[*table.Table]()},
		{Template: "map", Data: reflect.TypeFor[*view.MapFigure]()},
		{Template: "unavailable", Data: reflect.TypeFor[string]()},
		{Template: "no-map", Data: reflect.TypeFor[string]()},
	}
}
