// Package codec writes Go values as compact bytes, and reads them back bit for bit. It walks
// the type, so no field can be forgotten. Only the build that wrote the bytes can read them.
package codec

import (
	"fmt"
	"reflect"
)

// part is a number, text, slice or pointer within a value. A type is laid out as parts
// once, because reflection on each of a result's numbers would take five times as long.
type part struct {
	offset uintptr
	kind   reflect.Kind
	// For a slice or pointer, these are its type, and the size and parts of what it points to.
	of    reflect.Type
	size  uintptr
	parts []part
}

// layOut takes a type that does not refer to itself.
func layOut(t reflect.Type, offset uintptr) (parts []part, err error) {
	switch kind := t.Kind(); kind {
	case reflect.Float64, reflect.Float32, reflect.Int, reflect.Uint64, reflect.Bool, reflect.String:
		return []part{{offset: offset, kind: kind}}, nil
	case reflect.Slice, reflect.Pointer:
		parts, err = layOut(t.Elem(), 0)
		return []part{{offset, kind, t, t.Elem().Size(), parts}}, err
	case reflect.Struct:
		for field := range t.Fields() {
			inner, err := layOut(field.Type, offset+field.Offset)
			if err != nil {
				return nil, err
			}
			parts = append(parts, inner...)
		}
		return parts, nil
	case reflect.Func:
		return nil, nil
	default:
		return nil, fmt.Errorf("the codec does not know %v", t)
	}
}
