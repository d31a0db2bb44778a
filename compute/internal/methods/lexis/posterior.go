package lexis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/pandemic"
	"oncocast/internal/series"
)

// posterior is the model's fit: the mean of a low-variance (calm) and a high-variance (rough) version,
// under each hypothesis about the pandemic, weighted by their evidence.
type posterior struct {
	*cells
	scales
	// leads are the times of the last period, which is zero, and of the future ones.
	leads []float64
	fits  []versionFit
	// logRates are by lead and group, relative to the reference rates.
	logRates series.Grid
	longRun  longRun
	// steadiness is the weight of the long run's line.
	steadiness float64
}

type versionFit struct {
	weight     float64
	rough      bool
	hypothesis pandemic.Hypothesis
	surface    *surface
	period     periodFit
	state      []float64
	logRates   series.Grid
}

func (c *cells) leadsOf(future []series.Period) []float64 {
	leads := []float64{0}
	for _, period := range future {
		leads = append(leads, period.Mid()-c.periods[len(c.periods)-1].Mid())
	}
	return leads
}

func newPosterior(c *cells, prior scales, future []series.Period) (*posterior, error) {
	leads := c.leadsOf(future)
	surfaces, err := newSurfaces(c, prior, leads)
	if err != nil {
		return nil, err
	}
	return combine(surfaces, prior, leads)
}

func newSurfaces(c *cells, prior scales, leads []float64) (surfaces [2]*surface, err error) {
	for i, version := range prior.versions() {
		surfaces[i], err = newSurface(c, version, leads[len(leads)-1])
		if err != nil {
			break
		}
	}
	return surfaces, err
}

// combine adds the period effects to each surface, and averages the results.
func combine(surfaces [2]*surface, prior scales, leads []float64) (*posterior, error) {
	c := surfaces[0].cells
	f := &posterior{cells: c, scales: prior, leads: leads, logRates: series.NewGrid(len(leads), len(c.ages))}
	effect := prior.Period
	effect.Slope *= math.Pow(relativeSize(c.yearlyCases), prior.SizePower)
	periodPrior := c.periodPrior(effect, leads[1:])
	var weights []float64
	for i, s := range surfaces {
		for _, hypothesis := range c.hypotheses {
			if hypothesis.Probability == 0 {
				continue
			}
			period, err := s.fitPeriod(periodPrior, prior.Shifts, hypothesis)
			if err != nil {
				return nil, err
			}
			f.fits = append(f.fits, versionFit{rough: i == 1, hypothesis: hypothesis, surface: s, period: period})
			weights = append(weights, s.logEvidence+period.logEvidence+math.Log(hypothesis.Probability))
		}
	}
	f.weigh(weights)
	f.project()
	f.longRun = c.overall.longRun(f.passing)
	f.steadiness = f.longRun.steadiness(prior.SteadyWander, c.measure)
	return f, nil
}

// weigh drops the fits of negligible weight, to save projecting them.
func (f *posterior) weigh(logWeights []float64) {
	const negligible = 1e-4
	normalise(logWeights)
	kept := 0.0
	for _, weight := range logWeights {
		if weight >= negligible {
			kept += weight
		}
	}
	for i, weight := range logWeights {
		f.fits[i].weight = weight / kept
	}
	f.fits = slices.DeleteFunc(f.fits, func(v versionFit) bool { return v.weight*kept < negligible })
}

// project sets the log rates of each fit, and their mean.
func (f *posterior) project() {
	for i := range f.fits {
		v := &f.fits[i]
		v.state, v.logRates = v.surface.meanGiven(v.period.past), series.NewGrid(len(f.leads), len(f.ages))
	}
	var l loading
	for t, lead := range f.leads {
		for g := range f.ages {
			for i := range f.fits {
				v := &f.fits[i]
				if i == 0 || v.surface != f.fits[i-1].surface {
					l = v.surface.loadingAt(g, lead, lead)
				}
				v.logRates[t][g] = l.of(v.state) + v.period.lasting[len(f.times)-1+t]
				f.logRates[t][g] += v.weight * v.logRates[t][g]
			}
		}
	}
}

func (f *posterior) roughWeight() (weight float64) {
	for _, v := range f.fits {
		if v.rough {
			weight += v.weight
		}
	}
	return weight
}

// projected gives the log rates by group at the lead of index t, with rises damped.
// All groups then move alike, so that the overall change goes part of the way to that of the long run.
func (f *posterior) projected(t int) []float64 {
	logRates, gain := make([]float64, len(f.ages)), shortHistoryGain(f.historyYears)
	for g, now := range f.logRates[0] {
		logRates[g] = now + gain*f.braked(f.logRates[t][g]-now)
	}
	if f.steadiness > 0 {
		change := math.Log(floats.Sum(f.casesAt(logRates)) / floats.Sum(f.casesAt(f.logRates[0])))
		floats.AddConst(f.steadiness*(f.longRun.change(f.leads[t])-change), logRates)
	}
	return logRates
}

// casesAt gives the cases by group that the latest population would have at these log rates.
func (c *cells) casesAt(logRates []float64) []float64 {
	cases := make([]float64, len(c.ages))
	for a, g := range c.group {
		cases[g] += c.reference[a] * c.personYears[a]
	}
	for g, logRate := range logRates {
		cases[g] *= fastmath.Exp(logRate)
	}
	return cases
}

// shifted is the posterior mean of the sudden shift in the window, where no shift counts as zero.
func (f *posterior) shifted() (mean float64) {
	for _, v := range f.fits {
		for _, shift := range v.period.shifts {
			mean += v.weight * shift.mean
		}
	}
	return mean
}
