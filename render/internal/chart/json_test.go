package chart

import (
	"math"
	"reflect"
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

func TestASeriesIsWrittenAsItsTagsSay(t *testing.T) {
	all := []Series{
		{Key: "a", Name: "0–4", Role: Observed, Dots: true, Sparse: true, From: 3},
		{Key: "</script>"}, {Name: `"a" \ & b`}, {Name: "a\u2028b\n"}, {Name: "\xff"},
		{Withheld: []int{1}}, {Texts: []string{"1"}}, {Ranges: []string{"1"}}, {Scenario: 2},
	}
	set := map[string]bool{}
	for _, s := range all {
		var got, want encoder
		got.series(&s)
		want.open(s)
		want.numbers("values", nil)
		if string(got.text) != string(want.text)+"}" {
			t.Errorf("got %s, want %s}", got.text, want.text)
		}
		for field, value := range reflect.ValueOf(s).Fields() {
			set[field.Name] = set[field.Name] || !value.IsZero() || field.Tag.Get("json") == "-"
		}
	}
	for name, tried := range set {
		if !tried {
			t.Errorf("no series here has %s", name)
		}
	}
}
