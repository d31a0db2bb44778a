package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"oncocast/internal/problem"
)

// report prints the problems in order of file and line, and returns an error if they stop the command.
func report(problems *problem.List, strict bool) error {
	all := slices.Clone(problems.All())
	firstMention := map[string]int{}
	errorCount := 0
	for i, p := range slices.Backward(all) {
		firstMention[p.At.File] = i
		if !p.Warning {
			errorCount++
		}
	}
	slices.SortStableFunc(all, func(a, b problem.Problem) int {
		return cmp.Or(firstMention[a.At.File]-firstMention[b.At.File], a.At.Line-b.At.Line, a.At.Column-b.At.Column)
	})
	for _, line := range foldRepeats(all) {
		fmt.Fprintln(os.Stderr, line)
	}
	switch {
	case errorCount > 0:
		return fmt.Errorf("stopped by %s", plural(errorCount, "error"))
	case strict && len(all) > 0:
		return fmt.Errorf("stopped by %s, because of --strict", plural(len(all), "warning"))
	}
	return nil
}

// foldRepeats gives a fault that recurs throughout a file one line, so that it hides no other.
func foldRepeats(all []problem.Problem) []string {
	const shownInFull, linesNamed = 5, 10
	type fault struct{ file, message string }
	lines := map[fault][]string{}
	for _, p := range all {
		key := fault{p.At.File, p.Message}
		lines[key] = append(lines[key], strconv.Itoa(p.At.Line))
	}
	var printed []string
	for _, p := range all {
		key := fault{p.At.File, p.Message}
		switch repeats := lines[key]; {
		case repeats == nil:
		case len(repeats) <= shownInFull:
			printed = append(printed, p.String())
		default:
			others := strings.Join(repeats[1:min(len(repeats), 1+linesNamed)], ", ")
			if len(repeats) > 1+linesNamed {
				others += fmt.Sprintf(" and %d more", len(repeats)-1-linesNamed)
			}
			printed = append(printed, fmt.Sprintf("%v (also on lines %s)", p, others))
			delete(lines, key)
		}
	}
	return printed
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// startProgress returns the function to call after each series. Only a terminal gets a bar.
func startProgress(total int) (done func()) {
	fmt.Fprintf(os.Stderr, "Fitting and backtesting %d series.\n", total)
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		return func() {}
	}
	bar := progressbar.NewOptions(total,
		progressbar.OptionSetWriter(os.Stderr),
		progressbar.OptionShowCount(),
		progressbar.OptionSetRenderBlankState(true),
		progressbar.OptionClearOnFinish(),
	)
	return func() { _ = bar.Add(1) }
}
