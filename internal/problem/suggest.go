package problem

import (
	"fmt"
	"math"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Unknown says that name is not a valid kind of thing, and offers the nearest that is.
func Unknown(kind, name string, valid []string) string {
	const fewEnoughToList = 10
	message := fmt.Sprintf("unknown %s %q", kind, name)
	if len(valid) == 0 {
		return message + "; there are none"
	}
	nearest, similar := Nearest(name, valid)
	switch {
	case similar:
		return fmt.Sprintf("%s; did you mean %q?", message, nearest)
	case len(valid) == 1:
		return fmt.Sprintf("%s; the only one is %q", message, nearest)
	case len(valid) <= fewEnoughToList:
		return fmt.Sprintf("%s; the nearest is %q, of: %s", message, nearest, strings.Join(valid, ", "))
	}
	return fmt.Sprintf("%s; the nearest is %q", message, nearest)
}

// Nearest returns the most similar of the valid names, and whether it is similar enough to be a likely slip.
func Nearest(name string, valid []string) (nearest string, similar bool) {
	name = strings.ToLower(name)
	least := math.Inf(1)
	for _, candidate := range valid {
		lower := strings.ToLower(candidate)
		distance := float64(levenshtein.ComputeDistance(name, lower)) / float64(max(len(name), len(lower), 1))
		// "Melanoma" is nearer to "Melanoma of skin" than to "Myeloma".
		if min(len(name), len(lower)) >= 3 && (strings.Contains(lower, name) || strings.Contains(name, lower)) {
			distance /= 4
		}
		if distance < least {
			nearest, least = candidate, distance
		}
	}
	return nearest, least <= 0.5
}
