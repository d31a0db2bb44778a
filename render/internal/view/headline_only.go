package view

import "slices"

// HeadlineOnly keeps the other methods out of the charts. They stay in the table of accuracy and the list of fits.
func (a Analysis) HeadlineOnly() Analysis {
	if len(a.Result.Methods) == 1 {
		return a
	}
	brief := *a.Result
	brief.Methods = slices.Clone(brief.Methods)
	for i := range brief.Methods {
		if i != brief.Headline {
			brief.Methods[i].Projection.Predictions = nil
			brief.Methods[i].Projection.Diagnostics = nil
		}
	}
	a.Result = &brief
	a.Weight = Light
	a.Notes = append(slices.Clip(a.Notes), a.Text("notes.headline_only"))
	return a
}
