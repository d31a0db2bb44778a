package view

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/format"
	"oncocast/render/internal/table"
	"oncocast/render/internal/words"
	"oncocast/templates"
)

func inEnglish(t *testing.T) Language {
	text, err := templates.Files.ReadFile("words.yaml")
	if err != nil {
		t.Fatal(err)
	}
	return Language{Words: words.Parse("words.yaml", string(text), &problem.List{}), Numbers: format.English}
}

// twelveMethods rank in their order on 100 of 120 tests, but the last is best for the lip.
func twelveMethods() compute.Summary {
	s := compute.Summary{Series: 40, CommonSeries: 38, Tasks: 120, Common: 100}
	overall, lip := compute.AARDRow{Tasks: 120, Common: 100}, compute.AARDRow{Label: "Lip", Tasks: 9, Common: 6}
	for m := range 12 {
		s.Methods = append(s.Methods, compute.MethodScores{ID: strconv.Itoa(m), Name: fmt.Sprint("Method ", m), Completed: 120 - m, Scored: 100})
		overall.Cells = append(overall.Cells, compute.AARDCell{N: 1, AARD: 0.098 + float64(m)/100, Best: m == 0, OwnTasks: 120 - m, OwnAARD: 0.146})
		lip.Cells = append(lip.Cells, compute.AARDCell{N: 1, AARD: 0.3 - float64(m)/100, Best: m == 11})
	}
	s.Tables = []compute.AARDTable{{By: compute.Overall, Horizon: 5, Rows: []compute.AARDRow{overall}}, {By: compute.BySite, Horizon: 5, Rows: []compute.AARDRow{lip}}}
	return s
}

func TestTheComparisonSaysWhatItLeavesOut(t *testing.T) {
	page := inEnglish(t).Comparison(twelveMethods(), []*Digest{{headline: "0", periods: []series.Period{{From: 2000, To: 2000}}}})
	bySite := page.Groups.Panels[0].Tables[0]
	const leftOut = "from 100 of the 120 tests"
	for _, c := range []struct{ got, want string }{
		{page.Summary[0], "off by 9.8%"}, {page.Summary[0], "(120), including those left out here, was 14.6%"},
		{page.Summary[1], "Series: 38."}, {page.Summary[1], leftOut}, {page.Summary[1], "2 of 40"},
		{page.Ranking.Notes[0], leftOut}, {page.Scores.Notes[0], leftOut},
		{string(page.Ranking.Body()), "14.6% <small>Tests: 119</small>"}, {string(bySite.Body()), ">6 of 9<"},
	} {
		if !strings.Contains(c.got, c.want) {
			t.Errorf("%q lacks %q", c.got, c.want)
		}
	}
	hidden := func(method string) bool {
		return bySite.Rows[slices.IndexFunc(bySite.Rows, func(row table.Row) bool { return row.Cells[0].Text == method })].Extra
	}
	if hidden("Method 11") || !hidden("Method 10") {
		t.Errorf("the best for the lip is hidden, or every method is shown: %+v", bySite.Rows)
	}
}

func TestSitesThatShareAChartGetDifferentColours(t *testing.T) {
	var digests []*Digest
	for sex, sites := range map[string]string{"male": "A B C D E F G", "female": "A B C H I J K"} {
		for site := range strings.FieldsSeq(sites) {
			digests = append(digests, &Digest{Subject: Subject{Key: series.Key{Site: site, Sex: sex}}})
		}
	}
	palette := inEnglish(t).Palette("country", [][]*Digest{digests})
	for _, sites := range []string{"A B C D E F G", "A B C H I J K"} {
		taken := map[chart.Colour]bool{chart.Accent: true}
		for site := range strings.FieldsSeq(sites) {
			if taken[palette[site]] {
				t.Errorf("%s repeats a colour among %s: %v", site, sites, palette)
			}
			taken[palette[site]] = true
		}
	}
}
