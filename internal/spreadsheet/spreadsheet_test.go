package spreadsheet

import (
	"math"
	"testing"
)

func TestFormulasBecomeTextAndComeBack(t *testing.T) {
	for text, want := range map[string]string{"=1+1": "'=1+1", "@x": "'@x", "-": "'-", "'=x": "''=x", "'s-Hertogenbosch": "'s-Hertogenbosch", "Lung": "Lung"} {
		if got := Text(text); got != want || PlainText(got) != text {
			t.Errorf("%q became %q, then %q", text, got, PlainText(got))
		}
	}
}

func TestNumbersHaveNoExponent(t *testing.T) {
	for want, value := range map[string]float64{"12000000": 1.2e7, "0.3333333333": 1.0 / 3, "0.0000001": 1e-7, "": math.NaN()} {
		if got := Number(value); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
