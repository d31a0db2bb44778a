package chart

import (
	"encoding/json"
	"html/template"
	"math"
	"sync"

	"oncocast/render/internal/format"
)

// encoder leaves text to encoding/json, which escapes angle brackets. It writes
// the lists of numbers itself, as they are most of the work of a page.
type encoder struct {
	text []byte
	err  error
	// format is that of the view that is being written.
	format Format
}

var encoders = sync.Pool{New: func() any { return new(encoder) }}

// JSON is safe within a script element.
func (f *Figure) JSON() (template.JS, error) {
	e, _ := encoders.Get().(*encoder)
	defer encoders.Put(e)
	*e = encoder{text: e.text[:0]}
	e.open(f)
	list(e, "views", f.Views, e.view)
	e.text = append(e.text, '}')
	return template.JS(e.text), e.err
}

func (e *encoder) view(v *View) {
	e.open(v)
	e.format = v.Format
	e.values("x", v.X)
	list(e, "series", v.Series, e.series)
	e.text = append(e.text, '}')
}

func (e *encoder) series(s *Series) {
	e.open(s)
	list(e, "values", s.Values, e.number)
	e.values("lower80", s.Lower80)
	e.values("upper80", s.Upper80)
	e.values("lower95", s.Lower95)
	e.values("upper95", s.Upper95)
	e.values("start", s.Start)
	e.text = append(e.text, '}')
}

// open writes a struct's tagged fields, without the closing brace.
func (e *encoder) open(object any) {
	data, err := json.Marshal(object)
	if err != nil {
		e.err, data = err, []byte("{}")
	}
	e.text = append(e.text, data[:len(data)-1]...)
}

func (e *encoder) values(name string, values Values) {
	if len(values) > 0 {
		list(e, name, values, e.number)
	}
}

func list[T any](e *encoder, name string, items []T, write func(*T)) {
	if e.text[len(e.text)-1] != '{' {
		e.text = append(e.text, ',')
	}
	e.text = append(append(append(e.text, '"'), name...), `":[`...)
	for i := range items {
		if i > 0 {
			e.text = append(e.text, ',')
		}
		write(&items[i])
	}
	e.text = append(e.text, ']')
}

// number keeps five significant digits, and one decimal more than is ever shown. It cuts
// rather than rounds, so that the script's rounding agrees with that of the tables.
func (e *encoder) number(value *float64) {
	const fiveDigits, sevenDigits, mostDecimals = 1e4, 1e6, 12
	size := math.Abs(*value)
	if !(size < 1e15) {
		e.text = append(e.text, "null"...)
		return
	}
	decimals, scale, least := 1, int64(10), fiveDigits
	switch e.format {
	case Percent, Change:
		decimals, scale = 2, 100
	case Number:
		least = sevenDigits // Rounded has kept these short
	}
	for size*float64(scale) < least && decimals < mostDecimals {
		decimals, scale = decimals+1, scale*10
	}
	digits := int64(size * float64(scale) * format.Slack)
	if *value < 0 && digits > 0 {
		e.text = append(e.text, '-')
	}
	e.text = appendDecimal(e.text, uint64(digits), decimals)
}

// appendDecimal writes digits / 10^decimals without trailing zeros. It divides by ten alone, which is much quicker than by a variable.
func appendDecimal(to []byte, digits uint64, decimals int) []byte {
	for decimals > 0 && digits%10 == 0 {
		digits, decimals = digits/10, decimals-1
	}
	var text [24]byte
	start := len(text)
	for place := 0; digits > 0 || place <= decimals; place++ {
		if place == decimals && place > 0 {
			start--
			text[start] = '.'
		}
		start--
		text[start], digits = '0'+byte(digits%10), digits/10
	}
	return append(to, text[start:]...)
}
