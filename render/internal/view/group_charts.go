package view

import (
	"path"
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/chart"
)

func (d *Digest) key() string { return strings.TrimSuffix(path.Base(d.Path), ".html") }

func (s stratum) figure(id, title string) chart.Figure {
	return chart.Figure{
		ID: s.id + "-" + id + "-chart", Title: title, Subject: s.subject, Source: s.credits(s.members),
		Switches: []chart.Switch{s.quantitySwitch(s.members[0].Dataset.Measure, s.quantities)},
	}
}

// shownAtFirst are the largest sites of a country, or countries from the highest rate to the lowest.
func (s stratum) shownAtFirst() []*Digest {
	const most = int(chart.Colours)
	if s.kind == "country" {
		return s.members[:min(most, len(s.members))]
	}
	return spread(s.members, most)
}

func (s stratum) trends() *chart.Figure {
	f := s.figure("trends", s.Text("group.trends"))
	f.Note, f.Scale, f.Picker = s.Text("group.trends_note"), chart.Linear, &chart.Picker{Label: s.Text("group.choose_of_" + s.kind)}
	f.About = s.aboutProjections(s.members, s.name)
	var periods []series.Period
	var marks []chart.Mark
	for _, d := range s.members {
		periods = append(periods, d.periods...)
		for _, p := range d.track(compute.Standardised).projected {
			periods = append(periods, p.period)
		}
		f.Picker.Options = append(f.Picker.Options, chart.Option{Value: d.key(), Label: s.name(d)})
	}
	// A mark that holds for some lines only would mislead about the others.
	for _, mark := range s.members[0].marks {
		if !slices.ContainsFunc(s.members, func(d *Digest) bool { return !slices.Contains(d.marks, mark) }) {
			marks = append(marks, mark)
		}
	}
	slices.SortStableFunc(f.Picker.Options, func(a, b chart.Option) int {
		return strings.Compare(strings.ToLower(a.Label), strings.ToLower(b.Label))
	})
	for _, d := range s.shownAtFirst() {
		f.Picker.Shown = append(f.Picker.Shown, d.key())
	}
	t := newTimeline(periods)
	mixed := t.overlaps()
	for _, q := range s.quantities {
		v := t.view(s.Language, string(q), s.unit(s.members[0].Dataset.Measure, q), formatOf(q))
		v.Marks = marks
		for _, d := range s.members {
			observed, projected := d.series(t, q)
			observed.Key, observed.Sparse, projected.Key, projected.Sparse = d.key(), mixed, d.key(), mixed
			v.Add(observed, projected)
		}
		f.Views = append(f.Views, v)
	}
	return unlessEmpty(f)
}

func (s stratum) ranking() *chart.Figure {
	const most = 12
	s.members = s.rivals()
	if len(s.members) < 2 {
		return nil
	}
	f := s.figure("ranking", s.Text("group.ranking"))
	first := s.members[0].change
	sameYears := !slices.ContainsFunc(s.members, func(d *Digest) bool { return d.change.To != first.To || d.change.From.Years != first.From.Years })
	if !sameYears {
		f.Note = s.Text("group.years_differ")
	}
	if len(s.members) > most {
		f.Note = strings.TrimSpace(s.Text("group.highest", "count", s.whole(most)) + " " + f.Note)
	}
	for _, q := range s.quantities {
		v := chart.View{Key: string(q), Kind: chart.Bars, Unit: s.unit(s.members[0].Dataset.Measure, q), Format: formatOf(q), XLabel: s.Text("group.member_of_" + s.kind)}
		recent, projected := chart.Series{Role: chart.Observed, Name: s.Text("group.recent")}, chart.Series{Role: chart.Projected}
		if sameYears && first.To != (series.Period{}) {
			recent.Name, projected.Name = s.Text("key.observed", "when", s.Years(first.From.Years)), s.Text("key.projected", "when", s.Years(first.To))
		}
		highest := rankedBy(s.members, q)[:min(most, len(s.members))]
		v.About = s.aboutProjections(highest, s.name)
		for _, d := range highest {
			last := d.lead(q)
			number := s.roundingOf(q, last.Range)
			projected.Texts = append(projected.Texts, number(last.Value))
			projected.Ranges = append(projected.Ranges, s.interval(number, last.Lower95, last.Upper95))
			v.Labels, recent.Values = append(v.Labels, s.name(d)), append(recent.Values, d.baseline(q))
			projected.Values, projected.Lower95, projected.Upper95 = append(projected.Values, last.Value), append(projected.Lower95, last.Lower95), append(projected.Upper95, last.Upper95)
		}
		v.Add(recent, projected)
		f.Views = append(f.Views, v)
	}
	return unlessEmpty(f)
}
