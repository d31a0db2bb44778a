package oncocast

import (
	"slices"
	"strings"

	"oncocast/internal/problem"
)

type (
	// Problem is an error or a warning about the input: a Message, and the place that it is At.
	Problem = problem.Problem
	// Position is a File, with a Line and Column that count from one and are zero when unknown.
	Position = problem.Position
)

// InputError lists all that is wrong with a site.yaml, its data and its narratives.
type InputError struct {
	// Problems has the errors, and any warnings that were found with them.
	Problems []Problem
}

func (e *InputError) Error() string {
	var lines []string
	for _, p := range e.Problems {
		if !p.Warning {
			lines = append(lines, p.String())
		}
	}
	return strings.Join(lines, "\n")
}

func inputError(problems *problem.List) error {
	if problems.Errors() == 0 {
		return nil
	}
	return &InputError{slices.Clone(problems.All())}
}
