package build

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"

	"oncocast/compute"
)

// entry is what is stored for a series. The warnings stand apart so that
// a rebuild need not decode each result once more just to repeat them.
type entry struct {
	warnings []string
	result   []byte
}

func newEntry(result *compute.Result) (entry, error) {
	encoded, err := result.MarshalBinary()
	return entry{fitWarnings(result), encoded}, err
}

func (e entry) bytes() []byte {
	line, _ := json.Marshal(e.warnings) // strings cannot fail
	return slices.Concat(line, []byte("\n"), e.result)
}

func parseEntry(data []byte) (e entry, ok bool) {
	line, result, ok := bytes.Cut(data, []byte("\n"))
	e.result = result
	ok = ok && json.Unmarshal(line, &e.warnings) == nil
	return e, ok
}

func fitWarnings(result *compute.Result) (warnings []string) {
	warn := func(format string, args ...any) {
		warnings = append(warnings, fmt.Sprintf("%v: %s", result.Key, fmt.Sprintf(format, args...)))
	}
	for i, m := range result.Methods {
		for _, fit := range slices.Concat(m.Backtests, []compute.Fit{m.Projection}) {
			if fit.Status == compute.Failed {
				warn("%s failed with data to %d: %s", m.Method.ID, fit.Origin, fit.Detail)
			} else if fit.Caution != "" && i == result.Headline {
				warn("%s with data to %d: %s", m.Method.ID, fit.Origin, fit.Caution)
			}
		}
	}
	if result.Headline < 0 {
		first := result.Methods[0]
		warn("no method gave a projection (%s: %s)", first.Method.ID, first.Projection.Detail)
	}
	return warnings
}
