package result

import (
	"slices"
	"testing"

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
