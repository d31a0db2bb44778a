package chart

import (
	"math"
	"testing"
)

func TestJSONCutsNumbersShortAndEscapesText(t *testing.T) {
	values := Values{0, 0.3, 12.34996, -0.00102034, 1234567.89, 20, 1e-20, math.NaN(), math.Inf(1)}
	got, err := (&Figure{Title: "</script>", Views: []View{{X: Values{1990.5}, Series: []Series{{Values: values}}}}}).JSON()
	const want = `{"title":"\u003c/script\u003e","views":[{"key":"","kind":"","unit":"","format":"","xLabel":"","x":[1990.5],` +
		`"series":[{"values":[0,0.3,12.349,-0.0010203,1234567.8,20,0,null,null]}]}]}`
	if err != nil || got != want {
		t.Errorf("got %s (%v), want %s", got, err, want)
	}
}
