package nordpred

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/forecast"
	"oncocast/internal/series"
)

// projection turns coefficients and observed rates into future counts.
type projection struct {
	*estimate
	future series.Table
	// rows are the design rows of the projected ages, by future block.
	rows [][][]float64
	// last and previous are the observed rates of the last two blocks.
	last, previous forecast.Level
	// rates has the last observed block, then the future ones.
	rates series.Grid
	// positions place the future periods among the rows of rates.
	positions []float64
}

func (e *estimate) project(task *forecast.Task, cuts []float64) (forecast.Forecast, error) {
	drawCoefficients, err := e.fit.Sampler()
	if err != nil {
		return forecast.Forecast{}, err
	}
	p := &projection{estimate: e, future: task.Future}
	for _, period := range task.Future.Periods {
		p.positions = append(p.positions, e.position(period.Mid()))
	}
	futureBlocks := int(math.Ceil(p.positions[len(p.positions)-1]))
	p.rows = e.futureRows(futureBlocks, cuts)
	p.rates = series.NewGrid(futureBlocks+1, len(e.blocks.Ages))
	p.last, p.previous = e.observedLevel(task.History, 0), e.observedLevel(task.History, 1)

	expected := series.NewGrid(len(task.Future.Periods), len(task.Future.Ages))
	p.fill(expected, e.fit.Coefficients, forecast.Level.Rate)
	return forecast.Forecast{Expected: expected, Draw: func(rng *rand.Rand, means series.Grid) {
		p.fill(means, drawCoefficients(rng), func(level forecast.Level, age int) float64 { return level.Draw(age, rng) })
	}}, nil
}

// position is 0 at the middle of the last observed block, and j at that of the j-th future one.
func (e *estimate) position(time float64) float64 {
	width := float64(e.blocks.Width)
	last, next := e.blocks.Last().Mid(), float64(e.blocks.End)+width/2
	if time < next {
		return (time - last) / (next - last)
	}
	return 1 + (time-next)/width
}

// observedLevel has the rates of the last block, or of the one before. An age
// without data there takes its latest years that have some.
func (e *estimate) observedLevel(history series.Table, back int) forecast.Level {
	block := len(e.blocks.Periods) - 1 - back
	cases, personYears := forecast.Pool(history, e.blocks.Width)
	for a := range cases {
		if e.blocks.Informative(block, a) {
			cases[a], personYears[a] = e.blocks.Cases[block][a], e.blocks.Population[block][a]
		}
	}
	return forecast.NewLevel(cases, personYears)
}

func (e *estimate) futureRows(blocks int, cuts []float64) [][][]float64 {
	periods := len(e.blocks.Periods)
	youngestSeen := min(e.youngest, e.birth(cell{periods - 1, e.ages.projected}))
	rows := make([][][]float64, blocks)
	steps := 0.0
	for j := range rows {
		steps += 1 - cuts[min(j, len(cuts)-1)]
		for a := e.ages.projected; a < e.ages.end; a++ {
			row := e.row(a, float64(periods)+steps, min(youngestSeen, e.birth(cell{periods + j, a})))
			if e.recent { // the slope between the last two periods is D − P(last but one)
				row[e.periodColumn(periods-2)] = -steps
			}
			rows[j] = append(rows[j], row)
		}
	}
	return rows
}

func (p *projection) fill(means series.Grid, coefficients []float64, observed func(forecast.Level, int) float64) {
	for a := range p.blocks.Ages {
		last := observed(p.last, a)
		if a < p.ages.projected || a >= p.ages.end {
			mean := (last + observed(p.previous, a)) / 2
			for j := range p.rows {
				p.rates[j+1][a] = mean
			}
		} else {
			for j, rows := range p.rows {
				p.rates[j+1][a] = p.link.Rate(floats.Dot(rows[a-p.ages.projected], coefficients))
			}
		}
		p.rates[0][a] = last
	}
	for t, position := range p.positions {
		after := int(math.Ceil(position))
		share := position - float64(after-1)
		for a, personYears := range p.future.Population[t] {
			means[t][a] = personYears * ((1-share)*p.rates[after-1][a] + share*p.rates[after][a])
		}
	}
}
