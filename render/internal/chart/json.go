package chart

import (
	"encoding/json"
	"html/template"
	"math"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"oncocast/internal/decimal"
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

// Finish saves encoding the figures again if their page is laid out twice. They must not change afterwards, and may be nil.
func Finish(figures ...*Figure) {
	for _, f := range figures {
		if f != nil {
			f.finished = true
		}
	}
}

// JSON is safe within a script element.
func (f *Figure) JSON() (template.JS, error) {
	if f.encoded != "" {
		return f.encoded, nil
	}
	e, _ := encoders.Get().(*encoder)
	defer encoders.Put(e)
	*e = encoder{text: e.text[:0]}
	e.open(f)
	list(e, "views", f.Views, e.view)
	e.text = append(e.text, '}')
	encoded := template.JS(e.text)
	if f.finished && e.err == nil {
		f.encoded = encoded
	}
	return encoded, e.err
}

func (e *encoder) view(v *View) {
	e.open(v)
	e.format = v.Format
	e.values("x", v.X)
	list(e, "series", v.Series, e.series)
	e.text = append(e.text, '}')
}

// series writes the fields that most have by itself, as a page has hundreds of series.
func (e *encoder) series(s *Series) {
	if len(s.Withheld)+len(s.Texts)+len(s.Ranges) > 0 || s.Scenario != 0 || !isPlain(s.Key) || !isPlain(s.Name) {
		e.open(s)
	} else {
		e.text = append(e.text, '{')
		e.plainText("key", s.Key)
		e.plainText("name", s.Name)
		e.plainText("role", string(s.Role))
		e.flag("dots", s.Dots)
		e.flag("sparse", s.Sparse)
		if s.From != 0 {
			e.field("from")
			e.text = strconv.AppendInt(e.text, int64(s.From), 10)
		}
	}
	e.numbers("values", s.Values)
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

// isPlain reports whether encoding/json would leave the text as it is.
func isPlain(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		return r < ' ' || r == '"' || r == '\\' || r == '<' || r == '>' || r == '&' || r == '\u2028' || r == '\u2029' || r == utf8.RuneError
	})
}

func (e *encoder) field(name string) {
	if e.text[len(e.text)-1] != '{' {
		e.text = append(e.text, ',')
	}
	e.text = append(append(append(e.text, '"'), name...), `":`...)
}

func (e *encoder) plainText(name, text string) {
	if text != "" {
		e.field(name)
		e.text = append(append(append(e.text, '"'), text...), '"')
	}
}

func (e *encoder) flag(name string, set bool) {
	if set {
		e.field(name)
		e.text = append(e.text, "true"...)
	}
}

func (e *encoder) values(name string, values Values) {
	if len(values) > 0 {
		e.numbers(name, values)
	}
}

func (e *encoder) numbers(name string, values Values) {
	e.field(name)
	e.text = append(e.text, '[')
	text := e.text
	for i, value := range values {
		if i > 0 {
			text = append(text, ',')
		}
		text = appendNumber(text, value, e.format)
	}
	text = append(text, ']')
	e.text = text
}

func list[T any](e *encoder, name string, items []T, write func(*T)) {
	e.field(name)
	e.text = append(e.text, '[')
	for i := range items {
		if i > 0 {
			e.text = append(e.text, ',')
		}
		write(&items[i])
	}
	e.text = append(e.text, ']')
}

// appendNumber keeps five significant digits, and one decimal more than is ever shown. It cuts
// rather than rounds, so that the script's rounding agrees with that of the tables.
func appendNumber(to []byte, value float64, shown Format) []byte {
	const fiveDigits, sevenDigits, mostDecimals = 1e4, 1e6, 12
	size := math.Abs(value)
	if size == 0 {
		return append(to, '0')
	}
	if !(size < 1e15) {
		return append(to, "null"...)
	}
	decimals, scale, least := 1, 10.0, fiveDigits
	switch shown {
	case Percent, Change:
		decimals, scale = 2, 100
	case Number:
		least = sevenDigits // Rounded has kept these short
	}
	for size*scale < least && decimals < mostDecimals {
		decimals, scale = decimals+1, scale*10
	}
	units := int64(size * scale * format.Slack)
	if value < 0 && units > 0 {
		to = append(to, '-')
	}
	return decimal.Append(to, uint64(units), decimals)
}
