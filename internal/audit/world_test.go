package audit

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// span is years or ages, with both ends.
type span struct{ from, to int }

const oldest = 999

// parseSpan reads 2012, 40-44, 40–44 and 85+.
func parseSpan(text string) (span, bool) {
	from, to, isRange := strings.Cut(strings.NewReplacer("–", "-", "+", fmt.Sprint("-", oldest)).Replace(text), "-")
	if !isRange {
		to = from
	}
	first, firstErr := strconv.Atoi(from)
	last, lastErr := strconv.Atoi(to)
	return span{first, last}, firstErr == nil && lastErr == nil
}

func (s span) holds(n int) bool { return s.from <= n && n <= s.to }

func (s span) String() string { return fmt.Sprintf("%d-%d", s.from, s.to) }

type name struct{ country, site, sex string }

// atom is the cases of one place, site and sex that hold no others, in one year and five-year age group. The age is the group's first.
type atom struct {
	name
	year, age int
}

// world is the true data. Of that, the reader is taken to know what the names mean, the populations, which counts
// are small, and by what factor unknown ages were shared out. The counts serve only to check the reader's equations.
type world struct {
	threshold     float64
	cases, people map[atom]float64
	// unknownAge is by atoms of age zero.
	unknownAge map[atom]float64
	// members has the places and sites that each sum holds, whether site.yaml says so or not.
	members map[string][]string
	// inFiles has the sums that have rows of their own.
	inFiles map[string]bool
	// ages and years are those that have counts, in order.
	ages, years []int
}

func newWorld(threshold float64) *world {
	return &world{
		threshold: threshold, cases: map[atom]float64{}, people: map[atom]float64{}, unknownAge: map[atom]float64{},
		members: map[string][]string{"both": {"male", "female"}}, inFiles: map[string]bool{},
	}
}

// settle is called once the counts are in.
func (w *world) settle() {
	ages, years := map[int]bool{}, map[int]bool{}
	for a := range w.cases {
		ages[a.age], years[a.year] = true, true
	}
	w.ages, w.years = slices.Sorted(maps.Keys(ages)), slices.Sorted(maps.Keys(years))
}

func (w *world) membersOf(word string) []string {
	if members, isSum := w.members[word]; isSum {
		return members
	}
	return []string{word}
}

func (w *world) leaves(n name) (leaves []name) {
	for _, country := range w.membersOf(n.country) {
		for _, site := range w.membersOf(n.site) {
			for _, sex := range w.membersOf(n.sex) {
				if leaf := (name{country, site, sex}); w.has(leaf, w.years[0]) {
					leaves = append(leaves, leaf)
				}
			}
		}
	}
	return leaves
}

func (w *world) has(leaf name, year int) bool {
	_, found := w.cases[atom{leaf, year, w.ages[0]}]
	return found
}

// atoms takes the last year of a leaf that ends early, as a group of countries does.
func (w *world) atoms(n name, years, ages span) (atoms []atom) {
	for _, leaf := range w.leaves(n) {
		for year := years.from; year <= years.to; year++ {
			own := year
			for !w.has(leaf, own) && own > w.years[0] {
				own--
			}
			for _, age := range w.ages {
				if ages.holds(age) {
					atoms = append(atoms, atom{leaf, own, age})
				}
			}
		}
	}
	return atoms
}

var everyAge = span{0, oldest}

func (w *world) sum(atoms []atom) (cases float64) {
	for _, a := range atoms {
		cases += w.cases[a]
	}
	return cases
}

func (w *world) ofUnknownAge(n name, years span) (cases float64) {
	for _, a := range w.atoms(n, years, span{w.ages[0], w.ages[0]}) {
		cases += w.unknownAge[atom{a.name, a.year, 0}]
	}
	return cases
}

// scale is what one case of an atom becomes in a series, once the unknown ages of its rows in the files are shared out.
func (w *world) scale(n name, a atom) float64 {
	if len(w.unknownAge) == 0 {
		return 1
	}
	rows, year := a.name, span{a.year, a.year}
	if w.inFiles[n.site] {
		rows.site = n.site
	}
	if w.inFiles[n.country] {
		rows.country = n.country
	}
	return 1 + w.ofUnknownAge(rows, year)/cmp.Or(w.sum(w.atoms(rows, year, everyAge)), 1)
}

// personYears is zero if the world does not have them. Sites share their people.
func (w *world) personYears(n name, years span, age int) (people float64) {
	for _, country := range w.membersOf(n.country) {
		for _, sex := range w.membersOf(n.sex) {
			for year := years.from; year <= years.to; year++ {
				people += w.people[atom{name{country, "", sex}, year, age}]
			}
		}
	}
	return people
}

// segi is the world standard by five-year age group, from Segi as modified by Doll and others.
var segi = []float64{12, 10, 9, 9, 8, 8, 6, 6, 6, 6, 5, 4, 4, 3, 2, 1, 0.5, 0.5}

// share is the weight of an age group in the standard, within some ages.
func (w *world) share(age int, ages span) float64 {
	all := 0.0
	for _, other := range w.ages {
		if ages.holds(other) {
			all += segi[other/5]
		}
	}
	return segi[age/5] / all
}

func compareAtoms(a, b atom) int {
	return cmp.Or(a.year-b.year, a.age-b.age, compareNames(a.name, b.name))
}

func compareNames(a, b name) int {
	return cmp.Or(cmp.Compare(a.country, b.country), cmp.Compare(a.site, b.site), cmp.Compare(a.sex, b.sex))
}
