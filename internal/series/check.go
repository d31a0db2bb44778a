package series

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Check reports the first way in which a series that was put together by hand breaks the rules of Table.
func (s Series) Check() error {
	if len(s.Observed.Ages) == 0 || len(s.Observed.Periods) == 0 {
		return errors.New("the series has no observed ages or periods")
	}
	if err := s.Observed.check(); err != nil {
		return err
	}
	if err := s.Observed.checkGrid("cases", s.Observed.Cases, true); err != nil {
		return err
	}
	switch {
	case len(s.Future.Periods) == 0:
		return nil
	case !slices.Equal(s.Future.Ages, s.Observed.Ages):
		return errors.New("the future population must have the observed age bands")
	case s.Future.Periods[0].From <= s.Observed.Last().To:
		return fmt.Errorf("the future population must start after %v", s.Observed.Last())
	}
	return s.Future.check()
}

func (t Table) check() error {
	for _, band := range t.Ages {
		if band.From < 0 || band.To < band.From {
			return fmt.Errorf("ages from %d to %d are no range", band.From, band.To)
		}
	}
	if err := CheckBands(t.Ages); err != nil {
		return err
	}
	for p, period := range t.Periods {
		if period.To < period.From || p > 0 && period.From <= t.Periods[p-1].To {
			return fmt.Errorf("the period from %d to %d is out of order", period.From, period.To)
		}
	}
	return t.checkGrid("population", t.Population, false)
}

func (t Table) checkGrid(name string, grid Grid, mayLack bool) error {
	if len(grid) != len(t.Periods) {
		return fmt.Errorf("%s: there are %d rows for %d periods", name, len(grid), len(t.Periods))
	}
	for p, row := range grid {
		if len(row) != len(t.Ages) {
			return fmt.Errorf("%s: %v has %d values for %d age bands", name, t.Periods[p], len(row), len(t.Ages))
		}
		for a, value := range row {
			if value < 0 || math.IsInf(value, 0) || IsMissing(value) && !mayLack {
				return fmt.Errorf("%s: %v at ages %v has %v, and needs a number of zero or more", name, t.Periods[p], t.Ages[a], value)
			}
		}
	}
	return nil
}
