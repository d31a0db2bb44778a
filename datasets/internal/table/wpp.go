package table

import (
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
)

// The UN's World Population Prospects come as tables of thousands in three layouts, none of which says so in a heading.

var (
	rPackageFile   = regexp.MustCompile(`(?:^|\PL)(?:pop|(?i:pop)[_-])([MFB])(?:proj|\d|\PL|$)`)
	otherIndicator = anyWord(`percent(?:age)?|deaths|births|fertility|life|ratios?|rates?|migra\pL+|survivors`)
	sexInTitle     = []struct {
		pattern *regexp.Regexp
		sex     string
	}{{anyWord(`both[ _]sexes`), "both"}, {anyWord(`females?`), "female"}, {anyWord(`males?`), "male"}}
	firstOfJanuary = regexp.MustCompile(`(?i)1(?:st)?[ _]?january`)
	usualVariants  = []string{"Medium", "Medium variant", "Estimates"}
)

func (p *plan) hasNames(names ...string) bool {
	return !slices.ContainsFunc(names, func(wanted string) bool {
		return !slices.ContainsFunc(p.names, func(name string) bool { return plainName(name) == wanted || strings.EqualFold(name, wanted) })
	})
}

func (p *plan) isWPPDownload() bool {
	return p.hasNames("locid", "popmale", "popfemale")
}

func (p *plan) isWPPWorkbook() bool {
	return p.agesAcross() && p.hasNames("variant") && strings.HasSuffix(plainName(cellAt(p.names, p.country)), "region country or area")
}

// isWPPPackage asks for more than the headings, which a table of persons might share.
func (p *plan) isWPPPackage() bool {
	if !p.hasNames("country code", "age") || !p.hasNames("name") && !p.hasNames("country") {
		return false
	}
	if p.hasNames("popm", "popf") {
		return true
	}
	ofPeriods := p.anyValue(func(f facet) bool { period, _ := cell.Year(f.year); return period.Years() > 1 })
	return p.yearsAcross() && !ofPeriods && (rPackageFile.MatchString(p.file.Base) || p.firstCell(p.column("country_code")) == "900" ||
		p.mostly(p.column("country_code"), isNumber) && p.sampleHas(p.age, func(age string) bool { return age == "100+" }) && p.sampleHas(p.values[0].index, isFractional))
}

// isOtherVariant keeps the high, low and other projections of a workbook from being read with the medium one.
func (p *plan) isOtherVariant() bool {
	isUsual := func(text string) bool {
		return slices.ContainsFunc(usualVariants, func(variant string) bool { return layout.Same(variant, text) })
	}
	variant := p.column("variant")
	return p.file.IsSheet && p.want.Layout.Sheet == "" && p.isWPPWorkbook() && !isUsual(p.firstCell(variant))
}

func (p *plan) adoptWPP() {
	isPackage := p.isWPPPackage()
	p.isWPP = isPackage || p.isWPPDownload() || p.isWPPWorkbook()
	if !p.isWPP {
		return
	}
	if other := otherIndicator.FindStringSubmatch(p.indicator()); other != nil {
		p.failf("this table of the World Population Prospects is of %s; use the one of the population by age and sex", strings.ToLower(other[1]))
	}
	p.fallback = facet{quantity: record.Population, scale: 1000}
	if name := p.column("name"); isPackage && name >= 0 && p.want.Layout.Columns[layout.Country] == "" {
		p.country = name
	}
	if variant := p.column("variant"); variant >= 0 && !p.isFiltered(variant) && p.want.Layout.Sheet == "" {
		p.addFilter(layout.Filter{Column: p.names[variant], Values: usualVariants}, variant, true)
	}
	p.dayOfWPP = p.wppDay(isPackage)
	if p.sex >= 0 || p.anyValue(func(f facet) bool { return f.sex != "" }) || p.want.Layout.Constants[layout.Sex] != "" {
		return
	}
	p.banner.sex = p.wppSex(isPackage)
	if p.banner.sex == "" {
		p.failf("the World Population Prospects have a file for each sex, and nothing says which this is; keep its name, such as popM.txt, or set constants: {sex: male}")
	}
}

// wppSex trusts a title before the file's name. Only the R package's names give the sex by a letter:
// in the UN's own, the F of POP_F02 numbers the file.
func (p *plan) wppSex(isPackage bool) string {
	match := rPackageFile.FindStringSubmatch(p.file.Base)
	if isPackage && match != nil {
		sex, _ := cell.Sex(match[1])
		return sex
	}
	for _, hint := range []string{p.titles(), p.file.Base} {
		for _, s := range sexInTitle {
			if s.pattern.MatchString(hint) {
				return s.sex
			}
		}
	}
	return ""
}

// wppDay is the day on which people were counted, unless it is the middle of the year.
// The R packages give their tables by single years of age for 31 December, and the others for 1 July.
func (p *plan) wppDay(isPackage bool) string {
	midPeriod := p.column("midperiod")
	switch {
	case firstOfJanuary.MatchString(p.titles() + "\n" + p.file.Base):
		return "1 January"
	case midPeriod >= 0 && p.firstCell(midPeriod) == p.firstCell(p.column("time")):
		return "1 January"
	case isPackage && p.sampleHas(p.age, func(age string) bool { return age == "1" }):
		return "31 December"
	}
	return ""
}

// indicator is the file's name and the title that says what it holds, such as "File POP/02-2: Male population by ...".
func (p *plan) indicator() string {
	for _, l := range p.above {
		if title := joined(l.cells); strings.HasPrefix(title, "File ") {
			return title
		}
	}
	if strings.HasPrefix(strings.ToUpper(p.file.Base), "WPP") {
		return p.file.Base
	}
	return ""
}
