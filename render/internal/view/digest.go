package view

import (
	"html/template"
	"slices"

	"oncocast/compute"
	"oncocast/internal/edition"
	"oncocast/internal/series"
	"oncocast/render/internal/chart"
)

// Digest is the little that the pages of many analyses need from each result.
type Digest struct {
	Subject
	title, scope, standard string
	// ages are those analysed. Figures compare only where they and the standard are the same.
	ages        series.AgeBand
	headline    string
	change      compute.Change
	reliability compute.Reliability
	provisos    provisos
	extended    bool
	withheld    bool
	keyFigures  []KeyFigure
	cautions    []string
	whatIf      whatIfDigest
	sparkline   template.HTML
	periods     []series.Period
	leadYear    int
	// filled is empty unless recent years of a group are partly filled in.
	filled string
	// fitWithheld says that some method's projection may not be published.
	fitWithheld bool
	// tracks are in the order of compute.Quantities.
	tracks [3]track
	// leadAt is the index of the lead period in a track's projection.
	leadAt  int
	marks   []chart.Mark
	edition *edition.Comparison
	// standardName is standard without its ages.
	standardName string
	yearly
}

// track is the history and the headline's projection of one quantity.
type track struct {
	// observed has a value for each of the digest's periods, in less memory than points would take.
	observed []float64
	withheld []bool
	// texts are those of the points that have one, by their index.
	texts     map[int]string
	projected []point
}

func (t *track) observe(p point) {
	if p.text != "" {
		if t.texts == nil {
			t.texts = map[int]string{}
		}
		t.texts[len(t.observed)] = p.text
	}
	t.observed, t.withheld = append(t.observed, p.Value), append(t.withheld, p.withheld)
}

func (a Analysis) populationExtended() bool {
	return !a.Result.RatesOnly && a.Result.Future[a.lead()].Population == compute.Extended
}

// Digest keeps no reference to the result. previous is nil unless the last edition had this analysis.
func (a Analysis) Digest(previous *edition.Comparison) *Digest {
	r, t := a.Result, a.wholeTimeline()
	d := &Digest{
		Subject: a.Subject, title: a.Title(), scope: a.scope(), standard: a.standard(), ages: r.Ages, headline: a.headlineID(),
		change: a.change(), reliability: r.Reliability, keyFigures: a.keyFigures(), periods: a.observedPeriods(), marks: a.marks(t), edition: previous,
		extended: a.populationExtended(), leadAt: a.lead(), standardName: a.standardName(r.Standard), yearly: a.yearly(),
	}
	d.leadYear, d.fitWithheld, d.filled = r.LeadYear(), a.hasWithheldFit(), a.filledNote()
	for _, q := range a.quantities() {
		track := d.track(q)
		for _, o := range r.Observed {
			track.observe(a.observedPoint(o, q))
			d.withheld = d.withheld || q == compute.Cases && o.Withheld && r.Baseline.Years.Contains(o.Period)
		}
		if headline := a.headline(); headline != nil {
			track.projected = predicted(headline.Projection, q)
		}
	}
	d.provisos = a.provisos()
	d.whatIf = a.whatIfDigest()
	d.cautions = a.cautionsAway()
	observed, projected := d.series(t, compute.Standardised)
	d.sparkline = chart.Sparkline(t.view(a.Language, "", "", chart.Rate).X, observed, projected)
	return d
}

func (d *Digest) track(q compute.Quantity) *track {
	return &d.tracks[slices.Index(compute.Quantities(), q)]
}

// mainQuantity is cases, unless the data are rates alone.
func (d *Digest) mainQuantity() compute.Quantity {
	if len(d.track(compute.Cases).observed) == 0 {
		return compute.Standardised
	}
	return compute.Cases
}

func (d *Digest) series(t timeline, q compute.Quantity) (observed, projected chart.Series) {
	track := d.track(q)
	history := make([]point, len(track.observed))
	for p, value := range track.observed {
		history[p] = point{d.periods[p], compute.Range{Value: value}, track.withheld[p], track.texts[p]}
	}
	observed, projected = t.series(chart.Observed, history, noLimits), t.series(chart.Projected, track.projected, noLimits)
	projected.Start = startOf(track.projected, history)
	return observed, projected
}

// lead is the projection for the lead year. Its value is NaN if there is none.
func (d *Digest) lead(q compute.Quantity) point {
	if projected := d.track(q).projected; len(projected) > 0 {
		return projected[d.leadAt]
	}
	none := series.Missing()
	return point{Range: compute.Range{Value: none, Lower95: none, Upper95: none}}
}

func (d *Digest) baseline(q compute.Quantity) float64 {
	switch q {
	case compute.Cases:
		return d.change.From.Cases
	case compute.Crude:
		return d.change.From.Crude
	default:
		return d.change.From.Standardised
	}
}

func (d *Digest) link() *Link { return &Link{Text: d.title, Detail: d.scope, Path: d.Path} }
