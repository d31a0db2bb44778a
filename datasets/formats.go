package datasets

import (
	"slices"

	"oncocast/datasets/internal/caselist"
	"oncocast/datasets/internal/ci5"
	"oncocast/datasets/internal/eurostat"
	"oncocast/datasets/internal/gbd"
	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/hmd"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/seerstat"
	"oncocast/datasets/internal/who"
	"oncocast/datasets/internal/wonder"
	"oncocast/internal/problem"
)

// format is a publisher's layout, which may take several files.
type format struct {
	recognise func(file input.File, dictionaries []input.File) bool
	// parse gets all the files of the format at once.
	parse func(b batch, out *headed.Output)
	// isDictionary, if set, knows the files that describe others.
	isDictionary func(input.File) bool
	// companions, set with it, names files to look for beside one that the user gave.
	companions func(input.File) []string
	// agreesWith, if set, knows the descriptions of a table that say nothing but what the format does.
	agreesWith func(record.Want) bool
}

// batch is the files of one format.
type batch struct{ files, dictionaries, siteTables []input.File }

// formats are tried in order. What none of them recognises is read as a long or wide table.
var formats = []format{
	{
		recognise: byItself(who.Recognise), isDictionary: who.IsDictionary, companions: who.Companions,
		parse: func(b batch, out *headed.Output) { who.Parse(b.files, b.dictionaries, b.siteTables, out) },
	},
	{
		recognise: byItself(ci5.Recognise), isDictionary: ci5.IsDictionary, companions: ci5.Companions,
		parse: func(b batch, out *headed.Output) { ci5.Parse(b.files, b.dictionaries, out) },
	},
	{
		recognise: seerstat.Recognise, isDictionary: seerstat.IsDictionary, companions: seerstat.Companions,
		parse: func(b batch, out *headed.Output) { seerstat.Parse(b.files, b.dictionaries, out) },
	},
	{recognise: byItself(wonder.Recognise), parse: oneByOne(wonder.Parse)},
	{recognise: byItself(gbd.Recognise), parse: func(b batch, out *headed.Output) { gbd.Parse(b.files, out) }},
	{recognise: byItself(hmd.Recognise), parse: func(b batch, out *headed.Output) { hmd.Parse(b.files, out) }},
	{recognise: byItself(eurostat.Recognise), parse: oneByOne(eurostat.Parse), agreesWith: eurostat.AgreesWith},
}

func byItself(recognise func(input.File) bool) func(input.File, []input.File) bool {
	return func(file input.File, _ []input.File) bool { return recognise(file) }
}

func oneByOne(parse func(input.File, *headed.Output)) func(batch, *headed.Output) {
	return func(b batch, out *headed.Output) {
		for _, file := range b.files {
			parse(file, out)
		}
	}
}

// readFiles adds the rows of files, folders and archives to a table. It returns every file on disk that it read.
func readFiles(paths []string, want record.Want, table *record.Table, problems *problem.List) []File {
	found := newFinder(want.Layout.Sheet, problems)
	for _, path := range paths {
		found.add(path)
	}
	others := found.files
	var dictionaries []input.File
	for _, f := range formats {
		isDescribed := len(want.Layout.Columns) > 0 || want.Values != ""
		if isDescribed && (f.agreesWith == nil || !f.agreesWith(want)) {
			continue
		}
		var b batch
		b, others = f.claim(others, found)
		if len(b.files) == 0 {
			dictionaries = append(dictionaries, b.dictionaries...)
			continue
		}
		if scale := want.Layout.Scale; scale != 0 && scale != 1 {
			problems.Warnf(b.files[0].At(0), "scale is not applied to this file, whose format fixes its units")
		}
		b.siteTables = found.siteTables(want.SiteTables)
		found.used(b.files...)
		found.used(b.dictionaries...)
		f.parse(b, headed.NewOutput(want, table, problems))
	}
	lists, others := partition(others, func(file input.File) bool { return caselist.Recognise(file, want) })
	found.used(lists...)
	caselist.Parse(lists, want, table, problems)
	tables, others := partition(others, func(file input.File) bool { return isTable(file, want) })
	tables, pivots := withoutSummaries(tables, want)
	found.used(tables...)
	markSexes(tables)
	tables = append(tables, found.unexplained(others, dictionaries)...)
	for _, file := range tables {
		file.Metadata = func() (input.File, bool) { return found.metadataOf(file) }
		parseTable(file, want, table, problems)
	}
	passOver := func(files []input.File, why string) {
		for _, file := range files {
			if !slices.ContainsFunc(tables, func(read input.File) bool { return read.Name == file.Name }) {
				table.Reading(file.Name).Unread = why
			}
		}
	}
	passOver(pivots, "it is a pivot table, beside a sheet of data")
	for _, file := range others {
		passOver([]input.File{file}, whyNoTable(file, want))
	}
	passOver(found.unchosen, "it is hidden, or another sheet was named")
	return found.digests
}

// claim takes the format's files out of a list, and looks beside them for what they need.
func (f format) claim(files []input.File, found *finder) (b batch, rest []input.File) {
	if f.isDictionary != nil {
		b.dictionaries, files = partition(files, f.isDictionary)
		for _, file := range files {
			b.dictionaries = append(found.beside(file, f.companions(file), f.isDictionary), b.dictionaries...)
		}
	}
	recognise := func(file input.File) bool { return f.recognise(file, b.dictionaries) }
	b.files, rest = partition(files, recognise)
	for _, dictionary := range b.dictionaries {
		b.files = append(b.files, found.beside(dictionary, f.companions(dictionary), recognise)...)
	}
	return b, rest
}

func partition(files []input.File, test func(input.File) bool) (passed, failed []input.File) {
	for _, file := range files {
		if test(file) {
			passed = append(passed, file)
		} else {
			failed = append(failed, file)
		}
	}
	return passed, failed
}
