package codec

import (
	"encoding/binary"
	"math"
	"reflect"
	"slices"
	"unsafe"
)

// A float starts with a byte that is either its own small whole value or one of these tags.
const (
	tagWhole = 236 + iota
	tagSingle
	tagDouble
	_
	// tagRecent and the fifteen after it give, with one more byte, a place in recent.
	tagRecent
)

// recent remembers floats by a hash of their bits, because results repeat many.
type recent [1 << 12]uint64

func place(bits uint64) uint64 { return bits * 0x9e3779b97f4a7c15 >> (64 - 12) }

type encoder struct {
	data   []byte
	recent recent
}

// Encode includes unexported fields and leaves out functions. Maps, interfaces and the rarer kinds are an error.
func Encode[T any](value *T) ([]byte, error) {
	parts, err := layOut(reflect.TypeFor[T](), 0)
	if err != nil {
		return nil, err
	}
	var e encoder
	e.value(unsafe.Pointer(value), parts)
	return e.data, nil
}

func (e *encoder) whole(n uint64) { e.data = binary.AppendUvarint(e.data, n) }

func (e *encoder) flag(set bool) {
	if e.data = append(e.data, 0); set {
		e.data[len(e.data)-1] = 1
	}
}

func (e *encoder) value(base unsafe.Pointer, parts []part) {
	for i := range parts {
		p := &parts[i]
		switch at := unsafe.Add(base, p.offset); p.kind {
		case reflect.Float64:
			e.float(*(*float64)(at))
		case reflect.Float32:
			e.data = binary.LittleEndian.AppendUint32(e.data, math.Float32bits(*(*float32)(at)))
		case reflect.Int:
			e.data = binary.AppendVarint(e.data, int64(*(*int)(at)))
		case reflect.Uint64:
			e.whole(*(*uint64)(at))
		case reflect.Bool:
			e.flag(*(*bool)(at))
		case reflect.String:
			e.whole(uint64(len(*(*string)(at))))
			e.data = append(e.data, *(*string)(at)...)
		default:
			e.referent(reflect.NewAt(p.of, at).Elem(), p)
		}
	}
}

// referent writes what a slice or pointer refers to. Nil and empty can mean different things.
func (e *encoder) referent(v reflect.Value, p *part) {
	if e.flag(!v.IsNil()); v.IsNil() {
		return
	}
	n := 1
	if p.kind == reflect.Slice {
		n = v.Len()
		e.whole(uint64(n))
	}
	// Doubling copies less than append's own growth.
	if room := n * int(p.size); cap(e.data)-len(e.data) < room {
		e.data = slices.Grow(e.data, room+len(e.data))
	}
	first := v.UnsafePointer()
	for i := range uintptr(n) {
		e.value(unsafe.Add(first, i*p.size), p.parts)
	}
}

func (e *encoder) float(value float64) {
	const largestWhole = 1 << 21
	bits := math.Float64bits(value)
	at := place(bits)
	switch whole := !math.Signbit(value) && value < largestWhole && value == math.Trunc(value); {
	case whole && value < tagWhole:
		e.data = append(e.data, byte(value))
	case whole:
		e.data = binary.AppendUvarint(append(e.data, tagWhole), uint64(value))
	case e.recent[at] == bits:
		e.data = append(e.data, tagRecent+byte(at>>8), byte(at))
	case float64(float32(value)) == value:
		e.data, e.recent[at] = binary.LittleEndian.AppendUint32(append(e.data, tagSingle), math.Float32bits(float32(value))), bits
	default:
		e.data, e.recent[at] = binary.LittleEndian.AppendUint64(append(e.data, tagDouble), bits), bits
	}
}
