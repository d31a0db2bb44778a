package hmd

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
)

// anyTitle is the first line of every file, as in "Spain, Life tables (period 1x1), Females  Last modified: 01 Jan 2020".
var anyTitle = regexp.MustCompile(`(?i)\A[^\n]*?, *((?:births|deaths|exposure[ -]to[ -]risk|population size|life (?:tables|expectancy))[^,\n(]*(?:\([^)\n]*\))?)[^\n]*last modified`)

// otherContents names what a file of the database holds that lacks the columns of its deaths. It is empty for any other file.
func otherContents(file input.File) (contents string) {
	match := anyTitle.FindStringSubmatch(file.Head)
	headed.Find(file, func(t *headed.Table) bool {
		switch {
		case t.Has("popname", "ldb"):
			contents = "input data"
		case t.Column("year") != 0:
		case t.Has("age", "mx", "qx", "ax", "lx", "dx", "ex"):
			contents = "life tables"
		case t.Has("age", "cohort", "female", "male", "total") && (isAligned(t) || match != nil):
			contents = "Lexis triangles"
		case match != nil && !t.Has("age"):
			contents = strings.ToLower(strings.TrimSpace(match[1]))
		}
		return contents != ""
	})
	return contents
}

var groupingInTitle = regexp.MustCompile(`\(period (\d+)x(\d+)\)`)

// subject is what the files of several groupings have in common.
type subject struct {
	country string
	holds   record.Quantity
}

// grouping gives the years of age times the years of time in a cell, or zero if the title does not say.
func grouping(file input.File) (subject, int) {
	t, found := headed.Find(file, isHeader)
	if !found {
		return subject{}, 0
	}
	country, holds, _ := readTitle(above(t))
	match := groupingInTitle.FindStringSubmatch(above(t))
	if match == nil || holds == "" {
		return subject{}, 0
	}
	ages, _ := strconv.Atoi(match[1])
	years, _ := strconv.Atoi(match[2])
	return subject{country, holds}, ages * years
}

// withoutCoarser drops from a folder the groupings, such as 5x10, that are sums of a file by single ages and years.
func withoutCoarser(files []input.File, out *headed.Output) []input.File {
	hasFinest := map[subject]bool{}
	for _, file := range files {
		if about, cell := grouping(file); cell == 1 {
			hasFinest[about] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(files), func(file input.File) bool {
		about, cell := grouping(file)
		isSum := file.Found && cell > 1 && hasFinest[about]
		if isSum {
			out.Reading(file).Unread = "it only sums the file by single ages and years"
		}
		return isSum
	})
}
