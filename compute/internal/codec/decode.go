package codec

import (
	"encoding/binary"
	"errors"
	"math"
	"reflect"
	"unsafe"
)

var errDamaged = errors.New("the encoded data are damaged")

type decoder struct {
	data    []byte
	read    int
	recent  recent
	damaged bool
}

// Decode fills a zero value. Functions stay nil.
func Decode[T any](data []byte, into *T) error {
	parts, err := layOut(reflect.TypeFor[T](), 0)
	if err != nil {
		return err
	}
	d := decoder{data: data}
	if d.value(unsafe.Pointer(into), parts); d.damaged || d.read < len(data) {
		return errDamaged
	}
	return nil
}

// take gives zeros if the data have run out.
func (d *decoder) take(n int) []byte {
	if n > len(d.data)-d.read {
		d.damaged = true
		return make([]byte, n)
	}
	d.read += n
	return d.data[d.read-n : d.read]
}

func varint[T int64 | uint64](d *decoder, read func([]byte) (T, int)) T {
	value, n := read(d.data[d.read:])
	if n <= 0 {
		d.damaged = true
		return 0
	}
	d.read += n
	return value
}

// length refuses more items than there are bytes left, so damage cannot claim all memory.
func (d *decoder) length() int {
	n := varint(d, binary.Uvarint)
	if d.damaged || n > uint64(len(d.data)-d.read) {
		d.damaged = true
		return 0
	}
	return int(n)
}

func (d *decoder) flag() bool { return d.take(1)[0] != 0 }

func (d *decoder) value(base unsafe.Pointer, parts []part) {
	for i := range parts {
		p := &parts[i]
		switch at := unsafe.Add(base, p.offset); p.kind {
		case reflect.Float64:
			*(*float64)(at) = d.float()
		case reflect.Float32:
			*(*float32)(at) = d.single()
		case reflect.Int:
			*(*int)(at) = int(varint(d, binary.Varint))
		case reflect.Uint64:
			*(*uint64)(at) = varint(d, binary.Uvarint)
		case reflect.Bool:
			*(*bool)(at) = d.flag()
		case reflect.String:
			*(*string)(at) = string(d.take(d.length()))
		default:
			if d.flag() {
				d.referent(reflect.NewAt(p.of, at).Elem(), p)
			}
		}
	}
}

func (d *decoder) referent(v reflect.Value, p *part) {
	n := 1
	if p.kind == reflect.Slice {
		n = d.length()
		v.Set(reflect.MakeSlice(p.of, n, n))
	} else {
		v.Set(reflect.New(p.of.Elem()))
	}
	first := v.UnsafePointer()
	for i := range uintptr(n) {
		d.value(unsafe.Add(first, i*p.size), p.parts)
	}
}

func (d *decoder) single() float32 {
	return math.Float32frombits(binary.LittleEndian.Uint32(d.take(4)))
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
		bits = math.Float64bits(float64(d.single()))
	default:
		bits = binary.LittleEndian.Uint64(d.take(8))
	}
	d.recent[place(bits)] = bits
	return math.Float64frombits(bits)
}
