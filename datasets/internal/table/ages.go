package table

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"oncocast/internal/series"
)

// bareAges is what a table's bare numbers stand for, if not for single years of age.
type bareAges struct {
	// bands gives the group of each number. One that it lacks is the code for unknown age.
	bands map[int]series.AgeBand
	// reading is empty if they are single years.
	reading string
}

const (
	lowerBounds = "lower bounds"
	midpoints   = "midpoints"
	numbered    = "numbers"
	groupWidth  = 5
)

func (b bareAges) String() string {
	bands := slices.SortedFunc(maps.Values(b.bands), series.AgeBand.Compare)
	return fmt.Sprintf("the ages were read as the %s of the groups %v to %v; relabel them or write the groups out if that is wrong", b.reading, bands[0], bands[len(bands)-1])
}

// readBareAges looks at all the labels together: 0, 5, 10 are lower bounds, 47, 52, 57 midpoints, and 1 to 18 groups.
func (p *plan) readBareAges(labels []label) (bareAges, error) {
	var numbers []int
	open, halves := -1, false
	for _, l := range labels {
		switch a, err := readAge(l.text); {
		case err != nil || a.Total || a.Unknown:
		case a.Lone:
			numbers, halves = append(numbers, a.Band.From), halves || a.half
		case a.Band.Open():
			open = max(open, a.Band.From)
		default:
			return bareAges{}, halvesError(halves)
		}
	}
	numbers = slices.Compact(slices.Sorted(slices.Values(numbers)))
	if n := len(numbers); n > 3 && numbers[n-1] == 99 && numbers[n-2] <= 95 && numbers[n-2]-numbers[n-3] >= groupWidth {
		numbers = numbers[:n-1]
	} else if n > 4 && numbers[n-1] == 100 && numbers[n-2] == 99 && numbers[n-3] == 95 {
		numbers = slices.Delete(numbers, n-2, n-1)
	}
	if open >= 0 {
		if b := asLowerBounds(append(slices.DeleteFunc(numbers, func(n int) bool { return n == open }), open)); b.reading != "" && !halves {
			return b, nil
		}
		return bareAges{}, halvesError(halves)
	}
	if b := asMidpoints(numbers); b.reading != "" {
		return b, nil
	}
	if b := asLowerBounds(numbers); b.reading != "" || halves {
		return b, halvesError(halves)
	}
	return p.asNumberedGroups(numbers)
}

func halvesError(halves bool) error {
	if !halves {
		return nil
	}
	return errors.New("ages that end in .5 are read only as the midpoints of five-year groups; write each group as in 45-49")
}

func asLowerBounds(numbers []int) bareAges {
	if len(numbers) < 3 || !slices.IsSorted(numbers) || slices.ContainsFunc(numbers, func(n int) bool { return n%groupWidth != 0 && (n != 1 || numbers[0] != 0) }) {
		return bareAges{}
	}
	// A lost row must not widen its neighbour: 30, 35, 45, 50 has a gap, though 0, 5, 15, 25 has none.
	for i := 2; i+1 < len(numbers); i++ {
		if numbers[i-1]-numbers[i-2] == groupWidth && numbers[i]-numbers[i-1] > groupWidth && numbers[i+1]-numbers[i] == groupWidth && i > 2 {
			return bareAges{}
		}
	}
	b := bareAges{map[int]series.AgeBand{}, lowerBounds}
	to := series.OpenEnd
	for _, from := range slices.Backward(numbers) {
		b.bands[from], to = series.AgeBand{From: from, To: to}, from-1
	}
	return b
}

func asMidpoints(numbers []int) bareAges {
	b := bareAges{map[int]series.AgeBand{}, midpoints}
	for i, n := range numbers {
		if n != numbers[0]+i*groupWidth || n%groupWidth != 2 {
			return bareAges{}
		}
		b.bands[n] = series.AgeBand{From: n - 2, To: n + 2}
	}
	if len(numbers) < 3 {
		return bareAges{}
	}
	return b
}

// asNumberedGroups knows the 18 groups of Nordpred and IARC. A 19th is unknown age to IARC,
// whose tables call person-years py, but 90+ to Canproj and 85+ to SEER.
func (p *plan) asNumberedGroups(numbers []int) (bareAges, error) {
	const groups = 18
	n := len(numbers)
	if n < groups-1 || n > groups+3 || numbers[0] > 1 || numbers[n-1] != numbers[0]+n-1 {
		return bareAges{}, nil
	}
	heading := plainName(cellAt(p.names, p.age))
	switch {
	case numbers[0] == 0 && !slices.ContainsFunc([]string{"gr", "code", "cat", "class", "band", "id"}, func(s string) bool { return strings.Contains(heading, s) }):
		return bareAges{}, nil
	case numbers[0] == 0, n != groups && (n != groups+1 || p.column("py") < 0):
		return bareAges{}, fmt.Errorf("the ages %d to %d may be the numbers of age groups; write each group as in 45-49, or set relabel: {age: {%d: 0-4, ...}}", numbers[0], numbers[n-1], numbers[0])
	}
	b := bareAges{map[int]series.AgeBand{groups: {From: (groups - 1) * groupWidth, To: series.OpenEnd}}, numbered}
	for i := range groups - 1 {
		b.bands[i+1] = series.AgeBand{From: i * groupWidth, To: (i+1)*groupWidth - 1}
	}
	return b, nil
}

// hasSingleYears spares a large table its survey: no other reading has both 22 and 23.
func (p *plan) hasSingleYears() bool {
	has := func(text string) bool {
		return slices.ContainsFunc(p.sample, func(l line) bool { return cellAt(l.cells, p.age) == text })
	}
	return len(p.want.Layout.Relabel) == 0 && has("22") && has("23")
}
