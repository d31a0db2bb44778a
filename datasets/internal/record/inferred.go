package record

import (
	"slices"

	"oncocast/datasets/internal/layout"
)

// Inferred is a country, site, sex, population or second measure that a table gives under words that are not among the usual ones.
type Inferred struct {
	Role layout.Role
	// Names are its values in order, in all the rows that pass the filters.
	Names []string
	// Listed says that the data set's where chose them.
	Listed bool
}

// Infers reports whether the file gives a role in that way.
func (r *Reading) Infers(role layout.Role) bool {
	return slices.ContainsFunc(r.Inferred, func(i Inferred) bool { return i.Role == role })
}
