package oncocast

import (
	"context"

	"oncocast/compute"
	"oncocast/render"
)

// Projection is the headline of one series, as data/summary.csv has it.
type Projection struct {
	Dataset string
	compute.Key
	Measure compute.Measure
	// Standard names the standard population of the rates.
	Standard string
	// Method is the id of the headline method. It is empty, and there are no Figures, if no method gave a projection that may be published.
	Method  string
	Figures []Figure
}

// Figure is a Quantity for some Ages in a Year: its Value, and its 80% and 95% prediction limits. One that is withheld is NaN.
type Figure struct {
	compute.Question
	compute.Range
}

// Find returns a figure for all ages.
func (p Projection) Find(quantity compute.Quantity, year int) (Figure, bool) {
	wanted := compute.Question{Quantity: quantity, Ages: compute.AllAges(), Year: year}
	for _, figure := range p.Figures {
		if figure.Question == wanted {
			return figure, true
		}
	}
	return Figure{}, false
}

// Project fits every series, and returns them in the order of the report. It withholds what the report would.
func (r *Report) Project(ctx context.Context) ([]Projection, error) {
	if err := r.fit(ctx); err != nil {
		return nil, err
	}
	var all []Projection
	err := r.fitter.EachPublished(ctx, r.plan, func(page render.Page, result *compute.Result) {
		all = append(all, projectionOf(page, result))
	})
	if err != nil {
		return nil, err
	}
	return all, nil
}

func projectionOf(page render.Page, result *compute.Result) Projection {
	p := Projection{Dataset: page.Dataset.Name, Key: page.Key, Measure: result.Measure, Standard: result.Standard}
	for question := range result.Questions(compute.SummaryQuantities()) {
		if answer, known := result.Answer(result.Headline, question); known {
			p.Method = result.Methods[result.Headline].Method.ID
			p.Figures = append(p.Figures, Figure{question, answer})
		}
	}
	return p
}
