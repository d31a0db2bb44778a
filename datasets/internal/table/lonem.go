package table

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/vocabulary"
)

// In Spanish and Portuguese, M is masculino beside F and a woman beside H. Alone it is read as male, and left for the data set to weigh.

// isLoneM reports whether an error in a sex is about an M with no other initial beside it.
func (p *plan) isLoneM(err error) bool {
	if p.sex < 0 || !errors.Is(err, cell.ErrAmbiguousSex) {
		return false
	}
	letters := p.sexLetters().Letters
	_, hasV := letters["v"]
	_, hasM := letters["m"]
	return hasM && !hasV
}

// isBesideLoneM asks the rows at the top first, which spares most tables a second pass.
func (p *plan) isBesideLoneM() bool {
	if !p.sampleHas(p.sex, func(text string) bool { return cell.Initial(text) == "m" }) {
		return false
	}
	_, err := p.readSex("M")
	return p.isLoneM(err)
}

// readSexCell is readSex, which also records the doubt of a lone M, and what the other labels show of it.
func (r *reader) readSexCell(text string) (string, error) {
	sex, err := r.readSex(text)
	letter := cell.Initial(text)
	switch {
	case r.isLoneM(err):
		r.reading.Raise(record.Doubt{
			Kind: record.MenOrWomen, At: r.at(), Assumed: "M is read as male", Otherwise: record.Confirm, Grave: true,
			Question: fmt.Sprintf("%s: %q is ambiguous, as M is mujer or mulher in Spanish and Portuguese", r.nameOf(r.sex), text),
			Remedy:   fmt.Sprintf("set relabel: {sex: {%[1]s: female}} or {sex: {%[1]s: male}}", text),
		})
		return "male", nil
	case r.sex < 0 || err != nil || sex != "male" && sex != "female":
	case letter == "m" && r.want.Layout.Label(layout.Sex, text) != text:
		r.showM(record.SexHint{Sex: sex, Reason: fmt.Sprintf("%s has M relabelled as %s", r.file.Base, sex)})
	case letter != "" && letter != "m", letter == "" && r.isBesideLoneM():
		r.showM(record.SexHint{Sex: otherSex[sex], Reason: fmt.Sprintf("%s has %s for %s", r.file.Base, text, sex)})
	}
	return sex, err
}

var otherSex = map[string]string{"male": "female", "female": "male"}

func (r *reader) showM(sign record.SexHint) { r.reading.HintOfM = r.reading.HintOfM.Or(sign) }

// weighM looks at the site of a row whose sex is a lone M, or else at the table's title and name.
func (r *reader) weighM(site string) {
	if r.sitesOfM[site] {
		return
	}
	r.sitesOfM[strings.Clone(site)] = true
	if sex := sexOfSite(site); sex != "" {
		r.showM(record.SexHint{Sex: sex, Reason: fmt.Sprintf("M has rows for %q", site), Weak: isBreast(site)})
		return
	}
	text := r.titles() + "\n" + r.file.Base + "\n" + r.file.Sheet
	words := vocabulary.Read(text)
	switch men, women := words.Has(vocabulary.Male, vocabulary.MaleOrgan), words.Has(vocabulary.Female, vocabulary.FemaleOrgan, vocabulary.Breast); {
	case men && !women:
		r.showM(record.SexHint{Sex: "male", Reason: "the name or title of " + r.file.Base + " speaks of men"})
	case women && !men:
		r.showM(record.SexHint{Sex: "female", Reason: "the name or title of " + r.file.Base + " speaks of women", Weak: true})
	}
}

// The breast and the genital organs in ICD-10.
var (
	breastCode = regexp.MustCompile(`\bC50`)
	femaleCode = regexp.MustCompile(`\bC5[1-8]`)
	maleCode   = regexp.MustCompile(`\bC6[0-3]`)
)

func isBreast(site string) bool {
	return vocabulary.Read(site).Has(vocabulary.Breast) || breastCode.MatchString(site)
}

func sexOfSite(site string) string {
	words := vocabulary.Read(site)
	men := words.Has(vocabulary.MaleOrgan) || maleCode.MatchString(site)
	women := words.Has(vocabulary.FemaleOrgan) || femaleCode.MatchString(site) || isBreast(site)
	switch {
	case men == women:
		return ""
	case men:
		return "male"
	}
	return "female"
}
