package table

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/series"
)

// bareAges is what a table's bare numbers stand for, if not for single years of age.
type bareAges struct {
	// bands gives the group of each number. One that it lacks is the code for unknown age.
	bands map[int]series.AgeBand
	// reading is empty if they are single years.
	reading string
	warning string
	// doubt, if it has a question, is for the data set to settle.
	doubt record.Doubt
}

const (
	lowerBounds = "lower bounds"
	midpoints   = "midpoints"
	numbered    = "numbers"
	// ends are bare numbers before or after groups that are written out.
	ends       = "ends"
	groupWidth = 5
)

// warned adds the warning that goes with a reading.
func (b bareAges) warned() bareAges {
	bands := slices.SortedFunc(maps.Values(b.bands), series.AgeBand.Compare)
	b.warning = fmt.Sprintf("the ages were read as the %s of the groups %v to %v; relabel them or write the groups out if that is wrong", b.reading, bands[0], bands[len(bands)-1])
	return b
}

// readBareAges looks at all the labels together: 0, 5, 10 are lower bounds, 47, 52, 57 midpoints, and 1 to 18 groups.
func (p *plan) readBareAges(labels []label) (bareAges, error) {
	var numbers []int
	var written []series.AgeBand
	open, halves := -1, false
	for _, l := range labels {
		switch a, err := readAge(l.text); {
		case err != nil || a.Total || a.Unknown:
		case a.Lone:
			numbers, halves = append(numbers, a.Band.From), halves || a.half
		case a.Band.Open():
			open = max(open, a.Band.From)
		default:
			written = append(written, a.Band)
		}
	}
	numbers = slices.Compact(slices.Sorted(slices.Values(numbers)))
	switch {
	case p.want.Layout.BareAges == layout.Codes:
		return asCodes(numbers)
	case len(written) > 0:
		return asEnds(labels, written, open), halvesError(halves)
	}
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
	b := bareAges{bands: map[int]series.AgeBand{}, reading: lowerBounds}
	to := series.OpenEnd
	for _, from := range slices.Backward(numbers) {
		b.bands[from], to = series.AgeBand{From: from, To: to}, from-1
	}
	return b.warned()
}

func asMidpoints(numbers []int) bareAges {
	b := bareAges{bands: map[int]series.AgeBand{}, reading: midpoints}
	for i, n := range numbers {
		if n != numbers[0]+i*groupWidth || n%groupWidth != 2 {
			return bareAges{}
		}
		b.bands[n] = series.AgeBand{From: n - 2, To: n + 2}
	}
	if len(numbers) < 3 {
		return bareAges{}
	}
	return b.warned()
}

// asEnds reads a bare 85 after 80-84 as open, and a bare 4 before 5-9 as 0-4.
// Some series may end earlier than others, whose next group then starts at that age.
func asEnds(labels []label, written []series.AgeBand, open int) bareAges {
	var lone []int
	for _, l := range labels {
		if a, err := readAge(l.text); err == nil && a.Lone && a.Band.Open() {
			open = max(open, a.Band.From)
		} else if err == nil && a.Lone {
			lone = append(lone, a.Band.From)
		}
	}
	lone = slices.Compact(slices.Sorted(slices.Values(lone)))
	has := func(test func(series.AgeBand) bool) bool { return slices.ContainsFunc(written, test) }
	b := bareAges{bands: map[int]series.AgeBand{}, reading: ends}
	var readings []string
	for _, n := range lone {
		follows := has(func(band series.AgeBand) bool { return band.To == n-1 && band.Width() >= groupWidth })
		isLast := open <= n && n == lone[len(lone)-1] && !has(func(band series.AgeBand) bool { return band.From > n })
		switch {
		case slices.Contains(lone, n-1), slices.Contains(lone, n+1):
		case n == lone[0] && n+1 == groupWidth && slices.MinFunc(written, series.AgeBand.Compare).From == groupWidth:
			b.bands[n] = series.AgeBand{To: n}
			readings = append(readings, "the first age, 4, was read as 0-4")
		case follows && (isLast || has(func(band series.AgeBand) bool { return band.From == n })):
			b.bands[n] = series.AgeBand{From: n, To: series.OpenEnd}
			readings = append(readings, fmt.Sprintf("the last age, %d, was read as %[1]d+", n))
		}
	}
	if len(readings) > 0 {
		b.warning = strings.Join(readings, ", and ") + "; relabel the ages if that is wrong"
	}
	return b
}

// mostCodes numbers the groups up to 100+.
const mostCodes = 21

// asCodes numbers the five-year groups from the code 1, or from 0 if there is one. The last is open if it starts at 70 or above.
func asCodes(numbers []int) (bareAges, error) {
	const unknown, openFrom = 99, 70
	numbers = slices.DeleteFunc(numbers, func(n int) bool { return n == unknown })
	if len(numbers) == 0 || numbers[len(numbers)-1] > mostCodes+1 {
		return bareAges{}, errors.New("bare_ages: the ages are not the numbers of five-year groups; relabel them")
	}
	b := bareAges{bands: map[int]series.AgeBand{}, reading: numbered}
	for i, n := range numbers {
		from := (n - min(numbers[0], 1)) * groupWidth
		b.bands[n] = series.AgeBand{From: from, To: from + groupWidth - 1}
		if i == len(numbers)-1 && from >= openFrom {
			b.bands[n] = series.AgeBand{From: from, To: series.OpenEnd}
		}
	}
	return b, nil
}

// asNumberedGroups knows the 18 groups of Nordpred and IARC. A 19th is unknown age to IARC,
// whose tables call person-years py, but 90+ to Canproj and 85+ to SEER. Other low numbers may be codes or children's ages.
func (p *plan) asNumberedGroups(numbers []int) (bareAges, error) {
	const groups, fewest, longRun = 18, 3, 15
	n := len(numbers)
	if n < fewest || numbers[n-1] > mostCodes {
		return bareAges{}, nil
	}
	first, last := numbers[0], numbers[n-1]
	if first == 1 && last == n && (n == groups || n == groups+1 && p.column("py") >= 0) {
		b, err := asCodes(numbers[:groups])
		return b.warned(), err
	}
	doubt := record.Doubt{
		Kind: record.AgesOrCodes, Assumed: "the ages are read as single years", Otherwise: record.Confirm,
		Question: fmt.Sprintf("the ages %d to %d may be the numbers of age groups", first, last),
		Remedy:   fmt.Sprintf("set bare_ages to years or to codes, or write each group as in 45-49, or set relabel: {age: {%d: 0-4, ...}}", min(first, 1)),
	}
	grouped := vocabulary.Read(cellAt(p.names, p.age)).Has(vocabulary.Group, vocabulary.Code)
	switch {
	case grouped && (first > 0 || n >= groups-1), first == 1 && n >= longRun:
		doubt.Grave = true
		if first <= 1 && last == first+n-1 && n >= groups-1 { // a run like that of the usual groups
			doubt.Otherwise = record.Stop
		}
	case !grouped && first == 0 && n < groups-1:
		return bareAges{}, nil
	}
	return bareAges{doubt: doubt}, nil
}

// hasSingleYears spares a large table its survey: no other reading has both 22 and 23.
func (p *plan) hasSingleYears() bool {
	has := func(text string) bool {
		return slices.ContainsFunc(p.sample, func(l line) bool { return cellAt(l.cells, p.age) == text })
	}
	l := p.want.Layout
	return l.BareAges == layout.SingleYears || l.BareAges == "" && len(l.Relabel) == 0 && has("22") && has("23")
}
