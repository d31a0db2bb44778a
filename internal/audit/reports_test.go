package audit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"
)

const firstYear, lastYear, horizon = 2001, 2010, 4

// twist is what a random report has besides sums of sexes, sites and regions.
type twist int

const (
	plain twist = iota
	unknownAges
	otherAges
	inPeriods
	regionEndsEarly
	menRunLonger
	withEdition
	withScenario
	twists
)

func (t twist) String() string {
	return [...]string{"plain", "unknown ages", "other ages", "periods", "a region ends early", "men run longer", "edition", "scenario"}[t]
}

// report is a random site.yaml with its data.
type report struct {
	*world
	twist
	random *rand.Rand
	// countries and sites are those of the files, and sexes those that are analysed.
	countries, sites, sexes []string
	// listed has the countries and the sites that are analysed, and declared the lines under groups and totals.
	listed   [2][]string
	declared map[string][]string
	files    map[string]string
}

func pick[T any](random *rand.Rand, options ...T) T { return options[random.IntN(len(options))] }

func newReport(seed uint64) *report {
	random := rand.New(rand.NewPCG(seed, 1))
	r := &report{world: newWorld(pick(random, 5.0, 5, 5, 3, 10)), twist: twist(seed) % twists, random: random, declared: map[string][]string{}}
	r.sexes = pick(random, []string{"male", "both"}, []string{"male", "female", "both"}, []string{"female", "both"}, []string{"both"})
	regions, sites := []string{"North", "South", "West"}[:2+random.IntN(2)], []string{"Lip", "Eye", "Bone"}
	switch shape := random.IntN(5); {
	case r.twist == menRunLonger:
		regions, sites, r.sexes = regions[:1], sites[:1], []string{"male", "female", "both"}
	case shape == 0 && r.twist != inPeriods && r.twist != otherAges:
		regions, sites = regions[:2], sites[:2]
	case shape == 1 || r.twist == regionEndsEarly:
		sites = sites[:1]
	default:
		regions = regions[:1]
	}
	r.countries, r.listed[0] = r.addSum("countries", "Land", regions)
	r.sites, r.listed[1] = r.addSum("sites", "Everything", sites)
	r.simulate(regions, sites)
	r.write()
	return r
}

// addSum makes a sum of some members in one of the ways that a report can have one.
func (r *report) addSum(dimension, sum string, members []string) (inFiles, listed []string) {
	if len(members) == 1 {
		return members, members
	}
	r.members[sum] = members
	inFiles, listed = members, slices.Concat([]string{sum}, members[:1+r.random.IntN(len(members))])
	declare := func(section, name string, parts []string) {
		r.declared[section+dimension] = append(r.declared[section+dimension], fmt.Sprintf("%s: [%s]", name, strings.Join(parts, ", ")))
	}
	switch way := r.random.IntN(4); {
	case way == 0 || r.twist == regionEndsEarly:
		declare("groups", sum, members)
	case way == 1 && len(members) > 2:
		r.members["Upper"], r.members["Lower"] = members[:2], members[1:]
		declare("groups", "Upper", members[:2])
		declare("groups", "Lower", members[1:])
		delete(r.members, sum)
		listed = []string{"Upper", "Lower", pick(r.random, members...)}
	case way == 2:
		// The files lack the last member, which is what the total leaves over.
		given := members[:len(members)-1]
		declare("totals", sum, given)
		r.inFiles[sum], inFiles, listed = true, slices.Concat([]string{sum}, given), listed[:min(len(listed), len(members))]
	default:
		// Nothing says that it is a sum.
		r.inFiles[sum], inFiles = true, slices.Concat([]string{sum}, members)
		listed = inFiles
	}
	return inFiles, listed
}

func (r *report) simulate(regions, sites []string) {
	const youngest, groups = 40, 6
	for _, country := range regions {
		for _, sex := range []string{"male", "female"} {
			for age := youngest; age < youngest+5*groups; age += 5 {
				size, growth := 30_000*(1+r.random.Float64()), 0.08*(r.random.Float64()-0.4)
				for year := firstYear; year <= lastYear+horizon+1; year++ {
					r.people[atom{name{country, "", sex}, year, age}] = math.Round(size * math.Exp(growth*float64(year-firstYear)))
				}
			}
			for _, site := range sites {
				leaf, level, rise := name{country, site, sex}, pick(r.random, 0.4, 1, 2, 4, 8, 20), 0.14*r.random.Float64()
				for year := firstYear; year <= r.endOf(leaf); year++ {
					for age := youngest; age < youngest+5*groups; age += 5 {
						r.cases[atom{leaf, year, age}] = distuv.Poisson{Lambda: level * math.Exp(rise*float64(age-youngest-8)), Src: r.random}.Rand()
					}
					if r.twist == unknownAges && r.random.IntN(3) == 0 && r.cases[atom{leaf, year, youngest + 20}] > 0 {
						r.unknownAge[atom{leaf, year, 0}] = float64(1 + r.random.IntN(4))
					}
				}
			}
		}
	}
	r.settle()
}

