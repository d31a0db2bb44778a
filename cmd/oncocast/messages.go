package main

import (
	"cmp"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"oncocast/internal/problem"
)

// verbose prints every message, without merging repeats or limiting their number.
var verbose bool

// report prints the problems, and returns an error if they stop the command.
func report(problems *problem.List, strict bool) error {
	for _, line := range describe(problems) {
		fmt.Fprintln(os.Stderr, line)
	}
	for _, note := range problems.Notes() {
		fmt.Fprintln(os.Stderr, "note:", note)
	}
	switch errorCount, warningCount := count(problems.All()); {
	case errorCount > 0:
		return fmt.Errorf("stopped by %s", plural(errorCount, "error"))
	case strict && warningCount > 0:
		return fmt.Errorf("stopped by %s, because of --strict", plural(warningCount, "warning"))
	}
	return nil
}

func count(all []problem.Problem) (errorCount, warningCount int) {
	for _, p := range all {
		if p.Warning {
			warningCount++
		}
	}
	return len(all) - warningCount, warningCount
}

// describe gives the lines to print, in order of file and line.
func describe(problems *problem.List) []string {
	all := slices.Clone(problems.All())
	firstMention := map[string]int{}
	for i, p := range slices.Backward(all) {
		firstMention[p.At.File] = i
	}
	slices.SortStableFunc(all, func(a, b problem.Problem) int {
		return cmp.Or(firstMention[a.At.File]-firstMention[b.At.File], a.At.Line-b.At.Line, a.At.Column-b.At.Column)
	})
	var omitted []problem.Problem
	if !verbose {
		all, omitted = thin(foldRepeats(all))
	}
	var lines []string
	for _, p := range all {
		lines = append(lines, p.String())
	}
	if errorCount, warningCount := count(omitted); len(omitted) > 0 {
		counts := []string{plural(errorCount, "more error"), plural(warningCount, "more warning")}
		counts = slices.DeleteFunc(counts, func(text string) bool { return strings.HasPrefix(text, "0 ") })
		lines = append(lines, "Not shown: "+strings.Join(counts, " and ")+". --verbose prints them all.")
	}
	return lines
}

// foldRepeats gives a fault that recurs throughout a file one line, so that it hides no other.
func foldRepeats(all []problem.Problem) (folded []problem.Problem) {
	const shownInFull, linesNamed = 5, 10
	type fault struct{ file, message string }
	lines := map[fault][]string{}
	for _, p := range all {
		key := fault{p.At.File, p.Message}
		lines[key] = append(lines[key], strconv.Itoa(p.At.Line))
	}
	for _, p := range all {
		key := fault{p.At.File, p.Message}
		repeats := lines[key]
		if len(repeats) > shownInFull {
			others := strings.Join(repeats[1:min(len(repeats), 1+linesNamed)], ", ")
			if len(repeats) > 1+linesNamed {
				others += fmt.Sprintf(" and %d more", len(repeats)-1-linesNamed)
			}
			p.Message += " (also on lines " + others + ")"
			delete(lines, key)
		}
		if repeats != nil {
			folded = append(folded, p)
		}
	}
	return folded
}

// particulars are what differs between two messages of one kind: the series that one
// begins with, numbers, and whatever is quoted or in brackets.
var particulars = regexp.MustCompile(`^[^:]*, [^:]*:|\d[\d.,]*|"[^"]*"|\([^)]*\)`)

// thin limits the errors and the warnings, and keeps one of each kind before a second of any.
func thin(all []problem.Problem) (shown, omitted []problem.Problem) {
	const mostErrors, mostWarnings = 100, 20
	seen, rank, order := map[string]int{}, make([]int, len(all)), make([]int, len(all))
	for i, p := range all {
		kind := particulars.ReplaceAllString(p.Message, "")
		rank[i], order[i] = seen[kind], i
		seen[kind]++
	}
	slices.SortStableFunc(order, func(a, b int) int { return rank[a] - rank[b] })
	room, kept := map[bool]int{false: mostErrors, true: mostWarnings}, make([]bool, len(all))
	for _, i := range order {
		kept[i] = room[all[i].Warning] > 0
		room[all[i].Warning]--
	}
	for i, p := range all {
		if kept[i] {
			shown = append(shown, p)
		} else {
			omitted = append(omitted, p)
		}
	}
	return shown, omitted
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
