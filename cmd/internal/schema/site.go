package schema

import "math"

func site() node {
	return mapping(presentation(), keys{
		"seed":           whole(0, math.MaxInt32).about("Seeds the simulation of intervals, and permutation tests. The default is 1."),
		"suppress_below": whole(0, 1000).about("Observed counts below this are not published."),
		"previous":       text.about("The projections.csv of the last edition, to compare with."),
		"datasets":       named(dataset()).about("The data sets, under names of your choosing."),
		"groups":         groups().about("Sums that analyses may name."),
		"totals":         totals().about("Series in the files that hold others. What is left over becomes Other."),
		"maps":           mapSettings().about("Maps on the pages of sites. false turns them off."),
		"document":       documentSettings().about("What goes into report.html and report.docx, or false for neither."),
		"defaults":       mapping(settings()).about("Settings for all analyses."),
		"analyses":       oneOrList(ref("analysis")).about("The series to analyse. Each gets a page."),
		"scenarios":      named(oneOrList(ref("change"))).about("What if: assumptions under names of your choosing, each a change or a list of changes."),
		"goals":          named(goal()).about("Falls in the number of cases, for which the report gives the yearly change in rates that is needed."),
	}).requiring("datasets", "analyses")
}

func definitions() keys {
	return keys{"analysis": analysis(), "change": change(), "files": files(), "method": method(), "methodId": choice(methodIDs()...)}
}

func presentation() keys {
	return keys{
		"title":         text.about("The title of the report."),
		"subtitle":      text.about("Shown under the title."),
		"edition":       text.about("The name or number of this edition."),
		"date":          text.about("The date of publication, as 2025-03-31 or in words."),
		"publisher":     text.about("Who publishes the report."),
		"footer":        text.about("Shown at the foot of every page."),
		"language":      text.about("The language of the report, as a code such as en, da or pt-BR. With es, its words are Spanish, and model-translated."),
		"logo":          text.about("An image file, relative to this one."),
		"accent":        matching(`^#([0-9a-fA-F]{3}){1,2}$`).about(`A colour in quotation marks, such as "#0b63a8".`),
		"number_format": text.about(`1234.5 as it should be written, such as "1,234.5", "1.234,5" or "1 234,5".`),
		"base_url":      matching(`^https?://`).about("The address at which the report is published, for the sitemap and link previews."),
	}
}

func groups() node {
	return mapping(keys{
		"countries": lists().about("Names for sums of countries, each with a list of its members."),
		"sites":     lists().about("Names for sums of sites, each with a list of its members."),
	})
}

func totals() node {
	return mapping(keys{
		"countries": lists().about("Countries in the files, each with a list of the regions that it holds."),
		"sites":     lists().about("Sites in the files, each with a list of the sites that it holds."),
	})
}

func lists() node { return named(node{Type: []string{"array"}, Items: &text}) }

func analysis() node {
	names := oneOrList(text)
	return mapping(settings(), keys{
		"dataset": names.about("A name under datasets, or a list of them."),
		"country": names.about("A name, a list, or all (the default)."),
		"site":    names.about("A name, a list, or all (the default)."),
		"sex":     names.about("male, female or both; a list; or all (the default)."),
	}).requiring("dataset")
}
