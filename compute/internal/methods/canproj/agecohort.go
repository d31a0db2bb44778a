package canproj

import (
	"gonum.org/v1/gonum/mat"

	"oncocast/compute/internal/methods/apc"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/glm"
)

func (s *selector) ageCohort() (forecast.Fitted, error) {
	blocks, ages, err := s.cohortData()
	if err != nil {
		return nil, err
	}
	for _, band := range blocks.Ages[ages.Fitted : ages.End-1] {
		if band.Width() != periodYears {
			return nil, forecast.Skipped("age_cohort_needs_five_years")
		}
	}
	design, err := apc.NewDesign(blocks, ages)
	if err != nil {
		return nil, err
	}
	layout := cohortLayout{ages.End - ages.Fitted, len(blocks.Periods)}
	problem := glm.Problem{X: mat.NewDense(layout.ages*layout.periods, layout.ages+layout.cohorts(), nil), Link: glm.Power5}
	for i := range layout.ages * layout.periods {
		period, age := i/layout.ages, i%layout.ages
		problem.X.Set(i, age, 1)
		if cohort := layout.cohort(period, age); cohort != layout.reference() {
			problem.X.Set(i, layout.ages+cohort-1, 1)
		}
		problem.Counts = append(problem.Counts, blocks.Cases[period][ages.Fitted+age])
		problem.Exposure = append(problem.Exposure, blocks.Population[period][ages.Fitted+age])
	}
	fit, _, err := fitCounts(problem, design.Solve, s.levels.fit)
	if err != nil {
		return nil, err
	}
	s.record(acModel, blocks, ages.Fitted, fit)
	return apc.Path{Blocks: blocks, Fit: fit, HeldBlocks: 2, WholeBlocks: true, Rule: cohortRule{ages, layout.periods}}.Fitted(s.task)
}

// cohortRule continues the age-cohort model.
type cohortRule struct {
	Ages    apc.Ages
	Periods int
}

func (r cohortRule) Formula(ahead, age int) apc.Formula {
	if age < r.Ages.Fitted || age >= r.Ages.End {
		return nil
	}
	return linear(cohortLayout{r.Ages.End - r.Ages.Fitted, r.Periods}.futureRow(ahead, age-r.Ages.Fitted))
}

// cohortLayout has a column for each age, then for each cohort, numbered from 1 for the oldest.
type cohortLayout struct{ ages, periods int }

func (l cohortLayout) cohorts() int               { return l.ages + l.periods - 1 }
func (l cohortLayout) cohort(period, age int) int { return l.ages - age + period }
func (l cohortLayout) reference() int             { return (l.cohorts() + 1) / 2 }

// futureRow puts the two youngest cohorts, and all new ones, on a line through
// the origin that is fitted to the effects without two at each end.
func (l cohortLayout) futureRow(ahead, age int) []float64 {
	last := l.cohorts()
	row := make([]float64, l.ages+last)
	row[age] = 1
	cohort := l.cohort(l.periods-1+ahead, age)
	if cohort <= last-2 {
		row[l.ages+cohort-1] = 1
		return row
	}
	position := float64(min(cohort, last)-2) + apc.Steps(cuts(periodYears, 1), max(0, cohort-last))
	inner := float64(last - 4)
	sumOfSquares := inner * (inner + 1) * (2*inner + 1) / 6
	for k := 1; k <= last-4; k++ {
		row[l.ages+k+1] = position * float64(k) / sumOfSquares
	}
	return row
}
