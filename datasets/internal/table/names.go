package table

import (
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
)

func anyOf(alternatives string) *regexp.Regexp {
	return regexp.MustCompile(`^(?:` + alternatives + `)$`)
}

// anyWord matches any of the alternatives where no letter adjoins it.
func anyWord(alternatives string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:^|\PL)(` + alternatives + `)(?:\PL|$)`)
}

var bracketed = regexp.MustCompile(`\([^)]*\)|\[[^\]]*\]`)

// plainName is a heading as lower-case words, without what is in brackets.
func plainName(heading string) string {
	return strings.Join(cell.Words(bracketed.ReplaceAllString(heading, " ")), " ")
}

const (
	event  = `(?:diagnosis|diag|dx|death|incidence|registration|event|occurrence)`
	places = `regions?|state|province|county|district|registry|health board|hb|canton|prefecture|municipality|territory`
)

// keyNames are the usual headings of key columns. An earlier pattern wins over a later one.
var keyNames = []struct {
	role    layout.Role
	pattern *regexp.Regexp
}{
	{layout.Country, anyOf(`country`)},
	{layout.Country, anyOf(`countries|nation|country or area|(?:region subregion |major area region )country or area|land|pays|país|pais|paese`)},
	{layout.Country, anyOf(`location|(?:ref |reference )?area|geo|geography|place|entity|` + places)},
	{layout.Site, anyOf(`site`)},
	{layout.Site, anyOf(`(?:cancer|tumou?r|primary) ?(?:site|type|group|group site)|cancers?|sites|(?:primary )?types? of cancer|site recode.*|krebsart|tumorart|kreftform|kræftform|cancerform|kankersoort`)},
	{layout.Site, anyOf(`(?:underlying )?cause(?: of death)?|diagnosis|disease|tumou?r|topography|locali[sz]ation|lokalisation|localización|diagnose|todesursache|cause de décès|causa de muerte`)},
	{layout.Site, anyOf(`(?:cancer site )?icd(?: ?o)?(?: \d+)?`)},
	{layout.Sex, anyOf(`sex`)},
	{layout.Sex, anyOf(`sexes|gender|geschlecht|sexe|sexo|sesso|geslacht|kjønn|kön|køn`)},
	{layout.Year, anyOf(`year`)},
	{layout.Year, anyOf(`years|yr|(?:calendar|` + event + `) ?(?:year|yr)|(?:year|yr) ?(?:of )?` + event + `|jahr|année|annee|año|ano|anno|jaar|år|aar`)},
	{layout.Year, anyOf(`(?:time |calendar |` + event + ` )?p[eé]riode?s?(?: of ` + event + `)?|time|(?:ref |reference )?date|stichtag`)},
	{layout.Age, anyOf(`age`)},
	{layout.Age, anyOf(`(?:(?:five|ten|single|\d+) year )?(?:ages?|âge) ?(?:groups?|gro?u?p|gr|g|bands?|class|cat|category|range|interval|recode.*)?(?: ?(?:at )?` + event + `)?(?: in)?(?: years| yrs)?(?: \d+(?: y| yr)?)?|` +
		`alter|alters(?:gruppen?|jahre|klassen?)|(?:groupe|classe|tranche) d [aâ]ges?|(?:grupo de )?edad|età|leeftijd|alder|ålder`)},
	{layout.Age, anyOf(`age ?(?:group |grp )?(?:start|from|lower|low|min)|(?:start|lower|min) age`)},
}

var nameSuffix = regexp.MustCompile(`^(.+?) ?(?:(label|name|text|description|desc)|(code|id|index|no|num))$`)

// keyRole tells which key a heading names. Of two columns for one key, that of the higher rank is used.
func keyRole(heading string) (role layout.Role, rank int) {
	find := func(name string, bonus int) {
		for i, key := range keyNames {
			if role == "" && key.pattern.MatchString(name) {
				role, rank = key.role, 2*(2*len(keyNames)-i)+bonus
			}
		}
	}
	name := plainName(heading)
	find(name, 0)
	if match := nameSuffix.FindStringSubmatch(name); match != nil && match[2] != "" {
		find(match[1], 1)
	} else if match != nil {
		find(match[1], -2*len(keyNames))
	}
	return role, rank
}

var (
	// asideName marks a column that describes a row, and never tells it from another.
	asideName = regexp.MustCompile(`^(?:|x|v 1|id|index|no|row(?: names?| number| id)?|unnamed \d+|sort order)$|` +
		`\b(?:notes?|footnotes?|remarks?|comments?|flags?|qf|se|sd|ci|lcl|ucl|lower|upper|confidence|error|percent|percentage|pct|ratio|[ew]?asr|standard|standardi[sz]ed|adjusted|cumulative|cohort)\b`)
	// partName marks a column whose values divide the people or the cases.
	partName = regexp.MustCompile(`\b(?:races?|ethnic|ethnicity|origin|hispanic|indigenous|stage|grade|histology|histological|morphology|sub ?types?|sub ?sites?|` +
		`laterality|behaviou?r|deprivation|simd|imd|quintile|education|income|marital|urban|rural|nationality|citizenship|month|quarter|strat(?:um|a)|sub ?group)\b`)
	placeName = regexp.MustCompile(`\b(?:` + places + `)\b`)
	// choiceName marks a column whose values are alternatives, which must not be summed.
	choiceName = regexp.MustCompile(`\b(?:type|kind|measure|metric|indicator|statistics?|variable|outcome|units?|variant|scenario|series|projection|` +
		`model|method|source|version|revision|release|edition|vintage|status|estimate|quantile|data ?set|file)\b`)
	summaryLabel = regexp.MustCompile(`^(?:[ew]?asr|crude|cumulative|cum|mean|median|average|age (?:standardi[sz]ed|adjusted))\b`)
)

// isSummary reports whether a label heads a total or another figure for all ages or years.
func isSummary(label string) bool {
	return cell.IsTotal(label) || summaryLabel.MatchString(plainName(label))
}

// epiNames are the columns of the data sets in the R package Epi.
var epiNames = map[layout.Role]string{layout.Age: "A", layout.Year: "P", layout.Cases: "D", layout.Population: "Y"}

func hasEpiNames(names []string) bool {
	for _, name := range epiNames {
		if !slices.Contains(names, name) {
			return false
		}
	}
	return true
}
