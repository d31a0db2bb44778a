package datasets

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"oncocast/datasets/internal/assemble"
	"oncocast/internal/series"
)

// notes gives each text once, after the members of a sum that it is about.
func (d *Dataset) notes(r assemble.Result, suppressBelow int) []string {
	var notes []string
	about := map[string][]series.Key{}
	for _, f := range r.Findings {
		if f.Level == assemble.Error {
			continue
		}
		if _, met := about[f.Text]; !met {
			notes = append(notes, f.Text)
		}
		about[f.Text] = append(about[f.Text], f.Of)
	}
	for i, text := range notes {
		notes[i] = whose(about[text], r.Series.Key) + text
	}
	if r.UnknownAge > 0 && d.source.UnknownAges == UnknownDrop {
		notes = append(notes, d.counted(r.UnknownAge, suppressBelow)+" of unknown age: left out")
	} else if r.UnknownAge > 0 {
		notes = append(notes, d.counted(r.UnknownAge, suppressBelow)+" of unknown age: shared out in proportion to the known ages")
	}
	if r.UnknownSex > 0 {
		notes = append(notes, d.counted(r.UnknownSex, suppressBelow)+" of unknown sex: counted for neither men nor women")
	}
	return notes
}

// whose names the members of a sum by what sets them apart from it. It is empty if one of them is the sum itself.
func whose(members []series.Key, sum series.Key) string {
	var names []string
	for _, member := range members {
		if slices.Contains(members, ofSex(member, "male")) && slices.Contains(members, ofSex(member, "female")) {
			member.Sex = ""
		}
		var parts []string
		for _, pair := range [][2]string{{member.Country, sum.Country}, {member.Site, sum.Site}, {member.Sex, sum.Sex}} {
			if pair[0] != "" && pair[1] != "" && !strings.EqualFold(pair[0], pair[1]) {
				parts = append(parts, pair[0])
			}
		}
		if len(parts) == 0 {
			return ""
		}
		if name := strings.Join(parts, ", "); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return strings.Join(names, "; ") + ": "
}

func (d *Dataset) counted(n float64, suppressBelow int) string {
	noun := "case"
	if d.Measure == series.Mortality {
		noun = "death"
	}
	switch {
	case n < float64(suppressBelow):
		return fmt.Sprintf("fewer than %d %ss", suppressBelow, noun)
	case n != 1:
		noun += "s"
	}
	return strconv.FormatFloat(math.Round(100*n)/100, 'f', -1, 64) + " " + noun
}
