package spreadsheet

import (
	"math"
	"math/rand/v2"
	"strconv"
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

func TestTheShortCutAgreesWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	values := []float64{0.5, 1.00000000005, 9.9999999995, 99999.999996, 0.1, 1e-6, 999999999.96, 12345678901}
	for range 100_000 {
		value := math.Pow(10, 20*random.Float64()-8)
		values = append(values, value, -value, math.Round(value*100)/100)
	}
	for _, value := range values {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 9, 64), 64)
		if got, want := Number(value), strconv.FormatFloat(rounded, 'f', -1, 64); got != want {
			t.Fatalf("%v became %s, want %s", value, got, want)
		}
	}
}

func TestCellsAreQuotedWhereTheyMustBe(t *testing.T) {
	for text, want := range map[string]string{"Lung": "Lung", `Lip, "oral"`: `"Lip, ""oral"""`, "x;=1+1": `"x;=1+1"`, "=A1,B1": `"'=A1,B1"`} {
		if got := string(AppendText(nil, text)); got != want {
			t.Errorf("%q became %s, want %s", text, got, want)
		}
	}
}

func BenchmarkAppendNumber(b *testing.B) {
	var text []byte
	for value := 1.0; b.Loop(); value += 0.0001234567891234 {
		text = AppendNumber(text[:0], value)
	}
}
