package datasets

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"

	"oncocast/datasets/internal/assemble"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/spreadsheet"
)

// Inspect validates every series as far as its files go: counts without a
// population are no fault until they are analysed. It returns notes on what was done to them.
func (d *Dataset) Inspect(problems *problem.List) []string {
	var notes, totals []string
	about := map[string][]series.Key{}
	for _, one := range d.ByMeasure() {
		var unknownAge float64
		for _, key := range one.keys {
			_, r := one.set.Display(key)
			one.report(r, problems)
			unknownAge += r.UnknownAge
			for _, f := range r.Findings {
				if f.Level == assemble.Note {
					about[f.Text] = append(about[f.Text], key)
					if len(about[f.Text]) == 1 {
						notes = append(notes, f.Text)
					}
				}
			}
		}
		totals = append(totals, English(one.notes(assemble.Result{UnknownAge: unknownAge, UnknownSex: one.set.UnknownSex()}, 0), 0)...)
	}
	for i, text := range notes {
		if keys := about[text]; len(keys) == 1 && keys[0] != (series.Key{}) {
			notes[i] = fmt.Sprintf("%v: %s", keys[0], text)
		} else if len(keys) > 1 {
			notes[i] = fmt.Sprintf("%v, and %d more: %s", keys[0], len(keys)-1, text)
		}
	}
	return append(totals, notes...)
}

// WriteTidy prints the series as a tidy table, leaving empty what the files do not say. It adds
// the column rate if there are rates without counts, and measure if there are both cases and deaths.
func (d *Dataset) WriteTidy(w io.Writer) error {
	sets := d.ByMeasure()
	header := strings.Fields("country site sex year age cases population")
	withRates := slices.ContainsFunc(sets, (*Dataset).hasRatesAlone)
	if withRates {
		header = append(header, "rate")
	}
	if len(sets) > 1 {
		header = append(header, "measure")
	}
	out := csv.NewWriter(w)
	_ = out.Write(header) // Error reports what any Write met
	line := make([]string, 0, len(header))
	for _, one := range sets {
		for _, key := range one.keys {
			cells, _ := one.set.Display(key)
			for _, c := range cells {
				line = append(line[:0], spreadsheet.Text(key.Country), spreadsheet.Text(key.Site), key.Sex, c.Period.String(), c.Age.String(), exact(c.Cases), exact(c.Population))
				if withRates {
					line = append(line, exact(c.Rate))
				}
				if len(sets) > 1 {
					line = append(line, string(one.Measure))
				}
				if err := out.Write(line); err != nil {
					return err
				}
			}
		}
	}
	out.Flush()
	return out.Error()
}

// exact hides the binary noise of a sum.
func exact(value float64) string {
	if value != float64(int64(value)) {
		value = record.Tidied(value)
	}
	return spreadsheet.Exact(value)
}

func (d *Dataset) hasRatesAlone() bool {
	return slices.ContainsFunc(d.keys, func(key series.Key) bool {
		if holds := d.set.Counts.Holds(key); holds.Counts || !holds.Rates {
			return false
		}
		cells, _ := d.set.Display(key)
		return slices.ContainsFunc(cells, func(c assemble.Cell) bool { return !series.IsMissing(c.Rate) })
	})
}

// Totals adds up the known counts and the populations of all the files' series, to tell one kind of file from another.
func (d *Dataset) Totals() (counts, population float64, cells int) {
	for _, key := range d.keys {
		shown, _ := d.set.Display(key)
		for _, c := range shown {
			if !series.IsMissing(c.Cases) {
				counts += c.Cases
			}
			if !series.IsMissing(c.Population) {
				population += c.Population
			}
		}
		cells += len(shown)
	}
	return counts, population, cells
}
