package store

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"hash"
	"math"

	"oncocast/compute/internal/methods"
	"oncocast/internal/series"
)

// Hash stands for the input of some work.
type Hash = [sha256.Size]byte

// Hasher takes in that input. gob would not do, as its bytes depend on what else the process has encoded.
type Hasher struct{ hash hash.Hash }

// NewHasher starts an empty one.
func NewHasher() Hasher { return Hasher{sha256.New()} }

// Values takes values that hold no pointer.
func (h Hasher) Values(values ...any) Hasher {
	for _, value := range values {
		_, _ = fmt.Fprintf(h.hash, "%#v\n", value)
	}
	return h
}

// Hash takes that of other input.
func (h Hasher) Hash(other Hash) Hasher {
	_, _ = h.hash.Write(other[:])
	return h
}

// Table is quicker than Values.
func (h Hasher) Table(t series.Table) Hasher {
	room := streams.Get().(*[]byte)
	defer streams.Put(room)
	data := binary.AppendVarint((*room)[:0], int64(len(t.Ages)))
	for _, band := range t.Ages {
		data = binary.AppendVarint(binary.AppendVarint(data, int64(band.From)), int64(band.To))
	}
	data = binary.AppendVarint(data, int64(len(t.Periods)))
	for _, period := range t.Periods {
		data = binary.AppendVarint(binary.AppendVarint(data, int64(period.From)), int64(period.To))
	}
	for _, grid := range []series.Grid{t.Cases, t.Population} {
		data = binary.AppendVarint(data, int64(len(grid)))
		for _, row := range grid {
			for _, value := range row {
				data = binary.LittleEndian.AppendUint64(data, math.Float64bits(value))
			}
		}
	}
	_, _ = h.hash.Write(data)
	*room = data
	return h
}

// Methods takes methods with their options.
func (h Hasher) Methods(all ...methods.Method) Hasher {
	for _, method := range all {
		data, _ := method.GobEncode() // strings cannot fail
		h.Values(string(data))
	}
	return h
}

// Sum ends the input.
func (h Hasher) Sum() Hash { return Hash(h.hash.Sum(nil)) }
