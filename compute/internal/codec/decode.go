package codec

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"reflect"
)

var errDamaged = errors.New("the encoded data are damaged")

type decoder struct {
	data    []byte
	recent  recent
	damaged bool
}

// Decode fills the zero value that pointer points to. Functions stay nil.
func Decode(data []byte, pointer any) error {
	d := decoder{data: data}
	if err := d.value(reflect.ValueOf(pointer).Elem()); err != nil {
		return err
	}
	if len(d.data) > 0 {
		return errDamaged
	}
	return nil
}

// take gives zeros if the data have run out.
func (d *decoder) take(n int) []byte {
	if n > len(d.data) {
		d.damaged = true
		return make([]byte, n)
	}
	taken := d.data[:n]
	d.data = d.data[n:]
	return taken
}

func varint[T int64 | uint64](d *decoder, read func([]byte) (T, int)) T {
	value, n := read(d.data)
	if n <= 0 {
		d.damaged = true
		return 0
	}
	d.data = d.data[n:]
	return value
}

// length refuses more items than there are bytes left, so damage cannot claim all memory.
func (d *decoder) length() int {
	n := varint(d, binary.Uvarint)
	if n > uint64(len(d.data)) {
		d.damaged = true
		return 0
	}
	return int(n)
}

func (d *decoder) flag() bool { return d.take(1)[0] != 0 }

func (d *decoder) value(v reflect.Value) error {
	if !v.CanSet() {
		v = reflect.NewAt(v.Type(), v.Addr().UnsafePointer()).Elem()
	}
	switch v.Kind() {
	case reflect.Float64, reflect.Float32:
		v.SetFloat(d.float())
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		v.SetInt(varint(d, binary.Varint))
	case reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		v.SetUint(varint(d, binary.Uvarint))
	case reflect.Bool:
		v.SetBool(d.flag())
	case reflect.String:
		v.SetString(string(d.take(d.length())))
	case reflect.Struct:
		return each(v.NumField(), v.Field, d.value)
	case reflect.Array:
		return each(v.Len(), v.Index, d.value)
	case reflect.Slice:
		if d.flag() {
			n := d.length()
			v.Set(reflect.MakeSlice(v.Type(), n, n))
			if err := each(n, v.Index, d.value); err != nil {
				return err
			}
		}
	case reflect.Pointer:
		if d.flag() {
			v.Set(reflect.New(v.Type().Elem()))
			return d.value(v.Elem())
		}
	case reflect.Func:
	default:
		return fmt.Errorf("cannot decode %v", v.Type())
	}
	if d.damaged {
		return errDamaged
	}
	return nil
}

func (d *decoder) float() float64 {
	var bits uint64
	switch tag := d.take(1)[0]; {
	case tag < tagWhole:
		return float64(tag)
	case tag == tagWhole:
		return float64(varint(d, binary.Uvarint))
	case tag >= tagRecent:
		return math.Float64frombits(d.recent[int(tag-tagRecent)<<8|int(d.take(1)[0])])
	case tag == tagSingle:
		bits = math.Float64bits(float64(math.Float32frombits(binary.LittleEndian.Uint32(d.take(4)))))
	default:
		bits = binary.LittleEndian.Uint64(d.take(8))
	}
	d.recent[place(bits)] = bits
	return math.Float64frombits(bits)
}
