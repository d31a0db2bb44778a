package store

import (
	"bytes"
	"encoding/gob"
	"sync"
)

// primed is a decoder that has already read some type definitions. Reading them takes gob longer than decoding a small result.
type primed struct {
	source  bytes.Reader
	decoder *gob.Decoder
}

// decoders has a *sync.Pool of primed ones for each list of types, as a stream spells it.
var decoders sync.Map

// decode reads a stream that holds one value.
func decode(stream []byte, value any) error {
	types, rest, plain := splitStream(stream)
	if !plain {
		return gob.NewDecoder(bytes.NewReader(stream)).Decode(value)
	}
	known, _ := decoders.LoadOrStore(string(types), new(sync.Pool))
	pool := known.(*sync.Pool)
	p, reused := pool.Get().(*primed)
	if reused {
		p.source.Reset(rest)
	}
	if !reused || p.decoder.Decode(value) != nil {
		p = new(primed)
		p.source.Reset(stream)
		p.decoder = gob.NewDecoder(&p.source)
		if err := p.decoder.Decode(value); err != nil {
			return err
		}
	}
	p.source.Reset(nil)
	pool.Put(p)
	return nil
}

// splitStream finds where the messages that define types end, by the encoding that package gob documents.
// A stream is plain if one message follows. It has more if an interface brings a type of its own.
func splitStream(stream []byte) (types, rest []byte, plain bool) {
	for rest = stream; ; {
		length, body := readUint(rest)
		if length == 0 || length > uint64(len(body)) {
			return nil, nil, false
		}
		// The lowest bit of a signed number is its sign, and a definition has a negative id.
		id, _ := readUint(body)
		if id&1 == 0 {
			return stream[:len(stream)-len(rest)], rest, length == uint64(len(body))
		}
		rest = body[length:]
	}
}

// readUint gives zero for a number that is cut short.
func readUint(data []byte) (value uint64, rest []byte) {
	if len(data) == 0 {
		return 0, nil
	}
	if data[0] < 0x80 {
		return uint64(data[0]), data[1:]
	}
	end := 1 - int(int8(data[0]))
	if end > len(data) {
		return 0, nil
	}
	for _, b := range data[1:end] {
		value = value<<8 | uint64(b)
	}
	return value, data[end:]
}
