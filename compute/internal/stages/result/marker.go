package result

import (
	"math"
	"slices"
	"sort"

	"oncocast/compute/internal/stages/score"
	"oncocast/internal/series"
)

// marker compares the backtests from one origin with what was then observed, for scoring.
type marker struct {
	result *Result
	// index is that of the origin in each method's backtests.
	index, origin int
	// reach is the number of years after the origin that both the backtest and the data cover.
	reach int
	level map[Quantity]float64
	// heldOut are the observations after the origin.
	heldOut []Observation
	// heldOutByAge has the byAge of each, once a record has needed it.
	heldOutByAge [][]float64
	// floor is the least value by age whose logarithm is taken.
	floor float64
}

func (r *Result) markers() []marker {
	var markers []marker
	floor := r.logFloor()
	for _, years := range r.Tested {
		m := marker{result: r, origin: years.From - 1, reach: years.Years(), level: map[Quantity]float64{}, floor: floor}
		m.index = slices.IndexFunc(r.Methods[0].Backtests, func(fit Fit) bool { return fit.Origin == m.origin })
		for _, q := range Quantities() {
			m.level[q] = r.level(q, m.origin)
		}
		m.heldOut = r.Observed[sort.Search(len(r.Observed), func(p int) bool { return r.Observed[p].Period.To > m.origin }):]
		m.heldOutByAge = make([][]float64, len(m.heldOut))
		if m.index >= 0 {
			markers = append(markers, m)
		}
	}
	return markers
}

// logFloor is half a case. Without counts it is half the least rate on record, the nearest thing to that.
func (r *Result) logFloor() float64 {
	if !r.RatesOnly {
		return 0.5
	}
	least := math.MaxFloat64
	for _, o := range r.Observed {
		for _, cell := range o.ByAge {
			if !o.Excluded && cell.Rate.Value > 0 {
				least = min(least, cell.Rate.Value)
			}
		}
	}
	return least / 2
}

// level is the yearly mean of the last five known years up to origin.
func (r *Result) level(q Quantity, origin int) float64 {
	sum, years := 0.0, 0.0
	for _, o := range slices.Backward(r.Observed) {
		value, length := o.Value(q), float64(o.Period.Years())
		if o.Period.To > origin || o.Excluded || series.IsMissing(value) || years >= BaselineYears {
			continue
		}
		if q != Cases {
			value *= length
		}
		sum, years = sum+value, years+length
	}
	return sum / years
}

// place takes the period of a backtest's prediction, which is always among those held out.
func (m marker) place(period series.Period) int {
	i := 0
	for m.heldOut[i].Period != period {
		i++
	}
	return i
}

func (m marker) observation(period series.Period) *Observation { return &m.heldOut[m.place(period)] }

func (m marker) record(fit Fit) *score.Record {
	if fit.Status != OK {
		return nil
	}
	record := &score.Record{Cases: m.trials(fit, Cases), Standardised: m.trials(fit, Standardised), Ages: make([]score.AgeScore, 0, len(fit.Predictions))}
	for i := range fit.Predictions {
		p := &fit.Predictions[i]
		if score, ok := score.OfAges(p.Period.To-m.origin, p.Marks.Ages, m.byAge(p.Period), m.floor); ok {
			record.Ages = append(record.Ages, score)
		}
	}
	for to := score.BlockYears; to <= m.reach; to += score.BlockYears {
		if block, ok := m.block(fit, to); ok {
			record.Blocks = append(record.Blocks, block)
		}
	}
	return record
}

func (m marker) trials(fit Fit, q Quantity) []score.Trial { return m.appendTrials(nil, fit, q) }

func (m marker) appendTrials(trials []score.Trial, fit Fit, q Quantity) []score.Trial {
	trials = slices.Grow(trials, len(fit.Predictions))
	level := m.level[q]
	for i := range fit.Predictions {
		p := &fit.Predictions[i]
		trial := score.Trial{Range: p.Of(q), Mark: p.Marks.Cases, Observed: m.observation(p.Period).Value(q), Lead: p.Period.To - m.origin, Level: level}
		switch q {
		case Cases:
			trial.Level *= float64(p.Period.Years())
		case Crude:
			trial.Mark = p.Marks.Crude
		case Standardised:
			trial.Mark = p.Marks.Standardised
		}
		if series.IsMissing(trial.Level) {
			trial.Level = trial.Observed
		}
		if fit.Status == OK && !series.IsMissing(trial.Observed) && !series.IsMissing(trial.Value) {
			trials = append(trials, trial)
		}
	}
	return trials
}

// byAge is the observed cases, or the rates if there are no counts. It is missing where nobody lived.
func (m marker) byAge(period series.Period) []float64 {
	at := m.place(period)
	if m.heldOutByAge[at] != nil {
		return m.heldOutByAge[at]
	}
	o := &m.heldOut[at]
	values := make([]float64, len(o.ByAge))
	m.heldOutByAge[at] = values
	for g, cell := range o.ByAge {
		values[g] = cell.Cases
		if m.result.RatesOnly || cell.PersonYears == 0 {
			values[g] = cell.Rate.Value
		}
	}
	return values
}

// block sums the scored periods that end in the five years up to a lead.
func (m marker) block(fit Fit, to int) (block score.Block, ok bool) {
	block.To = to
	differences, peopled := make([]float64, len(m.result.AgeGroups)), make([]bool, len(m.result.AgeGroups))
	for i := range fit.Predictions {
		p := &fit.Predictions[i]
		if lead := p.Period.To - m.origin; lead > to || lead <= to-score.BlockYears || p.Period.Years() > score.BlockYears {
			continue
		}
		o := m.observation(p.Period)
		if series.IsMissing(o.Cases) {
			continue
		}
		block.Predicted, block.Observed, ok = block.Predicted+p.Cases.Value, block.Observed+o.Cases, true
		for g, cell := range o.ByAge {
			differences[g] += float64(p.Marks.Ages[g].Predicted) - cell.Cases
			peopled[g] = peopled[g] || cell.PersonYears > 0
		}
	}
	block.AgeErrors = make([]float32, 0, len(differences))
	for g, difference := range differences {
		if peopled[g] && !series.IsMissing(difference) {
			block.AgeErrors = append(block.AgeErrors, float32(math.Abs(difference)))
		}
	}
	return block, ok
}
