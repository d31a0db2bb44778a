// Package cache stores encoded fits: in a folder that lasts, or in a spool that ends with the process.
package cache

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
)

const (
	magic      = "oncocast fit 3\n"
	headerSize = len(magic) + crc32.Size
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func seal(key Key, data []byte) []byte { return append(header(key, data), data...) }

func readEntry(key Key, file io.ReaderAt, at extent, buffer *bytes.Buffer) ([]byte, bool) {
	buffer.Grow(at.size)
	entry := buffer.AvailableBuffer()[:at.size]
	if _, err := file.ReadAt(entry, at.offset); err != nil {
		return nil, false
	}
	return unseal(key, entry)
}

func unseal(key Key, entry []byte) ([]byte, bool) {
	if len(entry) < headerSize || !bytes.Equal(entry[:headerSize], header(key, entry[headerSize:])) {
		return nil, false
	}
	return entry[headerSize:], true
}

// header has a checksum that covers the key too, so that an entry under another's name counts as damaged.
func header(key Key, data []byte) []byte {
	sum := crc32.Update(crc32.Checksum(key.Hash[:], castagnoli), castagnoli, data)
	return binary.LittleEndian.AppendUint32([]byte(magic), sum)
}
