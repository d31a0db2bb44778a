package main

import (
	"slices"
	"strings"
	"testing"

	"oncocast/internal/problem"
)

func TestAFloodOfWarningsHidesNoOtherKind(t *testing.T) {
	var problems problem.List
	at := problem.Position{File: "site.yaml", Line: 3}
	for i := range 5000 {
		problems.Warnf(at, "%c land, Lung, male: bapc failed with data to %d: no convergence", 'A'+i%26, i)
	}
	problems.Warnf(at, "Z land, Skin, both: no method gave a projection")
	problems.Errorf(at, "the one error")
	lines := describe(&problems)
	want := []string{
		"site.yaml:3: warning: Z land, Skin, both: no method gave a projection",
		"site.yaml:3: error: the one error",
		"Not shown: 4981 more warnings. --verbose prints them all.",
	}
	if len(lines) != 22 || !slices.Equal(lines[19:], want) {
		t.Errorf("printed\n%s", strings.Join(lines, "\n"))
	}
}
