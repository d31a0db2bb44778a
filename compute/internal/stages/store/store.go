// Package store keeps what the stages have worked out, under a hash of all that it depends on.
package store

import (
	"bytes"
	"encoding/binary"
	"encoding/gob"
	"fmt"
	"slices"
	"sync"

	"github.com/klauspost/compress/zstd"
)

// Entry names something that is kept.
type Entry struct {
	Kind Kind
	Hash Hash
}

// Kind says what an entry holds. It serves as the ending of a file name.
type Kind string

// The kinds.
const (
	// Fits are the models of a series with their backtests, which depend on its history alone.
	Fits Kind = "fit"
	// Part is one model at one origin, which any sum or group may draw on.
	Part Kind = "part"
	// Figures are the projections of a series, and their answers.
	Figures Kind = "figures"
)

// Store is a cache of entries, and may lose any of them. It is used concurrently.
type Store interface {
	// Get may read into the buffer, which is empty and is used again once the data are decoded.
	Get(entry Entry, buffer *bytes.Buffer) (data []byte, found bool)
	Put(entry Entry, data []byte) error
}

// Save stores the values, which are pointers, as one entry. A nil store keeps nothing.
func Save(s Store, entry Entry, values ...any) error {
	if s == nil {
		return nil
	}
	// Each value is a stream of its own, after its length. It is compressed alone, so that it can be read alone.
	var data []byte
	room := streams.Get().(*[]byte)
	defer streams.Put(room)
	for _, value := range values {
		stream := bytes.NewBuffer((*room)[:0])
		if err := gob.NewEncoder(stream).Encode(value); err != nil {
			return fmt.Errorf("encoding a %s: %w", entry.Kind, err)
		}
		*room = stream.Bytes()
		start := len(data) + lengthSize
		data = pack(append(data, make([]byte, lengthSize)...), *room)
		binary.LittleEndian.PutUint64(data[start-lengthSize:], uint64(len(data)-start))
	}
	return s.Put(entry, data)
}

const lengthSize = 8

// Load fills zero values from the start of an entry, and does not unpack the rest. It reports false if the entry is absent or unreadable.
func Load(s Store, entry Entry, values ...any) bool {
	if s == nil {
		return false
	}
	buffer := buffers.Get().(*bytes.Buffer)
	defer buffers.Put(buffer)
	buffer.Reset()
	data, found := s.Get(entry, buffer)
	for _, value := range values {
		if !found || len(data) < lengthSize {
			return false
		}
		length, rest := binary.LittleEndian.Uint64(data), data[lengthSize:]
		if length > uint64(len(rest)) || unpack(rest[:length], value) != nil {
			return false
		}
		data = rest[length:]
	}
	return found
}

var (
	buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}
	streams = sync.Pool{New: func() any { return new([]byte) }}
)

// Only an unknown option is an error for these. They add no checksum, which is left to the store.
var (
	packers = sync.Pool{New: func() any {
		packer, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderCRC(false),
			zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(1<<20), zstd.WithLowerEncoderMem(true))
		return packer
	}}
	unpacker = sync.OnceValue(func() *zstd.Decoder {
		decoder, _ := zstd.NewReader(nil, zstd.WithDecoderConcurrency(0))
		return decoder
	})
)

func pack(to, stream []byte) []byte {
	packer := packers.Get().(*zstd.Encoder)
	defer packers.Put(packer)
	return packer.EncodeAll(stream, slices.Grow(to, len(stream)))
}

func unpack(packed []byte, value any) error {
	room := streams.Get().(*[]byte)
	defer streams.Put(room)
	stream, err := unpacker().DecodeAll(packed, (*room)[:0])
	if err != nil {
		return err
	}
	*room = stream
	return decode(stream, value)
}
