package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"oncocast/datasets"
)

// showReadings says what each file was taken to be, so that the user can check it against the source.
func showReadings(readings []datasets.Reading) {
	const mostFiles = 8
	var shown []string
	for _, r := range readings {
		if text := describeReading(r); !slices.Contains(shown, text) {
			shown = append(shown, text)
		}
	}
	for i, text := range shown {
		if i == mostFiles && !verbose {
			fmt.Fprintf(os.Stderr, "and %s; --verbose prints all\n", plural(len(shown)-i, "more table"))
			return
		}
		fmt.Fprint(os.Stderr, text)
	}
}

func describeReading(r datasets.Reading) string {
	if r.Contents == "" {
		return "Passed over " + r.File + ": " + strings.Join(r.PassedOver, "; ") + "\n"
	}
	lines := []string{"Read " + r.File + " as " + r.Contents}
	for _, line := range [][2]string{{"to check", r.Check}, {"understood", strings.Join(r.Taken, "; ")}, {"passed over", strings.Join(r.PassedOver, "; ")}} {
		if line[1] != "" {
			lines = append(lines, "  "+line[0]+": "+line[1])
		}
	}
	return strings.Join(lines, "\n") + "\n"
}
