package assemble

import (
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

var lungInMen = series.Key{Country: "X", Site: "Lung", Sex: "male"}

// disguise writes a known table in one of the many ways that files do.
type disguise struct {
	*rand.Rand
	// Races divide the population, and subtypes repeat it.
	races, subtypes                 []string
	subtotals, apart                bool
	counts, populations             []record.Row
	ageTotals, yearTotals, twoFiles bool
}

func newDisguise(seed uint64) *disguise {
	d := &disguise{Rand: rand.New(rand.NewPCG(seed, 0))}
	d.races, d.subtypes = []string{"a", "b", "c"}[:1+d.IntN(3)], []string{"p", "q", "r"}[:1+d.IntN(3)]
	d.subtotals, d.apart, d.ageTotals, d.yearTotals, d.twoFiles = d.flip(), d.flip(), d.flip(), d.flip(), d.flip()
	return d
}

func (d *disguise) flip() bool { return d.IntN(2) == 0 }

// split divides a whole number at random.
func (d *disguise) split(total float64, n int) []float64 {
	parts := make([]float64, n)
	for i := range n - 1 {
		parts[i] = float64(int(total * (0.2 + 0.4*d.Float64())))
		total -= parts[i]
	}
	parts[n-1] = total
	return parts
}

type place struct {
	race, subtype string
	cell
}

func (d *disguise) write(table series.Table) {
	cases, people := map[place]float64{}, map[place]float64{}
	var order []place
	put := func(p place, count, size float64) {
		if _, met := cases[p]; !met {
			order = append(order, p)
		}
		cases[p], people[p] = cases[p]+count, people[p]+size
	}
	for p, period := range table.Periods {
		// The open group starts later in some years, but not in the first.
		laterOpenGroup := p > 0 && d.flip()
		for a, band := range table.Ages {
			bands := []series.AgeBand{band}
			if band.Open() && laterOpenGroup {
				bands = []series.AgeBand{{From: band.From, To: band.From + 4}, {From: band.From + 5, To: series.OpenEnd}}
			}
			counts, sizes := d.split(table.Cases[p][a], len(bands)*len(d.races)*len(d.subtypes)), d.split(table.Population[p][a], len(bands)*len(d.races))
			for i, count := range counts {
				s, r, b := i%len(d.subtypes), i/len(d.subtypes)%len(d.races), i/len(d.subtypes)/len(d.races)
				d.spread(place{d.races[r], d.subtypes[s], cell{period, bands[b]}}, table, count, sizes[i/len(d.subtypes)], put)
			}
		}
	}
	for line, p := range order {
		row := record.Blank(lungInMen, p.period, p.age, problem.Position{File: "a", Line: line + 1})
		row.Stratum, row.Cases, row.Population = record.NewStratum(p.race, p.subtype), cases[p], people[p]
		if d.apart {
			own := row
			own.Site, own.Cases, row.Population = "", series.Missing(), series.Missing()
			d.populations = append(d.populations, own)
		}
		d.counts = append(d.counts, row)
		if d.twoFiles && p.period.From%2 == 0 {
			row.At.File = "b"
			d.counts = append(d.counts, row)
		}
	}
}

// spread adds a cell to itself and to every total that holds it.
func (d *disguise) spread(own place, table series.Table, count, size float64, put func(place, float64, float64)) {
	races, subtypes, periods, ages := []string{own.race}, []string{own.subtype}, []series.Period{own.period}, []series.AgeBand{own.age}
	if d.subtotals {
		races, subtypes = append(races, record.Total), append(subtypes, record.Total)
	}
	if d.yearTotals {
		periods = append(periods, table.YearRange())
	}
	for _, total := range []series.AgeBand{series.AllAges, {From: 0, To: 9}, {From: 5, To: 14}, {From: 10, To: series.OpenEnd}} {
		if d.ageTotals && total.Contains(own.age) {
			ages = append(ages, total)
		}
	}
	for _, race := range races {
		for _, subtype := range subtypes {
			people := size
			if subtype == record.Total && own.subtype != d.subtypes[0] {
				people = 0
			}
			for _, period := range periods {
				for _, age := range ages {
					if open := table.Ages[len(table.Ages)-1]; period != own.period && open.Contains(age) {
						age = open
					}
					put(place{race, subtype, cell{period, age}}, count, people)
				}
			}
		}
	}
}

func (d *disguise) table(rows []record.Row) *record.Table {
	d.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	var table record.Table
	for _, row := range rows {
		table.Add(row)
	}
	return &table
}

func TestStrataTotalsOverlapsAndOrderChangeNothing(t *testing.T) {
	ages := []series.AgeBand{{From: 0, To: 4}, {From: 5, To: 9}, {From: 10, To: 14}, {From: 15, To: series.OpenEnd}}
	for seed := range uint64(150) {
		d := newDisguise(seed)
		want := testenv.Table(ages, testenv.Periods(2000, 1+4*d.IntN(2), 3), func(series.AgeBand, series.Period) (float64, float64) {
			return float64(d.IntN(300)), float64(100_000 + d.IntN(50_000))
		})
		d.write(want)
		got := NewSet(d.table(d.counts), d.table(d.populations), Options{}).Series(lungInMen, Everything())
		if diff := cmp.Diff(want, got.Series.Observed); diff != "" || len(got.Series.Future.Periods) > 0 {
			t.Fatalf("seed %d: %v\n%s", seed, got.Findings, diff)
		}
		for _, f := range got.Findings {
			if f.Level != Note {
				t.Fatalf("seed %d: %v", seed, f)
			}
		}
	}
}

func TestRevisionsAreTheYearsOfChangeWithinTheSeries(t *testing.T) {
	var table record.Table
	for i, revision := range []string{"ICD-7", "ICD-8", "ICD-8", "ICD-9", "ICD-10", "ICD-10"} {
		row := record.Blank(lungInMen, series.Period{From: 2000 + i, To: 2000 + i}, series.AllAges, problem.Position{})
		row.Cases, row.Population, row.Revision = 5, 1000, revision
		table.Add(row)
	}
	got := NewSet(&table, &record.Table{}, Options{}).Series(lungInMen, Scope{Ages: series.AllAges, Years: series.Period{From: 2001, To: 2005}})
	if diff := cmp.Diff([]series.Revision{{Year: 2003, Name: "ICD-9"}, {Year: 2004, Name: "ICD-10"}}, got.Series.Revisions, cmpopts.EquateEmpty()); diff != "" {
		t.Error(diff)
	}
}

func TestUnknownSexCountsTowardsBothSexesOnly(t *testing.T) {
	var table record.Table
	for _, r := range []struct {
		sex         string
		from, to    int
		cases, size float64
	}{{"male", 0, 49, 1, 100}, {"male", 50, series.OpenEnd, 6, 50}, {"female", 0, 49, 1, 110}, {"female", 50, series.OpenEnd, 2, 60}, {record.UnknownSex, 0, series.OpenEnd, 5, series.Missing()}} {
		row := record.Blank(withSex(lungInMen, r.sex), series.Period{From: 2000, To: 2000}, series.AgeBand{From: r.from, To: r.to}, problem.Position{})
		row.Cases, row.Population = r.cases, r.size
		table.Add(row)
	}
	set := NewSet(&table, &record.Table{}, Options{})
	men, women := set.Series(lungInMen, Everything()), set.Series(withSex(lungInMen, "female"), Everything())
	both := set.SumSexes(withSex(lungInMen, "both"), []Result{men, women}, []string{"Lung"}, Everything(), problem.Position{})
	got := []series.Grid{men.Series.Observed.Cases, both.Series.Observed.Cases, both.Series.Observed.Population}
	if diff := cmp.Diff([]series.Grid{{{1, 6}}, {{3, 12}}, {{210, 110}}}, got); diff != "" || men.UnknownSex != 5 || both.UnknownSex != 0 || len(set.Keys()) != 2 {
		t.Error(diff, men.UnknownSex, both.UnknownSex, set.Keys())
	}
}
