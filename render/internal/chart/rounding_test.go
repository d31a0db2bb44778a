package chart

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"oncocast/internal/testenv"
	"oncocast/render/internal/format"
)

func TestTheScriptWritesFiguresAsTheTablesDo(t *testing.T) {
	node := testenv.Program(t, "node")
	script, err := os.ReadFile(testenv.Repo("templates/scripts/format.js"))
	if err != nil {
		t.Fatal(err)
	}
	// Short decimals are often halves, on which ways of rounding differ.
	random := rand.New(rand.NewPCG(1, 2))
	values := Values{0, 1245, 1.005, 99.95, 3.00001, 2.9999999999999996}
	for range 3000 {
		scale := math.Pow10(random.IntN(7))
		values = append(values, float64(random.IntN(20000)-2000)/scale, 1e5*random.Float64()/scale)
	}
	figure, err := (&Figure{Views: []View{{Format: Count, Series: []Series{{Values: values}}}, {Format: Change, Series: []Series{{Values: values}}}}}).JSON()
	if err != nil {
		t.Fatal(err)
	}
	run := exec.CommandContext(t.Context(), node)
	run.Stdin = strings.NewReader(fmt.Sprintf(`const SETTINGS = {thousands: ",", decimal: "."}; %s
		const [values, changes] = (%s).views.map((view) => view.series[0].values);
		for (const [i, v] of values.entries())
			console.log(formatValue(v, "count"), formatValue(v, "count", "projected"), formatValue(v, "rate"), formatValue(changes[i], "change"));`, script, figure))
	output, err := run.Output()
	if err != nil {
		t.Fatal(err)
	}
	lines, n, differing := strings.Split(string(output), "\n"), format.English, 0
	for i, value := range values {
		want := strings.Join([]string{n.Count(value), n.ProjectedCount(value), n.Rate(value), n.Change(value)}, " ")
		if lines[i] != want && differing < 10 {
			differing++
			t.Errorf("%v is %q in a chart and %q in a table", value, lines[i], want)
		}
	}
}

func TestACurveThatHardlyMovesStaysSmooth(t *testing.T) {
	var curve []float64
	for year := range 40 {
		curve = append(curve, math.Exp(0.00005*float64(year)))
	}
	figure, _ := (&Figure{Views: []View{{Format: Number, Series: []Series{{Values: Rounded(curve)}}}}}).JSON()
	_, list, _ := strings.Cut(string(figure), `"values":[`)
	if steps := slices.Compact(strings.Split(list, ",")); len(steps) != len(curve) || steps[1] != "1.00005" {
		t.Errorf("%d values are drawn as %v", len(curve), steps)
	}
}
