package nordpred

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"oncocast/compute/internal/forecast"
	"oncocast/compute/internal/glm"
	"oncocast/internal/series"
)

// design lays out the model A(age) + D·period + P(period) + C(cohort), with the
// first and last period and cohort effects at zero. Its columns are the ages,
// the drift, the inner periods and the inner cohort knots.
//
// Cohort effects are linear between knots. With five-year ages and periods
// every cohort is a knot, which is the package's model. With wider bands the
// knots are as far apart as the bands, as closer ones could not be told from periods.
type design struct {
	blocks   forecast.Blocks
	ages     ageChoice
	midAges  []float64
	cells    []cell
	youngest float64 // birth time of the last knot
	spacing  float64
	knots    int

	emptyEndCohort, droppedCohorts bool
}

type cell struct{ period, age int }

func newDesign(blocks forecast.Blocks, ages ageChoice) (*design, error) {
	d := &design{blocks: blocks, ages: ages, midAges: midAges(blocks.Ages), spacing: float64(blocks.Width)}
	for a := ages.fitted; a < ages.end; a++ {
		if a > ages.fitted {
			d.spacing = max(d.spacing, d.midAges[a]-d.midAges[a-1])
		}
		for p := range blocks.Periods {
			if blocks.Informative(p, a) {
				d.cells = append(d.cells, cell{p, a})
			}
		}
	}
	oldest, youngest := d.birthRange(func(c cell) bool { return blocks.Cases[c.period][c.age] > 0 })
	if oldest >= youngest {
		return nil, forecast.Skip("too few cases to tell birth cohorts apart")
	}
	// The drift is the slope between the end cohorts, so an empty one drags it to an extreme.
	outside := func(c cell) bool { return d.birth(c) < oldest || d.birth(c) > youngest }
	empty := slices.ContainsFunc(d.cells, outside)
	if ages.byUser {
		d.emptyEndCohort = empty
		oldest, youngest = d.birthRange(func(cell) bool { return true })
	} else {
		d.droppedCohorts = empty
		d.cells = slices.DeleteFunc(d.cells, outside)
	}
	d.youngest = youngest
	intervals := max(1, math.Floor((youngest-oldest)/d.spacing))
	d.spacing, d.knots = (youngest-oldest)/intervals, int(intervals)+1
	return d, nil
}

// midAges takes a narrow band as its whole five-year group, and an open band as wide as the one below.
func midAges(bands []series.AgeBand) []float64 {
	mids := make([]float64, len(bands))
	width := 5
	for a, band := range bands {
		from := band.From
		if !band.Open() && from < 85 {
			width = max(5, band.Width())
		}
		if band.Width() < 5 {
			from -= from % 5
		}
		mids[a] = float64(from) + float64(width)/2
	}
	return mids
}

func (d *design) birth(c cell) float64 { return float64(c.period*d.blocks.Width) - d.midAges[c.age] }

func (d *design) birthRange(include func(cell) bool) (oldest, youngest float64) {
	oldest, youngest = math.Inf(1), math.Inf(-1)
	for _, c := range d.cells {
		if include(c) {
			oldest, youngest = min(oldest, d.birth(c)), max(youngest, d.birth(c))
		}
	}
	return oldest, youngest
}

func (d *design) driftColumn() int { return d.ages.end - d.ages.fitted }

// periodColumn is for an inner period.
func (d *design) periodColumn(period int) int { return d.driftColumn() + period }

func (d *design) columns() int { return d.periodColumn(len(d.blocks.Periods)-1) + d.knots - 2 }

// row has the age, drift and cohort terms, and no period effect.
func (d *design) row(age int, drift, birth float64) []float64 {
	row := make([]float64, d.columns())
	row[age-d.ages.fitted] = 1
	row[d.driftColumn()] = drift
	position := float64(d.knots-1) - (d.youngest-birth)/d.spacing
	for knot := 1; knot < d.knots-1; knot++ {
		row[len(row)-(d.knots-1)+knot] = max(0, 1-math.Abs(position-float64(knot)))
	}
	return row
}

// problem builds a regression whose period terms are filled in by addPeriod.
func (d *design) problem(link glm.Link, addPeriod func(row []float64, period int)) glm.Problem {
	p := glm.Problem{X: mat.NewDense(len(d.cells), d.columns(), nil), Link: link}
	for i, c := range d.cells {
		row := d.row(c.age, float64(c.period+1), d.birth(c))
		addPeriod(row, c.period)
		p.X.SetRow(i, row)
		p.Counts = append(p.Counts, d.blocks.Cases[c.period][c.age])
		p.Exposure = append(p.Exposure, d.blocks.Population[c.period][c.age])
	}
	return p
}

func (d *design) solve(link glm.Link) (*glm.Fit, error) {
	problem := d.problem(link, func(row []float64, period int) {
		if period > 0 && period < len(d.blocks.Periods)-1 {
			row[d.periodColumn(period)] = 1
		}
	})
	if d.emptyEndCohort {
		if fit, err := glm.SolveByScoring(problem); err == nil {
			return fit, nil
		}
	}
	return glm.Solve(problem)
}

// curvatureTest is the p-value for a squared period term in the log-link model without period effects.
func (d *design) curvatureTest() (float64, error) {
	straight, err := glm.Solve(d.problem(glm.Log{}, func([]float64, int) {}))
	if err != nil {
		return 0, err
	}
	curved, err := glm.Solve(d.problem(glm.Log{}, func(row []float64, period int) {
		row[d.periodColumn(1)] = float64(period * period)
	}))
	if err != nil {
		return 0, err
	}
	return glm.LikelihoodRatio(straight, curved), nil
}
