package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"oncocast/datasets"
)

// choiceFlag is a flag with a few values.
type choiceFlag[T ~string] struct {
	target  *T
	choices []T
}

func (f choiceFlag[T]) String() string { return string(*f.target) }

func (choiceFlag[T]) Type() string { return "string" }

func (f choiceFlag[T]) Set(text string) error {
	if !slices.Contains(f.choices, T(text)) {
		return fmt.Errorf("it is one of %v", f.choices)
	}
	*f.target = T(text)
	return nil
}

// readingFlags are the settings that a doubtful table asks for, for the commands that have no site.yaml to take them from.
type readingFlags struct {
	values       datasets.Values
	bareAges     datasets.BareAges
	populationIs datasets.Basis
	countRows    bool
}

func (f *readingFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.Var(choiceFlag[datasets.Values]{&f.values, []datasets.Values{datasets.Counts, datasets.Rates, datasets.YearlyMeans}},
		"values", "the `kind` of numbers in a table that does not say: counts, rates or yearly_means")
	flags.Var(choiceFlag[datasets.BareAges]{&f.bareAges, []datasets.BareAges{datasets.SingleYears, datasets.Codes}},
		"bare-ages", "the `meaning` of ages such as 1, 2, 3: years or codes")
	flags.Var(choiceFlag[datasets.Basis]{&f.populationIs, []datasets.Basis{datasets.PersonYears, datasets.YearlyMean, datasets.StartOfYear, datasets.EndOfYear}},
		"population-is", "the `basis` of the population: person_years, yearly_mean, start_of_year or end_of_year")
	flags.BoolVar(&f.countRows, "count-rows", false, "each row is one tumour or death")
}

// source has no files yet.
func (f *readingFlags) source() datasets.Source {
	layout := datasets.Layout{BareAges: f.bareAges, PopulationIs: f.populationIs}
	source := datasets.Source{AnyMeasure: true, StopAtDoubt: true, Values: f.values, Layout: layout, PopulationLayout: layout}
	source.Layout.CountRows = f.countRows
	return source
}
