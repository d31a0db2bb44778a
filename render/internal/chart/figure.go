// Package chart describes charts for the theme's script to draw, and draws the static ones.
package chart

import (
	"html/template"
	"slices"
)

// Figure is a chart with its controls. scripts/types.js describes its JSON.
type Figure struct {
	// ID is unique on a page, and prefixes the figure's state in the address.
	ID    string `json:"-"`
	Title string `json:"title"`
	// Subject, Source and About go with a saved image or table.
	Subject string `json:"subject,omitempty"`
	Source  string `json:"source,omitempty"`
	About   *About `json:"about,omitempty"`
	Note    string `json:"-"`
	// Static stands in until the script draws, or for good if there is none.
	Static template.HTML `json:"-"`
	// Switches choose among Views, whose keys are their values joined by spaces.
	Switches []Switch `json:"switches,omitempty"`
	Views    []View   `json:"-"`
	Picker   *Picker  `json:"picker,omitempty"`
	WhatIf   *WhatIf  `json:"whatIf,omitempty"`
	Scale    Scale    `json:"scale,omitempty"`
	// finished says that the figure will not change, so that its JSON is kept in encoded.
	finished bool
	encoded  template.JS
}

// Scale is how the value axis starts out. If there is one, the reader can change it.
type Scale string

// The scales.
const (
	Linear Scale = "linear"
	Log    Scale = "log"
)

// Switch is a choice of one of several options.
type Switch struct {
	Name    string   `json:"name"`
	Label   string   `json:"label"`
	Options []Option `json:"options"`
}

// Option is a value that a control can take.
type Option struct {
	Value string `json:"value"`
	Label string `json:"label"`
	Group string `json:"group,omitempty"`
	// Colour is that of a picker's option. Shade takes its place if the options are ordered.
	Colour Colour `json:"colour,omitempty"`
	Shade  int    `json:"shade,omitempty"`
}

// Picker chooses among the series, or rows, that have a key.
type Picker struct {
	Options []Option `json:"options"`
	// Lead, if not empty, is the one drawn with its intervals, and LeadLabel names its menu.
	Lead      string `json:"lead,omitempty"`
	LeadLabel string `json:"leadLabel,omitempty"`
	// Label, if not empty, names a list from which any number can be chosen, at first those Shown.
	Label string   `json:"label,omitempty"`
	Shown []string `json:"shown,omitempty"`
	// Ordered options, such as ages, take their colours from a ramp.
	Ordered bool `json:"ordered,omitempty"`
}

// Kind is a way to draw a view.
type Kind string

// The kinds. Heat has a row for each series. Bars lie flat, and Columns stand.
// Boxes take five series: the lower whisker, the quartiles and the upper whisker.
const (
	Lines   Kind = "lines"
	Heat    Kind = "heat"
	Bars    Kind = "bars"
	Columns Kind = "columns"
	Boxes   Kind = "boxes"
)

// Format is a way to write a view's values.
type Format string

// The formats. Percentages are held as such, not as fractions.
const (
	Count   Format = "count"
	Rate    Format = "rate"
	Percent Format = "percent"
	Change  Format = "change"
	Number  Format = "number"
)

// View is what a figure shows for one setting of its switches.
type View struct {
	Key    string `json:"key"`
	Kind   Kind   `json:"kind"`
	Unit   string `json:"unit"`
	Format Format `json:"format"`
	XLabel string `json:"xLabel"`
	// X has the positions along the axis of Lines and Heat. Labels name them, or else the bars or boxes.
	X      Values   `json:"-"`
	Labels []string `json:"labels,omitempty"`
	// Keys tie the bars or boxes to the picker.
	Keys   []string `json:"keys,omitempty"`
	Series []Series `json:"-"`
	Marks  []Mark   `json:"marks,omitempty"`
	// Target is a value to draw a rule at.
	Target *Target `json:"target,omitempty"`
	// Free lets the value axis leave out zero, and a heat map take negative values.
	Free bool `json:"free,omitempty"`
	// Timeline says that X is calendar time, which needs no title.
	Timeline bool `json:"timeline,omitempty"`
	// Role is that of the series which have none, outside the mark of the future.
	Role Role `json:"role,omitempty"`
	// About, if not nil, takes the place of the figure's.
	About *About `json:"about,omitempty"`
}

// Role says what a series' values are, and so how they are drawn.
type Role string

// The roles. The zero value is a plain line.
const (
	Observed  Role = "observed"
	Excluded  Role = "excluded"
	Smoothed  Role = "smoothed"
	Projected Role = "projected"
	Earlier   Role = "earlier"
)

// Series has values for the positions of its view, starting at From.
type Series struct {
	// Key ties the series to an option of the picker, whose label then begins its name.
	Key  string `json:"key,omitempty"`
	Name string `json:"name,omitempty"`
	Role Role   `json:"role,omitempty"`
	// Dots leaves the values unjoined. Sparse joins them across positions that have none.
	Dots    bool   `json:"dots,omitempty"`
	Sparse  bool   `json:"sparse,omitempty"`
	From    int    `json:"from,omitempty"`
	Values  Values `json:"-"`
	Lower80 Values `json:"-"`
	Upper80 Values `json:"-"`
	Lower95 Values `json:"-"`
	Upper95 Values `json:"-"`
	// Start, if not empty, is the x and y of the observation from which a projection opens.
	Start Values `json:"-"`
	// Withheld are the positions whose values may not be published.
	Withheld []int `json:"withheld,omitempty"`
	// Texts and Ranges write the values and their 95% intervals as a table does, where that is not by the view's Format.
	Texts  []string `json:"texts,omitempty"`
	Ranges []string `json:"ranges,omitempty"`
	// Scenario is the index among the report's scenarios, which decides its colour.
	Scenario int `json:"scenario,omitempty"`
}

// MarkKind is the reason for a mark.
type MarkKind string

// The reasons.
const (
	MarkFuture   MarkKind = "future"
	MarkExcluded MarkKind = "excluded"
	MarkFilled   MarkKind = "filled"
	MarkEvent    MarkKind = "event"
)

// Mark shades a stretch of the axis or, for an event, rules a line at From.
type Mark struct {
	Kind  MarkKind `json:"kind"`
	From  float64  `json:"from"`
	To    float64  `json:"to"`
	Label string   `json:"label"`
}

// Target is a labelled value.
type Target struct {
	Value float64 `json:"value"`
	Label string  `json:"label"`
}

// Reserve makes room for so many more series, which are too large to be copied as a list grows.
func (v *View) Reserve(series int) { v.Series = slices.Grow(v.Series, series) }

// Add appends the series that have something to show.
func (v *View) Add(series ...Series) {
	for _, s := range series {
		if len(s.Withheld) > 0 || slices.ContainsFunc(s.Values, known) {
			v.Series = append(v.Series, s)
		}
	}
}
