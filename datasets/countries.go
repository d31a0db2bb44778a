package datasets

import "oncocast/datasets/internal/who"

// IsCountry reports whether a name is that of a country in the WHO Mortality Database.
// It tells a country that some files lack from a misspelt name.
func IsCountry(name string) bool { return who.IsCountry(name) }
