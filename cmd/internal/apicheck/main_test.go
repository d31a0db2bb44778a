package main

import (
	"strings"
	"testing"

	"oncocast/internal/testenv"
)

func TestOnlyWhatBreaksACallerIsReported(t *testing.T) {
	const run = "\nfunc Run() *Result { return nil }"
	released := testenv.WriteFiles(t, map[string]string{
		"go.mod": "module m",
		"m.go":   "package m\ntype Result struct{ Parts []part }\ntype part struct{ Cases float64 }\nfunc (Result) Sum() int { return 0 }" + run,
	})
	for hidden, want := range map[string]string{
		"type Part struct{ Cases, Rate float64 }\nfunc (Result) Sum() int { return 0 }": "",
		"type Part struct{ Rate float64 }\nfunc (Result) Sum() int { return 0 }":        "Cases: removed",
		"type Part struct{ Cases int }\nfunc (Result) Sum() int { return 0 }":           "Cases: changed",
		"type Part struct{ Cases float64 }":                                             "Sum: removed",
	} {
		moved := testenv.WriteFiles(t, map[string]string{
			"go.mod":          "module m",
			"m.go":            "package m\nimport \"m/internal/r\"\ntype Result = r.Result" + run,
			"internal/r/r.go": "package r\ntype Result struct{ Parts []Part }\n" + hidden,
		})
		breaks, err := incompatible(released, moved)
		if got := strings.Join(breaks, "\n"); err != nil || !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s\ngave %q, %v; want %q", hidden, got, err, want)
		}
	}
}
