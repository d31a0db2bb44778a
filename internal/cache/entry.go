// Package cache stores encoded fits: in a folder that lasts, or in a spool that ends with the process.
package cache

import (
	"bytes"
	"crypto/sha256"
	"slices"

	"github.com/klauspost/compress/s2"
)

const magic = "oncocast fit 1\n"

func seal(key Key, data []byte) []byte {
	packed := s2.Encode(nil, data)
	return slices.Concat(header(key, packed), packed)
}

func unseal(key Key, entry []byte) ([]byte, bool) {
	const headerSize = len(magic) + sha256.Size
	if len(entry) < headerSize || !bytes.Equal(entry[:headerSize], header(key, entry[headerSize:])) {
		return nil, false
	}
	data, err := s2.Decode(nil, entry[headerSize:])
	return data, err == nil
}

// header has a checksum that covers the key too, so that an entry under another's name counts as damaged.
func header(key Key, packed []byte) []byte {
	hash := sha256.New()
	hash.Write(key.Hash[:])
	hash.Write(packed)
	return hash.Sum([]byte(magic))
}
