// Package cache stores encoded fits: in a folder that lasts, or in a spool that ends with the process.
package cache

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"

	"github.com/klauspost/compress/s2"
)

const (
	magic      = "oncocast fit 2\n"
	headerSize = len(magic) + crc32.Size
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func seal(key Key, data []byte) []byte {
	entry := make([]byte, headerSize+s2.MaxEncodedLen(len(data)))
	packed := s2.Encode(entry[headerSize:], data)
	copy(entry, header(key, packed))
	return entry[:headerSize+len(packed)]
}

func unseal(key Key, entry []byte) ([]byte, bool) {
	if len(entry) < headerSize || !bytes.Equal(entry[:headerSize], header(key, entry[headerSize:])) {
		return nil, false
	}
	data, err := s2.Decode(nil, entry[headerSize:])
	return data, err == nil
}

// header has a checksum that covers the key too, so that an entry under another's name counts as damaged.
func header(key Key, packed []byte) []byte {
	sum := crc32.Update(crc32.Checksum(key.Hash[:], castagnoli), castagnoli, packed)
	return binary.LittleEndian.AppendUint32([]byte(magic), sum)
}
