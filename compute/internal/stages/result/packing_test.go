package result

import (
	"math/rand/v2"
	"slices"
	"testing"

	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/score"
)

func TestAPackedPredictionOfTheWrongLengthIsRefused(t *testing.T) {
	whole := Prediction{Totals: Totals{ByAge: make([]Range, 2), PersonYears: []float64{1, 2}, Marks: score.Marks{Ages: make([]score.AgeMark, 3)}}}
	data, _ := whole.GobEncode()
	var decoded Prediction
	if err := decoded.GobDecode(data); err != nil {
		t.Fatal(err)
	}
	for cut := range data {
		if decoded.GobDecode(data[:cut]) == nil {
			t.Fatalf("%d of %d bytes were accepted", cut, len(data))
		}
	}
	if decoded.GobDecode(append(data, 0)) == nil || decoded.GobDecode(slices.Repeat([]byte{0xff}, len(data))) == nil {
		t.Error("a spare byte or an absurd length was accepted")
	}
}

func TestACrudeRateComesBackWhetherOrNotItIsAMultipleOfTheCases(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 2000 {
		cases := Range{Value: 100 * random.Float64(), Upper80: 120, Upper95: 131}
		given := Prediction{Totals: Totals{Cases: cases, Crude: project.Scale(cases, random.Float64())}}
		isMultiple := i%2 == 0
		if !isMultiple {
			given.Cases.Upper95++
		}
		var decoded Prediction
		data, _ := given.GobEncode()
		if err := decoded.GobDecode(data); err != nil || decoded.Crude != given.Crude {
			t.Fatalf("%v came back as %v, %v", given.Crude, decoded.Crude, err)
		}
		if _, found := given.crudeFactor(); found != isMultiple {
			t.Fatalf("a factor from %v to %v was found: %v", given.Cases, given.Crude, found)
		}
	}
}
