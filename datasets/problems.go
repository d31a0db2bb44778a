package datasets

import "oncocast/internal/problem"

type (
	// Problems collects the errors and warnings of Read and of a Dataset's methods. The zero value is ready for use.
	Problems = problem.List
	// Problem is one of them.
	Problem = problem.Problem
	// Position is a place in a file.
	Position = problem.Position
)