func (r *report) endOf(n name) int {
	if r.twist == regionEndsEarly && n.country == "South" || r.twist == menRunLonger && n.sex == "female" {
		return lastYear - 1
	}
	return lastYear
}

// data writes the counts, in periods of so many years and up to so many years before their end, and then the population forecast.
func (r *report) data(length, earlier int) string {
	var text strings.Builder
	text.WriteString("country,site,sex,year,age,cases,population\n")
	for _, country := range r.countries {
		for _, site := range r.sites {
			for _, sex := range []string{"male", "female"} {
				n := name{country, site, sex}
				for year := firstYear; year+length-1 <= lastYear+horizon+1; year += length {
					period := span{year, year + length - 1}
					counted := period.to <= r.endOf(n)-earlier
					for _, age := range r.ages {
						cases := ""
						if counted {
							cases = fmt.Sprint(r.sum(r.atoms(n, period, span{age, age})))
						}
						fmt.Fprintf(&text, "%s,%s,%s,%v,%v,%s,%.0f\n", country, site, sex, period, span{age, age + 4}, cases, r.personYears(n, period, age))
					}
					if unknown := r.ofUnknownAge(n, period); counted && unknown > 0 {
						fmt.Fprintf(&text, "%s,%s,%s,%v,unknown,%v,\n", country, site, sex, period, unknown)
					}
				}
			}
		}
	}
	return text.String()
}

func (r *report) write() {
	list := func(words []string) string { return "[" + strings.Join(words, ", ") + "]" }
	chosen := fmt.Sprintf("country: %s, site: %s, sex: %s", list(r.listed[0]), list(r.listed[1]), list(r.sexes))
	datasets, analyses, more := "d: {file: d.csv}", "{dataset: d, "+chosen+"}", ""
	methods := []string{pick(r.random, "present-rates", "last-rates"), pick(r.random, "naive-counts", "last-counts")}
	r.files = map[string]string{"d.csv": r.data(1, 0)}
	switch r.twist {
	case otherAges:
		datasets, analyses = datasets+", again: {file: d.csv}", analyses+", {dataset: again, "+chosen+", ages: "+pick(r.random, "45-69", "40-59", "50-64")+"}"
	case inPeriods:
		r.files["periods.csv"] = r.data(5, 0)
		datasets, analyses = datasets+", pooled: {file: periods.csv}", analyses+", {dataset: pooled, "+chosen+", baseline: 2006-2010, backtest: {origins: []}}"
	case menRunLonger:
		methods = []string{"ensemble"}
	case withScenario:
		more = "scenarios: {Level: {annual_change_from_baseline: 0}}\n"
	}
	for _, section := range []string{"groups", "totals"} {
		var dimensions []string
		for _, dimension := range []string{"countries", "sites"} {
			if sums := r.declared[section+dimension]; sums != nil {
				dimensions = append(dimensions, dimension+": {"+strings.Join(sums, ", ")+"}")
			}
		}
		if dimensions != nil {
			more += section + ": {" + strings.Join(dimensions, ", ") + "}\n"
		}
	}
	config := fmt.Sprintf("datasets: {%s}\nanalyses: [%s]\n%sdefaults: {methods: %s, headline: %s, horizon: %d, baseline: %s, age_groups: [40-54, 55-69], backtest: {origins: [2007]}}\n",
		datasets, analyses, more, list(methods), methods[0], horizon, pick(r.random, "2009", "2005-2009"))
	r.files["site.yaml"] = fmt.Sprintf("%ssuppress_below: %v\n", config, r.threshold)
	if r.twist == withEdition || r.twist == menRunLonger {
		// The last edition withheld nothing.
		r.files["earlier.csv"], r.files["site.yaml"] = r.data(1, 1), r.files["site.yaml"]+"previous: earlier/data/projections.csv\n"
		r.files["earlier.yaml"] = strings.NewReplacer("d.csv", "earlier.csv", "2009", "2008").Replace(config)
	}
}
