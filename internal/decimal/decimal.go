// Package decimal writes numbers that are already rounded. The charts and tables of a report
// have many millions, and strconv would search each for its shortest form.
package decimal

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"strconv"
)

const (
	width    = 16
	tooLarge = 1e16
	// zeros is the digit 0 in each of eight bytes.
	zeros = 0x3030303030303030
)

// Append writes units / 10^decimals without trailing zeros, for up to 15 decimals. It may overwrite spare capacity.
func Append(to []byte, units uint64, decimals int) []byte {
	if units >= tooLarge {
		return strconv.AppendFloat(to, float64(units)/math.Pow10(decimals), 'f', -1, 64)
	}
	var high uint64
	if units >= 1e8 {
		high = eightDigits(units / 1e8)
	}
	low := eightDigits(units % 1e8)
	first, end := bits.TrailingZeros64(high)/8, width-bits.LeadingZeros64(low)/8
	if high == 0 {
		first += bits.TrailingZeros64(low) / 8
	}
	if low == 0 {
		end -= bits.LeadingZeros64(high) / 8
	}
	var digits [2 * width]byte
	binary.LittleEndian.PutUint64(digits[:], high+zeros)
	binary.LittleEndian.PutUint64(digits[8:], low+zeros)
	point := width - decimals
	first = min(first, point-1)
	// Copies of a fixed length need no call, so more is written than is kept.
	to = slices.Grow(to, 2*width+1)
	text, length := to[len(to):][:2*width+1], point-first
	*(*[width]byte)(text) = [width]byte(digits[first:])
	if end > point {
		text[length] = '.'
		*(*[width]byte)(text[length+1:]) = [width]byte(digits[point:])
		length += 1 + end - point
	}
	return to[:len(to)+length]
}

// eightDigits puts a digit in each byte, the first in the lowest. It halves all the groups of digits at
// once: below 10,000, n·5243 >> 19 is n/100, and below 100, n·103 >> 10 is n/10.
func eightDigits(n uint64) uint64 {
	fours := n/10000 | n%10000<<32
	hundreds := fours * 5243 >> 19 & 0x0000007f0000007f
	pairs := hundreds | (fours-100*hundreds)<<16
	tens := pairs * 103 >> 10 & 0x000f000f000f000f
	return tens | (pairs-10*tens)<<8
}
