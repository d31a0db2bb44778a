package format

import (
	"html/template"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestNumbers(t *testing.T) {
	n, danish := English, Numbers{".", ","}
	for _, c := range [][2]string{
		{n.Count(1234567), "1,234,567"}, {n.Count(2.25), "2.3"}, {n.Count(3), "3"}, {n.Count(math.NaN()), Unknown},
		{n.ProjectedCount(12345.6), "12,300"}, {n.ProjectedCount(57.5), "58"}, {n.ProjectedCount(math.NaN()), Unknown},
		{n.Rate(1234.5), "1,235"}, {n.Rate(99.96), "100"}, {n.Rate(12.34), "12.3"}, {n.Rate(1), "1.00"}, {n.Rate(0.0123), "0.012"}, {n.Rate(0), "0"},
		{n.Change(-1.26), "−1.3%"}, {n.Change(2), "+2.0%"}, {n.Change(-0.01), "0.0%"}, {n.Change(math.Inf(1)), Unknown}, {n.Percent(0.0567, 1), "5.7%"},
		{danish.Fixed(-1234567.25, 1), "−1.234.567,3"}, {Numbers{"", "."}.Count(12345), "12345"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestAProjectionIsNoMoreExactThanItsInterval(t *testing.T) {
	for _, c := range []struct {
		value, lower, upper float64
		want                string
	}{
		{2013, 1650, 2430, "2,000"}, {1049, 944, 1154, "1,050"}, {123456, 123000, 123900, "123,500"},
		{34.4, 5, 600, "34"}, {3.4, 0, 8, "3"}, {0.44, 0, 2, "0.4"}, {0, 0, 0, "0"},
	} {
		if got := English.Projected(c.value, c.lower, c.upper); got != c.want {
			t.Errorf("%v (%v to %v) is written %s, want %s", c.value, c.lower, c.upper, got, c.want)
		}
	}
	if got := English.RatesWithin(0.4567, 0.31, 0.62)(0.4567); got != "0.46" {
		t.Errorf("the rate is written %s", got)
	}
}

func TestSignificantAgreesWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 100000 {
		value, digits := random.NormFloat64()*math.Pow10(random.IntN(30)-12), 1+random.IntN(6)
		if i%2 == 0 { // ties and powers of ten
			value = float64(5*random.IntN(2001)) * math.Pow10(random.IntN(12)-8)
		}
		want, _ := strconv.ParseFloat(strconv.FormatFloat(value*Slack, 'e', digits-1, 64), 64)
		if got := Significant(value, digits); got != want {
			t.Fatalf("%v to %d digits is %v, want %v", value, digits, got, want)
		}
	}
}

func TestHTMLEscapesAsATemplateDoes(t *testing.T) {
	var text, want strings.Builder
	for letter := range rune(300) {
		text.WriteRune(letter)
	}
	if err := template.Must(template.New("").Parse("{{.}}")).Execute(&want, text.String()); err != nil {
		t.Fatal(err)
	}
	if got := HTML(text.String()); got != want.String() {
		t.Errorf("got %q, want %q", got, want.String())
	}
}
