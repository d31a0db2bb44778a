// Package codec writes Go values as compact bytes, and reads them back bit for bit. It walks
// the type, so no field can be forgotten. Only the build that wrote the bytes can read them.
package codec

import (
	"encoding/binary"
	"fmt"
	"math"
	"reflect"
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

// Encode takes a pointer. It includes unexported fields and leaves out
// functions. Maps, interfaces and channels are an error.
func Encode(pointer any) ([]byte, error) {
	var e encoder
	err := e.value(reflect.ValueOf(pointer).Elem())
	return e.data, err
}

func (e *encoder) whole(n uint64) { e.data = binary.AppendUvarint(e.data, n) }

func (e *encoder) flag(set bool) {
	if e.data = append(e.data, 0); set {
		e.data[len(e.data)-1] = 1
	}
}

func (e *encoder) value(v reflect.Value) error {
	switch v.Kind() {
	case reflect.Float64, reflect.Float32:
		e.float(v.Float())
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		e.data = binary.AppendVarint(e.data, v.Int())
	case reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		e.whole(v.Uint())
	case reflect.Bool:
		e.flag(v.Bool())
	case reflect.String:
		e.whole(uint64(v.Len()))
		e.data = append(e.data, v.String()...)
	case reflect.Struct:
		return each(v.NumField(), v.Field, e.value)
	case reflect.Array:
		return each(v.Len(), v.Index, e.value)
	case reflect.Slice:
		// Nil and empty can mean different things.
		if e.flag(!v.IsNil()); !v.IsNil() {
			e.whole(uint64(v.Len()))
			return each(v.Len(), v.Index, e.value)
		}
	case reflect.Pointer:
		if e.flag(!v.IsNil()); !v.IsNil() {
			return e.value(v.Elem())
		}
	case reflect.Func:
	default:
		return fmt.Errorf("cannot encode %v", v.Type())
	}
	return nil
}

func each(n int, part func(int) reflect.Value, visit func(reflect.Value) error) error {
	for i := range n {
		if err := visit(part(i)); err != nil {
			return err
		}
	}
	return nil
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
